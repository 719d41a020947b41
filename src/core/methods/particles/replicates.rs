//! The populations that count, one after another, each through the stages that the pilot fixed.
//!
//! Every state of every chain is a particle of its stage, so no move is wasted (Dau and Chopin,
//! 2022). Each chain keeps just one of its states, chosen by weight, for the next stage to start from.

use super::bridge::Bridge;
use super::cloud::{ParticleCloud, copy_marked};
use super::mover::Mover;
use super::pilot::slices_for;
use super::stage::BridgeStage;
use super::tally::{StageTally, StageWeights};
use crate::numerics::packed;
use crate::numerics::tempering::exp_of_each;
use crate::numerics::{Doubles, Extended};
use crate::random::Variates;
use crate::summaries::{MOST_REPLICATES, ReplicateTotal};
use bytemuck::cast_slice;
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// There are more replicates only if each still has this many evaluations in a stage.
const AMPLE_STAGE: u64 = 8192;
const USUAL_REPLICATES: u64 = 32;
const USUAL_SWEEPS: u64 = 12;
const FEWEST_SWEEPS: u64 = 3;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replicates {
    pub cloud: ParticleCloud,
    kept: ParticleCloud,
    /// Of each chain's states in this stage.
    #[serde(with = "packed")]
    weights: Vec<f64>,
    /// Those still to finish, and the sweeps that they share.
    left: u64,
    sweeps_left: u64,
    stage: usize,
    /// The slices that this stage has moved.
    moves: u64,
    /// The estimate of the mean of this stage's potential under p.
    mass: Extended,
    sums: ReplicateTotal,
    seen: StageWeights,
    pub tally: StageTally,
}

/// The shares of a replicate's sweeps that come before each stage, or with the last stage's end,
/// all of them. A posterior's last stage has as many as the others together.
fn shares_before(stage: usize, stages: usize, is_weighted: bool) -> u64 {
    (if is_weighted && stage == stages { (2 * stages - 2).max(1) } else { stage }) as u64
}

impl Replicates {
    pub fn new(evaluations: u64, stages: usize, mover: &Mover) -> Self {
        let (lanes, dimension) = (mover.lanes as u64, mover.dimension);
        let of_a_share = evaluations / shares_before(stages, stages, mover.is_weighted);
        let wanted = (of_a_share / AMPLE_STAGE).clamp(USUAL_REPLICATES, MOST_REPLICATES);
        let left = wanted.min(of_a_share / (lanes * FEWEST_SWEEPS)).max(1);
        let slices = slices_for(of_a_share / left / USUAL_SWEEPS, mover.lanes, dimension);
        let cloud = ParticleCloud::new(slices, mover.lanes, dimension);
        Self {
            kept: cloud.clone(),
            weights: vec![0.0; cloud.count()],
            left,
            sweeps_left: evaluations / cloud.count() as u64,
            cloud,
            stage: 0,
            moves: 0,
            mass: Extended::ONE,
            sums: ReplicateTotal::default(),
            seen: StageWeights::default(),
            tally: StageTally::default(),
        }
    }

    fn sweeps_of_this_stage(&self, stages: usize, is_weighted: bool) -> u64 {
        let before = |stage| {
            self.sweeps_left / self.left * shares_before(stage, stages, is_weighted)
                / shares_before(stages, stages, is_weighted)
        };
        before(self.stage + 1) - before(self.stage)
    }

    /// Moves one slice, and gives the totals of the replicate if that ends it.
    pub fn advance(
        &mut self,
        stages: &[BridgeStage],
        mover: &mut Mover,
        variates: &mut Variates,
    ) -> Option<ReplicateTotal> {
        if self.left == 0 {
            return None;
        }
        let (slices, stage) = (self.cloud.slices() as u64, &stages[self.stage]);
        let (sweep, index) = (self.moves / slices, (self.moves % slices) as usize);
        let slice = self.cloud.slice(index);
        if self.stage == 0 {
            mover.draw(slice, variates);
        } else if !self.mass.is_zero() {
            mover.step(slice, stage, stage.kind_at(sweep, mover.bridge), variates);
        }
        match stages.get(self.stage + 1) {
            Some(next) => self.weigh(index, stage, next, mover, variates),
            None => self.add_terms(index, stage, mover),
        }
        self.moves += 1;
        if self.moves < slices * self.sweeps_of_this_stage(stages.len(), mover.is_weighted) {
            return None;
        }
        let particles = (std::mem::take(&mut self.moves) * mover.lanes as u64) as f64;
        let Some(next) = stages.get(self.stage + 1) else { return Some(self.finish(particles)) };
        let total = self.weights.iter().sum::<f64>();
        self.tally.add(self.stage, std::mem::take(&mut self.seen), total.into(), particles);
        let mean = total / particles;
        let unit = match mover.bridge {
            Bridge::Powers => Extended::exp((next.threshold - stage.threshold) * next.origin),
            Bridge::Levels => Extended::ONE,
        };
        self.mass = self.mass * unit * mean;
        self.cloud.resample(&self.kept, &self.weights, variates.uniform());
        self.weights.fill(0.0);
        self.stage += 1;
        None
    }

    /// Weighs a slice for the next stage. A chain keeps its new state with the share of the weight
    /// so far that this state has.
    fn weigh(
        &mut self,
        index: usize,
        stage: &BridgeStage,
        next: &BridgeStage,
        mover: &Mover,
        variates: &mut Variates,
    ) {
        let (pairs, d, bridge) = (mover.lanes / 2, self.cloud.dimension(), mover.bridge);
        let (slice, [mut weights, mut marks]) = (self.cloud.slice(index), [Doubles::ZERO; 2]);
        let (weights, marks) = (&mut weights.0[..pairs], &mut marks.0[..pairs]);
        let origin = f64x2::splat(if bridge == Bridge::Powers { next.origin } else { 0.0 });
        let increment = bridge.increment(stage.threshold, next.threshold);
        for (weight, score) in weights.iter_mut().zip(&slice[d * pairs..]) {
            *weight = bridge.ln_potential(increment, *score - origin);
        }
        exp_of_each(weights);
        variates.uniforms(marks);
        let [squares, hits] = weights.iter().fold([f64x2::ZERO; 2], |[squares, hits], own| {
            [squares + *own * *own, hits + (own.simd_gt(f64x2::ZERO) & f64x2::ONE)]
        });
        self.seen.squares = self.seen.squares + Extended::from(squares.reduce_add());
        self.seen.hits += hits.reduce_add();
        let totals = self.weights[index * mover.lanes..].as_chunks_mut().0;
        for ((mark, weight), total) in marks.iter_mut().zip(weights).zip(totals) {
            let sum = f64x2::from_array(*total) + *weight;
            (*total, *mark) = (sum.to_array(), (*mark * sum).simd_lt(*weight));
        }
        copy_marked(self.kept.slice(index), slice, marks);
    }

    /// Adds each particle's term, over the potential of the last stage.
    fn add_terms(&mut self, index: usize, stage: &BridgeStage, mover: &Mover) {
        let (lanes, d) = (mover.lanes, self.cloud.dimension());
        let rows = &cast_slice::<_, f64>(self.cloud.slice(index))[d * lanes..];
        let power = if mover.bridge == Bridge::Powers { stage.threshold } else { 0.0 };
        for (lane, score) in
            rows[..lanes].iter().enumerate().filter(|own| *own.1 > f64::NEG_INFINITY)
        {
            let mut term = Extended::scaled(rows[lanes + lane], rows[2 * lanes + lane] as i64);
            if power > 0.0 {
                term = term * Extended::exp(-power * score);
            }
            self.sums.term = self.sums.term + term;
            self.sums.size = self.sums.size + term.abs();
            self.seen.squares = self.seen.squares + term * term;
            self.seen.hits += f64::from(u8::from(!term.is_zero()));
            if mover.is_weighted {
                self.sums.weight = self.sums.weight + Extended::exp((1.0 - power) * score);
            }
        }
    }

    fn finish(&mut self, particles: f64) -> ReplicateTotal {
        self.tally.add(self.stage, std::mem::take(&mut self.seen), self.sums.size, particles);
        let (ReplicateTotal { term, size, weight }, scale) =
            (std::mem::take(&mut self.sums), self.mass / particles);
        self.sweeps_left -= self.sweeps_left / self.left;
        (self.left, self.stage, self.mass) = (self.left - 1, 0, Extended::ONE);
        ReplicateTotal { term: term * scale, size: size * scale, weight: weight * scale }
    }
}
