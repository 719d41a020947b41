//! Two pictures side by side in one figure.

use crate::plot::{Axis, Figure, Scale};
use crate::views::scene::Scene;
use dimscope_core::text::Phrase;

/// How far apart the centres of two square panes are, when each runs from −1 to 1.
pub const PANE_PITCH: f64 = 2.5;

/// Two square panes side by side, with these labels at −1 and 1 on each axis.
pub fn two_panes(scene: &Scene, titles: [Phrase; 2], ends: [&str; 2], reach: f64) -> Figure {
    let ticks =
        |centre: f64| [(centre - 1.0, ends[0].to_string()), (centre + 1.0, ends[1].to_string())];
    let x_ticks = [ticks(0.0), ticks(PANE_PITCH)].concat();
    let x = Axis::new(scene.say(titles[0]), Scale::Named(x_ticks), [-reach, PANE_PITCH + reach]);
    let y = Axis::new(scene.say(titles[1]), Scale::Named(ticks(0.0).into()), [-reach, reach]);
    Figure { to_scale: true, ..Figure::new(x, y) }
}
