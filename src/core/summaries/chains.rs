//! Several Markov chains. Their run counts evaluations, and each move after the warm-up gives a term.

use super::mean::MeanSums;
use super::statistics::Statistics;
use crate::numerics::{Extended, Moments};
use serde::{Deserialize, Serialize};

/// What the order of the draws shows, which no sum can. The chains work it out now and then.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mixing {
    /// Of the terms. `None` if they are all alike.
    pub rhat: Option<f64>,
    /// The variance of the mean of n terms is this over n.
    pub long_run_variance: Extended,
    /// The coordinate on which the chains agree least, with the R̂ of its means.
    pub worst_coordinate: (String, f64),
    /// Of the first coordinate, over all the chains.
    pub first_variance: f64,
    /// The mean squared difference between a term and the one before it.
    pub squared_jump: Extended,
}

/// After the warm-up.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct MoveCounts {
    pub accepted: u64,
    /// Paths along which the energy grew without limit.
    pub divergent: u64,
    /// The most proposals that one chain has rejected in a row.
    pub longest_stay: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ChainSums {
    pub evaluations: u64,
    /// The evaluations that the whole run spends on its warm-up.
    pub warm_up: u64,
    pub is_finished: bool,
    pub uses_gradients: bool,
    /// `None` until there is a term.
    pub terms: Option<MeanSums>,
    pub counts: MoveCounts,
    /// The latest.
    pub mixing: Option<Mixing>,
}

impl MoveCounts {
    pub fn plus(self, more: Self) -> Self {
        Self {
            accepted: self.accepted + more.accepted,
            divergent: self.divergent + more.divergent,
            longest_stay: self.longest_stay.max(more.longest_stay),
        }
    }
}

impl ChainSums {
    pub fn merge(&mut self, later: &Self) {
        self.evaluations += later.evaluations;
        self.is_finished = later.is_finished;
        self.terms = self.terms.into_iter().chain(later.terms).reduce(MeanSums::merge);
        self.counts = self.counts.plus(later.counts);
        self.mixing.clone_from(&later.mixing);
    }

    pub(super) fn sums(&self) -> MeanSums {
        self.terms.unwrap_or(MeanSums { terms: Moments::default(), cubes: Extended::ZERO })
    }

    pub fn moves(&self) -> f64 {
        self.sums().terms.n() as f64
    }

    /// The variance is that of one evaluation, with those of the warm-up.
    pub fn statistics(&self) -> Statistics {
        let pooled = self.terms.map(|sums| sums.statistics()).unwrap_or_default();
        let of_the_mean = pooled.variance.zip(self.mixing.as_ref()).map(|(of_a_term, mixing)| {
            if of_a_term.is_zero() { of_a_term } else { mixing.long_run_variance / self.moves() }
        });
        let ess = pooled.variance.zip(of_the_mean).map(|(term, mean)| (term / mean).to_f64());
        Statistics {
            n: self.evaluations,
            variance: of_the_mean.map(|variance| variance * self.evaluations as f64),
            ess: ess.filter(|ess| ess.is_finite()).unwrap_or(0.0),
            ..pooled
        }
    }

    pub fn acceptance(&self) -> Option<f64> {
        self.terms.map(|_| self.counts.accepted as f64 / self.moves())
    }

    pub fn rhat(&self) -> Option<f64> {
        self.mixing.as_ref()?.rhat
    }

    /// The evaluations after the warm-up.
    pub fn sampling(&self) -> f64 {
        self.evaluations.saturating_sub(self.warm_up) as f64
    }
}
