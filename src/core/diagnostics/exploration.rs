//! What a method that learns has seen on its way, and whether its estimate has left some of it out.

use super::case::Case;
use super::finding::Finding;
use super::overdispersed::largest_possible_term;
use crate::estimators::OverdispersedPilot;
use crate::numerics::Extended;

/// A point only a little higher than any that was seen is on the same peak.
const CLEARLY_HIGHER: f64 = 4.0;

pub fn doubted(case: &Case) -> Option<Finding> {
    case.exploration.doubt.clone()
}

/// The mean size of the weights, or else of the terms, and the part of it that would not matter.
fn size_and_tolerance(case: &Case) -> Option<(Extended, Extended)> {
    let (statistics, weighed) = (&case.statistics, case.statistics.weighed());
    let count = weighed.n() as f64;
    let size = match case.summary.particles().filter(|sums| !sums.is_a_ratio) {
        Some(sums) => sums.replicates.iter().fold(Extended::ZERO, |sum, own| sum + own.size),
        None => weighed.abs_sum(),
    } / count;
    let tolerance = match statistics.weights {
        Some(_) => size / statistics.ess.sqrt(),
        None => statistics.std_error()?,
    };
    Some((size, tolerance))
}

/// A climber has reached a point that the samples never come near, on a peak that may matter.
pub fn peak_missed(case: &Case) -> Option<Finding> {
    let (weighed, (size, tolerance)) = (case.statistics.weighed(), size_and_tolerance(case)?);
    let largest = largest_possible_term(weighed, weighed.variance()?);
    let mut summits = case.exploration.summits.iter();
    let is_missed = summits.any(|own| own.term > largest && own.most_share * size > tolerance);
    is_missed.then_some(Finding::PeakMissed)
}

pub fn wider_pilot_found_more(case: &Case) -> Option<Finding> {
    let (largest, (size, tolerance)) = (case.exploration.largest?, size_and_tolerance(case)?);
    let has_found_more = |pilot: &OverdispersedPilot| {
        let rare = if case.statistics.weights.is_some() { &pilot.weights } else { &pilot.terms };
        rare.share_beyond(largest * CLEARLY_HIGHER) > tolerance
            || rare.least_total > size + tolerance * 3.0
    };
    case.prechecks.overdispersed.iter().any(has_found_more).then_some(Finding::RareTermsMissed)
}
