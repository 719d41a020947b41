//! Climbers that start from p and each find a peak, whatever a method has learned.
//!
//! A share of draws from p would not do: in a few dimensions they already miss a narrow peak.

use crate::numerics::Extended;
use crate::numerics::packed;
use crate::numerics::tempering::largest;
use crate::problem::Problem;
use crate::problem::calculation::WORK_OF_A_TASK;
use crate::random::{Stream, Variates};
use crate::summaries::Batch;
use crate::work::Work;
use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// There are more bands than one where the budget lets them all reach a top.
const IN_A_BAND: u64 = 32;
const MOST_BANDS: u64 = 4;
/// After a step up and after a failure. They balance when one try in five succeeds.
const STEP_FACTORS: [f64; 2] = [1.3, 0.9365];
const WIDER: f64 = 5.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scout {
    /// Its normal scores.
    #[serde(with = "packed")]
    pub position: Vec<f64>,
    /// Of the weight there, or else of the term.
    pub ln_size: f64,
    /// The logarithm of the size times the density of the scores.
    height: f64,
    step: f64,
    /// Of the normal scores that it starts from.
    spread: f64,
    draws_left: u64,
}

impl Scout {
    /// One in four starts from a wider distribution than p, where a peak in its tail may be. Another
    /// starts from the best of many draws, which may be on a peak with a small foot.
    fn before_its_start(number: u64, dimension: usize, tries: u64) -> Self {
        Self {
            position: vec![0.0; dimension],
            ln_size: f64::NEG_INFINITY,
            height: f64::NEG_INFINITY,
            step: 1.0 / (dimension as f64).sqrt(),
            spread: if number % 4 == 2 { WIDER } else { 1.0 },
            draws_left: if number % 4 == 1 { tries / 3 + 1 } else { 1 },
        }
    }

    fn is_climbing(&self) -> bool {
        self.draws_left == 0 && self.height.is_finite()
    }

    fn try_from(&self, axis: usize, normal: f64) -> f64 {
        match self.is_climbing() {
            true => self.position[axis] + self.step * normal,
            false => self.spread * normal,
        }
    }
}

/// How long the scouts climb.
#[derive(Clone, Copy)]
pub struct Scouting {
    count: u64,
    /// Of each scout.
    tries: u64,
    tries_a_step: u64,
}

impl Scouting {
    /// With at most so many evaluations, each of which takes this work.
    pub fn within(evaluations: u64, work: Work, dimension: usize) -> Self {
        let d = dimension as u64;
        let count = IN_A_BAND * (evaluations / IN_A_BAND / (50 + 12 * d)).clamp(1, MOST_BANDS);
        let tries_a_step = (WORK_OF_A_TASK / (work * count as f64)).max(1.0) as u64;
        Self { count, tries: (evaluations / count).min(200 + 30 * d), tries_a_step }
    }

    pub fn evaluations(self) -> u64 {
        self.tries * self.count
    }

    pub fn steps(self) -> u64 {
        self.tries.div_ceil(self.tries_a_step)
    }

    pub fn perform(
        self,
        step: u64,
        scouts: &mut Vec<Scout>,
        problem: &dyn Problem,
        stream: Stream,
    ) {
        if step == 0 {
            scouts.extend(
                (0..self.count)
                    .map(|own| Scout::before_its_start(own, problem.dimension(), self.tries)),
            );
        }
        climb(
            scouts,
            problem,
            self.tries_a_step.min(self.tries - step * self.tries_a_step),
            stream,
        );
    }
}

/// Each tries this many random steps, and takes those that go up.
fn climb(scouts: &mut [Scout], problem: &dyn Problem, tries: u64, stream: Stream) {
    let mut points = problem.points(problem.starting_source(), scouts.len(), None);
    let (mut variates, mut batch, mut tried) =
        (Variates::new(stream), Batch::default(), scouts.to_vec());
    let mut logs = vec![f64x2::ZERO; scouts.len() / 2];
    for _ in 0..tries {
        points.map_scores(&[], &mut |axis, column| {
            variates.normals(column);
            for (lane, z) in cast_slice_mut::<_, f64>(column).iter_mut().enumerate() {
                *z = scouts[lane].try_from(axis, *z);
                tried[lane].position[axis] = *z;
            }
        });
        // A point that has no term is simply not climbed to.
        points.evaluate(0, &mut batch).unwrap_or_default();
        batch.weighed(problem.is_weighted()).write_ln_sizes(&mut logs);
        for ((scout, tried), ln_size) in
            scouts.iter_mut().zip(&mut tried).zip(cast_slice::<_, f64>(&logs))
        {
            let height = ln_size - 0.5 * tried.position.iter().map(|z| z * z).sum::<f64>();
            if scout.is_climbing() {
                scout.step *= STEP_FACTORS[usize::from(height <= scout.height)];
            }
            scout.draws_left = scout.draws_left.saturating_sub(1);
            if height > scout.height {
                std::mem::swap(&mut scout.position, &mut tried.position);
                (scout.ln_size, scout.height) = (*ln_size, height);
            }
        }
    }
}

/// The scouts that have found anything, each with the most that its peak is taken to hold, as a share
/// of the highest peak. That allows it to be e times as wide in each direction.
pub fn summits(scouts: &[Scout]) -> impl Iterator<Item = (&Scout, Extended)> {
    let highest = largest(&scouts.iter().map(|scout| scout.height).collect::<Vec<_>>());
    let found = scouts.iter().filter(|scout| scout.height.is_finite());
    found.map(move |own| (own, Extended::exp(own.height - highest + own.position.len() as f64)))
}
