//! The main run against N: its estimates, and its errors.

use super::along;
use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::Scene;
use crate::views::style::ink_of;
use dimscope_core::estimators::{Estimator, Truth, Verdict};
use dimscope_core::format;
use dimscope_core::numerics::Wide;
use dimscope_core::run::{Reading, Series, Study};

fn samples_axis(scene: &Scene) -> Axis {
    let decades = libm::log10(scene.m()).max(1.0);
    Axis::new(scene.say("axis.samples"), Scale::Log, [0.0, decades * 1.015])
}

/// An estimator's checkpoints so far; for a rule, its finished grids.
fn readings(study: &Study, estimator: Estimator) -> Vec<Reading<'_>> {
    study.of(estimator).flat_map(Series::trace).collect()
}

fn add_samples(figure: &mut Figure, scene: &Scene, height: impl Fn(&Reading) -> Option<f64>) {
    // In reverse, so that the first estimator is on top.
    for series in scene.main.leading().into_iter().rev() {
        let estimator = series.subject.estimator;
        let place = |reading: &Reading| {
            [libm::log10(reading.n() as f64), height(reading).unwrap_or(f64::NAN)]
        };
        let points: Vec<_> = readings(scene.main, estimator).iter().map(place).collect();
        if !series.has_checkpoints() {
            figure.add(ink_of(estimator), Shape::Markers(points.clone()));
        }
        figure.add_named(scene.view.estimator(estimator), ink_of(estimator), Shape::Trace(points));
        figure.legend.insert(0, scene.sample_key(estimator));
    }
}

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
    let mut unknown = scene.main.leading();
    unknown.retain(|series| series.subject.truth == Truth::Unknown);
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
    figure
        .legend
        .extend(unknown.first().map(|_| Key::Area(Ink::Muted, scene.say("convergence.estimated"))));
}

/// Running estimates inside their exact ±2 s.e. funnels. `range` is in multiples of `unit`.
pub fn convergence(scene: &Scene, unit: Wide, range: Point) -> Figure {
    let mut figure = Figure::new(
        samples_axis(scene),
        Axis::new(scene.say("convergence.y"), Scale::Linear(unit), range),
    );
    let leading = scene.main.leading();
    if let Some(truth) = leading[0].subject.truth.value() {
        let (centre, mut has_funnel) = ((truth / unit).to_f64(), false);
        for subject in leading.iter().map(|series| &series.subject) {
            let Some(variance) = subject.theory.variance else { continue };
            let (ink, width) = (ink_of(subject.estimator), variance.sqrt() * 2.0 / unit);
            let heights = width * 2.0 / ((range[1] - range[0]) * scene.m().sqrt());
            if heights > 1.5.into() {
                let key = if heights.is_finite() {
                    "convergence.too_wide"
                } else {
                    "convergence.no_funnel"
                };
                let slots = [
                    ("name", scene.view.estimator(subject.estimator)),
                    ("times", format::rough(heights)),
                ];
                figure.label(ink, figure.at(1.0, 1.0), scene.view.fill(key, &slots));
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
            scene.view.fill("convergence.exact", &[("value", format::trimmed(truth, 4))]),
        ));
        figure.legend.extend(has_funnel.then(|| scene.theory_key("convergence.funnel")));
    } else {
        figure.legend.push(Key::Note(scene.say("no_exact")));
    }
    add_estimated_bands(&mut figure, scene, unit);
    add_samples(&mut figure, scene, |reading| Some((reading.estimate()? / unit).to_f64()));
    figure
}

/// Terms of one size and either sign can cancel exactly, and what rounding leaves is no error.
fn deviation(reading: &Reading) -> Option<Wide> {
    let rounding = reading.std_error().unwrap_or(Wide::ZERO) * 1e-11;
    reading
        .deviation()
        .map(|deviation| if deviation.abs() < rounding { Wide::ZERO } else { deviation })
}

/// Error against N on log axes, divided by `scale` if there is one. The axis also covers `extra`.
pub fn error(scene: &Scene, scale: Option<Wide>, extra: &[f64]) -> Figure {
    let leading = scene.main.leading();
    let known = leading[0].subject.truth.value().is_some();
    let height = |error: Wide| (error / scale.unwrap_or(Wide::ONE)).log10();
    let measured = |reading: &Reading| {
        if known { deviation(reading) } else { reading.std_error() }.map(height)
    };
    let (x, decades) = (samples_axis(scene), libm::log10(scene.m()));
    let mut covered = extra.to_vec();
    for series in &leading {
        let start = series.subject.theory.variance.map(|variance| height(variance.sqrt()));
        covered.extend(start.into_iter().flat_map(|start| [start, start - decades / 2.0 - 1.0]));
        // Theory sets the axis unless the samples leave it far behind, as they do at high d.
        let trace = readings(scene.main, series.subject.estimator);
        let typical = |reading: &Reading| {
            measured(reading).into_iter().chain(reading.std_error().map(height)).reduce(f64::max)
        };
        let [low, high] = super::extent(covered.iter().copied().filter(|place| place.is_finite()));
        let beyond =
            trace.iter().filter_map(typical).filter(|place| *place < low || *place > high + 1.0);
        // Errors dip well below their typical size.
        covered.extend(beyond.flat_map(|place| [place, place - 0.7]));
    }
    let title = scene.say(match (known, scale) {
        (false, _) => "error.estimated",
        (_, Some(_)) => "error.relative",
        (_, None) => "error.absolute",
    });
    let mut figure = Figure::new(x, Axis::log_around(title, Scale::Log, covered));
    for subject in leading.iter().map(|series| &series.subject) {
        if let Some(start) = subject.theory.variance.map(|variance| height(variance.sqrt())) {
            let line = along([0.0, decades.max(1.0)], 120).map(|x| [x, start - x / 2.0]).collect();
            figure.add_named(
                scene.theory_name(subject.estimator),
                ink_of(subject.estimator),
                Shape::Line(line, Stroke::Dashed),
            );
        }
    }
    let has_theory = !figure.marks.is_empty();
    // With no exact answer to check it, a collapsed estimator would look the best of all.
    for series in leading.iter().filter(|_| !known) {
        if series.judgement().verdict == Some(Verdict::Unreliable) {
            let estimator = series.subject.estimator;
            let warning =
                scene.view.fill("error.unreliable", &[("name", scene.view.estimator(estimator))]);
            figure.label(ink_of(estimator), figure.at(1.0, 0.5), warning);
        }
    }
    figure.legend.push(if has_theory {
        scene.theory_key("error.theory")
    } else {
        Key::Note(scene.say("no_exact"))
    });
    add_samples(&mut figure, scene, measured);
    figure
}
