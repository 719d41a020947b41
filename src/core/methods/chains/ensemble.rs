//! All that a run of chains carries from one task to the next, and one tick of it.

use super::algorithm::Algorithm;
use super::history::ChainHistory;
use super::kept::KeptDraws;
use super::noise::Noise;
use super::schedule::Schedule;
use super::tuning::StepTuning;
use super::walkers::Walkers;
use crate::numerics::abreast::CHAINS;
use crate::problem::TargetDensity;
use crate::summaries::{Mixing, MoveCounts};
use crate::text::verdicts as words;
use serde::{Deserialize, Serialize};

/// After so many scattered points, a chain that has not found the support joins one that has.
const TRIES: u64 = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ensemble {
    pub ticks: u64,
    pub walkers: Walkers,
    tuning: StepTuning,
    /// The chains that have rejected a proposal in the present move, as bits.
    rejected: u32,
    /// The proposals that each chain has rejected since it last accepted one.
    stays: [u64; CHAINS],
    pub kept: KeptDraws,
    pub mixing: Option<Mixing>,
    /// The draws that it was last worked out from.
    pub diagnosed: u64,
    pub history: ChainHistory,
    /// Whether it has met a point without a value, after which it only counts ticks.
    pub is_halted: bool,
}

impl Ensemble {
    pub fn new(schedule: &Schedule) -> Self {
        Self {
            ticks: 0,
            walkers: Walkers::new(schedule.d, schedule.algorithm),
            tuning: StepTuning::new(schedule),
            rejected: 0,
            stays: [0; CHAINS],
            kept: KeptDraws::default(),
            mixing: None,
            diagnosed: 0,
            history: ChainHistory::default(),
            is_halted: false,
        }
    }

    /// Gives the counts of a move that this tick ends. A move of Gibbs is a whole sweep.
    pub fn tick(
        &mut self,
        schedule: &Schedule,
        target: &dyn TargetDensity,
        noise: &mut Noise,
        is_watched: bool,
    ) -> Result<Option<MoveCounts>, String> {
        self.ticks += 1;
        let Self { walkers, tuning, history, .. } = self;
        let (algorithm, progress) = (schedule.algorithm, walkers.progress);
        if !walkers.have_started() {
            return self.start(schedule, target, noise).map(|()| None);
        }
        let decision = match algorithm {
            Algorithm::Metropolis => Some(walkers.walk(target, tuning, noise)),
            Algorithm::Gibbs => walkers.update(target, tuning, noise),
            _ => walkers.leapfrog(target, tuning, algorithm == Algorithm::Hamiltonian, noise),
        };
        // Later points of a path may be anywhere.
        if let Some(chain) = (progress == 0).then(|| walkers.undefined()).flatten() {
            return Err(target.fault(&walkers.there.position, chain));
        }
        let rejected = decision.map_or(0, |own| !own.accepted);
        if is_watched && (algorithm != Algorithm::Gibbs || progress < 2) {
            let length = tuning.leapfrog_steps;
            history.pass(walkers.there.heights.place, length.min(progress + 1), length);
            if decision.is_some() || algorithm == Algorithm::Gibbs {
                let chance = decision.map(|own| libm::exp(own.ln_ratios.to_array()[0].min(0.0)));
                history.end_a_move(rejected & 1 == 0, chance);
            }
        }
        if let Some(own) =
            decision.filter(|_| schedule.is_tuned() && self.ticks <= schedule.warm_up())
        {
            tuning.adapt(schedule, self.ticks, own, &walkers.here);
        }
        self.rejected |= rejected;
        let divergent = decision.map_or(0, |own| own.divergent.count_ones());
        Ok((walkers.progress == 0).then(|| self.end_a_move(divergent.into())))
    }

    fn end_a_move(&mut self, divergent: u64) -> MoveCounts {
        let rejected = std::mem::take(&mut self.rejected);
        let mut counts = MoveCounts { divergent, ..MoveCounts::default() };
        for (chain, stay) in self.stays.iter_mut().enumerate() {
            let is_rejected = u64::from(rejected >> chain & 1);
            *stay = (*stay + 1) * is_rejected;
            counts.accepted += 1 - is_rejected;
            counts.longest_stay = counts.longest_stay.max(*stay);
        }
        counts
    }

    fn start(
        &mut self,
        schedule: &Schedule,
        target: &dyn TargetDensity,
        noise: &mut Noise,
    ) -> Result<(), String> {
        let walkers = &mut self.walkers;
        walkers.try_a_start(target, noise);
        if let Some(chain) = walkers.undefined() {
            return Err(target.fault(&walkers.there.position, chain));
        }
        let (has_found, is_late) =
            (walkers.here.inside() != 0, self.ticks >= schedule.warm_up() / 2);
        if has_found && !walkers.have_started() && (is_late || self.ticks >= TRIES) {
            walkers.gather_the_lost(target);
        }
        self.history.place = walkers.have_started().then_some(walkers.here.heights.place);
        if is_late && !has_found { Err(words::NO_SUPPORT.fill(&[])) } else { Ok(()) }
    }

    /// The evaluations that the run will have made when the first chain next has a move to show.
    pub fn next_move_at(&self, schedule: &Schedule) -> u64 {
        let ticks = match (schedule.algorithm, self.walkers.progress) {
            _ if !self.walkers.have_started() => 1,
            (Algorithm::Gibbs, 0 | 1) => 1,
            (Algorithm::Gibbs, progress) => schedule.d as u64 - progress + 1,
            (_, progress) => self.tuning.leapfrog_steps - progress,
        };
        (self.ticks + ticks) * CHAINS as u64
    }
}
