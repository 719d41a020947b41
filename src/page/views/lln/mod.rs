//! The large-numbers view.

mod characteristic;

use super::common::{self, Histogram, REPEATS, WEIGHTS};
use super::plan::Plan;
use super::style::ink_of;
use super::table::Table;
use super::{Panel, Scene, View};
use crate::plot::{Axis, Figure, Ink, Key, Mark, Point, Probe, Scale, Shape, Stroke};
use dimscope_core::estimators::{Detail, PLAIN};
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::lln::{ALPHA, DISTRIBUTION, Distribution, Lln, PART};
use dimscope_core::format;
use dimscope_core::numerics::Wide;
use dimscope_core::run::Reading;
use dimscope_core::settings::Settings;
use dimscope_core::text::Text;

const PATHS: u32 = 40;
const MEANS: u32 = 1000;

pub static VIEW: View = View {
    name: "lln",
    text: Text(include_str!("../../../../www/text/lln.txt")),
    panels: &[
        Panel::new("paths", paths, |scene| {
            Table::of_runs(scene, scene.side.series.iter().chain(&scene.main.series))
        })
        .sampling(|settings| Plan::repeats(settings, PATHS, Detail::Trace(24))),
        Panel::new("error", |scene| common::error(scene, None, &[]), Table::of_main_run),
        Panel::new("means", means, Table::of_own_runs).sampling(many_means),
        Panel::new("characteristic", characteristic::figure, characteristic::table)
            .sampling(many_means)
            .with(&[PART.key()]),
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    applies: |settings, key| {
        key != ALPHA.key() || settings.get(DISTRIBUTION) == Distribution::Pareto
    },
};

fn many_means(settings: &Settings) -> Plan {
    Plan::repeats(settings, MEANS, Detail::Trace(1))
}

fn value(reading: &Reading) -> f64 {
    reading.estimate().map_or(f64::NAN, Wide::to_f64)
}

/// Where the means are to be found.
fn window(lln: Lln) -> Point {
    match lln {
        Lln::Coin => [-0.06, 1.06],
        Lln::Uniform => [0.0, 1.0],
        Lln::Normal => [-2.8, 2.8],
        Lln::Die => [0.7, 6.3],
        Lln::Exponential => [0.0, 2.5],
        Lln::Pareto { alpha } if alpha > 1.05 => [1.0, 1.0 + 2.5 / (alpha - 1.0)],
        Lln::Pareto { alpha } => [0.0, 40.0 * libm::pow(100.0, 1.0 / alpha.min(1.0) - 1.0)],
        Lln::Cauchy => [-8.0, 8.0],
    }
}

fn paths(scene: &Scene) -> Figure {
    let mut figure = common::convergence(scene, Wide::ONE, window(Lln::new(scene.settings)));
    // The repeats keep step with the main run, however far they have really got.
    let reached = scene.main.series[0].n();
    let faint = scene.side.series.iter().map(|series| {
        let so_far = series.trace().into_iter().take_while(|reading| reading.n() <= reached);
        let points = so_far.map(|reading| [libm::log10(reading.n() as f64), value(&reading)]);
        Mark { ink: Ink::Muted, shape: Shape::Line(points.collect(), Stroke::Faint), name: None }
    });
    figure.marks.splice(..0, faint);
    figure.legend.insert(
        1,
        Key::Line(
            Ink::Muted,
            Stroke::Faint,
            scene.view.fill("paths.others", &[("runs", PATHS.to_string())]),
        ),
    );
    figure
}

/// N = 1, 10, 100 and so on, each with the repeats' means there once the main run has passed it.
fn means_by_decade(scene: &Scene) -> Vec<(f64, Vec<f64>)> {
    let (limit, reached) = (scene.side.series[0].limit(), scene.main.series[0].n());
    let mut rows: Vec<_> =
        (0..=limit.ilog10()).map(|decade| (10u64.pow(decade) as f64, Vec::new())).collect();
    for reading in scene
        .side
        .series
        .iter()
        .flat_map(|series| series.trace())
        .filter(|reading| reading.n() <= reached)
    {
        if let Some((_, means)) = rows.iter_mut().find(|(n, _)| *n == reading.n() as f64) {
            means.push(value(&reading));
        }
    }
    rows
}

fn means(scene: &Scene) -> Figure {
    let (lln, rows) = (Lln::new(scene.settings), means_by_decade(scene));
    let base = |row: usize| (rows.len() - 1 - row) as f64;
    let ticks = rows.iter().enumerate().map(|(row, (n, _))| (base(row) + 0.3, format::number(*n)));
    let y =
        Axis::new(scene.say("means.y"), Scale::Named(ticks.collect()), [-0.02, rows.len() as f64]);
    let (range, mut notes) = (window(lln), Vec::new());
    let mut figure = Figure::new(Axis::linear(scene.say("means.x"), range), y);
    for (row, (n, means)) in rows.iter().enumerate().filter(|(_, (_, means))| !means.is_empty()) {
        // The mean of ten throws is a multiple of 0.1, which must not fall on a bin's edge.
        let (bins, span) = match lln {
            Lln::Coin => (55, [-0.045, 1.055]),
            Lln::Die => (55, [0.75, 6.25]),
            _ => (55, range),
        };
        let narrowed = *n >= 1000.0 && lln.truth().value().is_some();
        Histogram::new(means, span, if narrowed { 3 * bins } else { bins }).add_to(
            &mut figure,
            None,
            ink_of(PLAIN),
            base(row),
            0.85,
        );
        let mut sorted = means.clone();
        sorted.sort_by(f64::total_cmp);
        let quartile = |quarter: usize| format::number(sorted[sorted.len() * quarter / 4]);
        let outside = means.iter().filter(|mean| !(range[0]..=range[1]).contains(*mean)).count()
            as f64
            / means.len() as f64;
        let slots = [
            ("n", format::count(*n)),
            ("low", quartile(1)),
            ("high", quartile(3)),
            ("share", format::trimmed((100.0 * outside).into(), 2)),
        ];
        notes.push((
            [range[0].midpoint(range[1]), base(row) + 0.4],
            scene.view.fill("means.note", &slots),
        ));
        if outside >= 0.02 {
            figure.label(
                Ink::Muted,
                [range[1], base(row) + 0.7],
                scene.view.fill("means.outside", &slots),
            );
        }
    }
    figure.legend.push(Key::Area(
        ink_of(PLAIN),
        scene.view.fill("means.key", &[("runs", format::count(MEANS.into()))]),
    ));
    if let Some(mean) = lln.truth().value() {
        figure.upright(Ink::Text, Stroke::Thin, mean.to_f64());
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Thin,
            scene.view.fill("convergence.exact", &[("value", format::number(mean))]),
        ));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn sentence(scene: &Scene) -> String {
    let (lln, m) = (Lln::new(scene.settings), scene.m());
    let key = match lln {
        Lln::Cauchy => "cauchy",
        Lln::Pareto { alpha } if alpha <= 1.0 => "infinite_mean",
        Lln::Pareto { alpha } if alpha <= 2.0 => "infinite_variance",
        Lln::Pareto { .. } => "heavy",
        _ => "settles",
    };
    let error = scene.theory(PLAIN).variance.map(|variance| (variance / m).sqrt());
    let slots = [
        ("mean", lln.truth().value().map_or(String::new(), format::number)),
        ("error", error.map_or(String::new(), |error| format::trimmed(error, 2))),
        ("m", format::count(m)),
        ("alpha", format::trimmed(scene.settings.get(ALPHA).into(), 5)),
    ];
    scene.view.fill(&format!("sentence.{key}"), &slots)
}
