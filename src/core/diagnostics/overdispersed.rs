//! Whether a pilot sample from a wider distribution found terms that the run is too short to meet.

use super::case::Case;
use super::finding::Finding;
use crate::estimators::{OverdispersedPilot, RareTerms};
use crate::numerics::{Extended, Moments};

/// No term is further from the mean than the root of all the squared deviations. The mean is no
/// larger than the mean size, which is doubled for a margin.
pub fn largest_possible_term(run: Moments, variance: Extended) -> Extended {
    let n = run.n() as f64;
    let mean_size = run.abs_sum() / n;
    mean_size * 2.0 + (variance * n).sqrt()
}

fn outweigh_the_error(rare: &RareTerms, run: Moments) -> bool {
    let Some(variance) = run.variance() else { return false };
    let std_error = (variance / run.n() as f64).sqrt();
    rare.share_beyond(largest_possible_term(run, variance)) > std_error
}

pub fn rare_terms_missed(case: &Case) -> Option<Finding> {
    let has_found_more = |pilot: &OverdispersedPilot| {
        outweigh_the_error(&pilot.terms, case.statistics.terms)
            || case.statistics.weights.is_some_and(|run| outweigh_the_error(&pilot.weights, run))
    };
    case.prechecks.overdispersed.iter().any(has_found_more).then_some(Finding::RareTermsMissed)
}
