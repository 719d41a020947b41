//! What a pilot sample says of the tail of the terms.
//!
//! A check that looks at a run's own largest terms passes just the runs that missed them, and few
//! of those cover. The pilot is the same for every seed, so it passes all of a setting or none.

use super::case::Case;
use super::finding::{Finding, OfReplicates};
use crate::estimators::Pilot;

/// An exponential tail, whose k̂ is 0, gives each replicate's error a skewness of 2, and a coverage
/// of 92%. A heavier one gives less.
const HEAVIEST_FOR_REPLICATES: f64 = 0.08;
/// Below this share of the standard error, the outermost points add little skewness to it.
const LARGEST_OUTER_SHARE: f64 = 0.25;
/// A run this many times as long as the pilot sees further out, and may find that the tail ends.
const OUTGROWN: f64 = 4.0;

fn is_heavier_than(limit: f64, pilot: &Pilot, case: &Case) -> bool {
    // k̂ is fitted to 3√hits terms, and its standard error is about one over their root.
    let noise = 1.0 / (3.0 * (case.statistics.hits() as f64).sqrt()).sqrt();
    let is_overruled = case.n() >= OUTGROWN * pilot.n
        && case.statistics.weights.is_none()
        && case.fit.khat.is_some_and(|khat| khat < limit - 3.0 * noise);
    pilot.khat > limit && !is_overruled
}

/// The limit is 0.3 up to a thousand samples. It nears ½, where the variance ends, as the run grows.
pub fn heavy_tail(case: &Case) -> Option<Finding> {
    let pilot = case.prechecks.pilot.as_ref()?;
    let limit = 0.5 - 0.6 / libm::log10(case.n()).max(3.0);
    is_heavier_than(limit, pilot, case).then_some(Finding::PilotHeavyTail { khat: pilot.khat })
}

pub fn skewness(case: &Case) -> Option<Finding> {
    let needed = case.prechecks.pilot?.needed;
    (needed > case.n().into()).then_some(Finding::PilotSkewed { needed })
}

/// Whether the one point that each replicate has in the tail makes its error, and skews it.
pub fn tail_skews_replicates(case: &Case) -> Option<Finding> {
    let (pilot, replication, n) = (case.prechecks.pilot.as_ref()?, case.replication?, case.n());
    let excess = pilot.excess * libm::pow(n / pilot.n, pilot.khat.clamp(0.0, 1.0));
    let outer_error = excess * ((replication.count as f64).sqrt() / n);
    let is_skewed = is_heavier_than(HEAVIEST_FOR_REPLICATES, pilot, case)
        && outer_error > case.statistics.std_error()? * LARGEST_OUTER_SHARE;
    is_skewed.then_some(Finding::Replicates(replication, OfReplicates::Skewed { khat: pilot.khat }))
}
