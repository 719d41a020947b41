//! The weighted points of one round of learning, and the change that they ask of each axis.

use super::axis::{AxisMap, CELLS};
use crate::numerics::packed;
use crate::numerics::shrinkage::denoised;
use serde::{Deserialize, Serialize};

/// No cell loses more of its probability in one round, in case the round was unlucky.
const LEAST_FACTOR: f64 = 0.05;
/// A map's heavy tails add about this to the relative variance, so a smaller gain is not worth one.
const LEAST_GAIN: f64 = 0.004;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Round {
    /// For each cell of each axis, the sum of its points' weights and their number.
    #[serde(with = "packed")]
    cells: Vec<[f64; 2]>,
    points: f64,
    squares: f64,
    /// The sum over its points of the power that their weights were raised to.
    powers: f64,
    pub steps: u64,
}

impl Round {
    /// `cells` has the cell of each point, axis after axis.
    pub fn add(&mut self, weights: &[f64], power: f64, cells: &[Vec<u8>]) {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        self.cells.resize(cells.len() * CELLS, [0.0; 2]);
        for (sums, cells) in self.cells.chunks_mut(CELLS).zip(cells) {
            for (weight, cell) in weights.iter().zip(cells) {
                let [sum, count] = &mut sums[usize::from(*cell)];
                (*sum, *count) = (*sum + weight * scale, *count + 1.0);
            }
        }
        self.powers += power * weights.len() as f64;
        self.points += weights.len() as f64;
        self.squares += weights.iter().map(|own| own * own).sum::<f64>() * scale * scale;
    }

    pub fn effective_size(&self) -> f64 {
        if self.points == 0.0 { 0.0 } else { self.points * self.points / self.squares }
    }

    /// Each cell's probability is multiplied by the power mean of its weights. Unlike a sum, that has
    /// less noise the more even the weights have become.
    pub fn refine(&self, maps: &mut [AxisMap]) {
        for (map, cells) in maps.iter_mut().zip(self.cells.chunks(CELLS)) {
            let mean = |[sum, count]: &[f64; 2]| if *count > 0.0 { sum / count } else { f64::NAN };
            let mut means: Vec<_> = cells.iter().map(mean).collect();
            let between: f64 = cells.iter().map(|[sum, count]| sum * sum / count.max(1.0)).sum();
            let occupied = means.iter().filter(|mean| !mean.is_nan()).count() as f64;
            let within = (self.squares - between).max(0.0) / (self.points - occupied).max(1.0);
            let signal = (between - occupied * within).max(self.points) / self.points;
            fill_gaps(&mut means);
            let noise = within / signal * CELLS as f64 / self.points;
            let root = (self.points / self.powers).min(1.0);
            let mut factors = denoised(&means, noise);
            factors
                .iter_mut()
                .for_each(|factor| *factor = libm::pow(factor.max(0.0), root).max(LEAST_FACTOR));
            let gain = factors.iter().map(|own| (own - 1.0) * (own - 1.0)).sum::<f64>();
            if !map.is_identity() || gain > LEAST_GAIN * CELLS as f64 {
                map.reweigh(&factors);
            }
        }
    }
}

/// A cell that had no point takes the value of one beside it.
fn fill_gaps(values: &mut [f64]) {
    let mut last = values.iter().copied().find(|value| !value.is_nan()).unwrap_or(1.0);
    for value in values {
        last = if value.is_nan() { last } else { *value };
        *value = last;
    }
}
