//! The main run's estimates against N.

use super::range::along;
use super::running::{Pale, add_samples, readings, samples_axis};
use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::common as words;
use dimscope_core::estimators::{EvaluationCost, Truth};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Reading;
use dimscope_core::settings::round_step;

/// The two edges of `centre ± width/√n`, for the n samples that each N buys.
pub fn funnel(figure: &Figure, centre: f64, width: f64, cost: EvaluationCost) -> [Vec<Point>; 2] {
    let edge = |sign: f64| {
        along(figure.x.range, 80)
            .map(|x| {
                [
                    x,
                    centre
                        + sign * width.min(1e9) / cost.samples_at(libm::exp10(x)).max(1e-6).sqrt(),
                ]
            })
            .collect()
    };
    [edge(1.0), edge(-1.0)]
}

/// Where theory has no funnel to offer, the samples' own error bars take its place.
fn add_estimated_bands(figure: &mut Figure, scene: &Scene, unit: Extended) {
    let mut unknown = scene.shown_random();
    unknown.retain(|series| {
        series.subject.truth == Truth::Unknown
            || !series.subject.has_theory()
            || !series.subject.design.is_independent()
            || !scene.shows_theory()
    });
    unknown.retain(|series| series.limit() > 0 && !scene.is_crowded());
    for series in &unknown {
        let trace = readings(scene.main, series.subject.estimator);
        let edge = |sign: f64| {
            trace.iter().filter_map(move |reading| {
                let height = (reading.estimate()? + reading.std_error()? * 2.0 * sign) / unit;
                Some([libm::log10(reading.evaluations() as f64), height.to_f64()])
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

/// A unit and a range that owe nothing to theory. They are centred where the runs end, and a wild
/// start may leave them.
fn window_of_samples(scene: &Scene) -> (Extended, Point) {
    let shown = scene.shown();
    let all: Vec<_> =
        shown.iter().flat_map(|run| readings(scene.main, run.subject.estimator)).collect();
    let ends = || shown.iter().filter_map(|run| run.reading().estimate());
    let Some((low, high)) = ends().reduce(Extended::min).zip(ends().reduce(Extended::max)) else {
        return (Extended::ONE, [0.0, 1.0]);
    };
    let (centre, reached) =
        ((low + high) / 2.0, all.iter().map(Reading::evaluations).max().unwrap_or(1));
    let reach_from = |n: u64| {
        let later =
            all.iter().filter(|reading| reading.evaluations() >= n).filter_map(Reading::estimate);
        later.fold(Extended::ZERO, |reach, estimate| reach.max((estimate - centre).abs()))
    };
    let reach = reach_from(1).min(reach_from(reached.isqrt()) * 4.0) * 1.15;
    let power = (centre.abs() + reach).log10().floor();
    let unit =
        if power.is_finite() && power.abs() > 3.0 { Extended::exp10(power) } else { Extended::ONE };
    let [low, high] = [centre - reach, centre + reach].map(|end| (end / unit).to_f64());
    // In steps, so that it seldom moves.
    let step = round_step((high - low).max(1e-9) / 6.0);
    let [low, high] = [(low / step).floor() * step, (high / step).ceil() * step];
    let has_a_negative = all.iter().filter_map(Reading::estimate).any(|own| own < Extended::ZERO);
    (unit, [if has_a_negative { low } else { low.max(-0.04 * high) }, high])
}

/// The usual axis of the estimates. `range` is in multiples of `unit`.
pub fn estimate_axis(scene: &Scene, unit: Extended, range: Point) -> Axis {
    Axis::new(scene.say(words::CONVERGENCE_Y), Scale::Linear(unit), range)
}

pub fn axis_of_samples(scene: &Scene) -> Axis {
    let (unit, range) = window_of_samples(scene);
    estimate_axis(scene, unit, range)
}

/// What each estimate is divided by, beside a pinned run whose answer is of another size.
fn divisor(scene: &Scene) -> Extended {
    scene.truth().filter(|_| scene.relative).map_or(Extended::ONE, Extended::abs)
}

/// The estimate that a height of 1 stands for.
pub fn estimate_unit(scene: &Scene, figure: &Figure) -> Extended {
    figure.y.unit() * divisor(scene)
}

fn axis_in_force(scene: &Scene, usual: Axis) -> Axis {
    if !scene.shows_theory() {
        return Axis { title: usual.title, ..axis_of_samples(scene) };
    }
    let mut axis = usual;
    if scene.relative {
        let range = axis.range.map(|end| (axis.unit() * end / divisor(scene)).to_f64());
        axis = Axis::linear(scene.say(words::CONVERGENCE_RELATIVE), range);
    }
    let answer = scene.truth().map(|truth| (truth / divisor(scene) / axis.unit()).to_f64());
    let room = 0.15 * (axis.range[1] - axis.range[0]);
    Axis { core: answer.map_or(axis.core, |answer| [answer - room, answer + room]), ..axis }
}

/// Running estimates inside their exact ±2 s.e. funnels.
pub fn convergence(scene: &Scene, y: Axis) -> Figure {
    let mut figure = scene.figure(samples_axis(scene), axis_in_force(scene, y));
    let (unit, range, leading) = (estimate_unit(scene, &figure), figure.y.range, scene.shown());
    if let Some(truth) = scene.truth() {
        let (centre, mut has_funnel) = ((truth / unit).to_f64(), false);
        for subject in leading.iter().filter(|run| run.limit() > 0).map(|run| &run.subject) {
            let Some(variance) = subject.theory.variance else { continue };
            let (ink, width) = (ink_of(subject.estimator), variance.sqrt() * 2.0 / unit);
            let heights = width * 2.0 / ((range[1] - range[0]) * subject.samples().sqrt());
            if heights > 1.5.into() {
                let key = if heights.is_finite() {
                    words::CONVERGENCE_TOO_WIDE
                } else {
                    words::CONVERGENCE_NO_FUNNEL
                };
                let slots = [("name", scene.name_of(subject.estimator))];
                figure.label(ink, figure.at(1.0, 1.0), scene.words.fill(key, &slots));
                continue;
            }
            let [upper, lower] = funnel(&figure, centre, width.to_f64(), subject.cost);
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
    let height = |reading: &Reading| Some((reading.estimate()? / unit).to_f64());
    add_samples(&mut figure, scene, &height, (&height, Pale::Estimates));
    figure
}
