//! A self-normalised estimate: the sum of the terms over the sum of their weights.

use super::batch::{Batch, Centred};
use super::statistics::{Statistics, without_rounding};
use crate::numerics::{Extended, Moments, Tail};
use serde::{Deserialize, Serialize};

/// What is left when sums of this size cancel completely, as a share of them.
const CANCELLATION: f64 = 1e-14;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct RatioSums {
    pub terms: Moments,
    pub weights: Moments,
    /// Σ(term − its mean)(weight − its mean).
    joint: Extended,
    /// Σ|term − ratio · weight|³ and Σ|weight − its mean|³. Each batch is its own centre.
    pub residual_cubes: Extended,
    pub weight_cubes: Extended,
}

impl RatioSums {
    /// The tail is that of the weights.
    pub fn of(batch: &Batch, count: usize, tail: Option<&mut Tail>) -> Self {
        let y = Centred::of(&batch.terms, count, None);
        let w = Centred::of(&batch.weights, count, tail);
        let ratio = (y.moments.mean() / y.unit / (w.moments.mean() / w.unit)).to_f64();
        let sums = y.joint_sums(if ratio.is_finite() { ratio } else { 0.0 }, &w);
        Self {
            terms: y.moments,
            weights: w.moments,
            joint: sums.products,
            residual_cubes: sums.residual_cubes,
            weight_cubes: sums.other_cubes,
        }
    }

    pub fn merge(self, later: Self) -> Self {
        let (before, after) = (self.terms.n() as f64, later.terms.n() as f64);
        let gaps =
            (later.terms.mean() - self.terms.mean()) * (later.weights.mean() - self.weights.mean());
        Self {
            terms: self.terms.merge(later.terms),
            weights: self.weights.merge(later.weights),
            joint: self.joint + later.joint + gaps * (before * after / (before + after)),
            residual_cubes: self.residual_cubes + later.residual_cubes,
            weight_cubes: self.weight_cubes + later.weight_cubes,
        }
    }

    /// By the delta method: that of term − ratio · weight, over the squared mean weight.
    fn variance(&self, ratio: Extended) -> Option<Extended> {
        let apart = self.terms.variance()? + ratio * ratio * self.weights.variance()?;
        let residual = apart - ratio * self.joint * (2.0 / (self.terms.n() - 1) as f64);
        let residual = if residual < apart * CANCELLATION { Extended::ZERO } else { residual };
        Some(without_rounding(residual / self.weights.mean().powi(2), ratio))
    }

    pub fn statistics(&self) -> Statistics {
        let ratio = Some(self.terms.mean() / self.weights.mean()).filter(|own| own.is_finite());
        let variance = ratio.and_then(|ratio| self.variance(ratio));
        Statistics::of_independent(self.terms, Some(self.weights), ratio, variance)
    }
}
