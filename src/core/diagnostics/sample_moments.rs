//! The checks that a sample can make of itself, with no theory.

use super::case::Case;
use super::finding::{Finding, Needed, Symptom};
use crate::estimators::needed_for_cubes;
use crate::numerics::{Extended, Moments, TailFit};
use crate::summaries::{Pooled, Statistics};

/// Beyond this Pareto shape the variance is infinite.
const HEAVIEST_TAIL: f64 = 0.5;
/// No distribution has a mean |z|³ below 1, so this is the least that skewness can ask for.
const FEWEST_SAMPLES: f64 = 100.0;

/// The samples that the measured skewness asks for, if the run has fewer.
fn shortfall(case: &Case) -> Option<Needed> {
    shortfall_of(case.summary.pooled(), &case.statistics)
}

pub fn shortfall_of(pooled: Pooled, statistics: &Statistics) -> Option<Needed> {
    let n = statistics.n() as f64;
    let of_residuals = statistics.independent_variance.unwrap_or(Extended::ZERO);
    let needed = match pooled {
        Pooled::Moments(_) => return None,
        Pooled::Mean(sums) => needed_for_cubes(sums.cubes, of_residuals, n),
        Pooled::Ratio(sums) => {
            let of_residuals = of_residuals * statistics.divisor().powi(2);
            let of_weights = sums.weights.variance().filter(|_| is_uneven(sums.weights));
            let for_weights =
                needed_for_cubes(sums.weight_cubes, of_weights.unwrap_or_default(), n);
            needed_for_cubes(sums.residual_cubes, of_residuals, n).max(for_weights)
        }
    };
    let needed = needed.max(FEWEST_SAMPLES);
    (needed > n.into()).then_some(Needed::AtLeast(needed))
}

/// If under a tenth of the samples count, that is the plainest sign that there are too few.
pub fn symptom(case: &Case) -> Option<Symptom> {
    let statistics = &case.statistics;
    if statistics.hits() < statistics.n() / 10 {
        return Some(Symptom::FewHits(statistics.hits()));
    }
    (statistics.ess < 0.1 * case.n()).then_some(Symptom::FewEffective(statistics.ess))
}

pub fn few_terms_count(case: &Case) -> Option<Finding> {
    Some(Finding::TooFew { symptom: Some(symptom(case)?), needed: shortfall(case)? })
}

pub fn skewness(case: &Case) -> Option<Finding> {
    Some(Finding::TooFew { symptom: None, needed: shortfall(case)? })
}

/// k̂ is noisy, and says nothing of terms that are nearly even, whatever the shape of their tail.
fn is_uneven(terms: Moments) -> bool {
    terms.ess() < 0.5 * terms.hits() as f64
}

/// A built-in view has already counted the samples that its skewness needs, and so takes the more
/// lenient limit of Vehtari and others.
pub fn heavy_tail(case: &Case) -> Option<Finding> {
    let khat = case.fit.khat.filter(|_| is_uneven(case.statistics.weighed()))?;
    let limit = match case.has_measured_skewness() {
        true => HEAVIEST_TAIL,
        false => TailFit::threshold(case.statistics.hits()),
    };
    (khat > limit).then_some(Finding::HeavyTail { khat })
}

pub fn no_spread(case: &Case) -> Option<Finding> {
    let is_alike = case.statistics.independent_variance.is_none_or(Extended::is_zero);
    (is_alike && case.has_measured_skewness()).then_some(Finding::AllAlike)
}

pub fn show_no_problem(case: &Case) -> bool {
    let checks = [skewness, heavy_tail, no_spread];
    case.has_measured_skewness() && checks.iter().all(|check| check(case).is_none())
}
