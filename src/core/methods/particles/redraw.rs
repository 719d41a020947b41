//! Moves for splitting that draw a particle's excess over the level afresh.
//!
//! Beyond a high level, the excess is about exponential. A random walk needs a dozen steps to forget
//! it, but one shift or one change of scale can replace it by a new exponential variate.

use super::cloud::Cloud;
use crate::numerics::Doubles;
use crate::numerics::tempering::exp_of_each;
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// In units of the mean excess. It keeps a proposal finite.
const LARGEST_EXCESS: f64 = 30.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Redraw {
    level: f64,
    mean_excess: f64,
    /// The shift that adds one mean excess, and the logarithm of the factor that does.
    shift: Vec<f64>,
    ln_factor: f64,
}

impl Redraw {
    /// From the particles that reach the level, and their centre. Each step is one over the rate at
    /// which p's density falls in its direction.
    pub fn fitted(cloud: &Cloud, level: f64, centre: &[f64]) -> Self {
        let (scores, d) = (cloud.scores(), cloud.dimension() as f64);
        let count = scores.iter().filter(|score| **score >= level).count() as f64;
        let mean = |values: Vec<f64>, of: fn(f64) -> f64| {
            let kept = values.into_iter().zip(&scores).filter(|own| *own.1 >= level);
            kept.map(|own| of(own.0)).sum::<f64>() / count
        };
        let squares: f64 = (0..centre.len()).map(|axis| mean(cloud.row(axis), |z| z * z)).sum();
        let distance = centre.iter().map(|z| z * z).sum::<f64>().max(1.0);
        Self {
            level,
            mean_excess: (mean(scores.clone(), |score| score) - level).clamp(1e-300, 1e300),
            shift: centre.iter().map(|z| z / distance).collect(),
            ln_factor: (1.0 / (squares - d).abs().max(d.sqrt())).copysign(squares - d),
        }
    }

    fn excess(&self, score: f64x2) -> f64x2 {
        let [level, mean, most] = [self.level, self.mean_excess, LARGEST_EXCESS].map(f64x2::splat);
        ((score - level) / mean).fast_min(most)
    }

    /// Writes a proposal for each particle of a slice, whose new excesses should be `fresh`. Adds to
    /// `logs` what p's density and the change of scale put into the acceptance ratio.
    pub fn propose(
        &self,
        scales: bool,
        fresh: &[f64x2],
        [current, proposed]: [&mut [f64x2]; 2],
        logs: &mut [f64x2],
    ) {
        let (pairs, d) = (logs.len(), self.shift.len());
        let [mut changes, mut factors] = [Doubles::ZERO; 2];
        let [ln_factor, dimension] =
            [if scales { self.ln_factor } else { 0.0 }, d as f64].map(f64x2::splat);
        for pair in 0..pairs {
            changes.0[pair] = fresh[pair] - self.excess(current[d * pairs + pair]);
            factors.0[pair] = changes.0[pair] * ln_factor;
            logs[pair] += factors.0[pair] * dimension;
        }
        exp_of_each(&mut factors.0[..pairs]);
        for ((old, new), shift) in
            current.chunks(pairs).zip(proposed.chunks_mut(pairs)).zip(&self.shift)
        {
            let shift = f64x2::splat(if scales { 0.0 } else { *shift });
            for pair in 0..pairs {
                new[pair] = old[pair] * factors.0[pair] + changes.0[pair] * shift;
                logs[pair] -= f64x2::HALF * (new[pair] - old[pair]) * (new[pair] + old[pair]);
            }
        }
    }

    /// Hastings's correction, from the exponential variate that the move back would need.
    pub fn ln_reversal(&self, fresh: f64x2, old_score: f64x2, new_score: f64x2) -> f64x2 {
        let back = self.excess(new_score) - fresh + self.excess(old_score);
        back.simd_ge(f64x2::ZERO).select(fresh - back, f64x2::splat(f64::NEG_INFINITY))
    }
}
