//! Climbers that start from p and each find a peak, whatever the proposal has learned.
//!
//! A share of draws from p would not do: in a few dimensions they already miss a narrow peak.

use super::axis::AxisMap;
use crate::diagnostics::Summit;
use crate::numerics::Extended;
use crate::numerics::tempering::largest;
use crate::problem::Problem;
use crate::random::{Stream, Variates};
use crate::summaries::Batch;
use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::f64x2;

pub const SCOUTS: usize = 32;
/// After a step up and after a failure. They balance when one try in five succeeds.
const STEP_FACTORS: [f64; 2] = [1.3, 0.9365];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scout {
    /// Its normal scores.
    position: Vec<f64>,
    ln_size: f64,
    /// The logarithm of the size times the density of the scores.
    height: f64,
    step: f64,
}

impl Scout {
    pub fn before_its_start(dimension: usize) -> Self {
        let (position, step) = (vec![0.0; dimension], 1.0 / (dimension as f64).sqrt());
        Self { position, ln_size: f64::NEG_INFINITY, height: f64::NEG_INFINITY, step }
    }

    /// It draws from p until it finds a point that is not 0.
    fn try_from(&self, axis: usize, normal: f64) -> f64 {
        if self.height.is_finite() { self.position[axis] + self.step * normal } else { normal }
    }
}

/// Each tries this many random steps, and takes those that go up.
pub fn climb(scouts: &mut [Scout], problem: &dyn Problem, tries: u64, stream: Stream) {
    let mut points = problem.points(problem.starting_source(), SCOUTS, None);
    let (mut variates, mut batch, mut tried) =
        (Variates::new(stream), Batch::default(), scouts.to_vec());
    let mut logs = [f64x2::ZERO; SCOUTS / 2];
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
        (if problem.is_weighted() { &batch.weights } else { &batch.terms })
            .write_ln_sizes(&mut logs);
        for ((scout, tried), ln_size) in
            scouts.iter_mut().zip(&mut tried).zip(cast_slice::<_, f64>(&logs))
        {
            let height = ln_size - 0.5 * tried.position.iter().map(|z| z * z).sum::<f64>();
            if height > scout.height {
                std::mem::swap(&mut scout.position, &mut tried.position);
                (scout.ln_size, scout.height) = (*ln_size, height);
                scout.step *= STEP_FACTORS[0];
            } else if scout.height.is_finite() {
                scout.step *= STEP_FACTORS[1];
            }
        }
    }
}

pub fn summits(scouts: &[Scout], maps: &[AxisMap]) -> Vec<Summit> {
    let highest = largest(&scouts.iter().map(|scout| scout.height).collect::<Vec<_>>());
    let summit = |scout: &Scout| {
        let ratio: f64 = maps.iter().zip(&scout.position).map(|(map, z)| map.ln_ratio(*z)).sum();
        Summit {
            term: Extended::exp(scout.ln_size + ratio),
            most_share: Extended::exp(scout.height - highest + maps.len() as f64),
        }
    };
    scouts.iter().filter(|scout| scout.height.is_finite()).map(summit).collect()
}
