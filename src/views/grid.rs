//! The grid view.

use super::common::{self, PANE_PITCH, REPEATS, WEIGHTS, along, extent};
use super::{Panel, Plan, Scene, View};
use crate::experiments::grid::{Grid, Kind, cells_per_axis};
use crate::experiments::{Estimator, Experiment};
use crate::format;
use crate::numerics::Wide;
use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Shape, Stroke};
use crate::text::Text;

const POINTS_SHOWN: u64 = 400;
const SUPERCOMPUTER_RATE: f64 = 1e12;

pub static VIEW: View = View {
    name: "grid",
    text: Text(include_str!("../../www/text/grid.txt")),
    panels: &[
        Panel::new("error", error),
        Panel::new("convergence", convergence).with(&["band"]),
        Panel::new("points", points),
        Panel::new("planner", planner).sampling(Plan::timing),
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    applies: |_, _| true,
};

fn standard_deviation(grid: &Grid) -> Wide {
    grid.theory(Estimator::Plain).variance.map_or(Wide::ONE, Wide::sqrt)
}

fn error(scene: &Scene) -> Figure {
    let grid = Grid::new(scene.settings);
    let (d, decades) = (grid.integrand.d as f64, libm::log10(scene.settings.number("m")));
    let bound = grid.integrand.midpoint_bound().map(Wide::log10);
    // Where a smooth integrand's error will end, so that the axis need not move for it.
    let smooth_end = bound.map(|_| (-1.0 - 2.0 * decades / d).max(-15.0));
    let mut figure =
        common::error(scene, None, &bound.into_iter().chain(smooth_end).collect::<Vec<_>>());
    let (ink, name) = (Ink::Of(Estimator::Midpoint), scene.say("error.bound"));
    if let Some(bound) = bound {
        let line = along([0.0, decades.max(1.0)], 120).map(|x| [x, bound - x / d]).collect();
        figure.add_named(name.clone(), ink, Shape::Line(line, Stroke::Dashed));
        figure.legend.push(Key::Line(ink, Stroke::Dashed, name));
    } else {
        figure.legend.push(Key::Note(scene.say("error.no_bound")));
    }
    figure
}

fn convergence(scene: &Scene) -> Figure {
    let grid = Grid::new(scene.settings);
    let (truth, spread) = (grid.integrand.moment(1).to_f64(), standard_deviation(&grid).to_f64());
    let banded = scene.settings.name("band") == "on";
    let reach = (1.2 * spread).max(if banded { 0.3 } else { 0.0 }).min(1.1);
    let mut figure = common::convergence(scene, Wide::ONE, [truth - reach, truth + reach]);
    if banded {
        for edge in common::funnel(&figure, truth, grid.hoeffding_width().to_f64()) {
            figure.add(Ink::Text, Shape::Line(edge, Stroke::Dashed));
        }
        let level = [("level", format::trimmed((100.0 - 100.0 * grid.delta).into(), 14))];
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Dashed,
            scene.view.fill("convergence.hoeffding", &level),
        ));
    }
    figure
}

/// The integrand over the first two coordinates, with the others at the centre.
fn add_shading(figure: &mut Figure, grid: &Grid) {
    const CELLS: usize = 40;
    let integrand = grid.integrand;
    let terms: Vec<_> =
        (0..CELLS).map(|cell| integrand.term((cell as f64 + 0.5) / CELLS as f64)).collect();
    let others = integrand.d.saturating_sub(2) as f64 * integrand.term(0.5);
    let value =
        |(x, y): (f64, f64)| integrand.value(x + if integrand.d > 1 { y } else { 0.0 } + others);
    let values: Vec<_> = terms.iter().flat_map(|y| terms.iter().map(|x| value((*x, *y)))).collect();
    let [low, high] = extent(values.iter().copied());
    let shade =
        |value: &f64| if high > low { (9.0 * (value - low) / (high - low)).round() } else { 9.0 };
    let edge = |cell: usize| 2.0 * cell as f64 / CELLS as f64 - 1.0;
    // Drawn a shade at a time, since changing colour costs more than drawing.
    let mut cells_by_shade: [Vec<Shape>; 10] = Default::default();
    for (row, values) in values.chunks(CELLS).enumerate() {
        let mut column = 0;
        for run in values.chunk_by(|a, b| shade(a) == shade(b)) {
            for centre in [0.0, PANE_PITCH] {
                let cell = Shape::Cell(
                    [centre + edge(column), edge(row)],
                    [centre + edge(column + run.len()), edge(row + 1)],
                );
                cells_by_shade[shade(&run[0]) as usize].push(cell);
            }
            column += run.len();
        }
    }
    for (cells, level) in cells_by_shade.into_iter().zip((0..).map(f64::from)) {
        for cell in cells {
            figure.add(Ink::Tint(None, 0.03 + 0.025 * level), cell);
        }
    }
}

fn points(scene: &Scene) -> Figure {
    let (grid, plain) = (Grid::new(scene.settings), scene.main.leading()[0]);
    let d = grid.integrand.d;
    let mut figure = scene.two_panes("points", ["0", "1"], 1.03);
    add_shading(&mut figure, &grid);
    let k = cells_per_axis(d, plain.n().max(1));
    let (shown, rows) =
        (k.min(POINTS_SHOWN.isqrt()), if d == 1 { 1 } else { k.min(POINTS_SHOWN.isqrt()) });
    let centre = |cell: u64, of: u64| (2 * cell + 1) as f64 / of as f64 - 1.0;
    let centres: Vec<_> = (0..shown * rows)
        .map(|cell| [centre(cell % shown, shown), centre(cell / shown, rows)])
        .collect();
    let random = plain.sketches().take(if d == 1 { shown } else { POINTS_SHOWN } as usize);
    let random: Vec<_> = random
        .map(|[x, y, _]| {
            [
                PANE_PITCH + 2.0 * f64::from(x) - 1.0,
                if d == 1 { 0.0 } else { 2.0 * f64::from(y) - 1.0 },
            ]
        })
        .collect();
    let slots = [
        ("k", format::count(k as f64)),
        ("shown", shown.to_string()),
        ("n", format::count(random.len() as f64)),
    ];
    let grid_key =
        scene.view.fill(if shown < k { "points.coarser" } else { "points.grid" }, &slots);
    figure.legend.push(Key::Sample(Ink::Of(Estimator::Midpoint), grid_key));
    figure
        .legend
        .push(Key::Sample(Ink::Of(Estimator::Plain), scene.view.fill("points.random", &slots)));
    let note = |[x, y]: [f64; 2]| {
        ([x, y], format!("({:.3}, {:.3})", (x + 1.0) % PANE_PITCH / 2.0, (y + 1.0) / 2.0))
    };
    figure.probe = Probe::Notes(centres.iter().chain(&random).copied().map(note).collect());
    figure.add(
        Ink::Of(Estimator::Midpoint),
        if shown > 12 { Shape::Dots(centres, 1.1) } else { Shape::Markers(centres) },
    );
    figure.add(Ink::Of(Estimator::Plain), Shape::Dots(random, 1.1));
    figure
}

fn planner(scene: &Scene) -> Figure {
    let plan = Grid::new(scene.settings).plan();
    let rows = [
        ("exact_variance", Estimator::Plain, Some(plan.exact_variance)),
        ("hoeffding", Estimator::Plain, Some(plan.hoeffding)),
        ("rough", Estimator::Midpoint, Some(plan.grid_rough)),
        ("bound", Estimator::Midpoint, plan.grid_bound),
    ];
    let longest = rows.iter().filter_map(|row| row.2).map(Wide::log10).fold(6.0, f64::max);
    let x = Axis::new(scene.say("planner.x"), Scale::Log, [0.0, longest * 1.04]);
    let mut figure =
        Figure::new(x, Axis::new(scene.say("planner.y"), Scale::Named(Vec::new()), [0.0, 4.0]));
    let (rate, mut notes) = (common::samples_a_second(scene, Estimator::Plain), Vec::new());
    for ((key, estimator, count), base) in rows.into_iter().zip((0..).map(f64::from)) {
        let name = ("name", scene.say(&format!("planner.{key}")));
        let Some(count) = count else {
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
            Ink::Of(estimator),
            Shape::Cell([0.0, base + 0.1], [count.log10().max(longest / 200.0), base + 0.27]),
        );
        figure.label(Ink::Of(estimator), [0.0, base + 0.8], title);
        figure.label(Ink::Text, [0.0, base + 0.47], times);
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn sentence(scene: &Scene) -> String {
    let grid = Grid::new(scene.settings);
    let (d, k) = (grid.integrand.d, grid.cells_per_axis);
    let key = match (grid.integrand.kind, d) {
        _ if k == 1 => "one_cell",
        (Kind::Box, _) if 1.0 - grid.integrand.constant < 0.5 / k as f64 => "skin",
        (Kind::Box, _) => "jump",
        (_, 1..=3) => "wins",
        (_, 4) => "ties",
        _ => "loses",
    };
    let slots = [
        ("d", d.to_string()),
        ("k", format::count(k as f64)),
        ("m", format::count(scene.settings.number("m"))),
        ("gain", format::number(libm::pow(100.0, 2.0 / d as f64))),
        ("two", format::number(Wide::scaled(1.0, d as i64))),
        ("skin", format::percent((1.0 - grid.integrand.constant).into())),
    ];
    scene.view.fill(&format!("sentence.{key}"), &slots)
}
