//! What scouts found: samples from wider distributions, which go where a run seldom does.

use crate::numerics::{Extended, Moments, sorted_by};
use bytemuck::{Pod, Zeroable};

const STEPS: usize = 48;

/// The integral that comes from terms of at least some size, for sizes from the largest down.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Scouted {
    sizes: [[Extended; 2]; STEPS],
}

impl Scouted {
    /// Each find is the size of the term that the run would get there, and its share of the
    /// scouts' own estimate of the integral.
    pub fn of(finds: &[[Extended; 2]]) -> Self {
        let (mut steps, mut total) = (Vec::<[Extended; 2]>::new(), Extended::ZERO);
        for [term, part] in sorted_by(finds, |[term, _]| -term.log10()) {
            total = total + part;
            if total > steps.last().map_or(Extended::ZERO, |last| last[1] * 1.4) {
                steps.push([term, total]);
            }
        }
        let mut scouted = Self::zeroed();
        for (slot, step) in scouted.sizes.iter_mut().zip(steps.into_iter().rev()) {
            *slot = step;
        }
        scouted
    }

    /// Whether terms too large for this run to have met carry more than its standard error.
    pub fn shows_more_than(&self, run: &Moments) -> bool {
        let Some(variance) = run.variance() else { return false };
        let (n, size) = (run.n() as f64, run.abs_sum() / run.n() as f64);
        let (largest, error) = (size * 2.0 + (variance * n).sqrt(), (variance / n).sqrt());
        self.sizes.iter().any(|[term, total]| *term > largest && *total > error)
    }
}
