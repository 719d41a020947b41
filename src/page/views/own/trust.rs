//! Which points of a sweep can be believed.

use crate::plot::Key;
use crate::views::scene::{Scene, is_further};
use crate::words::own as words;
use dimscope_core::estimators::IMPORTANCE;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};

pub fn has_a_gap(series: &Series) -> bool {
    let own = series.subject.experiment.own();
    series.subject.estimator == IMPORTANCE && own.is_some_and(|own| own.known.worst_gap().is_some())
}

/// Only those are tuned. A problem may have Markov chains alone.
pub fn has_independent_samples(scene: &Scene) -> bool {
    scene.main.series.iter().any(|run| !is_further(run))
}

/// Names the estimators of the main plot that a sweep does not have.
pub fn unswept_note(scene: &Scene) -> Option<Key> {
    let unswept = scene.shown().into_iter().filter(|run| is_further(run));
    let names: Vec<_> = unswept.map(|run| scene.name_of(run.subject.estimator)).collect();
    let note = |names| scene.words.fill(words::UNSWEPT, &[("names", scene.words.list(names))]);
    (!names.is_empty()).then(|| Key::Note(note(names)))
}

pub fn is_trusted(series: &Series) -> bool {
    series.judgement().is_ok()
}

/// What a run's own variance is relative to: the exact answer if that is shown, or else its estimate.
pub fn sampled_scale(scene: &Scene, reading: &Reading) -> Option<Extended> {
    reading.subject.error_scale.filter(|_| scene.shows_theory()).or(reading.estimate())
}
