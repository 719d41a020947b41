//! Whether there is a mean to estimate, and an error bar to give.

use super::case::Case;
use super::finding::Finding;
use crate::estimators::Truth;

pub fn no_mean(case: &Case) -> Option<Finding> {
    match case.truth {
        Truth::Infinite => Some(Finding::InfiniteMean),
        Truth::Undefined => Some(Finding::NoMean),
        Truth::Known(_) | Truth::Unknown => None,
    }
}

pub fn infinite_variance(case: &Case) -> Option<Finding> {
    (!case.theory.term_variance()?.is_finite()).then_some(Finding::InfiniteVariance)
}

pub fn no_hits(case: &Case) -> Option<Finding> {
    let upper_bound = case.theory.upper_bound(&case.statistics);
    case.statistics.has_found_nothing().then_some(Finding::NoHits { upper_bound })
}
