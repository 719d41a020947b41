//! The panels and parts that several views share.

mod convergence;
mod cost;
mod histogram;
mod repeats;
mod sweep;
mod weights;

pub use convergence::{convergence, error, funnel};
pub use cost::{COST, samples_a_second};
pub use histogram::{Histogram, extent};
pub use repeats::{REPEATS, repeats_plan};
pub use sweep::{Sweep, over_dimensions};
pub use weights::WEIGHTS;

use super::Scene;
use super::style::ink_of;
use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Stroke};
use dimscope_core::estimators::Estimator;

/// How far apart the centres of two square panes are, when each runs from −1 to 1.
pub const PANE_PITCH: f64 = 2.5;

pub fn along(range: Point, steps: u32) -> impl Iterator<Item = f64> + Clone {
    (0..=steps)
        .map(move |step| range[0] + (range[1] - range[0]) * f64::from(step) / f64::from(steps))
}

impl Scene<'_> {
    pub fn say(&self, key: &str) -> String {
        self.view.say(key)
    }

    /// Two square panes side by side, with these labels at −1 and 1 on each axis.
    pub fn two_panes(&self, panel: &str, ends: [&str; 2], reach: f64) -> Figure {
        let ticks = |centre: f64| {
            [(centre - 1.0, ends[0].to_string()), (centre + 1.0, ends[1].to_string())]
        };
        let x_ticks = [ticks(0.0), ticks(PANE_PITCH)].concat();
        let x = Axis::new(
            self.say(&format!("{panel}.x")),
            Scale::Named(x_ticks),
            [-reach, PANE_PITCH + reach],
        );
        let y = Axis::new(
            self.say(&format!("{panel}.y")),
            Scale::Named(ticks(0.0).into()),
            [-reach, reach],
        );
        Figure { to_scale: true, ..Figure::new(x, y) }
    }

    pub fn sample_key(&self, estimator: Estimator) -> Key {
        Key::Sample(ink_of(estimator), self.view.estimator(estimator))
    }

    pub fn theory_key(&self, key: &str) -> Key {
        Key::Line(Ink::Muted, Stroke::Dashed, self.say(key))
    }

    /// The name under which an estimator's exact line is read out.
    pub fn theory_name(&self, estimator: Estimator) -> String {
        self.view.fill("exact_of", &[("name", self.view.estimator(estimator))])
    }
}
