//! Whether a part of the integral that is never drawn is large enough to matter.

use super::case::Case;
use super::finding::Finding;
use crate::estimators::Omission;
use crate::summaries::Statistics;

/// A bias of this share of the standard error lowers the coverage from 95% to 94.9%.
const HARMLESS_BIAS: f64 = 0.1;
/// An estimate with no variance is still rounded to this share of its size.
const ROUNDING: f64 = 1e-14;

/// Beside the narrower of its error bar and that of independent samples.
pub fn is_negligible(omission: &Omission, statistics: &Statistics) -> bool {
    let Statistics { estimate, variance, independent_variance, .. } = *statistics;
    let (Some(estimate), Some(own)) = (estimate, variance) else { return false };
    let std_error = (own.min(independent_variance.unwrap_or(own)) / statistics.n() as f64).sqrt();
    let bias = (omission.of_terms + omission.of_weights * estimate.abs()) / statistics.divisor();
    bias <= (std_error * HARMLESS_BIAS).max(estimate.abs() * ROUNDING)
}

pub fn omitted_region(case: &Case) -> Option<Finding> {
    let omission = case.prechecks.omission.as_ref()?;
    let has_an_error_bar = case.theory.term_variance().is_none_or(|exact| exact.is_finite());
    let is_harmless = has_an_error_bar && is_negligible(omission, &case.statistics);
    (!is_harmless).then(|| Finding::Omitted(omission.region.clone()))
}
