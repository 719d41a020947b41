//! Markov chains on a density, several side by side from scattered starts.
//!
//! Their run counts evaluations, and its warm-up is a part of it, so it can be paused at any move.

mod algorithm;
mod decision;
pub mod ensemble;
pub mod history;
mod kept;
mod metric;
mod noise;
mod sampling;
mod schedule;
mod site;
mod spread;
mod tuning;
mod walkers;
mod window;

pub use self::algorithm::{Algorithm, GIBBS, HMC, LANGEVIN, METROPOLIS, random_walk_in_theory};
pub use self::schedule::Adaptation;

use self::sampling::ChainSampling;
use self::schedule::Schedule;
use super::conclusions::Conclusions;
use super::design::{Dependence, Design, Growth};
use super::method::Method;
use super::sampler::Sampler;
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::EvaluationCost;
use crate::numerics::abreast::CHAINS;
use crate::problem::{Problem, Source, TargetDensity};
use crate::summaries::Replication;
use crate::text::verdicts as words;
use crate::work::{Layout, Work};
use std::rc::Rc;

/// Of a tick for one chain, besides the density: once, and for each coordinate that it moves.
const WORK_OF_A_DECISION: Work = Work(20.0);
const WORK_OF_A_STEP: Work = Work(2.0);
/// Enough for a start, and for each half of a chain to have two moves of one evaluation.
const FEWEST_TICKS: u64 = 10;

pub struct MarkovChains {
    pub target: Rc<dyn TargetDensity>,
    pub algorithm: Algorithm,
    pub adaptation: Adaptation,
    pub budget: u64,
    /// Whether the target is p itself, so that what is known of terms from p applies.
    pub samples_p: bool,
}

impl MarkovChains {
    /// For a typed problem, of which nothing is known.
    pub fn untuned(problem: Rc<dyn Problem>, algorithm: Algorithm, budget: u64) -> Self {
        let (adaptation, samples_p) = (Adaptation::Correlations, !problem.is_weighted());
        Self { target: problem.target(), algorithm, adaptation, budget, samples_p }
    }

    fn schedule(&self) -> Schedule {
        let Self { algorithm, adaptation, .. } = *self;
        Schedule {
            algorithm,
            adaptation,
            d: self.target.dimension(),
            ticks: self.budget / CHAINS as u64,
        }
    }
}

impl Method for MarkovChains {
    fn design(&self) -> Design {
        let replication = Replication { count: CHAINS, name: "chain" };
        Design { dependence: Dependence::Markov(replication), growth: Growth::Steady }
    }

    fn layout(&self) -> Layout {
        let of_a_move = self.target.work(self.algorithm.uses_gradients())
            + WORK_OF_A_STEP * self.target.dimension() as f64;
        let is_of_one_coordinate = self.algorithm == Algorithm::Gibbs;
        let work =
            WORK_OF_A_DECISION + if is_of_one_coordinate { WORK_OF_A_STEP } else { of_a_move };
        Layout::of_chains(work, CHAINS as u64)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost::default())
    }

    fn sample_count(&self, affordable: u64) -> u64 {
        affordable - affordable % CHAINS as u64
    }

    fn refusal(&self) -> Option<Refusal> {
        let obstacle = self.target.obstacle(self.algorithm.uses_gradients());
        let least = FEWEST_TICKS * CHAINS as u64;
        obstacle.map(Refusal::Obstacle).or(Refusal::of_a_budget(
            self.budget,
            least,
            words::BUDGET_CHAINS,
        ))
    }

    fn origin(&self) -> Option<Source> {
        self.samples_p.then_some(Source::Target)
    }

    fn conclusions(&self, state: &State) -> Conclusions {
        let history =
            if let State::Chains(own) = state { Some(own.history.clone().into()) } else { None };
        Conclusions { history, ..Conclusions::default() }
    }

    fn is_sequential(&self) -> bool {
        true
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        Box::new(ChainSampling::new(self.schedule(), &*self.target, state))
    }
}
