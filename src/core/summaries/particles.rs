//! Independent replicates of a whole population of particles. Each gives one unbiased term, after
//! many evaluations.

use super::batch::Batch;
use super::groups::{Groups, student_95};
use super::pooled::{Average, Pooled};
use super::statistics::{Statistics, Z_95};
use crate::numerics::{BATCH, Extended};
use serde::{Deserialize, Serialize};

pub const MOST_REPLICATES: u64 = BATCH as u64;
/// Replicates are about log-normal, so a low estimate comes with a low standard error. Widening it
/// by this multiple of the squared relative error restores the coverage.
const SKEW_ALLOWANCE: f64 = 9.7;

/// A replicate's estimates of three integrals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReplicateTotal {
    pub term: Extended,
    /// Of the term without its sign.
    pub size: Extended,
    pub weight: Extended,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ParticleSums {
    pub evaluations: u64,
    pub is_a_ratio: bool,
    /// Those that ended within these evaluations.
    pub replicates: Vec<ReplicateTotal>,
}

impl ParticleSums {
    pub fn merge(&mut self, later: &Self) {
        self.evaluations += later.evaluations;
        self.replicates.extend(&later.replicates);
    }

    /// With a lane for each replicate.
    pub fn batch(&self) -> Batch {
        let mut batch = Batch::default();
        for (lane, total) in self.replicates.iter().enumerate() {
            batch.terms.set(lane, total.term);
            batch.weights.set(lane, total.weight);
        }
        batch
    }

    pub(super) fn pooled(&self) -> Pooled {
        let average = Average::with_weights(self.is_a_ratio);
        Pooled::of(average, &self.batch(), self.replicates.len(), None)
    }

    pub(super) fn groups(&self) -> Groups {
        let count = self.replicates.len().max(1);
        Groups::of(&self.batch(), count, count, self.is_a_ratio)
    }

    /// The variance of the logarithms of the sizes, or of the weights if that is larger. Unlike
    /// their own variance, it is not small just because the run has missed the large ones.
    pub fn log_variance(&self) -> f64 {
        let count = self.replicates.len() as f64;
        let of = |part: fn(&ReplicateTotal) -> Extended| {
            let logs = || self.replicates.iter().map(|total| part(total).ln());
            let mean = logs().sum::<f64>() / count;
            let squares: f64 = logs().map(|log| (log - mean) * (log - mean)).sum();
            if squares.is_nan() { f64::INFINITY } else { squares / (count - 1.0) }
        };
        of(|total| total.size).max(if self.is_a_ratio { of(|total| total.weight) } else { 0.0 })
    }

    pub fn statistics(&self) -> Statistics {
        let (n, count) = (self.evaluations, self.replicates.len());
        if count == 0 {
            return Statistics { n, ..Statistics::default() };
        }
        let pooled = self.pooled().statistics(Extended::ONE);
        let variance = pooled.variance.map(|of_a_replicate| {
            let squared_error = libm::expm1(self.log_variance().min(1.0)) / count as f64;
            let skew = 1.0 + SKEW_ALLOWANCE * squared_error.min(0.05);
            let widening = skew * student_95(count - 1) / Z_95;
            of_a_replicate * (widening * widening * n as f64 / count as f64)
        });
        Statistics { n, variance, independent_variance: None, ..pooled }
    }
}
