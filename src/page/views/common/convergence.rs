//! The main run's estimates against N.

use super::range::{along, around};
use super::running::{add_samples, readings, samples_axis};
use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::common as words;
use dimscope_core::estimators::Truth;
use dimscope_core::format;
use dimscope_core::numerics::Wide;

/// The two edges of `centre ± width/√N`.
pub fn funnel(figure: &Figure, centre: f64, width: f64) -> [Vec<Point>; 2] {
    let edge = |sign: f64| {
        along(figure.x.range, 80)
            .map(|x| [x, centre + sign * width.min(1e9) * libm::exp10(-x / 2.0)])
            .collect()
    };
    [edge(1.0), edge(-1.0)]
}

/// Where theory has no funnel to offer, the samples' own error bars take its place.
fn add_estimated_bands(figure: &mut Figure, scene: &Scene, unit: Wide) {
    let mut unknown = scene.shown_random();
    unknown.retain(|series| series.subject.truth == Truth::Unknown || !scene.shows_theory());
    for series in &unknown {
        let trace = series.trace();
        let edge = |sign: f64| {
            trace.iter().filter_map(move |reading| {
                let height = (reading.estimate()? + reading.std_error()? * 2.0 * sign) / unit;
                Some([libm::log10(reading.n() as f64), height.to_f64()])
            })
        };
        figure.add(
            ink_of(series.subject.estimator),
            Shape::Area(edge(1.0).chain(edge(-1.0).rev()).collect(), 0.18),
        );
    }
    figure.legend.extend(
        unknown.first().map(|_| Key::Area(Ink::Muted, scene.say(words::CONVERGENCE_ESTIMATED))),
    );
}

/// A unit and a range that hold every estimate so far, and owe nothing to theory.
fn window_of_samples(scene: &Scene) -> (Wide, Point) {
    let traces = scene.shown().into_iter().map(|run| readings(scene.main, run.subject.estimator));
    let estimates: Vec<_> = traces.flatten().filter_map(|reading| reading.estimate()).collect();
    let largest = estimates.iter().fold(Wide::ZERO, |largest, next| largest.max(next.abs()));
    let decade =
        Some(largest.log10().floor()).filter(|power| power.is_finite() && power.abs() > 3.0);
    let unit = decade.map_or(Wide::ONE, Wide::exp10);
    (unit, around(estimates.iter().map(|estimate| (*estimate / unit).to_f64())))
}

/// The axis of the estimates, and what a height of 1 on it stands for.
fn estimate_axis(scene: &Scene, unit: Wide, range: Point) -> (Axis, Wide) {
    let (unit, range) = if scene.shows_theory() { (unit, range) } else { window_of_samples(scene) };
    let (mut axis, unit) = match scene.main.series[0].subject.error_scale {
        Some(scale) if scene.relative => {
            let range = range.map(|end| (unit * end / scale).to_f64());
            (Axis::linear(scene.say(words::CONVERGENCE_RELATIVE), range), scale)
        }
        _ => (Axis::new(scene.say(words::CONVERGENCE_Y), Scale::Linear(unit), range), unit),
    };
    axis.core = scene.truth().map_or(axis.core, |truth| [(truth / unit).to_f64(); 2]);
    (axis, unit)
}

/// Running estimates inside their exact ±2 s.e. funnels. `range` is in multiples of `unit`.
pub fn convergence(scene: &Scene, unit: Wide, range: Point) -> Figure {
    let (y, unit) = estimate_axis(scene, unit, range);
    let (range, leading) = (y.range, scene.shown());
    let mut figure = Figure::new(samples_axis(scene), y);
    if let Some(truth) = scene.truth() {
        let (centre, mut has_funnel) = ((truth / unit).to_f64(), false);
        for subject in leading.iter().map(|series| &series.subject) {
            let Some(variance) = subject.theory.variance else { continue };
            let (ink, width) = (ink_of(subject.estimator), variance.sqrt() * 2.0 / unit);
            let heights = width * 2.0 / ((range[1] - range[0]) * scene.m().sqrt());
            if heights > 1.5.into() {
                let key = if heights.is_finite() {
                    words::CONVERGENCE_TOO_WIDE
                } else {
                    words::CONVERGENCE_NO_FUNNEL
                };
                let slots = [
                    ("name", scene.words.estimator(subject.estimator)),
                    ("times", format::rough(heights)),
                ];
                figure.label(ink, figure.at(1.0, 1.0), scene.words.fill(key, &slots));
                continue;
            }
            let [upper, lower] = funnel(&figure, centre, width.to_f64());
            figure.add(
                ink,
                Shape::Area(upper.iter().chain(lower.iter().rev()).copied().collect(), 0.07),
            );
            [upper, lower]
                .into_iter()
                .for_each(|edge| figure.add(ink, Shape::Line(edge, Stroke::Dashed)));
            has_funnel = true;
        }
        figure.level(Ink::Text, Stroke::Thin, centre);
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Thin,
            scene.words.fill(words::CONVERGENCE_EXACT, &[("value", format::trimmed(truth, 4))]),
        ));
        figure.legend.extend(has_funnel.then(|| scene.theory_key(words::CONVERGENCE_FUNNEL)));
    } else {
        figure.legend.extend(scene.no_exact_key());
    }
    add_estimated_bands(&mut figure, scene, unit);
    add_samples(&mut figure, scene, |reading| Some((reading.estimate()? / unit).to_f64()));
    figure
}
