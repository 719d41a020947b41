//! Whether one estimator's result speaks against another's.

use crate::numerics::{Extended, Moments, Tally};

/// Chance alone gives a gap of this many standard errors once in 370 runs.
const WIDEST_GAP: f64 = 3.0;

pub struct Witness {
    pub estimate: Extended,
    pub std_error: Extended,
    pub tally: Tally,
    pub is_trusted: bool,
}

/// The mean size of the terms, and the variance of that.
fn found(terms: &Moments) -> (Extended, Extended) {
    let n = terms.n() as f64;
    (terms.abs_sum() / n, terms.variance().unwrap_or(Extended::INFINITY) / n)
}

impl Witness {
    /// An estimator that is not trusted has usually missed something, which is no evidence. It
    /// counts only if it has found more than the other.
    pub fn contradicts(&self, other: &Self) -> bool {
        let margin = (self.std_error.powi(2) + other.std_error.powi(2)).sqrt() * WIDEST_GAP;
        let [own, others] = [self, other].map(|witness| found(witness.tally.weighed()));
        let found_more = own.0 - others.0 > (own.1 + others.1).sqrt() * WIDEST_GAP;
        (self.estimate - other.estimate).abs() > margin && (self.is_trusted || found_more)
    }
}
