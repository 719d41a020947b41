//! Adaptive importance sampling, in the manner of VEGAS (Lepage, 1978). It learns a map of each
//! axis, fixes the maps, and only then draws the samples that count, so its estimate is unbiased.

mod axis;
mod draws;
mod poles;
pub mod proposal;
mod round;
mod sampling;

use self::draws::MappedPoints;
use self::poles::PROBES;
use self::proposal::{LearnedProposal, TrainingStep};
use self::sampling::MappedSampler;
use super::conclusions::Conclusions;
use super::design::Design;
use super::method::{Learning, Method};
use super::point_sampler::needs_a_source;
use super::sampler::Sampler;
use super::scouts::{Scout, Scouting, summits};
use super::sobol::{self, SCRAMBLES};
use super::state::State;
use crate::diagnostics::{Exploration, Refusal, Summit};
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
const PROBES_STREAM: u64 = u64::MAX - 2;
const LEARNING_STREAM: u64 = u64::MAX - 1;
/// Learning is split into this many steps, unless they would be too short or too long.
const USUAL_STEPS: u64 = 32;
const POINTS_IN_A_STEP: [u64; 2] = [256, 1 << 16];

pub struct Vegas {
    problem: Rc<dyn Problem>,
    budget: u64,
    has_sobol: bool,
    /// Of learning the maps.
    steps: u64,
    points_a_step: u64,
    scouting: Scouting,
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
        let work = layout(&*problem).work;
        let scouting = Scouting::within(learning / 5, work, problem.dimension());
        let training = (learning - scouting.evaluations()).saturating_sub(PROBES);
        let points = (training / USUAL_STEPS).clamp(POINTS_IN_A_STEP[0], POINTS_IN_A_STEP[1]);
        let steps = (training / points.min((WORK_OF_A_TASK / work).max(4.0) as u64)).max(1);
        Self { problem, budget, has_sobol, steps, points_a_step: training / steps, scouting }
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
        let learning = PROBES + self.steps * self.points_a_step + self.scouting.evaluations();
        Some(EvaluationCost { learning, each: 1 })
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
        let work_per_step = self.layout().work * self.points_a_step as f64;
        Learning { steps: self.steps + self.scouting.steps(), work_per_step }
    }

    fn learn(&self, number: u64, state: State, run: Stream) -> State {
        let (problem, stream) = (&*self.problem, run.child(LEARNING_STREAM).child(number));
        let mut proposal = match state {
            State::Adaptive(proposal) => proposal,
            _ => Box::new(LearnedProposal::new(problem, run.child(PROBES_STREAM))),
        };
        if number < self.steps {
            let (of, points, lanes) = (self.steps, self.points_a_step, self.layout().batch);
            proposal.train(problem, TrainingStep { number, of, points, lanes, stream });
        } else {
            self.scouting.perform(number - self.steps, &mut proposal.scouts, problem, stream);
        }
        State::Adaptive(proposal)
    }

    fn conclusions(&self, state: &State) -> Conclusions {
        let State::Adaptive(proposal) = state else { return Conclusions::default() };
        let summit = |(scout, most_share): (&Scout, Extended)| {
            let ratios = proposal.maps.iter().zip(&scout.position).map(|(map, z)| map.ln_ratio(*z));
            Summit { term: Extended::exp(scout.ln_size + ratios.sum::<f64>()), most_share }
        };
        let exploration = Exploration {
            doubt: None,
            largest: Some(Extended::exp(proposal.ln_largest)),
            summits: summits(&proposal.scouts).map(summit).collect(),
        };
        Conclusions { exploration, snapshots: proposal.snapshots.clone(), ..Conclusions::default() }
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        let State::Adaptive(proposal) = state else { unreachable!("it learns before it samples") };
        let LearnedProposal { maps, fault, .. } = *proposal;
        let mapped = MappedPoints::new(&*self.problem, self.layout().batch as usize, &maps);
        Box::new(MappedSampler { mapped, design: self.design(), fault })
    }
}
