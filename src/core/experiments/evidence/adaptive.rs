//! Learning a Gaussian for each coordinate, by the cross-entropy method.
//!
//! The likelihood is a product, so each coordinate is weighed by its own factor. The samples of the
//! learning are then thrown away, which leaves the estimate unbiased.

use super::model::{Gaussian, Model};
use super::weighing::{Weigher, WeightedSums};
use crate::numerics::BATCH;
use crate::random::{Stream, Variates};
use std::cell::RefCell;
use std::rc::Rc;

/// The last is at an inverse temperature of 1 again, and more samples.
pub const ROUNDS: usize = 6;
/// Each coordinate's error adds about 2/N to the variance of ln w, so N grows with d.
const COORDINATES_A_LAST_BATCH: usize = 128;
/// A round in which a few samples took all the weight must not leave a proposal too thin to recover.
const LEAST_SHRINKING: f64 = 0.25;
/// Enough for a run and its pin, and a sweep beside each.
const REMEMBERED: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub struct Learner {
    pub model: Model,
    pub d: usize,
    pub stream: Stream,
}

thread_local! {
    /// Every chunk of a run needs the same proposal, and learning it costs more than a chunk.
    static LEARNED: RefCell<Vec<(Learner, Rc<[Gaussian]>)>> = const { RefCell::new(Vec::new()) };
}

impl Learner {
    fn batches(self, round: usize) -> usize {
        if round == ROUNDS { self.d.div_ceil(COORDINATES_A_LAST_BATCH) } else { 1 }
    }

    /// Spent by the end of this round, from 1.
    pub fn evaluations_after(self, round: usize) -> u64 {
        (1..=round).map(|round| (self.batches(round) * BATCH) as u64).sum()
    }

    /// Each round narrows the target by the same factor.
    fn inverse_temperature(self, round: usize) -> f64 {
        let (noise, share) = (self.model.noise, round as f64 / (ROUNDS - 1) as f64);
        (noise * (libm::pow(1.0 + 1.0 / noise, share) - 1.0)).min(1.0)
    }

    /// One coordinate's proposal after each round.
    pub fn rounds(self, coordinate: usize) -> [Gaussian; ROUNDS] {
        let variates = Variates::new(self.stream.child(coordinate as u64));
        let (mut weigher, mut all) =
            (Weigher::new(self.model, variates), [Gaussian::PRIOR; ROUNDS]);
        let mut proposal = Gaussian::PRIOR;
        for round in 1..=ROUNDS {
            let mut sums = WeightedSums::default();
            for _ in 0..self.batches(round) {
                weigher.draw(proposal, self.inverse_temperature(round));
                sums.add(&weigher.xs, &weigher.logs);
            }
            let Gaussian { mean, variance } = sums.gaussian();
            proposal =
                Gaussian { mean, variance: variance.max(LEAST_SHRINKING * proposal.variance) };
            all[round - 1] = proposal;
        }
        all
    }

    pub fn proposals(self) -> Rc<[Gaussian]> {
        LEARNED.with_borrow_mut(|learned| {
            let found = learned.iter().position(|(learner, _)| *learner == self);
            let proposals = match found {
                Some(index) => learned.remove(index).1,
                None => (0..self.d).map(|coordinate| self.rounds(coordinate)[ROUNDS - 1]).collect(),
            };
            learned.insert(0, (self, proposals.clone()));
            learned.truncate(REMEMBERED);
            proposals
        })
    }
}
