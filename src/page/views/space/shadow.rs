//! The first points in two of their coordinates, which misleads, and at their true radii.

use super::run::{DOTS_SHOWN, drawing, length, main_run, table_of_spots, unfolded};
use crate::plot::{Figure, Ink, Key, Point, Probe, Shape, Stroke};
use crate::views::common::circle;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::space as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::space::{Cloud, DEPTH, Scatter, Spot};
use dimscope_core::format;
use dimscope_core::settings::round_step;

/// Each pane runs from −1 to 1 about its centre.
const PANE_PITCH: f64 = 2.25;

fn spots(scene: &Scene) -> Vec<Spot> {
    let sketches = main_run(scene).record.sketches().take(DOTS_SHOWN);
    sketches.map(|[x, y, distance]| Spot { shadow: [x, y], distance }).collect()
}

/// The lengths that the two panes' edges stand for. The shadow's is the same in every dimension.
fn reaches(problem: Cloud) -> [f64; 2] {
    let radius = problem.mean_square_radius().sqrt();
    match problem.scatter {
        Scatter::Cube => [0.72, (radius + 0.33).max(1.12 * radius).max(0.72)],
        Scatter::Ball => [1.04, 1.04],
        Scatter::Gaussian => [3.6, (radius + 2.2).max(3.6)],
    }
}

struct Pane {
    centre: f64,
    reach: f64,
}

impl Pane {
    fn position(&self, [x, y]: Point) -> Point {
        [self.centre + x / self.reach, y / self.reach]
    }

    fn ticks(&self) -> [(f64, String); 2] {
        [0.0, round_step(self.reach)].map(|x| (self.position([x, 0.0])[0], format::number(x)))
    }
}

pub fn figure(scene: &Scene) -> Figure {
    let (problem, spots) = (Cloud::new(scene.settings), spots(scene));
    let [flat, deep] = reaches(problem);
    let mut panes = vec![Pane { centre: 0.0, reach: flat }];
    panes.extend(scene.settings.get(DEPTH).then_some(Pane { centre: PANE_PITCH, reach: deep }));
    let title = match panes.len() {
        1 => words::SHADOW_ALONE,
        _ if deep < 1.1 * flat => words::SHADOW_BOTH,
        _ => words::SHADOW_ZOOMED,
    };
    let title = scene.words.fill(title, &[("times", format::trimmed((deep / flat).into(), 2))]);
    let ticks = panes.iter().flat_map(Pane::ticks).collect();
    let across = [-1.0, panes[panes.len() - 1].centre + 1.0];
    let mut figure = drawing(title, ticks, [across, [-1.12, 1.3]]);
    let shadow: fn(&Spot) -> Point = |spot| spot.shadow.map(f64::from);
    let looks =
        [(shadow, Ink::Muted, words::SHADOW_FLAT), (unfolded, ink_of(PLAIN), words::SHADOW_DEEP)];
    let mut notes = Vec::new();
    for (pane, (seen, ink, name)) in panes.iter().zip(looks) {
        let ink = if panes.len() == 1 { ink_of(PLAIN) } else { ink };
        let (mut dots, mut total) = (Vec::new(), 0.0);
        for point in spots.iter().map(seen) {
            let radius = libm::hypot(point[0], point[1]);
            total += radius;
            if radius <= 1.1 * pane.reach {
                dots.push(pane.position(point));
                let note = scene.words.fill(words::SHADOW_NOTE, &[("radius", length(radius))]);
                notes.push((pane.position(point), note));
            }
        }
        figure.add(ink, Shape::Dots(dots, 0.6));
        if problem.scatter == Scatter::Ball {
            let rim = circle([pane.centre, 0.0], 1.0 / pane.reach);
            figure.add(Ink::Muted, Shape::Line(rim, Stroke::Thin));
        }
        let [(from, _), (to, _)] = pane.ticks();
        let ruler = vec![[from, -1.04], [from, -1.1], [to, -1.1], [to, -1.04]];
        figure.add(Ink::Muted, Shape::Line(ruler, Stroke::Thin));
        figure.add(Ink::Text, Shape::Crosses(vec![[pane.centre, 0.0]]));
        if !spots.is_empty() {
            let mean = [("mean", format::trimmed((total / spots.len() as f64).into(), 2))];
            figure.label(ink, [pane.centre - 0.9, 1.2], scene.words.fill(name, &mean));
        }
    }
    let count = [("n", format::count(spots.len() as f64))];
    figure.legend.push(Key::Sample(ink_of(PLAIN), scene.words.fill(words::SHADOW_KEY, &count)));
    figure.legend.push(Key::Cross(scene.say(words::CENTRE)));
    Figure { probe: Probe::Notes(notes), ..figure }
}

pub fn table(scene: &Scene) -> Table {
    table_of_spots(scene, &spots(scene), "radius")
}
