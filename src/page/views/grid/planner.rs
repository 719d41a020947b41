//! The evaluations that each method needs for a chosen error.

use crate::plot::{Axis, Bar, Figure, Ink, Key, Probe, Scale, Shape};
use crate::views::common;
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::grid as words;
use dimscope_core::estimators::{Estimator, PLAIN};
use dimscope_core::experiments::grid::{DELTA, EPS, Grid, MIDPOINT};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::text::Phrase;

pub const PLANNER: Panel = Panel::new("planner", planner, table)
    .without_ghosts()
    .sampling(Plan::timing)
    .with(&[EPS.key(), DELTA.key()]);

const SUPERCOMPUTER_RATE: f64 = 1e12;

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    ThisIntegrand,
    /// It holds for every integrand of its kind, and so asks for more than this one needs.
    Guarantee,
    RuleOfThumb,
}

struct Row {
    /// Its key ends with its name in the table.
    name: Phrase,
    estimator: Estimator,
    basis: Basis,
    evaluations: Option<Extended>,
}

fn rows(scene: &Scene) -> [Row; 5] {
    let plan = Grid::new(scene.settings).plan();
    [
        (words::PLANNER_GRID, MIDPOINT, Basis::ThisIntegrand, Some(plan.grid)),
        (words::PLANNER_EXACT_VARIANCE, PLAIN, Basis::ThisIntegrand, Some(plan.exact_variance)),
        (words::PLANNER_BOUND, MIDPOINT, Basis::Guarantee, plan.grid_bound),
        (words::PLANNER_ROUGH, MIDPOINT, Basis::RuleOfThumb, Some(plan.grid_rough)),
        (words::PLANNER_HOEFFDING, PLAIN, Basis::Guarantee, Some(plan.hoeffding)),
    ]
    .map(|(name, estimator, basis, evaluations)| Row { name, estimator, basis, evaluations })
}

fn planner(scene: &Scene) -> Figure {
    let rows: Vec<_> = rows(scene).into_iter().filter(|row| scene.shows(row.estimator)).collect();
    if rows.is_empty() || !scene.shows_theory() {
        return scene.withheld();
    }
    let longest =
        rows.iter().filter_map(|row| row.evaluations).map(Extended::log10).fold(6.0, f64::max);
    let x = Axis::new(scene.say(words::PLANNER_X), Scale::Log, [0.0, longest * 1.04]);
    let y =
        Axis::new(scene.say(words::PLANNER_Y), Scale::Named(Vec::new()), [0.0, rows.len() as f64]);
    let mut figure = Figure::new(x, y);
    let bars: Vec<_> = rows.iter().map(|row| bar(scene, row, longest)).collect();
    let notes =
        bars.iter().rev().zip((0..).map(f64::from)).map(|(bar, base)| {
            ([longest / 2.0, base + 0.5], format!("{}\n{}", bar.title, bar.detail))
        });
    figure.probe = Probe::Notes(notes.collect());
    figure.add(Ink::Text, Shape::Bars(bars));
    figure.legend.push(Key::Note(scene.say(words::PLANNER_KEY)));
    figure
}

fn bar(scene: &Scene, row: &Row, longest: f64) -> Bar {
    let name = ("name", scene.say(row.name));
    let opacity = if row.basis == Basis::ThisIntegrand { 1.0 } else { 0.35 };
    let fill = tint_of(row.estimator, opacity);
    let Some(count) = row.evaluations else {
        let title = scene.words.fill(words::PLANNER_NO_BOUND, &[name]);
        return Bar { title, detail: String::new(), title_ink: Ink::Muted, fill, end: None };
    };
    let rate = common::samples_a_second(scene, PLAIN);
    let slots = [
        name,
        ("n", format::rough(count)),
        ("fast", format::duration(count / SUPERCOMPUTER_RATE)),
        ("here", rate.map_or("…".into(), |rate| format::duration(count / rate))),
    ];
    let [title, detail] =
        [words::PLANNER_ROW, words::PLANNER_TIMES].map(|key| scene.words.fill(key, &slots));
    let end = Some(count.log10().max(longest / 200.0));
    Bar { title, detail, title_ink: ink_of(row.estimator), fill, end }
}

fn table(scene: &Scene) -> Table {
    let extended = ["evaluations", "seconds_at_1e12", "seconds"];
    let mut table = Table::new(scene, &["estimator", "method", "guarantee"], &extended);
    let rate = common::samples_a_second(scene, PLAIN);
    for Row { name, estimator, basis, evaluations } in rows(scene) {
        let method = name.key.trim_start_matches("planner.");
        let seconds = |rate: Option<f64>| Some(evaluations? / rate?);
        table.push(
            scene.settings,
            &[&estimator, &method, &(basis == Basis::Guarantee)],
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
        () if slots[2].1 == slots[3].1 => words::PLANNER_TIES,
        () if plan.grid < plan.exact_variance => words::PLANNER_WINS,
        () => words::PLANNER_LOSES,
    };
    scene.words.fill(key, &slots)
}
