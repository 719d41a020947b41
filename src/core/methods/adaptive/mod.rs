//! Adaptive importance sampling, in the manner of VEGAS (Lepage, 1978). It learns a map of each
//! axis, fixes the maps, and only then draws the samples that count, so its estimate is unbiased.

mod axis;
mod draws;
pub mod proposal;
mod round;
mod scouts;

use self::draws::{MappedPoints, MappedSampler};
use self::proposal::{LearnedProposal, TrainingStep};
use self::scouts::{SCOUTS, climb, summits};
use super::conclusions::Conclusions;
use super::design::Design;
use super::method::{Learning, Method};
use super::point_sampler::needs_a_source;
use super::sampler::Sampler;
use super::sobol::{self, SCRAMBLES};
use super::state::State;
use crate::diagnostics::{Exploration, Refusal};
use crate::estimators::{Estimator, EvaluationCost};
use crate::numerics::Extended;
use crate::problem::calculation::WORK_OF_A_TASK;
use crate::problem::{Problem, Route, Source};
use crate::random::Stream;
use crate::text::verdicts as words;
use crate::work::{Layout, Work};
use std::rc::Rc;

pub const ADAPTIVE: Estimator = Estimator { name: "adaptive", stream: 5 };

const LEAST_BUDGET: u64 = 1000;
const WORK_OF_A_MAP: Work = Work(4.0);
const LEARNING_STREAM: u64 = u64::MAX - 1;
/// Learning is split into this many steps, unless they would be too short or too long.
const USUAL_STEPS: u64 = 32;
const POINTS_IN_A_STEP: [u64; 2] = [256, 1 << 16];

pub struct Vegas {
    problem: Rc<dyn Problem>,
    budget: u64,
    has_sobol: bool,
    spending: Spending,
}

/// How the budget is spent before the samples.
#[derive(Clone, Copy)]
struct Spending {
    steps: u64,
    points_a_step: u64,
    /// Of each scout.
    tries: u64,
    tries_a_step: u64,
}

fn layout(problem: &dyn Problem) -> Layout {
    let of_the_maps = WORK_OF_A_MAP * problem.dimension() as f64;
    let work = problem.work(problem.starting_source(), Route::Inverse) + of_the_maps;
    Layout::carrying_a_state(work, problem.dimension())
}

/// The largest number up to this one that has three significant bits. Sobol' points are at their
/// best in a few whole nets.
fn rounded_down(count: u64) -> u64 {
    let shift = count.max(4).ilog2() - 2;
    count >> shift << shift
}

impl Vegas {
    pub fn new(problem: Rc<dyn Problem>, budget: u64, has_sobol: bool) -> Self {
        let d = problem.dimension() as u64;
        let learning = (budget - rounded_down(budget / 10 * 7)).min(20_000 * (d + 5));
        let tries = (learning / 6 / SCOUTS as u64).min(40 + 30 * d);
        let training = learning - tries * SCOUTS as u64;
        let in_a_task = (WORK_OF_A_TASK / layout(&*problem).work).max(4.0) as u64;
        let points = (training / USUAL_STEPS).clamp(POINTS_IN_A_STEP[0], POINTS_IN_A_STEP[1]);
        let steps = (training / points.min(in_a_task)).max(1);
        let tries_a_step = (in_a_task / SCOUTS as u64).max(1);
        let spending = Spending { steps, points_a_step: training / steps, tries, tries_a_step };
        Self { problem, budget, has_sobol, spending }
    }

    fn proposal_in(&self, state: State) -> LearnedProposal {
        if let State::Adaptive(own) = state { *own } else { LearnedProposal::new(&*self.problem) }
    }
}

impl Method for Vegas {
    fn design(&self) -> Design {
        if self.has_sobol { sobol::DESIGN } else { Design::INDEPENDENT }
    }

    fn layout(&self) -> Layout {
        layout(&*self.problem)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        let Spending { steps, points_a_step, tries, .. } = self.spending;
        Some(EvaluationCost { learning: steps * points_a_step + tries * SCOUTS as u64, each: 1 })
    }

    fn sample_count(&self, affordable: u64) -> u64 {
        affordable - affordable % SCRAMBLES as u64
    }

    fn refusal(&self) -> Option<Refusal> {
        needs_a_source(&*self.problem).or(Refusal::of_a_budget(
            self.budget,
            LEAST_BUDGET,
            words::BUDGET_LEARNING,
        ))
    }

    fn origin(&self) -> Option<Source> {
        Some(self.problem.starting_source())
    }

    fn learning(&self) -> Learning {
        let Spending { steps, points_a_step, tries, tries_a_step } = self.spending;
        let work_per_step = self.layout().work * points_a_step as f64;
        Learning { steps: steps + tries.div_ceil(tries_a_step), work_per_step }
    }

    fn learn(&self, number: u64, state: State, run: Stream) -> State {
        let Spending { steps, points_a_step: points, tries, tries_a_step } = self.spending;
        let (mut proposal, stream) =
            (self.proposal_in(state), run.child(LEARNING_STREAM).child(number));
        if number < steps {
            let lanes = self.layout().batch;
            proposal
                .train(&*self.problem, TrainingStep { number, of: steps, points, lanes, stream });
        } else {
            let left = tries - (number - steps) * tries_a_step;
            climb(&mut proposal.scouts, &*self.problem, left.min(tries_a_step), stream);
        }
        State::Adaptive(Box::new(proposal))
    }

    fn conclusions(&self, state: &State) -> Conclusions {
        let State::Adaptive(proposal) = state else { return Conclusions::default() };
        let exploration = Exploration {
            doubt: None,
            largest: Some(Extended::exp(proposal.ln_largest)),
            summits: summits(&proposal.scouts, &proposal.maps),
        };
        Conclusions { exploration, snapshots: proposal.snapshots.clone(), ..Conclusions::default() }
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        let LearnedProposal { maps, fault, .. } = self.proposal_in(state);
        let mapped = MappedPoints::new(&*self.problem, self.layout().batch as usize, &maps);
        Box::new(MappedSampler { mapped, design: self.design(), fault })
    }
}
