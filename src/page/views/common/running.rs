//! What the plots of the main run against N share.

use crate::plot::{Axis, Figure, Key, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::run::{Reading, Series, Study};

pub fn samples_axis(scene: &Scene) -> Axis {
    let decades = libm::log10(scene.m()).max(1.0);
    Axis::new(scene.say(words::AXIS_SAMPLES), Scale::Log, [0.0, decades * 1.015])
}

/// An estimator's checkpoints so far; for a rule, its finished grids.
pub fn readings(study: &Study, estimator: Estimator) -> Vec<Reading<'_>> {
    study.of(estimator).flat_map(Series::trace).collect()
}

pub fn add_samples(figure: &mut Figure, scene: &Scene, height: impl Fn(&Reading) -> Option<f64>) {
    // In reverse, so that the first estimator is on top.
    for series in scene.shown().into_iter().rev() {
        let estimator = series.subject.estimator;
        let place = |reading: &Reading| {
            [libm::log10(reading.evaluations() as f64), height(reading).unwrap_or(f64::NAN)]
        };
        let mut all = readings(scene.main, estimator);
        let is_scrambled = series.subject.kind.is_scrambled();
        // Between powers of two its error is far larger, and would hide the slope.
        if is_scrambled {
            figure.add(
                tint_of(estimator, 0.22),
                Shape::Line(all.iter().map(place).collect(), Stroke::Solid),
            );
            all.retain(|reading| reading.n().is_power_of_two() || reading.n() == series.n());
            figure.legend.push(Key::Note(scene.say(words::SOBOL_POWERS)));
        }
        let points: Vec<_> = all.iter().map(place).collect();
        if is_scrambled || !series.has_checkpoints() {
            figure.add(ink_of(estimator), Shape::Markers(points.clone()));
        }
        figure.add_named(scene.name_of(estimator), ink_of(estimator), Shape::Trace(points));
        figure.legend.insert(0, scene.sample_key(estimator));
    }
}
