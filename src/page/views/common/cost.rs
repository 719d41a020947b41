//! The samples, and the time, that a chosen accuracy takes.

use super::sweep::Sweep;
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::estimators::{Estimator, PLAIN};
use dimscope_core::experiments;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ACCURACY, Accuracy, D, DMAX, ErrorScale, SCALE};
use dimscope_core::text::Phrase;

pub const COST: Panel = Panel::new("cost", cost, table)
    .sampling(Plan::timing)
    .with(&[ACCURACY.key(), DMAX.key()])
    .rare();

const LANDMARKS: [(Phrase, f64); 3] =
    [(words::COST_UNIVERSE, 4.35e17), (words::COST_YEAR, 3.156e7), (words::COST_SECOND, 1.0)];

/// For the whole pool, once the panel's timing run has finished.
pub fn samples_a_second(scene: &Scene, estimator: Estimator) -> Option<f64> {
    let timed = scene.side.of(estimator).find(|series| series.is_done() && series.seconds > 0.0)?;
    Some(timed.n() as f64 / timed.seconds * scene.workers as f64)
}

pub fn accuracy(settings: &Settings) -> f64 {
    match settings.get(ACCURACY) {
        Accuracy::Tenth => 0.1,
        Accuracy::Hundredth => 0.01,
        Accuracy::Thousandth => 0.001,
    }
}

/// The accuracy is relative to the answer, unless the view has a switch that says otherwise.
fn needed(settings: &Settings, estimator: Estimator) -> Extended {
    let experiment = experiments::build(settings);
    let relative = settings.find(SCALE) != Some(ErrorScale::Absolute);
    let scale = experiment.error_scale().filter(|_| relative).unwrap_or(Extended::ONE);
    let variance = experiment.theory(estimator).variance.unwrap_or(Extended::INFINITY);
    (variance / (scale * accuracy(settings)).powi(2)).max(1.0)
}

/// The curves, and then the marked points, which alone have been timed.
fn table(scene: &Scene) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "accuracy", "chosen"], &["samples", "seconds"]);
    let sweep = Sweep::of_dimensions(scene);
    let curve = sweep.values.iter().map(|d| (scene.settings.with(D, *d as u64), false));
    for (settings, chosen) in curve.chain([(scene.settings.clone(), true)]) {
        for estimator in scene.main.leading().iter().map(|series| series.subject.estimator) {
            let samples = needed(&settings, estimator);
            let rate = samples_a_second(scene, estimator).filter(|_| chosen);
            table.push(
                &settings,
                &[&estimator, &accuracy(&settings), &chosen],
                &[Some(samples), rate.map(|rate| samples / rate)],
            );
        }
    }
    table
}

fn cost(scene: &Scene) -> Figure {
    if !scene.shows_theory() {
        return scene.withheld();
    }
    let sweep = Sweep::of_dimensions(scene);
    let curve = |estimator| {
        sweep
            .values
            .iter()
            .map(move |d| [*d, needed(&scene.settings.with(D, *d as u64), estimator).log10()])
    };
    let curves: Vec<_> = sweep
        .estimators()
        .map(|estimator| (estimator, curve(estimator).collect::<Vec<_>>()))
        .collect();
    let heights =
        curves.iter().flat_map(|(_, curve)| curve).map(|point| point[1]).chain([0.0, 9.0]);
    let mut figure = sweep.figure(Axis::log_around(scene.say(words::COST_Y), Scale::Log, heights));
    if let Some(rate) = samples_a_second(scene, PLAIN) {
        add_durations(&mut figure, scene, rate);
    }
    for (estimator, curve) in curves {
        let (name, now) = (scene.name_of(estimator), needed(scene.settings, estimator));
        let time = samples_a_second(scene, estimator)
            .map_or("…".into(), |rate| format::duration(now / rate));
        let slots = [("name", name.clone()), ("n", format::rough(now)), ("time", time)];
        let key = scene
            .words
            .fill(if now.is_finite() { words::COST_KEY } else { words::COST_NEVER }, &slots);
        figure.legend.push(Key::Sample(ink_of(estimator), key));
        figure.add_named(name, ink_of(estimator), Shape::Line(curve, Stroke::Dashed));
        figure.add(
            ink_of(estimator),
            Shape::Markers(vec![[scene.settings.get(D) as f64, now.log10()]]),
        );
    }
    figure
}

/// Lines at the samples that a second and longer times allow, at this many a second.
pub fn add_durations(figure: &mut Figure, scene: &Scene, rate: f64) {
    let ([low, high], mut last) = (figure.y.range, f64::MAX);
    for (key, seconds) in LANDMARKS {
        let height = libm::log10(rate * seconds);
        if low < height && height < high && last - height > (high - low) / 12.0 {
            figure.level(Ink::Muted, Stroke::Faint, height);
            figure.label(Ink::Muted, [figure.at(1.0, 0.0)[0], height], scene.say(key));
            last = height;
        }
    }
}
