//! A batch of ticks, and the terms of the moves that they end.

use super::ensemble::Ensemble;
use super::noise::Noise;
use super::schedule::Schedule;
use crate::methods::range::BatchRange;
use crate::methods::sampler::{Pictures, Sampler};
use crate::methods::state::State;
use crate::numerics::abreast::CHAINS;
use crate::numerics::{Extended, Tail, Terms};
use crate::problem::{Sample, TargetDensity};
use crate::summaries::{Batch, ChainSums, MeanSums, MoveCounts, Summary};

/// Every coordinate is looked at in only one move of so many ticks, since that costs as much as a move.
const TICKS_A_LOOK: u64 = 16;
/// The diagnostics of a run on screen are worked out again when it has grown by this factor.
const GROWTH: f64 = 1.5;

pub struct ChainSampling<'a> {
    schedule: Schedule,
    target: &'a dyn TargetDensity,
    ensemble: Ensemble,
    /// The terms of the batch's moves after the warm-up, one of each chain in turn.
    batch: Batch,
    /// For each of those moves, the tick that ended it, and the batch's counts so far.
    moves: Vec<(u64, MoveCounts)>,
    samples: Vec<Sample>,
    traced: Terms,
}

impl<'a> ChainSampling<'a> {
    pub fn new(schedule: Schedule, target: &'a dyn TargetDensity, state: State) -> Self {
        let ensemble = if let State::Chains(own) = state { *own } else { Ensemble::new(&schedule) };
        let (batch, moves, samples, traced) = Default::default();
        Self { schedule, target, ensemble, batch, moves, samples, traced }
    }

    fn advance(&mut self, end: u64, noise: &mut Noise, pictures: &Pictures) -> Result<(), String> {
        let (target, is_watched) = (self.target, pictures.last.is_some());
        while self.ensemble.ticks < end {
            let counts = self.ensemble.tick(&self.schedule, target, noise, is_watched)?;
            let Ensemble { ticks, walkers, history, .. } = &mut self.ensemble;
            if is_watched && walkers.progress == 0 && walkers.have_started() {
                history.trace(*ticks, || {
                    target.write_terms(&walkers.here.position, &mut self.traced, 0);
                    std::array::from_fn(|chain| self.traced.get(chain).to_f64())
                });
            }
            if let Some(counts) = counts.filter(|_| *ticks > self.schedule.warm_up()) {
                self.keep(counts, pictures.lists_samples)?;
            }
        }
        Ok(())
    }

    fn keep(&mut self, counts: MoveCounts, lists_samples: bool) -> Result<(), String> {
        let Ensemble { ticks, walkers, kept, .. } = &mut self.ensemble;
        let (position, first) = (&walkers.here.position, self.moves.len() * CHAINS);
        self.target.write_terms(position, &mut self.batch.terms, first);
        let terms = &self.batch.terms.values[first..first + CHAINS];
        if let Some(chain) = terms.iter().position(|term| !term.is_finite()) {
            return Err(self.target.fault(position, chain));
        }
        kept.add(&self.batch.terms, first);
        let looks_due = (*ticks - self.schedule.warm_up()).div_ceil(TICKS_A_LOOK);
        if kept.spread.count < looks_due as f64 {
            kept.spread.add(position);
        }
        if lists_samples {
            self.samples.extend(self.target.samples(position));
        }
        self.moves.push((*ticks, self.moves.last().map_or(counts, |own| own.1.plus(counts))));
        Ok(())
    }

    fn diagnose(&mut self, is_watched: bool) {
        let Ensemble { ticks, kept, mixing, diagnosed, history, .. } = &mut self.ensemble;
        let is_stale = is_watched && kept.count as f64 > GROWTH * *diagnosed as f64;
        if is_stale || *ticks == self.schedule.ticks {
            (*mixing, *diagnosed) = (kept.mixing(self.target), kept.count);
            if is_watched && mixing.as_ref().is_some_and(|own| own.rhat.is_some()) {
                history.correlate(kept);
            }
        }
    }
}

impl Sampler for ChainSampling<'_> {
    fn draw(&mut self, range: BatchRange, pictures: Pictures) -> Result<(), String> {
        let end = (range.first + range.count as u64) / CHAINS as u64;
        self.batch.first = range.first;
        self.moves.clear();
        self.samples.clear();
        let mut outcome = Ok(());
        if !self.ensemble.is_halted {
            outcome = self.advance(end, &mut Noise::new(range.stream), &pictures);
        }
        self.ensemble.ticks = end;
        self.ensemble.is_halted |= outcome.is_err();
        self.diagnose(pictures.last.is_some());
        outcome
    }

    fn batch(&self) -> &Batch {
        &self.batch
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        let end = (self.batch.first + count as u64) / CHAINS as u64;
        let moves = &self.moves[..self.moves.partition_point(|own| own.0 <= end)];
        Summary::Chains(ChainSums {
            evaluations: count as u64,
            warm_up: self.schedule.warm_up() * CHAINS as u64,
            uses_gradients: self.schedule.algorithm.uses_gradients(),
            is_finished: end == self.schedule.ticks,
            terms: moves
                .last()
                .map(|_| MeanSums::of(&self.batch.terms, moves.len() * CHAINS, tail)),
            counts: moves.last().map(|own| own.1).unwrap_or_default(),
            mixing: self.ensemble.mixing.clone(),
        })
    }

    fn samples(&mut self, _: BatchRange, _: &[Extended]) -> Vec<Sample> {
        std::mem::take(&mut self.samples)
    }

    fn into_state(mut self: Box<Self>) -> State {
        self.ensemble.history.next_move_at = self.ensemble.next_move_at(&self.schedule);
        self.ensemble.history.means = self.ensemble.kept.means();
        State::Chains(Box::new(self.ensemble))
    }
}
