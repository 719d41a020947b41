//! One sample in full, as a student would write it down. Runs never make these.

use crate::numerics::Extended;

/// Its term is `f` times `weight`.
pub struct Sample {
    /// What was drawn, as far as numbers can say.
    pub point: Vec<f64>,
    pub f: Extended,
    pub weight: Extended,
}

impl Sample {
    /// For a term that is made of several values of f, which it gives as one.
    pub fn of_a_term(point: Vec<f64>, term: Extended, weight: Extended) -> Self {
        Self { point, f: if weight.is_zero() { term } else { term / weight }, weight }
    }

    pub fn unweighted(point: Vec<f64>, f: Extended) -> Self {
        Self { point, f, weight: Extended::ONE }
    }
}
