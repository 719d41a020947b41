//! The mean of terms whose skewness only the sample can tell.

use super::batch::Centred;
use super::statistics::{Statistics, without_rounding};
use crate::numerics::{Extended, Moments, Tail, Terms};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct MeanSums {
    pub terms: Moments,
    /// Σ|term − mean|³. Each batch is its own centre.
    pub cubes: Extended,
}

impl MeanSums {
    pub fn of(terms: &Terms, count: usize, tail: Option<&mut Tail>) -> Self {
        let terms = Centred::of(terms, count, tail);
        Self { terms: terms.moments, cubes: terms.cubes() }
    }

    pub fn merge(self, later: Self) -> Self {
        Self { terms: self.terms.merge(later.terms), cubes: self.cubes + later.cubes }
    }

    pub fn statistics(&self) -> Statistics {
        let estimate = Some(self.terms.mean()).filter(|mean| mean.is_finite());
        let variance =
            estimate.and_then(|mean| Some(without_rounding(self.terms.variance()?, mean)));
        Statistics::of_independent(self.terms, None, estimate, variance)
    }
}
