//! Which points of a sweep can be believed. A collapsed run claims the least variance of all.

use crate::plot::{Figure, Ink, Key, Shape};
use crate::views::common::Sweep;
use crate::views::scene::Scene;
use crate::words::own as words;
use dimscope_core::estimators::IMPORTANCE;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};

pub fn has_a_gap(series: &Series) -> bool {
    let own = series.subject.experiment.own();
    series.subject.estimator == IMPORTANCE && own.is_some_and(|own| own.known.worst_gap().is_some())
}

pub fn is_trusted(series: &Series) -> bool {
    series.judgement().is_ok()
}

/// The exact variance, where it is known and shown.
pub fn exact_variance(scene: &Scene, series: &Series) -> Option<Extended> {
    series.subject.theory.variance.filter(|_| scene.shows_theory())
}

/// What a run's own variance is relative to: the exact answer if that is shown, or else its estimate.
pub fn sampled_scale(scene: &Scene, reading: &Reading) -> Option<Extended> {
    reading.subject.error_scale.filter(|_| scene.shows_theory()).or(reading.estimate())
}

/// Crosses out the markers of runs whose own variance cannot be believed.
pub fn cross_out(
    figure: &mut Figure,
    scene: &Scene,
    sweep: &Sweep,
    height: impl Fn(&Reading) -> Option<f64>,
) {
    let drawn = sweep.estimators().flat_map(|estimator| sweep.runs(estimator));
    let doubted = drawn.filter(|run| run.is_done() && !is_trusted(run));
    let crosses: Vec<_> = doubted
        .filter(|_| scene.shows_verdicts())
        .filter_map(|run| Some([sweep.position(&run.subject.settings), height(&run.reading())?]))
        .collect();
    if !crosses.is_empty() {
        figure.add(Ink::Text, Shape::Crosses(crosses));
        figure.legend.push(Key::Cross(scene.say(words::SWEEP_DOUBTED)));
    }
}
