//! Several Markov chains. Each is a replicate group, so the spread of their means gives a standard
//! error that allows for the autocorrelation within them.

use super::batch::Batch;
use super::blocks::Blocks;
use super::groups::Groups;
use super::pooled::{Average, Pooled};
use super::statistics::Statistics;
use crate::numerics::{Extended, Tail};
use serde::{Deserialize, Serialize};

/// What is left when sums of this size cancel completely, as a share of them.
const CANCELLATION: f64 = 1e-12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ChainSums {
    pub(super) pooled: Pooled,
    pub(super) groups: Groups,
    blocks: Blocks,
    accepted: u64,
}

impl ChainSums {
    /// Of as many samples as there are decisions.
    pub fn of(
        batch: &Batch,
        was_accepted: &[bool],
        chains: usize,
        tail: Option<&mut Tail>,
    ) -> Self {
        let groups = Groups::of(batch, was_accepted.len(), chains, false);
        Self {
            pooled: Pooled::of(Average::Mean, batch, was_accepted.len(), tail),
            blocks: Blocks::of_a_batch(batch.first, groups.clone()),
            groups,
            accepted: was_accepted.iter().filter(|own| **own).count() as u64,
        }
    }

    pub fn merge(&mut self, later: &Self) {
        self.pooled = self.pooled.merge(later.pooled);
        self.groups.merge(&later.groups);
        self.blocks.merge(&later.blocks);
        self.accepted += later.accepted;
    }

    fn pooled_statistics(&self) -> Statistics {
        self.pooled.statistics(Extended::ONE)
    }

    /// The effective sample size is by batch means, since a few chains alone measure it to only 36%.
    pub fn statistics(&self) -> Statistics {
        let pooled = self.pooled_statistics();
        let of_the_mean = self.blocks.each().variance_of_the_mean(pooled.n());
        let variance = pooled.variance.filter(|variance| !variance.is_zero());
        let ess = variance.map_or(0.0, |own| (own / of_the_mean).to_f64().min(pooled.n() as f64));
        Statistics { ess, ..self.groups.statistics(pooled, Extended::ONE) }
    }

    pub fn acceptance(&self) -> f64 {
        self.accepted as f64 / self.pooled_statistics().n() as f64
    }

    /// Gelman and Rubin's potential scale reduction of f, with each chain split in two so that a
    /// drift shows too. `None` unless f varies within the halves.
    pub fn rhat(&self) -> Option<f64> {
        let (pooled, halves) = (self.pooled_statistics(), self.blocks.halves());
        let (n, count) = (pooled.n() as f64, halves.count() as f64);
        let (total, between) = (pooled.variance? * (n - 1.0), halves.squares_between());
        let within = total - between;
        let ratio = (between / (count - 1.0) / (within / (n - count))).to_f64();
        let varies = n >= 2.0 * count && within > total * CANCELLATION;
        varies.then(|| (1.0 + (ratio - 1.0) * count / n).sqrt())
    }
}
