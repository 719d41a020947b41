//! The axis of the estimates, for an answer and errors of any size.

use crate::plot::Axis;
use crate::views::common::estimate_axis;
use crate::views::scene::Scene;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;

/// The best estimator's funnel is in view from this many samples on.
const EARLY_SAMPLES: f64 = 16.0;
/// A run with fewer samples has not yet shown where it is going.
const SETTLED_SAMPLES: u64 = 100;

fn least_variance(runs: Vec<&Series>) -> Option<Extended> {
    let variance = |run: &Series| run.subject.theory.variance.or(run.reading().variance());
    let variances = runs.into_iter().filter_map(variance);
    variances.filter(|own| own.is_finite() && !own.is_zero()).reduce(Extended::min)
}

fn early_funnel(scene: &Scene, truth: Extended) -> Extended {
    let width = |variance: Extended, samples: f64| (variance / samples).sqrt() * 2.0;
    let least = least_variance(scene.shown()).unwrap_or(Extended::ZERO);
    // Only independent samples have one variance at every N.
    let early = width(least_variance(scene.shown_for_sweeps()).unwrap_or(least), EARLY_SAMPLES);
    // One term can be worth thousands of answers, and the room must still see the answer.
    let widest = (truth.abs() * 2.0).max(width(least, scene.m()) * 10.0);
    if truth.is_zero() { early } else { early.min(widest) }
}

/// How far from the answer a run ends, with some room to wander.
fn room_for(run: &Series) -> Option<Extended> {
    let reading = Some(run.reading()).filter(|_| run.n() >= SETTLED_SAMPLES.min(run.limit()))?;
    let last_error = reading.variance().map(|variance| (variance / run.limit() as f64).sqrt());
    Some(reading.deviation()?.abs() * 1.3 + last_error.unwrap_or(Extended::ZERO) * 4.0)
}

fn has_no_negative_term(run: &Series) -> bool {
    let terms = run.reading().statistics.terms;
    terms.mean() * terms.n() as f64 >= terms.abs_sum() * 0.999_999
}

/// `None` if the answer and every error are 0.
pub fn around(scene: &Scene, truth: Extended) -> Option<Axis> {
    let (shown, funnel) = (scene.shown(), early_funnel(scene, truth));
    let size = truth.abs().max(funnel);
    let ends = shown.iter().filter_map(|run| room_for(run));
    let reach = ends.fold(funnel, |reach, room| reach.max(room.min(size * 3.0)));
    let reach = if reach < truth.abs() * 1e-8 { truth.abs() * 0.1 } else { reach };
    // In steps, so that it seldom moves.
    let steps = (Some(reach).filter(|reach| !reach.is_zero())?.log10() * 6.0).ceil();
    let (reach, power) = (Extended::exp10(steps / 6.0), size.log10().floor());
    let unit =
        if power.is_finite() && power.abs() > 3.0 { Extended::exp10(power) } else { Extended::ONE };
    let [low, high] = [truth - reach, truth + reach].map(|end| (end / unit).to_f64());
    let is_positive = truth > Extended::ZERO && shown.into_iter().all(has_no_negative_term);
    Some(estimate_axis(scene, unit, [if is_positive { low.max(-0.04 * high) } else { low }, high]))
}
