//! Whether Markov chains have forgotten their starts, and have run for long enough since. Both
//! limits are those of Vehtari and others (2021).

use super::case::Case;
use super::finding::Finding;

/// Above this, the means of the chains' halves differ by over a seventh of the spread within a chain.
const LARGEST_RHAT: f64 = 1.01;
/// With fewer, neither R̂ nor the effective sample size is itself well estimated.
const FEWEST_EFFECTIVE_IN_A_CHAIN: f64 = 100.0;

pub fn not_mixed(case: &Case) -> Option<Finding> {
    let rhat = case.summary.chains()?.rhat()?;
    (rhat > LARGEST_RHAT).then_some(Finding::NotMixed { rhat })
}

/// Terms that are all alike have no effective size, and a finding of their own.
pub fn too_short(case: &Case) -> Option<Finding> {
    let chains = case.summary.chains().and(case.replication)?.count;
    let (ess, least) = (case.statistics.ess, FEWEST_EFFECTIVE_IN_A_CHAIN * chains as f64);
    (ess > 0.0 && ess < least).then_some(Finding::ChainsTooShort { ess, least })
}
