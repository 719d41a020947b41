//! Sequential Monte Carlo in the normal scores of p: annealing through powers of the integrand (Del
//! Moral, Doucet and Jasra, 2006), and splitting through levels of an event (Au and Beck, 2001).
//!
//! A sample is one evaluation. A pilot fixes the stages, and independent replicates then follow them.

mod bridge;
mod cloud;
mod gaussian;
mod mover;
mod occupancy;
mod pilot;
pub mod population;
mod redraw;
mod replicates;
mod stage;
mod tally;

pub use self::bridge::Bridge;

use self::mover::Mover;
use self::population::ParticleRun;
use super::conclusions::Conclusions;
use super::design::{Dependence, Design, Growth};
use super::method::{Learning, Method};
use super::point_sampler::needs_a_source;
use super::range::BatchRange;
use super::sampler::{Pictures, Sampler};
use super::scouts::Scouting;
use super::state::State;
use crate::diagnostics::{Exploration, Finding, Refusal};
use crate::estimators::{Estimator, EvaluationCost};
use crate::numerics::{Extended, Tail};
use crate::problem::calculation::WORK_OF_A_TASK;
use crate::problem::{Problem, Route, Sample, Source};
use crate::random::Stream;
use crate::summaries::{Batch, ParticleSums, ReplicateTotal, Summary};
use crate::text::verdicts as words;
use crate::work::{Layout, Work};
use std::rc::Rc;

pub const ANNEALED: Estimator = Estimator { name: "annealed", stream: 6 };
pub const SPLITTING: Estimator = Estimator { name: "splitting", stream: 11 };

const SCOUTS_STREAM: u64 = u64::MAX - 1;
const LEAST_BUDGET: u64 = 2000;
/// Of a move besides its evaluation: once, and for each coordinate.
const WORK_OF_A_DECISION: Work = Work(30.0);
const WORK_OF_A_STEP: Work = Work(10.0);

pub struct Particles {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
    pub bridge: Bridge,
}

impl Particles {
    /// Of a slice. A small budget has small populations.
    fn lanes(&self) -> u64 {
        let most =
            if self.budget > 1_500_000 && self.problem.dimension() <= 256 { 128 } else { 64 };
        (1 << (self.budget / 3000).clamp(8, most).ilog2()).min(self.layout().batch)
    }

    /// An event has no peaks to find.
    fn scouting(&self) -> Scouting {
        let evaluations = if self.bridge == Bridge::Powers { self.budget / 16 } else { 0 };
        Scouting::within(evaluations, self.layout().work, self.problem.dimension())
    }

    fn population_in(&self, state: State) -> Box<ParticleRun> {
        let State::Particles(population) = state else {
            let budget = self.sample_count(self.budget - self.scouting().evaluations());
            let (lanes, d) = (self.lanes() as usize, self.problem.dimension());
            return Box::new(ParticleRun::new(self.bridge, budget, lanes, d));
        };
        population
    }
}

impl Method for Particles {
    fn design(&self) -> Design {
        Design { dependence: Dependence::Particles, growth: Growth::Steady }
    }

    fn layout(&self) -> Layout {
        let (problem, d) = (&self.problem, self.problem.dimension());
        let of_a_point = problem.work(problem.starting_source(), Route::Inverse);
        Layout::in_long_chunks(of_a_point + WORK_OF_A_DECISION + WORK_OF_A_STEP * d as f64)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost { learning: self.scouting().evaluations(), each: 1 })
    }

    fn sample_count(&self, affordable: u64) -> u64 {
        affordable - affordable % self.lanes()
    }

    fn refusal(&self) -> Option<Refusal> {
        let lack = match self.bridge {
            Bridge::Powers => None,
            Bridge::Levels if self.problem.is_weighted() => Some(words::NEEDS_NO_WEIGHT),
            Bridge::Levels => (!self.problem.has_a_margin()).then_some(words::NEEDS_AN_EVENT),
        };
        (lack.map(Refusal::Unsuitable).or(needs_a_source(&*self.problem))).or(Refusal::of_a_budget(
            self.budget,
            LEAST_BUDGET,
            words::BUDGET_PARTICLES,
        ))
    }

    fn origin(&self) -> Option<Source> {
        Some(self.problem.starting_source())
    }

    fn learning(&self) -> Learning {
        let scouting = self.scouting();
        let whole = self.layout().work * scouting.evaluations() as f64;
        Learning { steps: scouting.steps(), work_per_step: Work(whole.0.min(WORK_OF_A_TASK.0)) }
    }

    fn learn(&self, step: u64, state: State, run: Stream) -> State {
        let (mut population, stream) =
            (self.population_in(state), run.child(SCOUTS_STREAM).child(step));
        self.scouting().perform(step, &mut population.occupancy.scouts, &*self.problem, stream);
        State::Particles(population)
    }

    fn is_sequential(&self) -> bool {
        true
    }

    fn conclusions(&self, state: &State) -> Conclusions {
        let State::Particles(population) = state else { return Conclusions::default() };
        let itinerary = &population.itinerary;
        let last_has_weights = self.bridge == Bridge::Powers && !self.problem.is_weighted();
        let without_weights = (!last_has_weights).then_some(itinerary.stages.len() - 1);
        let tally = population.tally().cloned().unwrap_or_default();
        let doubt = match () {
            () if itinerary.fell_short => Some(Finding::StagesUnfinished),
            () if population.occupancy.shows_a_missed_peak(population.largest) => {
                Some(Finding::PeakMissed)
            }
            () if tally.has_a_heavy_tail(without_weights) => Some(Finding::UnevenStage),
            () => tally.is_too_noisy().then_some(Finding::UnevenReplicates),
        };
        Conclusions {
            history: None,
            refusal: None,
            exploration: Exploration {
                doubt,
                largest: Some(population.largest),
                summits: Vec::new(),
            },
            figures: vec![("stages", Some(itinerary.stages.len() as f64))],
            snapshots: itinerary.snapshots.clone(),
        }
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        let population = self.population_in(state);
        let mover = Mover::new(&*self.problem, self.bridge, self.lanes() as usize);
        Box::new(ParticleSampler {
            mover,
            population,
            finished: Vec::new(),
            batch: Batch::default(),
        })
    }
}

struct ParticleSampler<'a> {
    mover: Mover<'a>,
    population: Box<ParticleRun>,
    /// The replicates that ended in this batch, each with the evaluations of the batch until then.
    finished: Vec<(usize, ReplicateTotal)>,
    batch: Batch,
}

impl ParticleSampler<'_> {
    fn sums(&self, evaluations: usize) -> ParticleSums {
        let within = self.finished.iter().filter(|own| own.0 <= evaluations);
        let replicates = within.map(|own| own.1).collect();
        ParticleSums {
            evaluations: evaluations as u64,
            is_a_ratio: self.mover.is_weighted,
            replicates,
        }
    }
}

impl Sampler for ParticleSampler<'_> {
    fn draw(&mut self, range: BatchRange, _: Pictures) -> Result<(), String> {
        self.finished.clear();
        for done in (0..range.count).step_by(self.mover.lanes) {
            let total = self.population.advance(&mut self.mover, range.run_stream);
            self.finished.extend(total.map(|total| (done + self.mover.lanes, total)));
        }
        if !self.finished.is_empty() {
            self.batch = self.sums(range.count).batch();
        }
        self.mover.fault.take().map_or(Ok(()), Err)
    }

    fn batch(&self) -> &Batch {
        &self.batch
    }

    fn summary(&self, count: usize, _: Option<&mut Tail>) -> Summary {
        Summary::Particles(self.sums(count))
    }

    /// One for each replicate that has just ended.
    fn samples(&mut self, _: BatchRange, _: &[Extended]) -> Vec<Sample> {
        let sample = |(_, total): &(usize, ReplicateTotal)| {
            let weight = if self.mover.is_weighted { total.weight } else { Extended::ONE };
            Sample::of_a_term(Vec::new(), total.term, weight)
        };
        self.finished.iter().map(sample).collect()
    }

    fn into_state(mut self: Box<Self>) -> State {
        self.population.largest = self.population.largest.max(self.mover.largest());
        State::Particles(self.population)
    }
}
