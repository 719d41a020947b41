//! Whether the spread of the replicates of a population of particles can be believed.

use super::case::Case;
use super::finding::Finding;
use crate::numerics::Extended;

const FEWEST_REPLICATES: usize = 16;
/// The method has a closer limit, from its stages. One here would pass just the runs whose standard
/// errors are too small by chance.
const LARGEST_LOG_VARIANCE: f64 = 1.2;
/// The replicates that in effect make up the variance. With fewer, most have lost a peak.
const FEWEST_EFFECTIVE: f64 = 1.5;

pub fn too_few(case: &Case) -> Option<Finding> {
    let count = case.summary.particles()?.replicates.len();
    let least = FEWEST_REPLICATES;
    (count < least).then_some(Finding::FewReplicates { count, least })
}

pub fn uneven(case: &Case) -> Option<Finding> {
    let variance = case.summary.particles()?.log_variance();
    let few_dominate = case.summary.noise_of_its_replicates()? > 1.0 / FEWEST_EFFECTIVE;
    (variance > LARGEST_LOG_VARIANCE || few_dominate).then_some(Finding::UnevenReplicates)
}

pub fn no_spread(case: &Case) -> Option<Finding> {
    case.statistics.variance.is_none_or(Extended::is_zero).then_some(Finding::AllAlike)
}
