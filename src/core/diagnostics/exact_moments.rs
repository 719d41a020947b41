//! The sample against the exact moments of a term.

use super::case::Case;
use super::finding::{Finding, Needed};
use super::sample_moments::symptom;
use crate::estimators::{OUT_OF_REACH, Theory};
use crate::numerics::Extended;

/// With under half of the variance, ± 1.96 s.e. is under 1.39 true ones, and covers under 83%.
const LEAST_SEEN: f64 = 0.5;
/// With this share it is 1.64 true ones, and covers 90%.
const MOST_SEEN: f64 = 0.7;
/// Even normal terms show under half of their variance in one run of eight at this size, so with
/// fewer the count of samples is the better reason.
const FEWEST_TO_SHOW_A_VARIANCE: f64 = 10.0;
/// Symmetric terms have no skewness, however few of them count, so theory's count alone would pass
/// a handful. Twenty normal terms give an interval that covers 93.5%.
const FEWEST_EFFECTIVE: f64 = 20.0;

pub fn barely_finite_variance(case: &Case) -> Option<Finding> {
    let is_symmetric = case.theory.symmetric;
    case.theory.is_barely_finite().then_some(Finding::BarelyFinite { is_symmetric })
}

pub fn variance_mostly_unseen(case: &Case) -> Option<Finding> {
    seen_below(LEAST_SEEN, case)
}

pub fn variance_partly_unseen(case: &Case) -> Option<Finding> {
    seen_below(MOST_SEEN, case)
}

fn seen_below(share: f64, case: &Case) -> Option<Finding> {
    let seen = case.variance_seen().filter(|_| case.n() >= FEWEST_TO_SHOW_A_VARIANCE)?;
    (seen < share.into()).then(|| Finding::VarianceUnseen { seen, needed: shortfall(case) })
}

pub fn too_few_samples(case: &Case) -> Option<Finding> {
    Some(Finding::TooFew { symptom: symptom(case), needed: shortfall(case)? })
}

/// The samples that theory asks for, if it knows and the run has fewer. Where they are out of
/// reach, the smaller number at which the rare terms first appear says more.
fn shortfall(case: &Case) -> Option<Needed> {
    let Theory { enough, onset, .. } = *case.theory;
    let needed = match onset {
        Some(onset) if onset > OUT_OF_REACH.into() => Needed::ToMeetRareTerms(onset),
        _ => Needed::ForTheInterval(enough),
    };
    (enough.is_finite() && Extended::from(case.n()) < enough).then_some(needed)
}

pub fn is_most_variance_seen(case: &Case) -> bool {
    case.variance_seen().is_some_and(|seen| seen >= MOST_SEEN.into())
}

/// Whether they alone can settle the verdict. A built-in view's theory is written for its terms.
pub fn vouch_for(case: &Case) -> bool {
    let is_large_enough =
        Extended::from(case.n()) >= case.theory.enough && case.statistics.ess >= FEWEST_EFFECTIVE;
    case.theory.term_variance().is_some() && (is_large_enough || !case.has_measured_skewness())
}
