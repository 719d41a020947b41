//! A normal distribution of the scores, and the Crank–Nicolson move that leaves it unchanged.
//!
//! About p itself, the move's acceptance does not fall with d (Cotter and others, 2013). About a
//! distribution that was fitted to the particles, it follows a narrow ridge and jumps between peaks.

use super::cloud::ParticleCloud;
use crate::numerics::packed;
use crate::numerics::shrinkage::garrote;
use crate::numerics::tempering::{effective_size, exp_of_each};
use crate::numerics::{Doubles, sorted_by};
use crate::random::Variates;
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// Above this, a full covariance costs more than the formula.
const MOST_CORRELATED: usize = 64;
/// In squared standard errors: how far a coordinate must be from the others to keep its own moments.
const SIGNIFICANT: f64 = 6.0;
/// A cloud that has collapsed to one point must still be able to spread.
const LEAST_VARIANCE: f64 = 1e-24;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reference {
    #[serde(with = "packed")]
    pub means: Vec<f64>,
    /// The diagonal of the covariance's Cholesky factor.
    #[serde(with = "packed")]
    scales: Vec<f64>,
    /// The rest of it, row after row. It is empty if the coordinates are independent.
    #[serde(with = "packed")]
    lower: Vec<f64>,
}

/// Moves each value to the median, unless it is clearly apart from it.
fn shrink(values: &mut [f64], noise: f64) {
    let median = sorted_by(values, |value| value)[values.len() / 2];
    values
        .iter_mut()
        .for_each(|value| *value = median + garrote(*value - median, SIGNIFICANT * noise));
}

impl Reference {
    pub fn standard(dimension: usize) -> Self {
        Self { means: vec![0.0; dimension], scales: vec![1.0; dimension], lower: Vec::new() }
    }

    /// It is a little wider than the particles, so that they do not stick in its tails.
    pub fn fitted(cloud: &ParticleCloud, weights: &[f64]) -> Self {
        let (d, total) = (cloud.dimension(), weights.iter().sum::<f64>());
        // Particles that share an ancestor are alike.
        let effective = 0.5 * effective_size(weights);
        let inflation = (1.0 + 0.5 / (d as f64).sqrt()) / total;
        let (mut means, mut rows) = (Vec::new(), Vec::new());
        for mut row in (0..d).map(|axis| cloud.row(axis)) {
            let mean = dot(&row, weights) / total;
            row.iter_mut()
                .zip(weights)
                .for_each(|(z, own)| *z = (*z - mean) * (own * inflation).sqrt());
            means.push(mean);
            rows.push(row);
        }
        let mut logs: Vec<_> =
            rows.iter().map(|row| libm::log(dot(row, row) + LEAST_VARIANCE)).collect();
        if d <= MOST_CORRELATED && effective >= 1.5 * d as f64 {
            let (scales, lower) = cholesky(&rows);
            let explained = |(log, scale): (&f64, &f64)| log - 2.0 * libm::log(*scale);
            let by_chance = (d * (d - 1)) as f64 / 2.0 / effective;
            if logs.iter().zip(&scales).map(explained).sum::<f64>() > 2.0 * by_chance {
                return Self { means, scales, lower };
            }
        }
        shrink(&mut logs, 2.0 / effective);
        let scales: Vec<_> = logs.iter().map(|log| libm::exp(0.5 * log)).collect();
        let narrowest = scales.iter().copied().fold(f64::INFINITY, f64::min);
        shrink(&mut means, narrowest * narrowest / effective);
        Self { means, scales, lower: Vec::new() }
    }

    /// Writes a proposal for each particle of a slice, with `step` from 0 to 1. Adds to `logs` what
    /// the densities of p and of the move put into the acceptance ratio.
    #[inline(never)]
    pub fn propose(
        &self,
        step: f64,
        variates: &mut Variates,
        [current, proposed, whitened, moved]: [&mut [f64x2]; 4],
        logs: &mut [f64x2],
    ) {
        let [step, kept] = [step, (1.0 - step * step).sqrt()].map(f64x2::splat);
        let (pairs, mut lower) = (logs.len(), &self.lower[..]);
        for (axis, (mean, scale)) in self.means.iter().zip(&self.scales).enumerate() {
            let [mean, scale, inverse] = [*mean, *scale, 1.0 / scale].map(f64x2::splat);
            let (old, new) =
                (&current[axis * pairs..][..pairs], &mut proposed[axis * pairs..][..pairs]);
            let (earlier, own) = whitened.split_at_mut(axis * pairs);
            let (earlier_moved, own_moved) = moved.split_at_mut(axis * pairs);
            let (own, own_moved) = (&mut own[..pairs], &mut own_moved[..pairs]);
            own.fill(mean);
            new.fill(mean);
            let factors = lower.split_off(..axis).unwrap_or_default();
            for (factor, rows) in
                factors.iter().zip(earlier.chunks(pairs).zip(earlier_moved.chunks(pairs)))
            {
                let factor = f64x2::splat(*factor);
                for pair in 0..pairs {
                    own[pair] += factor * rows.0[pair];
                    new[pair] += factor * rows.1[pair];
                }
            }
            variates.normals(own_moved);
            for pair in 0..pairs {
                let before = (old[pair] - own[pair]) * inverse;
                let after = kept * before + step * own_moved[pair];
                let z = new[pair] + scale * after;
                let squares =
                    (after - before) * (after + before) - (z - old[pair]) * (z + old[pair]);
                logs[pair] += f64x2::HALF * squares;
                (own[pair], own_moved[pair], new[pair]) = (before, after, z);
            }
        }
    }

    /// The same for a move that multiplies each particle's offset from the centre by a log-normal.
    pub fn propose_radially(
        &self,
        step: f64,
        variates: &mut Variates,
        [current, proposed]: [&mut [f64x2]; 2],
        logs: &mut [f64x2],
    ) {
        let (pairs, mut factors) = (logs.len(), Doubles::ZERO);
        let ([step, d], factors) =
            ([step, self.means.len() as f64].map(f64x2::splat), &mut factors.0[..pairs]);
        variates.normals(factors);
        for (factor, log) in factors.iter_mut().zip(logs.iter_mut()) {
            *factor *= step;
            *log += *factor * d;
        }
        exp_of_each(factors);
        for ((old, new), mean) in
            current.chunks(pairs).zip(proposed.chunks_mut(pairs)).zip(&self.means)
        {
            let mean = f64x2::splat(*mean);
            for pair in 0..pairs {
                new[pair] = mean + (old[pair] - mean) * factors[pair];
                logs[pair] -= f64x2::HALF * (new[pair] - old[pair]) * (new[pair] + old[pair]);
            }
        }
    }
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// Of the matrix of these rows' dot products: the factor's diagonal, and the rest of it.
fn cholesky(rows: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let (mut scales, mut lower) = (Vec::<f64>::new(), Vec::<f64>::new());
    for row in rows {
        let mut factors = Vec::new();
        for (other, scale) in scales.iter().enumerate() {
            let theirs = &lower[(other * other - other) / 2..][..other];
            factors.push((dot(row, &rows[other]) - dot(&factors, theirs)) / scale);
        }
        let variance = dot(row, row);
        let left = (variance - dot(&factors, &factors)).max(variance * 1e-12 + LEAST_VARIANCE);
        scales.push(left.sqrt());
        lower.extend(factors);
    }
    (scales, lower)
}
