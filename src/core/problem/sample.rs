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
    pub fn unweighted(point: Vec<f64>, f: Extended) -> Self {
        Self { point, f, weight: Extended::ONE }
    }
}
