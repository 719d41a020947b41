//! The first population. It chooses the stages and tunes their moves, and its estimate is not used:
//! choices that depend on the particles would bias it.

use super::bridge::{Bridge, Next};
use super::cloud::ParticleCloud;
use super::gaussian::Reference;
use super::mover::Mover;
use super::redraw::Redraw;
use super::stage::{BridgeStage, MoveKind};
use crate::methods::conclusions::Snapshot;
use crate::numerics::packed;
use crate::numerics::tempering::{largest, tempered};
use crate::random::Variates;
use serde::{Deserialize, Serialize};
use wide::f64x2;

const MOST_STAGES: u64 = 256;
const RETRIES: u64 = 8;
const MOST_SCORES: usize = 4096;
/// A stage takes about this share of the budget, within the limits on its particles and sweeps.
const STAGES_IN_A_BUDGET: u64 = 160;
const SWEEPS: [u64; 2] = [8, 64];
const ACCEPTANCE: f64 = 0.35;
/// The particles' coordinates travel with each task.
const MOST_COORDINATES: usize = 1 << 16;
const MOST_PARTICLES: usize = 1024;

/// The slices of a population that should have about so many particles.
pub fn slices_for(particles: u64, lanes: usize, dimension: usize) -> usize {
    let most = MOST_PARTICLES.min(MOST_COORDINATES / dimension);
    ((particles.min(most as u64) as usize + lanes / 2) / lanes).max(1)
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PilotPopulation {
    cloud: ParticleCloud,
    sweeps: u64,
    /// Stages that it can still afford, and that it may repeat because they led nowhere.
    stages_left: u64,
    retries_left: u64,
    /// Of the later sweeps of this stage. They show more of the tail than the particles do.
    #[serde(with = "packed")]
    scores_seen: Vec<f64>,
    /// The slices that this stage has moved.
    moves: u64,
}

/// What the pilot leaves for the replicates and the picture.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Itinerary {
    pub stages: Vec<BridgeStage>,
    /// At each threshold, some particles' first coordinates, or for splitting their margins.
    pub snapshots: Vec<Snapshot>,
    pub fell_short: bool,
}

impl Itinerary {
    pub fn from_p(bridge: Bridge) -> Self {
        let threshold = bridge.first_threshold();
        let stage = BridgeStage { threshold, steps: [0.7; 3], ..BridgeStage::default() };
        Self { stages: vec![stage], ..Self::default() }
    }
}

impl PilotPopulation {
    /// It spends at most half of the budget.
    pub fn new(budget: u64, lanes: usize, dimension: usize) -> Self {
        let of_a_stage = budget / STAGES_IN_A_BUDGET;
        let slices = slices_for((of_a_stage / SWEEPS[0]).max(16), lanes, dimension);
        let count = (slices * lanes) as u64;
        let sweeps = (of_a_stage / count).clamp(SWEEPS[0], SWEEPS[1]) / 4 * 4;
        Self {
            cloud: ParticleCloud::new(slices, lanes, dimension),
            sweeps,
            stages_left: (budget / 2 / (count * sweeps)).min(MOST_STAGES),
            retries_left: RETRIES,
            scores_seen: Vec::new(),
            moves: 0,
        }
    }

    /// Moves one slice. Returns whether the itinerary is complete.
    pub fn advance(
        &mut self,
        itinerary: &mut Itinerary,
        mover: &mut Mover,
        variates: &mut Variates,
    ) -> bool {
        let slices = self.cloud.slices() as u64;
        let (sweep, slice) =
            (self.moves / slices, self.cloud.slice((self.moves % slices) as usize));
        self.moves += 1;
        match &mut itinerary.stages[..] {
            [_, .., stage] => Self::move_and_tune(slice, stage, [sweep, slices], mover, variates),
            _ => mover.draw(slice, variates),
        }
        if self.moves.is_multiple_of(slices)
            && (self.sweeps - sweep) as usize * self.cloud.count() <= MOST_SCORES
        {
            self.scores_seen.extend(self.cloud.scores());
        }
        self.moves == slices * self.sweeps && self.finish_a_stage(itinerary, mover, variates)
    }

    fn move_and_tune(
        slice: &mut [f64x2],
        stage: &mut BridgeStage,
        [sweep, slices]: [u64; 2],
        mover: &mut Mover,
        variates: &mut Variates,
    ) {
        let kinds = MoveKind::all(mover.bridge);
        let kind = kinds[sweep as usize % kinds.len()];
        let moved = mover.step(slice, stage, kind, variates);
        stage.jumps[kind as usize] += moved.jumps;
        if let Some(step) = stage.steps.get_mut(kind as usize) {
            let surplus = moved.accepted / mover.lanes as f64 - ACCEPTANCE;
            let gain = 2.0 / (slices as f64).sqrt() / (1 + sweep / 8) as f64;
            *step = (*step * libm::exp(gain * surplus)).min(1.0);
        }
    }

    fn finish_a_stage(
        &mut self,
        itinerary: &mut Itinerary,
        mover: &mut Mover,
        variates: &mut Variates,
    ) -> bool {
        let Itinerary { stages, snapshots, fell_short } = itinerary;
        let (bridge, scores) = (mover.bridge, self.cloud.scores());
        let BridgeStage { threshold, steps, .. } = stages[stages.len() - 1];
        let terms = self.cloud.row(self.cloud.dimension() + 1);
        let hits = terms.iter().filter(|term| **term != 0.0).count();
        let seen = std::mem::take(&mut self.scores_seen);
        // A level must keep some of the particles themselves, and a power must weigh some.
        let is_lost = largest(&scores) == f64::NEG_INFINITY;
        let basis = if bridge == Bridge::Levels || is_lost { &scores } else { &seen };
        let next = bridge.next(threshold, basis, hits, mover.is_weighted);
        (self.moves, self.stages_left) = (0, self.stages_left - 1);
        if matches!(next, Next::Stuck) && self.retries_left > 0 && self.stages_left > 0 {
            self.retries_left -= 1;
            return false;
        }
        let values = match bridge {
            Bridge::Powers => mover.first_coordinates(self.cloud.slice(0)),
            Bridge::Levels => scores[..mover.lanes].to_vec(),
        };
        snapshots.push(Snapshot { stage: threshold, values });
        let next = match next {
            Next::Threshold(next) if self.stages_left > 0 => next,
            other => {
                if bridge == Bridge::Powers && matches!(other, Next::Arrived) && threshold < 1.0 {
                    // The last weights are not resampled, but the picture should show their effect.
                    self.cloud.resample(
                        &self.cloud.clone(),
                        &tempered(&scores, 1.0 - threshold),
                        variates.uniform(),
                    );
                    snapshots.push(Snapshot {
                        stage: 1.0,
                        values: mover.first_coordinates(self.cloud.slice(0)),
                    });
                }
                *fell_short = !matches!(other, Next::Arrived) && stages.len() > 1;
                return true;
            }
        };
        let increment = bridge.increment(threshold, next);
        let log = |score: &f64| bridge.ln_potential(increment, f64x2::splat(*score)).to_array()[0];
        let weights = tempered(&scores.iter().map(log).collect::<Vec<_>>(), 1.0);
        let fitted = Reference::fitted(&self.cloud, &weights);
        let redraw = match bridge {
            Bridge::Powers => Redraw::default(),
            Bridge::Levels => Redraw::fitted(&self.cloud, next, &fitted.means),
        };
        let origin = largest(&scores);
        stages.push(BridgeStage {
            threshold: next,
            origin,
            fitted,
            redraw,
            steps,
            jumps: [0.0; 5],
        });
        self.cloud.resample(&self.cloud.clone(), &weights, variates.uniform());
        false
    }
}
