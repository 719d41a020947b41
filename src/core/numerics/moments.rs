//! The count, mean and spread of some terms, in a form that merges.

use super::extended::Extended;
use super::simd::{SIZE_BITS, constants};
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// `mean` and `abs_sum` are in units of `2^scale`, and `deviations` in its square.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moments {
    n: f64,
    hits: f64,
    scale: f64,
    mean: f64,
    deviations: f64,
    abs_sum: f64,
}

impl Moments {
    /// Summarises terms `value × 2^scale`, of which `hits` are not zero.
    #[inline(never)]
    pub fn of(values: &[f64], scale: f64, hits: usize) -> Self {
        // Sums about the first value give constant terms a variance of exactly zero.
        let Some(&origin) = values.first() else {
            return Self::default();
        };
        let (groups, rest) = values.as_chunks::<4>();
        let (centre, [size_bits]) = (f64x2::splat(origin), constants![f64x2: SIZE_BITS]);
        let (mut linear, mut square, mut size) = (f64x2::ZERO, f64x2::ZERO, f64x2::ZERO);
        for group in groups {
            let [a, b]: [f64x2; 2] = bytemuck::cast(*group);
            size += (a & size_bits) + (b & size_bits);
            let (a, b) = (a - centre, b - centre);
            linear += a + b;
            square += a * a + b * b;
        }
        let [mut linear, mut square, mut abs_sum] = [linear, square, size].map(f64x2::reduce_add);
        for value in rest {
            linear += value - origin;
            square += (value - origin) * (value - origin);
            abs_sum += value.abs();
        }
        let n = values.len() as f64;
        let deviations = (square - linear * linear / n).max(0.0);
        Self { n, hits: hits as f64, scale, mean: origin + linear / n, deviations, abs_sum }
    }

    fn rescaled(self, scale: f64) -> Self {
        if self.hits == 0.0 || self.scale == scale {
            return Self { scale, ..self };
        }
        let factor = libm::ldexp(1.0, (self.scale - scale).max(-2000.0) as i32);
        Self {
            scale,
            mean: self.mean * factor,
            deviations: self.deviations * factor * factor,
            abs_sum: self.abs_sum * factor,
            ..self
        }
    }

    /// These terms followed by `later` ones (Chan, Golub and LeVeque's update).
    pub fn merge(self, later: Self) -> Self {
        if self.n == 0.0 || later.n == 0.0 {
            return if self.n == 0.0 { later } else { self };
        }
        let keep_scale = later.hits == 0.0 || (self.hits > 0.0 && self.scale > later.scale);
        let scale = if keep_scale { self.scale } else { later.scale };
        let (a, b) = (self.rescaled(scale), later.rescaled(scale));
        let (n, gap) = (a.n + b.n, b.mean - a.mean);
        Self {
            n,
            hits: a.hits + b.hits,
            scale,
            mean: a.mean + gap * (b.n / n),
            deviations: a.deviations + b.deviations + gap * gap * (a.n * b.n / n),
            abs_sum: a.abs_sum + b.abs_sum,
        }
    }

    pub fn n(&self) -> u64 {
        self.n as u64
    }

    /// How many terms are not zero.
    pub fn hits(&self) -> u64 {
        self.hits as u64
    }

    /// The power of two that the terms were divided by.
    pub fn unit(&self) -> Extended {
        Extended::scaled(1.0, if self.hits == 0.0 { 0 } else { self.scale as i64 })
    }

    pub fn mean(&self) -> Extended {
        Extended::scaled(self.mean, self.scale as i64)
    }

    pub fn abs_sum(&self) -> Extended {
        Extended::scaled(self.abs_sum, self.scale as i64)
    }

    /// The unbiased variance of one term.
    pub fn variance(&self) -> Option<Extended> {
        (self.n > 1.0)
            .then(|| Extended::scaled(self.deviations / (self.n - 1.0), 2 * self.scale as i64))
    }

    /// The effective sample size, (Σ|y|)² / Σy².
    pub fn ess(&self) -> f64 {
        let squares = self.deviations + self.n * self.mean * self.mean;
        if squares == 0.0 { 0.0 } else { (self.abs_sum * self.abs_sum / squares).min(self.hits) }
    }
}
