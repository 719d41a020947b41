//! The shape of a chain's steps: a matrix A, for which A·Aᵀ is near the target's covariance.

use crate::numerics::abreast::Each;
use crate::numerics::packed;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Metric {
    Diagonal(#[serde(with = "packed")] Vec<f64>),
    /// Lower triangular, one row after another.
    Dense(#[serde(with = "packed")] Vec<f64>),
}

fn dot<'a>(entries: impl Iterator<Item = &'a f64>, vector: &[Each]) -> Each {
    entries.zip(vector).fold(Each::ZERO, |sum, (entry, own)| sum + *own * *entry)
}

impl Metric {
    pub fn identity(d: usize, is_dense: bool) -> Self {
        match is_dense {
            true => Self::Dense((0..d * d).map(|at| f64::from(at % (d + 1) == 0)).collect()),
            false => Self::Diagonal(vec![1.0; d]),
        }
    }

    /// Adds step·A·momentum to the position, or writes that from another position.
    pub fn advance(&self, to: &mut [Each], from: Option<&[Each]>, step: Each, momentum: &[Each]) {
        match (self, from) {
            (Self::Diagonal(scales), Some(from)) => {
                for (((to, from), scale), own) in to.iter_mut().zip(from).zip(scales).zip(momentum)
                {
                    *to = *from + step * *own * *scale;
                }
            }
            (Self::Diagonal(scales), None) => add_scaled(to, scales, step, momentum),
            (Self::Dense(lower), _) => {
                for (index, row) in lower.chunks(momentum.len()).enumerate() {
                    let start = from.map_or(to[index], |from| from[index]);
                    to[index] = start + step * dot(row[..=index].iter(), momentum);
                }
            }
        }
    }

    /// Adds step·Aᵀ·gradient to the momentum.
    pub fn kick(&self, momentum: &mut [Each], step: Each, gradient: &[Each]) {
        let d = gradient.len();
        match self {
            Self::Diagonal(scales) => add_scaled(momentum, scales, step, gradient),
            Self::Dense(lower) => {
                for (index, own) in momentum.iter_mut().enumerate() {
                    let column = lower[index * (d + 1)..].iter().step_by(d);
                    *own += step * dot(column, &gradient[index..]);
                }
            }
        }
    }

    /// A⁻¹·position, whose covariance would be the identity if A were right.
    pub fn whitened(&self, position: &[Each]) -> Vec<Each> {
        let mut white = Vec::with_capacity(position.len() + 1);
        match self {
            Self::Diagonal(scales) => {
                white.extend(position.iter().zip(scales).map(|(x, scale)| *x * (1.0 / scale)));
            }
            Self::Dense(lower) => {
                for (x, row) in position.iter().zip(lower.chunks(position.len())) {
                    white.push((*x - dot(row.iter(), &white)) / row[white.len()]);
                }
            }
        }
        white
    }

    /// Multiplies it on the right by a diagonal, or by a whole matrix if it is dense. Returns the
    /// geometric mean of that factor's diagonal.
    pub fn refine(&mut self, factor: &[f64], d: usize) -> f64 {
        match self {
            Self::Dense(lower) if factor.len() > d => {
                let entry = |at: usize| {
                    (0..d).map(|k| lower[at / d * d + k] * factor[k * d + at % d]).sum()
                };
                *lower = (0..d * d).map(entry).collect();
            }
            Self::Diagonal(entries) | Self::Dense(entries) => {
                entries.iter_mut().zip(factor.iter().cycle()).for_each(|(own, more)| *own *= more);
            }
        }
        let diagonal = factor.iter().step_by(if factor.len() > d { d + 1 } else { 1 });
        libm::exp(diagonal.map(|own| libm::log(*own)).sum::<f64>() / d as f64)
    }
}

fn add_scaled(totals: &mut [Each], scales: &[f64], step: Each, vector: &[Each]) {
    for ((total, scale), own) in totals.iter_mut().zip(scales).zip(vector) {
        *total += step * *own * *scale;
    }
}
