//! How a run of chains spends its budget. A tick is one evaluation for every chain.

use super::algorithm::Algorithm;

/// In percent of the warm-up. The target's shape is measured over windows that double, so that the
/// last has forgotten the start. What follows it tunes the step alone.
const WINDOW_ENDS: [u64; 5] = [4, 10, 20, 40, 85];
/// In ticks. Beyond this a warm-up grows only as the root of the budget, so that a long run soon has an estimate.
const LONG_WARM_UP: u64 = 100_000;
/// Above this dimension a covariance matrix costs more than it saves, and is poorly estimated.
const LARGEST_DENSE: usize = 40;
/// Stan's choice, which leaves fewer divergent paths on a target that is not normal.
const CAUTIOUS_ACCEPTANCE: f64 = 0.8;

/// What the warm-up tunes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Adaptation {
    /// Nothing: the step is this multiple of the textbook's.
    Fixed(f64),
    /// The step, and a scale for each coordinate.
    Scales,
    /// Those, and the correlations if there are few coordinates.
    Correlations,
}

#[derive(Clone, Copy)]
pub struct Schedule {
    pub algorithm: Algorithm,
    pub adaptation: Adaptation,
    pub d: usize,
    pub ticks: u64,
}

impl Schedule {
    /// In ticks. A trusted chain has over 100 effective samples in the rest of its run, so a tenth is at
    /// least 11 autocorrelation times. With something to tune it takes a fifth.
    pub fn warm_up(&self) -> u64 {
        let share = self.ticks / if self.is_tuned() { 5 } else { 10 };
        share.min((share * LONG_WARM_UP).isqrt())
    }

    pub fn is_tuned(&self) -> bool {
        !matches!(self.adaptation, Adaptation::Fixed(_))
    }

    pub fn is_dense(&self) -> bool {
        self.adaptation == Adaptation::Correlations && self.d <= LARGEST_DENSE
    }

    pub fn first_step(&self) -> f64 {
        let multiple = if let Adaptation::Fixed(own) = self.adaptation { own } else { 1.0 };
        multiple * self.algorithm.textbook_step(self.d as f64)
    }

    pub fn wanted_acceptance(&self) -> f64 {
        let best = self.algorithm.best_acceptance(self.d as f64);
        match (self.algorithm, self.adaptation) {
            (Algorithm::Hamiltonian, Adaptation::Correlations) => best.max(CAUTIOUS_ACCEPTANCE),
            _ => best,
        }
    }

    /// The tick at which a window ends, counted from 0. `None` after the last that measures the shape.
    pub fn end_of(&self, window: usize) -> Option<u64> {
        Some(self.warm_up() * WINDOW_ENDS.get(window)? / 100)
    }

    /// A poor step would otherwise spend a whole window on one path.
    pub fn most_leapfrog_steps(&self, window: usize) -> f64 {
        let end = self.end_of(window).unwrap_or(self.ticks - self.warm_up());
        if self.is_tuned() { (0.7 * (end as f64).sqrt()).clamp(1.0, 256.0) } else { f64::MAX }
    }
}
