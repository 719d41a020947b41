//! Independent terms, each changed by something whose mean is 0, beside the terms as they were.

use super::pooled::Pooled;
use super::statistics::Statistics;
use crate::numerics::Extended;
use serde::{Deserialize, Serialize};

/// What is left of a variance that cancels completely, if a mean is known to eight digits.
const CANCELLATION: f64 = 1e-16;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct CorrectedSums {
    pub raw: Pooled,
    pub corrected: Pooled,
}

impl CorrectedSums {
    pub fn merge(self, later: Self) -> Self {
        Self { raw: self.raw.merge(later.raw), corrected: self.corrected.merge(later.corrected) }
    }

    /// A correction meets rare terms no sooner, so the hits and the tail are those of the raw terms.
    pub fn statistics(&self) -> Statistics {
        let [raw, corrected] = [self.raw, self.corrected].map(|own| own.statistics(Extended::ONE));
        let variance = raw.variance.map(|before| {
            corrected.variance.filter(|after| *after > before * CANCELLATION).unwrap_or_default()
        });
        Statistics { estimate: corrected.estimate, variance, ..raw }
    }
}
