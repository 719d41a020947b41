//! What a method that learns looks like at each stage, from left to right.

use super::strata::has_one_axis;
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::extent;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::words::own as words;
use dimscope_core::format;
use dimscope_core::methods::Snapshot;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::text::Phrase;

/// Half the width of a stage's column of dots.
const SPREAD: f64 = 0.28;
const MOST_TICKS: usize = 5;

pub fn points(_: &Scene, run: &Series) -> Vec<[Extended; 2]> {
    let of_a_stage = |own: &Snapshot| {
        let finite = own.values.iter().filter(|value| value.is_finite());
        finite.map(|value| [own.stage.into(), (*value).into()]).collect::<Vec<_>>()
    };
    run.snapshots().iter().flat_map(of_a_stage).collect()
}

/// With a place for each stage, and room for all the values and for `also`.
fn empty(run: &Series, x: (String, Scale), title: String, also: Option<f64>) -> Figure {
    let values = run.snapshots().iter().flat_map(|own| &own.values).copied().chain(also);
    let [low, high] = extent(values.filter(|value| value.is_finite()));
    let (room, count) = (0.07 * (high - low), run.snapshots().len() as f64);
    let figure = Figure::new(
        Axis::new(x.0, x.1, [-0.5, count - 0.5]),
        Axis::linear(title, [low - room, high + room]),
    );
    Figure { probe: Probe::Notes(Vec::new()), ..figure }
}

fn first_coordinate(run: &Series) -> String {
    let name = run.subject.experiment.coordinate_name(0);
    if name == "x1" && has_one_axis(run) { "x".into() } else { name }
}

fn dots(stage: usize, values: &[f64]) -> impl Iterator<Item = Point> {
    let across = move |index: usize| SPREAD * (2.0 * (index as f64 * 0.618).fract() - 1.0);
    values.iter().enumerate().map(move |(index, value)| [stage as f64 + across(index), *value])
}

fn add_key(figure: &mut Figure, scene: &Scene, run: &Series, phrase: Phrase) {
    figure.legend.push(Key::Sample(ink_of(run.subject.estimator), scene.say(phrase)));
}

/// The proposal's quantiles, which crowd where it puts its points.
pub fn rounds(scene: &Scene, run: &Series) -> Figure {
    let (all, estimator) = (run.snapshots(), run.subject.estimator);
    let x = (scene.say(words::ROUNDS_X), Scale::Whole);
    let mut figure = empty(run, x, first_coordinate(run), None);
    for quantile in 0..all[0].values.len() {
        let step = |(round, own): (usize, &Snapshot)| {
            [-SPREAD, SPREAD].map(|side| [round as f64 + side, own.values[quantile]])
        };
        figure.add(
            ink_of(estimator),
            Shape::Line(all.iter().enumerate().flat_map(step).collect(), Stroke::Thin),
        );
    }
    add_key(&mut figure, scene, run, words::ROUNDS_KEY);
    figure
}

pub fn powers(scene: &Scene, run: &Series) -> Figure {
    let all = run.snapshots();
    let ticks = all.iter().enumerate().rev().step_by(all.len().div_ceil(MOST_TICKS));
    let ticks =
        ticks.rev().map(|(stage, own)| (stage as f64, format::trimmed(own.stage.into(), 2)));
    let has_weight = run.subject.experiment.own().is_some_and(|own| own.has_weight());
    let title = scene.say(if has_weight { words::POWERS_OF_W } else { words::POWERS_OF_F });
    let mut figure =
        empty(run, (title, Scale::Named(ticks.collect())), first_coordinate(run), None);
    let particles = all.iter().enumerate().flat_map(|(stage, own)| dots(stage, &own.values));
    figure.add(ink_of(run.subject.estimator), Shape::Dots(particles.collect(), 1.0));
    add_key(&mut figure, scene, run, words::POWERS_KEY);
    figure
}

pub fn levels(scene: &Scene, run: &Series) -> Figure {
    let (all, estimator) = (run.snapshots(), run.subject.estimator);
    let mut figure = empty(
        run,
        (scene.say(words::LEVELS_X), Scale::Whole),
        scene.say(words::LEVELS_Y),
        Some(0.0),
    );
    let ([left, _], [right, top]) = (figure.at(0.0, 0.0), figure.at(1.0, 1.0));
    figure.add(
        Ink::Muted,
        Shape::Area(vec![[left, 0.0], [right, 0.0], [right, top], [left, top]], 0.18),
    );
    for (stage, own) in all.iter().enumerate() {
        let level = all.get(stage + 1).map_or(0.0, |next| next.stage);
        let (above, below) = dots(stage, &own.values).partition(|dot| dot[1] >= level);
        figure.add(tint_of(estimator, 0.35), Shape::Dots(below, 1.0));
        figure.add(ink_of(estimator), Shape::Dots(above, 1.0));
        let ends = [-0.4, 1.4].map(|side| [stage as f64 + side, level]);
        figure.add(Ink::Text, Shape::Line(ends.into(), Stroke::Thin));
    }
    add_key(&mut figure, scene, run, words::LEVELS_KEY);
    figure.legend.push(Key::Area(Ink::Muted, scene.say(words::DRAWS_EVENT)));
    figure
}
