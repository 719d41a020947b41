//! The evaluations that each method needs for a chosen error.

use crate::experiments::Estimator;
use crate::experiments::grid::Grid;
use crate::format;
use crate::numerics::Wide;
use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Shape};
use crate::views::{Scene, Table, common};

const SUPERCOMPUTER_RATE: f64 = 1e12;

struct Row {
    key: &'static str,
    estimator: Estimator,
    /// A guarantee holds for every integrand of its kind, and so asks for more than this one needs.
    is_guarantee: bool,
    evaluations: Option<Wide>,
}

fn rows(scene: &Scene) -> [Row; 5] {
    let plan = Grid::new(scene.settings).plan();
    [
        ("grid", Estimator::Midpoint, false, Some(plan.grid)),
        ("exact_variance", Estimator::Plain, false, Some(plan.exact_variance)),
        ("bound", Estimator::Midpoint, true, plan.grid_bound),
        ("rough", Estimator::Midpoint, true, Some(plan.grid_rough)),
        ("hoeffding", Estimator::Plain, true, Some(plan.hoeffding)),
    ]
    .map(|(key, estimator, is_guarantee, evaluations)| Row {
        key,
        estimator,
        is_guarantee,
        evaluations,
    })
}

pub fn planner(scene: &Scene) -> Figure {
    let rows = rows(scene);
    let longest =
        rows.iter().filter_map(|row| row.evaluations).map(Wide::log10).fold(6.0, f64::max);
    let x = Axis::new(scene.say("planner.x"), Scale::Log, [0.0, longest * 1.04]);
    let y = Axis::new(scene.say("planner.y"), Scale::Named(Vec::new()), [0.0, rows.len() as f64]);
    let mut figure = Figure::new(x, y);
    let (rate, mut notes) = (common::samples_a_second(scene, Estimator::Plain), Vec::new());
    for (row, base) in rows.iter().rev().zip((0..).map(f64::from)) {
        let name = ("name", scene.say(&format!("planner.{}", row.key)));
        let Some(count) = row.evaluations else {
            figure.label(
                Ink::Muted,
                [0.0, base + 0.6],
                scene.view.fill("planner.no_bound", &[name]),
            );
            continue;
        };
        let slots = [
            name,
            ("n", format::rough(count)),
            ("fast", format::duration(count / SUPERCOMPUTER_RATE)),
            ("here", rate.map_or("…".into(), |rate| format::duration(count / rate))),
        ];
        let [title, times] =
            ["planner.row", "planner.times"].map(|key| scene.view.fill(key, &slots));
        notes.push(([longest / 2.0, base + 0.5], format!("{title}\n{times}")));
        figure.add(
            Ink::Tint(Some(row.estimator), if row.is_guarantee { 0.35 } else { 1.0 }),
            Shape::Cell([0.0, base + 0.08], [count.log10().max(longest / 200.0), base + 0.24]),
        );
        figure.label(Ink::Of(row.estimator), [0.0, base + 0.82], title);
        figure.label(Ink::Text, [0.0, base + 0.46], times);
    }
    figure.legend.push(Key::Note(scene.say("planner.key")));
    Figure { probe: Probe::Notes(notes), ..figure }
}

pub fn table(scene: &Scene) -> Table {
    let wide = ["evaluations", "seconds_at_1e12", "seconds"];
    let mut table = Table::new(scene, &["estimator", "method", "guarantee"], &wide);
    let rate = common::samples_a_second(scene, Estimator::Plain);
    for Row { key, estimator, is_guarantee, evaluations } in rows(scene) {
        let seconds = |rate: Option<f64>| Some(evaluations? / rate?);
        table.push(
            scene.settings,
            &[&estimator, &key, &is_guarantee],
            &[evaluations, seconds(Some(SUPERCOMPUTER_RATE)), seconds(rate)],
        );
    }
    table
}

/// The winner at this ε, which need not be the method whose error falls faster.
pub fn sentence(scene: &Scene) -> String {
    let grid = Grid::new(scene.settings);
    let plan = grid.plan();
    let slots = [
        ("d", grid.integrand.d.to_string()),
        ("eps", format::number(grid.eps)),
        ("grid", format::rough(plan.grid)),
        ("random", format::rough(plan.exact_variance)),
    ];
    let key = match () {
        () if slots[2].1 == slots[3].1 => "planner.ties",
        () if plan.grid < plan.exact_variance => "planner.wins",
        () => "planner.loses",
    };
    scene.view.fill(key, &slots)
}
