//! The map between data and pixels.

use super::geometry::{Point, Rect};

/// Where a figure's data went.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub area: Rect,
    pub(super) ranges: [Point; 2],
    /// On a log axis, how far inside the edges the rows for zero and infinity are.
    pub(super) rim: Option<f64>,
}

impl Frame {
    pub fn to_pixels(self, [x, y]: Point) -> Point {
        let share =
            |value: f64, [low, high]: Point| ((value - low) / (high - low)).clamp(-1e6, 1e6);
        let down = match self.rim {
            Some(rim) if y == f64::NEG_INFINITY => self.area.bottom - rim,
            Some(rim) if y == f64::INFINITY => self.area.top + rim,
            _ => self.area.bottom - share(y, self.ranges[1]) * self.area.height(),
        };
        [self.area.left + share(x, self.ranges[0]) * self.area.width(), down]
    }

    /// The place on the axes that is nearest to a pixel.
    pub fn to_data(self, pixel: Point) -> Point {
        let [x, y] = self.area.nearest(pixel);
        let shares =
            [(x - self.area.left) / self.area.width(), (self.area.bottom - y) / self.area.height()];
        [0, 1].map(|axis| {
            self.ranges[axis][0] + shares[axis] * (self.ranges[axis][1] - self.ranges[axis][0])
        })
    }
}
