//! Ranges of numbers.

use crate::plot::Point;

pub fn along(range: Point, steps: u32) -> impl Iterator<Item = f64> + Clone {
    (0..=steps)
        .map(move |step| range[0] + (range[1] - range[0]) * f64::from(step) / f64::from(steps))
}

/// The least and the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Point {
    values
        .into_iter()
        .fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
}
