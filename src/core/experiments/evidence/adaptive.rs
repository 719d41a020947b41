//! Learning a Gaussian for each coordinate, by the cross-entropy method.
//!
//! The likelihood is a product, so each coordinate is weighed by its own factor. The samples of the
//! learning are then thrown away, which leaves the estimate unbiased.

use super::model::DataModel;
use super::weighing::{Proposals, WORK_OF_A_MOVE, Weigher, WeightedSums};
use crate::diagnostics::Refusal;
use crate::estimators::EvaluationCost;
use crate::methods::adaptive::ADAPTIVE;
use crate::methods::{Design, FusedSampler, Learning, Method, Sampler, State};
use crate::numerics::BATCH;
use crate::random::{Gaussian, Stream, Variates};
use crate::text::verdicts as words;
use crate::work::{Layout, Work};

/// The last is at an inverse temperature of 1 again, and more samples.
pub const ROUNDS: usize = 6;
/// Each coordinate's error adds about 2/N to the variance of ln w, so N grows with d.
const COORDINATES_A_LAST_BATCH: usize = 128;
/// A round in which a few samples took all the weight must not leave a proposal too thin to recover.
const LEAST_SHRINKING: f64 = 0.25;
/// A step of learning takes as many whole coordinates as fit in about this.
const WORK_OF_A_STEP: Work = Work(4e6);

#[derive(Clone, Copy)]
pub struct Learner {
    pub model: DataModel,
    pub d: usize,
    pub stream: Stream,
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
            (Weigher::new(self.model, variates), [Gaussian::STANDARD; ROUNDS]);
        let mut proposal = Gaussian::STANDARD;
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

    fn proposal(self, coordinate: usize) -> Gaussian {
        self.rounds(coordinate)[ROUNDS - 1]
    }

    pub fn proposals(self) -> Vec<Gaussian> {
        (0..self.d).map(|coordinate| self.proposal(coordinate)).collect()
    }
}

/// Its state is the proposals of the coordinates that it has learned so far.
pub struct Adaptive {
    pub learner: Learner,
    pub budget: u64,
}

impl Adaptive {
    fn cost(&self) -> EvaluationCost {
        EvaluationCost { learning: self.learner.evaluations_after(ROUNDS), each: 1 }
    }

    fn work_of_a_coordinate(&self) -> Work {
        WORK_OF_A_MOVE * (2 * self.cost().learning) as f64
    }

    fn coordinates_a_step(&self) -> usize {
        ((WORK_OF_A_STEP / self.work_of_a_coordinate()) as usize).clamp(1, self.learner.d)
    }
}

fn learned(state: State) -> Vec<Gaussian> {
    if let State::Gaussians(proposals) = state { proposals } else { Vec::new() }
}

impl Method for Adaptive {
    fn design(&self) -> Design {
        Design::INDEPENDENT
    }

    fn layout(&self) -> Layout {
        Proposals::layout(self.learner.d)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(self.cost())
    }

    fn refusal(&self) -> Option<Refusal> {
        Refusal::of_a_budget(self.budget, self.cost().of(1), words::BUDGET_LEARNING)
    }

    fn learning(&self) -> Learning {
        Learning {
            steps: self.learner.d.div_ceil(self.coordinates_a_step()) as u64,
            work_per_step: self.work_of_a_coordinate() * self.coordinates_a_step() as f64,
        }
    }

    fn learn(&self, _: u64, state: State, _: Stream) -> State {
        let mut proposals = learned(state);
        let next = (proposals.len()..self.learner.d).take(self.coordinates_a_step());
        proposals.extend(next.map(|coordinate| self.learner.proposal(coordinate)));
        State::Gaussians(proposals)
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        let proposals = Proposals { model: self.learner.model, each: learned(state) };
        FusedSampler::boxed(proposals, ADAPTIVE, self.design())
    }
}
