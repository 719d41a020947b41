//! Whether a correction has done to the terms what it should.

use super::case::Case;
use super::finding::Finding;
use super::sample_moments::shortfall_of;
use crate::numerics::Extended;

/// In the sum of the two standard errors, which is at least that of their difference.
const WIDEST_GAP: f64 = 4.0;

/// The correction's own mean is clearly not 0.
pub fn biased(case: &Case) -> Option<Finding> {
    let (raw, own) = (case.summary.corrected()?.raw.statistics(Extended::ONE), &case.statistics);
    let noise = raw.std_error()? + own.std_error()?;
    let is_biased = (raw.estimate? - own.estimate?).abs() > noise * WIDEST_GAP && !noise.is_zero();
    is_biased.then_some(Finding::CorrectionBiased)
}

pub fn no_spread(case: &Case) -> Option<Finding> {
    let is_alike = case.summary.corrected().and(case.statistics.variance)?.is_zero();
    (is_alike && !case.is_constant()).then_some(Finding::CorrectedAlike)
}

/// What a correction leaves may come from a few rare points.
pub fn skewness(case: &Case) -> Option<Finding> {
    let corrected = case.summary.corrected().filter(|_| !case.is_constant())?.corrected;
    let needed = shortfall_of(corrected, &corrected.statistics(Extended::ONE))?;
    Some(Finding::TooFew { symptom: None, needed })
}
