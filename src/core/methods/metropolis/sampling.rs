//! The moves that count.

use super::chains::{CHAINS, Chains};
use crate::methods::range::BatchRange;
use crate::methods::sampler::{Pictures, Sampler};
use crate::methods::state::State;
use crate::numerics::{BATCH, Extended, Tail};
use crate::problem::{Sample, TargetDensity};
use crate::random::Variates;
use crate::summaries::{Batch, ChainSums, Summary};
use crate::text::verdicts as words;

pub struct ChainSampling<'a> {
    /// The error says why the chains cannot move.
    walk: Result<Walk<'a>, String>,
    batch: Batch,
    /// Beside each sample of the batch.
    was_accepted: [bool; BATCH],
}

struct Walk<'a> {
    target: Box<dyn TargetDensity + 'a>,
    chains: Chains,
    /// As they were before the last batch. Its points are found again from there, and not kept.
    before: Chains,
}

impl<'a> ChainSampling<'a> {
    pub fn new(target: Box<dyn TargetDensity + 'a>, state: State) -> Self {
        let walk = match state {
            State::Metropolis(chains) if (0..CHAINS).all(|chain| chains.is_inside(chain)) => {
                Ok(Walk { target, before: (*chains).clone(), chains: *chains })
            }
            _ => Err(words::NO_SUPPORT.fill(&[])),
        };
        Self { walk, batch: Batch::default(), was_accepted: [false; BATCH] }
    }
}

impl Walk<'_> {
    /// Shows `visit` the chains after each sample's move, with the lane of that sample and whether
    /// its proposal was accepted. It stops at a sample that is no number.
    fn advance(
        &mut self,
        range: BatchRange,
        mut visit: impl FnMut(&Chains, usize, bool),
    ) -> Result<(), String> {
        let mut variates = Variates::new(range.stream);
        for first in (0..range.count).step_by(CHAINS) {
            let moves = self.chains.move_once(&mut *self.target, &mut variates);
            for (chain, own) in moves.iter().enumerate().take(range.count - first) {
                if own.is_undefined {
                    return Err(self.target.weight_fault(chain));
                }
                if !self.chains.f(chain).is_finite() {
                    return Err(self.target.f_fault(&self.chains.point(chain)));
                }
                visit(&self.chains, first + chain, own.is_accepted);
            }
        }
        Ok(())
    }
}

impl Sampler for ChainSampling<'_> {
    fn draw(&mut self, range: BatchRange, _: Pictures) -> Result<(), String> {
        let Self { walk, batch, was_accepted } = self;
        let drawn = walk.as_mut().map_err(|why| why.clone()).and_then(|walk| {
            walk.before.positions.clone_from(&walk.chains.positions);
            walk.before.current = walk.chains.current;
            let mass = walk.target.mass();
            walk.advance(range, |chains, lane, is_accepted| {
                batch.terms.set(lane, chains.f(lane % CHAINS) * mass);
                was_accepted[lane] = is_accepted;
            })
        });
        if drawn.is_err() {
            (*batch, *was_accepted) = (Batch::default(), [false; BATCH]);
        }
        batch.first = range.first;
        drawn
    }

    fn batch(&self) -> &Batch {
        &self.batch
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        Summary::Chains(ChainSums::of(&self.batch, &self.was_accepted[..count], CHAINS, tail))
    }

    fn samples(&mut self, range: BatchRange, _: &[Extended]) -> Vec<Sample> {
        let Ok(walk) = &mut self.walk else { return Vec::new() };
        let (weight, mut samples) = (walk.target.mass(), Vec::new());
        walk.chains = walk.before.clone();
        let replayed = walk.advance(range, |chains, lane, _| {
            samples.push(Sample {
                point: chains.point(lane % CHAINS),
                f: chains.f(lane % CHAINS),
                weight,
            });
        });
        replayed.map_or(Vec::new(), |()| samples)
    }

    fn into_state(self: Box<Self>) -> State {
        self.walk.map_or(State::None, |walk| State::Metropolis(Box::new(walk.chains)))
    }
}
