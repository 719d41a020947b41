//! The estimators' 95% intervals, on one scale that runs from 0 to 1.

use super::scene::Scene;
use crate::plot::Point;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};
use dimscope_core::summaries::Z_95;

/// A true spread up to this many times as wide as all that was sampled is still shown whole.
const WIDEST_THEORY: f64 = 3.0;
/// So many standard errors from the answer are no matter of chance.
const FAR: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub estimate: f64,
    pub sampled: Point,
    /// Where 19 estimates in 20 fall, around the exact answer.
    pub expected: Option<Point>,
}

/// The exact answer is in its middle, if it is shown.
pub struct SharedScale {
    centre: Extended,
    reach: Extended,
    has_truth: bool,
}

fn ends(reading: &Reading) -> Option<[Extended; 2]> {
    let half = reading.std_error().unwrap_or(Extended::ZERO) * Z_95;
    Some([reading.estimate()? - half, reading.estimate()? + half])
}

impl SharedScale {
    pub fn of(scene: &Scene) -> Self {
        let readings: Vec<_> = scene.shown().into_iter().map(|series| series.reading()).collect();
        let all = || readings.iter().filter_map(ends).flatten();
        let middle = all().reduce(Extended::min).zip(all().reduce(Extended::max));
        let centre = scene.truth().or(middle.map(|(low, high)| (low + high) / 2.0));
        let centre = centre.unwrap_or(Extended::ZERO);
        let sampled = all().fold(Extended::ZERO, |reach, end| reach.max((end - centre).abs()));
        let has_truth = scene.truth().is_some();
        let expected =
            readings.iter().filter_map(|reading| Some(reading.exact_std_error()? * Z_95));
        let fitting = expected.filter(|half| has_truth && *half <= sampled * WIDEST_THEORY);
        let reach = fitting.fold(sampled, Extended::max);
        Self {
            centre,
            reach: if reach.is_zero() { Extended::ONE } else { reach * 1.06 },
            has_truth,
        }
    }

    fn position(&self, offset: Extended) -> f64 {
        (0.5 + 0.5 * (offset / self.reach).to_f64()).clamp(0.0, 1.0)
    }

    pub fn interval(&self, reading: &Reading) -> Option<Interval> {
        let estimate = reading.estimate()?;
        let half = reading.exact_std_error().filter(|_| self.has_truth).map(|error| error * Z_95);
        Some(Interval {
            estimate: self.position(estimate - self.centre),
            sampled: ends(reading)?.map(|end| self.position(end - self.centre)),
            expected: half.map(|half| [self.position(-half), self.position(half)]),
        })
    }
}

pub fn is_far(series: &Series) -> bool {
    let reading = series.reading();
    let error = reading.std_error().filter(|error| !error.is_zero());
    reading.deviation().zip(error).is_some_and(|(gap, error)| gap.abs() > error * FAR)
}
