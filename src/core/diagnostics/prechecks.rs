//! What the problem's own statement gives away.

use super::case::Case;
use super::finding::Finding;

/// In standard errors, if each rounded sample is off by one standard deviation. A bias of this
/// size lowers the coverage from 95% to 94%.
const MOST_ROUNDING_BIAS: f64 = 0.3;

pub fn no_random_variable(case: &Case) -> Option<Finding> {
    case.prechecks.misgiving.clone().map(Finding::Faulty)
}

pub fn rounded_to_an_end(case: &Case) -> Option<Finding> {
    let bias = case.prechecks.share_rounded * case.n().sqrt();
    (bias > MOST_ROUNDING_BIAS).then_some(Finding::RoundedToAnEnd)
}
