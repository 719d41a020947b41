//! The count, mean and spread of some terms, in a form that merges.

use super::Wide;
use bytemuck::{Pod, Zeroable};
use wide::f64x2;

/// `mean` and `abs_sum` are in units of `2^scale`, and `deviations` in its square.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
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
    pub fn of(values: &[f64], scale: f64, hits: usize) -> Self {
        // Sums about the first value give constant terms a variance of exactly zero.
        let Some(&origin) = values.first() else {
            return Self::default();
        };
        let (groups, rest) = values.as_chunks::<4>();
        let mut sums = [[f64x2::ZERO; 3]; 2];
        for group in groups {
            for (half, [linear, square, size]) in sums.iter_mut().enumerate() {
                let pair = f64x2::from_array([group[2 * half], group[2 * half + 1]]);
                let offset = pair - f64x2::splat(origin);
                *linear += offset;
                *square += offset * offset;
                *size += pair.abs();
            }
        }
        let [mut linear, mut square, mut abs_sum] = [0, 1, 2].map(|which| {
            let [low, high] = (sums[0][which] + sums[1][which]).to_array();
            low + high
        });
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
    pub fn then(self, later: Self) -> Self {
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

    pub fn mean(&self) -> Wide {
        Wide::scaled(self.mean, self.scale as i64)
    }

    pub fn abs_sum(&self) -> Wide {
        Wide::scaled(self.abs_sum, self.scale as i64)
    }

    /// The unbiased variance of one term.
    pub fn variance(&self) -> Option<Wide> {
        (self.n > 1.0)
            .then(|| Wide::scaled(self.deviations / (self.n - 1.0), 2 * self.scale as i64))
    }

    /// The effective sample size, (Σ|y|)² / Σy².
    pub fn ess(&self) -> f64 {
        let squares = self.deviations + self.n * self.mean * self.mean;
        if squares == 0.0 { 0.0 } else { (self.abs_sum * self.abs_sum / squares).min(self.hits) }
    }
}
