//! The evaluations that each method needs for a chosen error.

use crate::experiments::Estimator;
use crate::experiments::grid::Grid;
use crate::format;
use crate::numerics::Wide;
use crate::plot::{Axis, Figure, Ink, Probe, Scale, Shape};
use crate::views::{Scene, common};

const SUPERCOMPUTER_RATE: f64 = 1e12;

pub fn planner(scene: &Scene) -> Figure {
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
