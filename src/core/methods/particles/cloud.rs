//! The particles of one population, in slices that are moved side by side.

use crate::numerics::packed;
use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// After a particle's normal scores come its score, and its term as a value and a power of two.
pub const EXTRA_ROWS: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ParticleCloud {
    lanes: usize,
    rows: usize,
    /// Slice after slice, and within each row after row.
    #[serde(with = "packed")]
    numbers: Vec<f64x2>,
}

impl ParticleCloud {
    pub fn new(slices: usize, lanes: usize, dimension: usize) -> Self {
        let rows = dimension + EXTRA_ROWS;
        Self { lanes, rows, numbers: vec![f64x2::ZERO; slices * rows * lanes / 2] }
    }

    pub fn dimension(&self) -> usize {
        self.rows - EXTRA_ROWS
    }

    pub fn count(&self) -> usize {
        2 * self.numbers.len() / self.rows
    }

    pub fn slices(&self) -> usize {
        self.count() / self.lanes
    }

    pub fn slice(&mut self, index: usize) -> &mut [f64x2] {
        let length = self.rows * self.lanes / 2;
        &mut self.numbers[index * length..][..length]
    }

    /// One number of every particle.
    pub fn row(&self, row: usize) -> Vec<f64> {
        let rows = cast_slice::<_, f64>(&self.numbers).chunks(self.lanes);
        rows.skip(row).step_by(self.rows).flatten().copied().collect()
    }

    pub fn scores(&self) -> Vec<f64> {
        self.row(self.dimension())
    }

    /// By systematic resampling, which copies each particle as often as its weight says on average.
    /// `offset` is a uniform.
    pub fn resample(&mut self, from: &Self, weights: &[f64], offset: f64) {
        let step = weights.iter().sum::<f64>() / weights.len() as f64;
        let last = weights.iter().rposition(|weight| *weight > 0.0).unwrap_or(0);
        let (lanes, rows, mut parent, mut passed) = (self.lanes, self.rows, 0, weights[0]);
        let start = |particle: usize| particle / lanes * lanes * rows + particle % lanes;
        let (own, theirs) =
            (cast_slice_mut::<_, f64>(&mut self.numbers), cast_slice(&from.numbers));
        for child in 0..weights.len() {
            while parent < last && passed < (child as f64 + offset) * step {
                parent += 1;
                passed += weights[parent];
            }
            let (to, from) = (start(child), start(parent));
            (0..rows).for_each(|row| own[to + row * lanes] = theirs[from + row * lanes]);
        }
    }
}

/// Copies the particles of a slice that the mask marks.
#[inline(never)]
pub fn copy_marked(to: &mut [f64x2], from: &[f64x2], mask: &[f64x2]) {
    for (to, from) in to.chunks_mut(mask.len()).zip(from.chunks(mask.len())) {
        for ((to, from), mask) in to.iter_mut().zip(from).zip(mask) {
            *to = mask.select(*from, *to);
        }
    }
}
