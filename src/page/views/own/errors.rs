//! The error against N: of the main run, or as a root mean square over repeated runs.

use super::menu;
use crate::plot::{Axis, Figure, Key, Point, Scale, Shape, Stroke};
use crate::views::common::{self, mean, spread};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::{Cell, Table};
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::RMSE;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::M;

/// They measure a root mean square to about 12%, and a slope to about 0.04.
const REPEATS: u32 = 32;
/// A slope is fitted to the largest budgets, where it is nearest its limit.
const FITTED: [usize; 2] = [3, 4];

pub const ERROR: Panel = Panel::new("error", figure, table)
    .sampling(plan)
    .with(&[RMSE.key()])
    .listing(menu::entries)
    .captioned(|scene| scene.settings.get(RMSE).then_some(words::RMSE_HOW));

fn plan(settings: &Settings) -> Plan {
    match settings.get(RMSE) {
        true => Plan::at_rising_budgets(settings, REPEATS),
        false => Plan::of_runs(Vec::new()),
    }
}

fn scale(scene: &Scene) -> Option<Extended> {
    scene.truth().filter(|truth| !truth.is_zero()).map(Extended::abs)
}

/// The repeats of one estimator at one budget.
struct Repeated<'a> {
    first: &'a Series,
    count: u64,
    /// About the answer, or about their own mean if there is none.
    error: Extended,
}

/// From the smallest budget up, where every finished run has an estimate.
fn repeated<'a>(
    scene: &Scene<'a>,
    estimator: Estimator,
    truth: Option<Extended>,
) -> Vec<Repeated<'a>> {
    let firsts = scene.side.of(estimator).filter(|run| run.replica == 1);
    let of_a_budget = |first: &'a Series| {
        let is_alike = |run: &&Series| run.subject.limit == first.subject.limit && run.is_done();
        let runs: Vec<_> = scene.side.of(estimator).filter(is_alike).map(Series::reading).collect();
        let estimates = runs.iter().map(Reading::estimate).collect::<Option<Vec<_>>>()?;
        let squares = |truth: Extended| estimates.iter().map(move |own| (*own - truth).powi(2));
        let error = spread(&runs).map(|own| truth.map_or(own, |it| mean(squares(it)).sqrt()))?;
        Some(Repeated { first, count: runs.len() as u64, error })
    };
    firsts.filter_map(of_a_budget).collect()
}

/// By least squares.
fn slope(points: &[Point]) -> Option<f64> {
    let last = &points[points.len().saturating_sub(FITTED[1])..];
    let centre = last.iter().map(|point| point[0]).sum::<f64>() / last.len() as f64;
    let sum = |axis: usize| last.iter().map(|own| (own[0] - centre) * own[axis]).sum::<f64>();
    Some(sum(1) / sum(0)).filter(|slope| slope.is_finite() && last.len() >= FITTED[0])
}

fn figure(scene: &Scene) -> Figure {
    if !scene.settings.get(RMSE) {
        return common::error(scene, scale(scene), &[]);
    }
    let mut curves = Vec::new();
    for estimator in scene.shown().into_iter().map(|run| run.subject.estimator) {
        let point = |own: Repeated| {
            let error = own.error / scale(scene).unwrap_or(Extended::ONE);
            [libm::log10(own.first.evaluations() as f64), error.log10()]
        };
        let points: Vec<_> =
            repeated(scene, estimator, scene.truth()).into_iter().map(point).collect();
        curves.push((estimator, points));
    }
    let title = scene.say(match (scene.truth(), scale(scene)) {
        (None, _) => words::RMSE_SPREAD,
        (_, None) => words::RMSE_ABSOLUTE,
        _ => words::RMSE_RELATIVE,
    });
    let heights = curves.iter().flat_map(|own| &own.1).map(|point| point[1]);
    let budgets =
        scene.side.series.iter().map(|run| libm::log10(run.subject.settings.get(M) as f64));
    let [low, high] = common::extent(budgets);
    let x = Axis::new(
        scene.say(words::RMSE_X),
        Scale::Log,
        [low - 0.1, high + 0.16 * (high - low).max(1.0)],
    );
    let mut figure = scene.figure(x, Axis::log_around(title, Scale::Log, heights));
    let mut labels: Vec<(String, f64)> = Vec::new();
    for (estimator, points) in curves {
        let (ink, mut name) = (ink_of(estimator), scene.name_of(estimator));
        figure.add(ink, Shape::Line(points.clone(), Stroke::Solid));
        if let Some((slope, [_, y])) = slope(&points).zip(points.last()) {
            let slope = format::fixed(((10.0 * slope).round() / 10.0).into(), 0, 1);
            // Lines that end together with one slope share its label.
            let near = (figure.y.range[1] - figure.y.range[0]) / 6.0;
            if !labels.iter().any(|own| own.0 == slope && (own.1 - y).abs() < near) {
                figure.label(ink, [high + 0.1, *y], slope.clone());
                labels.push((slope.clone(), *y));
            }
            if !scene.is_crowded() {
                name = scene.words.fill(words::RMSE_KEY, &[("name", name), ("slope", slope)]);
            }
        }
        figure.add_named(scene.name_of(estimator), ink, Shape::Markers(points));
        figure.legend.push(Key::Sample(ink, name));
    }
    figure
}

fn table(scene: &Scene) -> Table {
    if !scene.settings.get(RMSE) {
        return Table::of_main_run(scene);
    }
    let mut table =
        Table::new(scene, &["estimator", "evaluations", "runs"], &["exact", "rms_error"]);
    for subject in scene.main.leading().into_iter().map(|run| &run.subject) {
        let truth = subject.truth.value();
        for Repeated { first, count, error } in repeated(scene, subject.estimator, truth) {
            let cells: [&dyn Cell; 3] = [&subject.estimator, &first.evaluations(), &count];
            table.push(&first.subject.settings, &cells, &[truth, Some(error)]);
        }
    }
    table
}
