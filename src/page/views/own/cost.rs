//! The cost against d: exact where quadrature allows, and as the samples claim.

use super::trust::{is_trusted, sampled_scale};
use crate::plot::{Axis, Figure, Key, Point, Scale, Shape, Stroke};
use crate::views::common::{self, CostColumn, CostPlot, SampleSpread, Sweep};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::{Scene, is_further};
use crate::views::style::ink_of;
use crate::words::own as words;
use dimscope_core::experiments::own::{is_in_use, with_a_moving_answer};
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::shared::{ACCURACY, D, DMAX};

pub const COST: Panel = Panel::new("cost", cost, |scene| PLOT.table(scene))
    .sampling(|settings| {
        if !is_in_use(settings, D.key()) {
            return Plan::of_runs(Vec::new());
        }
        common::of_every_method(&with_a_moving_answer(settings, D.key())).with_verdicts()
    })
    .captioned(|scene| {
        scene.shown().into_iter().any(is_further).then_some(words::COST_EXTRAPOLATED)
    })
    .suiting(|settings| is_in_use(settings, D.key()))
    .with(&[ACCURACY.key(), DMAX.key()]);

const PLOT: CostPlot = CostPlot {
    exact: SampleSpread::by_theory,
    sampled: Some(|scene, reading| {
        Some(SampleSpread { variance: reading.variance()?, size: sampled_scale(scene, reading)? })
    }),
    columns: &[
        ("samples", CostColumn::Exact),
        ("seconds", CostColumn::Seconds),
        ("claimed", CostColumn::Sampled),
    ],
};

fn cost(scene: &Scene) -> Figure {
    if !is_in_use(scene.settings, D.key()) {
        return scene.blank(words::COST_NAMED);
    }
    let first = scene.side.series.first().map(|run| run.subject.settings.get(D));
    if scene.side.series.iter().all(|run| Some(run.subject.settings.get(D)) == first) {
        return scene.blank(if first.is_some() { words::COST_ONE } else { words::COST_BEYOND });
    }
    if scene.shown().into_iter().any(is_further) { survival(scene) } else { PLOT.figure(scene) }
}

/// Of reliable runs alone. One that has collapsed claims the least cost of all, which among many
/// methods would hide those that still work.
fn survival(scene: &Scene) -> Figure {
    let sweep = Sweep::of_dimensions(scene);
    let curve = |estimator| -> Vec<Point> {
        let finished = sweep.runs(estimator).into_iter().filter(|run| run.is_done());
        let point = |run: &Series| {
            let cost = PLOT.sampled_cost(scene, &run.reading());
            let cost = cost.filter(|_| !scene.shows_verdicts() || is_trusted(run));
            [sweep.position(&run.subject.settings), cost.map_or(f64::NAN, Extended::log10)]
        };
        finished.map(point).collect()
    };
    let shown = scene.shown().into_iter().map(|run| run.subject.estimator);
    let curves: Vec<_> = shown.map(|estimator| (estimator, curve(estimator))).collect();
    let heights = curves.iter().flat_map(|own| &own.1).map(|point| point[1]).chain([2.0, 7.0]);
    let mut figure =
        sweep.figure(Axis::log_around(scene.say(words::COST_EVALUATIONS), Scale::Log, heights));
    for (estimator, mut points) in curves {
        let (ink, last) = (ink_of(estimator), points.iter().rposition(|point| !point[1].is_nan()));
        let slots = [
            ("name", scene.name_of(estimator)),
            ("d", last.map_or(0.0, |at| points[at][0]).to_string()),
        ];
        let phrase = match last {
            None if !points.is_empty() => Some(words::COST_NOWHERE),
            Some(last) if last + 1 < points.len() => Some(words::COST_UP_TO),
            _ => None,
        };
        let key =
            phrase.map_or_else(|| scene.name_of(estimator), |own| scene.words.fill(own, &slots));
        figure.legend.push(Key::Sample(ink, key));
        points.retain(|point| !point[1].is_nan());
        figure.add(ink, Shape::Line(points.clone(), Stroke::Solid));
        figure.add_named(scene.name_of(estimator), ink, Shape::Markers(points));
    }
    let exact = |reading: &Reading| Some(PLOT.exact_cost(scene, reading.subject)?.log10());
    sweep.add_theory(&mut figure, words::COST_EXACT, exact);
    figure
}
