//! A square grid over a picture, and the contours of a density on it.

use super::contours::contours;
use super::order::sorted_by;

/// The shares of a density that its contours enclose.
pub const ENCLOSED: [f64; 3] = [0.5, 0.9, 0.99];

pub type Loops = Vec<Vec<[f64; 2]>>;

/// It reaches a little beyond the picture, so that the loops close out of sight.
#[derive(Clone, Copy)]
pub struct Raster {
    pub ranges: [[f64; 2]; 2],
    pub side: usize,
}

impl Raster {
    pub fn step(self, axis: usize) -> f64 {
        (self.ranges[axis][1] - self.ranges[axis][0]) / (self.side - 5) as f64
    }

    pub fn value(self, axis: usize, steps: f64) -> f64 {
        self.ranges[axis][0] + (steps - 2.0) * self.step(axis)
    }

    pub fn loops(self, heights: &[f64], level: f64) -> Loops {
        let placed = |points: Vec<[f64; 2]>| {
            points.iter().map(|point| [0, 1].map(|axis| self.value(axis, point[axis]))).collect()
        };
        contours(heights, self.side, level).into_iter().map(placed).collect()
    }

    /// `masses` are shares of the whole target, of which some may lie beyond the picture.
    pub fn contours(self, masses: &[f64]) -> Vec<Loops> {
        let falling = sorted_by(masses, |mass| -mass);
        let level = |share: f64| {
            let mut total = 0.0;
            let last = falling.iter().find(|mass| {
                total += **mass;
                total >= share
            });
            // Below a level stretch, as a uniform has, so that its contour is its edge.
            last.map(|level| self.loops(masses, level * (1.0 - 1e-6))).unwrap_or_default()
        };
        ENCLOSED.map(level).into()
    }

    /// With a normal kernel of these widths, in steps.
    pub fn blurred(self, mut heights: Vec<f64>, widths: [f64; 2]) -> Vec<f64> {
        for (stride, width) in [1, self.side].into_iter().zip(widths) {
            let reach = (3.0 * width).ceil() as usize;
            let kernel: Vec<_> =
                (0..=reach).map(|far| libm::exp(-0.5 * (far as f64 / width).powi(2))).collect();
            let total = 2.0 * kernel.iter().sum::<f64>() - 1.0;
            let at = |index: usize| {
                let own = index / stride % self.side;
                let near = own.saturating_sub(reach)..self.side.min(own + reach + 1);
                near.map(|other| {
                    heights[index + other * stride - own * stride] * kernel[own.abs_diff(other)]
                })
                .sum::<f64>()
                    / total
            };
            heights = (0..heights.len()).map(at).collect();
        }
        heights
    }
}
