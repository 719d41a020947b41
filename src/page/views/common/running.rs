//! What the plots of the main run against N share.

use crate::plot::{Axis, Figure, Key, Point, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::words::common as words;
use dimscope_core::estimators::{Estimator, EvaluationCost};
use dimscope_core::format;
use dimscope_core::methods::Growth;
use dimscope_core::run::{Reading, Series, Study, Subject};

pub fn samples_axis(scene: &Scene) -> Axis {
    let decades = libm::log10(scene.m()).max(1.0);
    let learns = |run: &Series| {
        let design = run.subject.design;
        run.subject.cost != EvaluationCost::default()
            || design.has_particles()
            || design.is_markov()
    };
    let mut runs = scene.beside.into_iter().chain([scene.main]).flat_map(|study| &study.series);
    let title = if runs.any(learns) { words::AXIS_EVALUATIONS } else { words::AXIS_SAMPLES };
    Axis::new(scene.say(title), Scale::Log, [0.0, decades * 1.015])
}

/// An estimator's checkpoints so far; for a design that is only of use whole, its finished runs.
pub fn readings(study: &Study, estimator: Estimator) -> Vec<Reading<'_>> {
    let mut all: Vec<_> = study.of(estimator).flat_map(Series::trace).collect();
    // On a log axis, a method's first samples would make one upright line at the end of its learning.
    let is_apart = |at: &Reading| at.n() >= at.subject.cost.learning / 30;
    all.retain(|at| at.subject.experiment.own().is_none() || is_apart(at));
    all.retain(|at| !at.subject.design.is_markov() || at.std_error().is_some());
    all
}

type Height<'a> = &'a dyn Fn(&Reading) -> Option<f64>;

/// What a pale line shows.
pub enum Pale {
    Estimates,
    Errors,
}

/// A run that is best at powers of two is pale. What is `marked` of it at each of those is solid.
/// The errors of replicates that are only of use whole are drawn in the same way.
pub fn add_samples(
    figure: &mut Figure,
    scene: &Scene,
    height: Height,
    (marked, shown): (Height, Pale),
) {
    // In reverse, so that the first estimator is on top.
    for series in scene.shown().into_iter().rev() {
        let Subject { estimator, design, .. } = *series.subject;
        let is_doubling = design.growth == Growth::Doubling;
        let is_a_ladder = design.growth == Growth::Whole && design.is_random();
        let mut all = readings(scene.main, estimator);
        let mut points = positions(&all, height);
        if is_doubling || (is_a_ladder && matches!(shown, Pale::Errors)) {
            let (pale, pale_points) = (tint_of(estimator, 0.3), points);
            // A method that has learned first ends with a whole number of smaller nets.
            let is_last = |at: &Reading| at.subject.cost.learning > 0 && at.n() == at.subject.limit;
            all.retain(|at| is_a_ladder || at.n().is_power_of_two() || is_last(at));
            points = positions(&all, marked);
            let phrase = match shown {
                Pale::Estimates => words::DOUBLING_ESTIMATES,
                Pale::Errors => words::DOUBLING_ERRORS,
            };
            let key = scene.words.fill(phrase, &[("name", scene.name_in_a_sentence(estimator))]);
            if !scene.is_crowded() {
                figure.add(pale, Shape::Line(pale_points, Stroke::Solid));
                figure.legend.insert(0, Key::Line(pale, Stroke::Solid, key));
            }
        }
        if is_doubling || !series.has_checkpoints() {
            figure.add(ink_of(estimator), Shape::Markers(points.clone()));
        }
        figure.add_named(scene.name_of(estimator), ink_of(estimator), Shape::Trace(points));
        figure.legend.insert(0, scene.sample_key(estimator));
        figure.legend.extend(warm_up_note(scene, series));
    }
}

fn warm_up_note(scene: &Scene, series: &Series) -> Option<Key> {
    let slots = [("n", format::count(series.chains()?.warm_up as f64))];
    // Chains of one budget share the note.
    let is_first = scene.shown().iter().find(|run| run.chains().is_some())?.subject.estimator
        == series.subject.estimator;
    (is_first && !scene.is_crowded()).then(|| Key::Note(scene.words.fill(words::WARM_UP, &slots)))
}

fn positions(readings: &[Reading], height: Height) -> Vec<Point> {
    let position =
        |at: &Reading| [libm::log10(at.evaluations() as f64), height(at).unwrap_or(f64::NAN)];
    readings.iter().map(position).collect()
}
