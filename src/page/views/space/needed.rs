//! How many points it takes to keep the nearest as near as it is in the plane.

use super::run::length;
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::common::Sweep;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::space as words;
use dimscope_core::experiments::space::Cloud;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::{D, DMAX};

pub const NEEDED: Panel = Panel::new("needed", needed, table).with(&[DMAX.key()]);

/// The usual rough count of atoms in the observable universe is 10 to this power.
const ATOMS: f64 = 80.0;

fn at(problem: Cloud, near: f64, d: f64) -> Extended {
    Cloud { d: d as u64, ..problem }.points_for_median(near)
}

fn needed(scene: &Scene) -> Figure {
    if !scene.shows_theory() {
        return scene.withheld();
    }
    let (problem, sweep) = (Cloud::new(scene.settings), Sweep::of_dimensions(scene));
    let near = problem.nearest_in_the_plane();
    let needed = problem.points_for_median(near);
    let curve: Vec<_> = sweep.values.iter().map(|d| [*d, at(problem, near, *d).log10()]).collect();
    let heights = curve.iter().map(|point| point[1]);
    let mut figure =
        sweep.figure(Axis::log_around(scene.say(words::NEEDED_Y), Scale::Log, heights));
    if figure.y.range[1] > ATOMS {
        figure.level(Ink::Muted, Stroke::Faint, ATOMS);
        figure.label(Ink::Muted, [figure.x.range[1], ATOMS], scene.say(words::NEEDED_ATOMS));
    }
    let slots =
        [("near", length(near)), ("needed", format::rough(needed)), ("d", problem.d.to_string())];
    let name = scene.words.fill(words::NEEDED_KEY, &slots);
    figure.add_named(scene.say(words::NEEDED_Y), Ink::Text, Shape::Line(curve, Stroke::Dashed));
    figure.legend.push(Key::Line(Ink::Text, Stroke::Dashed, name));
    figure.add(Ink::Text, Shape::Markers(vec![[problem.d as f64, needed.log10()]]));
    figure.legend.push(Key::Sample(Ink::Text, scene.words.fill(words::NEEDED_HERE, &slots)));
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["distance"], &["needed"]);
    let problem = Cloud::new(scene.settings);
    let near = problem.nearest_in_the_plane();
    for d in Sweep::of_dimensions(scene).values {
        table.push(&scene.settings.with(D, d as u64), &[&near], &[Some(at(problem, near, d))]);
    }
    table
}
