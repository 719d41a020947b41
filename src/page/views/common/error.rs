//! The main run's errors against N.

use super::range::{along, extent};
use super::running::{Pale, add_samples, readings, samples_axis};
use crate::plot::{Axis, Figure, Key, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::common as words;
use dimscope_core::diagnostics::Verdict;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Subject};

/// Terms of one size and either sign can cancel exactly, and what rounding leaves is no error.
fn deviation(reading: &Reading) -> Option<Extended> {
    let rounding = reading.std_error().unwrap_or(Extended::ZERO) * 1e-11;
    reading
        .deviation()
        .map(|deviation| if deviation.abs() < rounding { Extended::ZERO } else { deviation })
}

/// Error against N on log axes, divided by `scale` if there is one. The axis also covers `extra`.
pub fn error(scene: &Scene, scale: Option<Extended>, extra: &[f64]) -> Figure {
    let (leading, known) = (scene.shown(), scene.truth().is_some());
    let scale = if scene.relative { scene.main.series[0].subject.error_scale } else { scale };
    let scale = scale.filter(|_| scene.shows_theory());
    let height = |error: Extended| (error / scale.unwrap_or(Extended::ONE)).log10();
    let measured = |reading: &Reading| {
        if known { deviation(reading) } else { reading.std_error() }.map(height)
    };
    let start_of = |subject: &Subject| {
        Some(height(subject.theory.variance.filter(|_| scene.shows_theory())?.sqrt()))
    };
    let (x, decades) = (samples_axis(scene), libm::log10(scene.m()));
    let (mut covered, mut ends) = (extra.to_vec(), Vec::new());
    for series in &leading {
        let (start, fall) =
            (start_of(&series.subject), libm::log10(series.subject.samples()) / 2.0);
        covered.extend(start.into_iter().flat_map(|start| [start, start - fall - 1.0]));
        // Theory sets the axis unless the samples leave it far behind, as they do at high d.
        let trace = readings(scene.main, series.subject.estimator);
        let typical = |reading: &Reading| {
            measured(reading).into_iter().chain(reading.std_error().map(height)).reduce(f64::max)
        };
        ends.extend(trace.last().and_then(typical).filter(|position| position.is_finite()));
        let [low, high] = extent(covered.iter().copied().filter(|position| position.is_finite()));
        let leeway = if series.subject.design.is_random() { 1.0 } else { 0.0 };
        let beyond = trace
            .iter()
            .filter_map(typical)
            .filter(|position| *position < low || *position > high + leeway);
        // Errors dip well below their typical size.
        covered.extend(beyond.flat_map(|position| [position, position - 0.7]));
    }
    let title = scene.say(match (known, scale) {
        (false, _) => words::ERROR_ESTIMATED,
        (_, Some(_)) => words::ERROR_RELATIVE,
        (_, None) => words::ERROR_ABSOLUTE,
    });
    let y = Axis { core: extent(ends), ..Axis::log_around(title, Scale::Log, covered) };
    let mut figure = scene.figure(x, y);
    for subject in leading.iter().map(|series| &series.subject) {
        if let Some(start) = start_of(subject) {
            let first = libm::log10(subject.cost.of(1) as f64);
            let at =
                |x: f64| [x, start - libm::log10(subject.cost.samples_at(libm::exp10(x))) / 2.0];
            let line = along([first, decades.max(1.0).max(first)], 120).map(at).collect();
            figure.add_named(
                scene.theory_name(subject.estimator),
                ink_of(subject.estimator),
                Shape::Line(line, Stroke::Dashed),
            );
        }
    }
    let has_theory = !figure.marks.is_empty();
    // With no exact answer to check it, a collapsed estimator would look the best of all.
    for series in leading.iter().filter(|_| !known && scene.shows_verdicts()) {
        if scene.main.judgement(series).verdict == Some(Verdict::Unreliable) {
            let estimator = series.subject.estimator;
            let warning =
                scene.words.fill(words::ERROR_UNRELIABLE, &[("name", scene.name_of(estimator))]);
            figure.label(ink_of(estimator), figure.at(1.0, 0.5), warning);
        }
    }
    figure.legend.extend(has_theory.then(|| scene.theory_key(words::ERROR_THEORY)));
    figure.legend.extend(scene.no_exact_key().filter(|_| !has_theory && !known));
    let has_a_silent_rule = !known && leading.len() > scene.shown_random().len();
    figure.legend.extend(has_a_silent_rule.then(|| Key::Note(scene.say(words::ERROR_RULE))));
    let claimed = |reading: &Reading| reading.std_error().map(height);
    add_samples(&mut figure, scene, &measured, (&claimed, Pale::Errors));
    figure
}
