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

/// The extent of some samples, with a little room at each end.
pub fn around(values: impl IntoIterator<Item = f64>) -> Point {
    match extent(values) {
        [low, high] if low <= high => [low - 0.12 * (high - low), high + 0.12 * (high - low)],
        _ => [0.0, 1.0],
    }
}
