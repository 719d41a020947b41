//! Moves for splitting that draw a particle's excess over the level afresh.
//!
//! Beyond a high level, the excess is about exponential. A random walk needs a dozen steps to forget
//! it, but one shift or one change of scale can replace it by a new exponential variate.

use super::cloud::ParticleCloud;
use crate::numerics::Doubles;
use crate::numerics::packed;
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
    #[serde(with = "packed")]
    shift: Vec<f64>,
    ln_factor: f64,
}

impl Redraw {
    /// From the particles that reach the level, and their centre.
    pub fn fitted(cloud: &ParticleCloud, level: f64, centre: &[f64]) -> Self {
        let (scores, d) = (cloud.scores(), cloud.dimension() as f64);
        let distance = centre.iter().map(|z| z * z).sum::<f64>().sqrt().max(1.0);
        let [mut along, mut squares] = [(); 2].map(|()| vec![0.0; scores.len()]);
        for (axis, direction) in centre.iter().enumerate() {
            for (particle, z) in cloud.row(axis).into_iter().enumerate() {
                along[particle] += z * direction / distance;
                squares[particle] += z * z;
            }
        }
        let mean_and_sd = |values: &[f64]| {
            let kept = || values.iter().zip(&scores).filter(|own| *own.1 >= level).map(|own| own.0);
            let count = kept().count() as f64;
            let mean = kept().sum::<f64>() / count;
            [mean, (kept().map(|own| (own - mean) * (own - mean)).sum::<f64>() / count).sqrt()]
        };
        let [mean_score, sd_of_scores] = mean_and_sd(&scores);
        let mean_excess = (mean_score - level).max(1e-300).min(f64::MAX.sqrt());
        // A step is right if the score depends on this direction alone. Otherwise it is at most one
        // over the rate at which p's density falls there.
        let step = |values: &[f64], rate: f64| {
            (mean_and_sd(values)[1] * mean_excess / sd_of_scores).min(1.0 / rate)
        };
        let (surplus, shift) = (mean_and_sd(&squares)[0] - d, step(&along, distance));
        let ln_radii: Vec<_> = squares.iter().map(|square| 0.5 * libm::log(*square)).collect();
        Self {
            level,
            mean_excess,
            shift: centre.iter().map(|z| shift * z / distance).collect(),
            ln_factor: step(&ln_radii, surplus.abs().max(d.sqrt())).copysign(surplus),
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
