//! A square picture for each estimator, side by side in one figure.

use super::range::along;
use crate::plot::{Axis, Figure, Point, Scale};
use crate::views::scene::Scene;
use dimscope_core::text::Phrase;
use std::f64::consts::TAU;

/// How far apart the centres of two square panes are, when each runs from −1 to 1.
const PANE_PITCH: f64 = 2.5;

pub fn pane_centres() -> impl Iterator<Item = f64> {
    (0..).map(|pane| f64::from(pane) * PANE_PITCH)
}

/// A pane for each estimator that is shown, with these labels at −1 and 1 on each axis.
pub fn panes(scene: &Scene, titles: [Phrase; 2], ends: [&str; 2], reach: f64) -> Figure {
    let count = scene.shown().len().max(1);
    let ticks =
        |centre: f64| [(centre - 1.0, ends[0].to_string()), (centre + 1.0, ends[1].to_string())];
    let x_ticks = pane_centres().take(count).flat_map(ticks).collect();
    let across = [-reach, (count - 1) as f64 * PANE_PITCH + reach];
    let x = Axis::new(scene.say(titles[0]), Scale::Named(x_ticks), across);
    let y = Axis::new(scene.say(titles[1]), Scale::Named(ticks(0.0).into()), [-reach, reach]);
    Figure { to_scale: true, ..Figure::new(x, y) }
}

pub fn circle([x, y]: Point, radius: f64) -> Vec<Point> {
    let at = |angle: f64| [x + radius * libm::cos(angle), y + radius * libm::sin(angle)];
    along([0.0, TAU], 96).map(at).collect()
}
