//! The distribution of one coordinate: drawing from it, and its density.

use super::doubles::Variates;
use super::quantile::{Tails, log_gamma_quantile, logit_beta_quantile};
use crate::numerics::elementary::ln_of_each;
use crate::numerics::simd::constants;
use crate::numerics::{normal_quantiles, normal_shares, normal_tails};
use bytemuck::{cast_slice, cast_slice_mut};
use libm::{exp, lgamma, log, log1p};
use std::f64::consts::{LN_2, PI};
use wide::f64x2;

/// No variate is larger, so that its square is still a double.
const LARGEST: f64 = 1e150;

/// A distribution before it is shifted and scaled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standard {
    Normal,
    /// On (0, 1).
    Uniform,
    /// Plain dx on its support. It is drawn from as a uniform, where it is bounded.
    Flat,
    Exponential,
    Gamma(f64),
    Beta(f64, f64),
    T(f64),
    Cauchy,
    Laplace,
    /// With this sd of the logarithm.
    LogNormal(f64),
}

use Standard::*;

/// `shift + scale · standard`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distribution {
    pub standard: Standard,
    pub shift: f64,
    pub scale: f64,
    pub support: [f64; 2],
    /// The logarithm of the standard density's constant factor.
    ln_factor: f64,
}

impl Distribution {
    pub fn new(standard: Standard) -> Self {
        let support = match standard {
            Normal | T(_) | Cauchy | Laplace => [f64::NEG_INFINITY, f64::INFINITY],
            Exponential | Gamma(_) | LogNormal(_) => [0.0, f64::INFINITY],
            Uniform | Flat | Beta(..) => [0.0, 1.0],
        };
        let ln_factor = match standard {
            Uniform | Flat | Exponential => 0.0,
            Normal => -0.5 * log(2.0 * PI),
            Gamma(shape) => -lgamma(shape),
            Beta(a, b) => lgamma(a + b) - lgamma(a) - lgamma(b),
            T(df) => lgamma((df + 1.0) / 2.0) - lgamma(df / 2.0) - 0.5 * log(df * PI),
            Cauchy => -log(PI),
            Laplace => -LN_2,
            LogNormal(sd) => -0.5 * log(2.0 * PI) - log(sd),
        };
        Self { standard, shift: 0.0, scale: 1.0, support, ln_factor }
    }

    /// A uniform or a box, whose ends are kept exactly.
    pub fn between(standard: Standard, support @ [low, high]: [f64; 2]) -> Self {
        let shift = [low, high].into_iter().find(|end| end.is_finite()).unwrap_or(0.0);
        let scale = if (high - low).is_finite() { high - low } else { 1.0 };
        Self { shift, scale, support, ..Self::new(standard) }
    }

    pub fn moved(self, shift: f64, scale: f64) -> Self {
        let [a, b] = self.support.map(|end| shift + scale * end);
        let support = if scale < 0.0 { [b, a] } else { [a, b] };
        Self { shift: shift + scale * self.shift, scale: scale * self.scale, support, ..self }
    }

    pub fn is_bounded(&self) -> bool {
        self.support.iter().all(|end| end.is_finite())
    }

    /// What is drawn from in its place: a box becomes a uniform.
    pub fn normalised(self) -> Self {
        if self.standard == Flat { Self { standard: Uniform, ..self } } else { self }
    }

    pub fn can_be_drawn(&self) -> bool {
        self.is_bounded() || !matches!(self.standard, Uniform | Flat)
    }

    /// Every variate but 0 is within 2 to plus or minus this power, which spares measuring them.
    pub fn reach(&self) -> f64 {
        let octaves =
            |size: f64| f64::from(libm::ilogb(if size == 0.0 { 1.0 } else { size }).abs());
        match self.standard {
            Normal | Uniform | Exponential => 170.0 + octaves(self.scale).max(octaves(self.shift)),
            _ => f64::INFINITY,
        }
    }

    /// A place in the thick of it, and about how far it spreads from there.
    pub fn bulk(&self) -> (f64, f64) {
        let (centre, spread) = match self.standard {
            Flat if !self.is_bounded() => (0.0, 1.0),
            Uniform | Flat => (0.5, 0.29),
            Normal => (0.0, 1.0),
            T(_) | Laplace => (0.0, 1.4),
            Cauchy => (0.0, 2.0),
            Exponential => (1.0, 1.0),
            Gamma(shape) => (shape, shape.sqrt()),
            Beta(a, b) => (a / (a + b), (a * b / (a + b + 1.0)).sqrt() / (a + b)),
            LogNormal(sd) => (1.0, libm::expm1(sd.min(2.0))),
        };
        (self.shift + self.scale * centre, self.scale.abs() * spread)
    }

    /// Roughly the share of its variates that are nearer to an end than a double can tell.
    pub fn share_at_its_ends(&self) -> f64 {
        let at = |end: f64, shape: f64| {
            let gap = (end.abs() * f64::EPSILON / self.scale.abs()).max(f64::MIN_POSITIVE);
            libm::pow(gap.min(1.0), shape)
        };
        match self.standard {
            Gamma(shape) => at(self.shift, shape),
            Beta(a, b) => at(self.shift, a) + at(self.shift + self.scale, b),
            _ => 0.0,
        }
    }

    fn ln_constant(&self) -> f64 {
        if self.standard == Flat { 0.0 } else { self.ln_factor - log(self.scale.abs()) }
    }

    pub fn ln_density(&self, x: f64) -> f64 {
        self.ln_constant() + self.ln_shape(x)
    }

    fn ln_shape(&self, x: f64) -> f64 {
        let z = (x - self.shift) / self.scale;
        let power =
            |exponent: f64, base: f64| if exponent == 0.0 { 0.0 } else { exponent * log(base) };
        match self.standard {
            _ if x < self.support[0] || x > self.support[1] => f64::NEG_INFINITY,
            Uniform | Flat => 0.0,
            Normal => -0.5 * z * z,
            Exponential | Laplace => -z.abs(),
            Gamma(shape) => power(shape - 1.0, z) - z,
            Beta(a, b) => {
                let far_end = self.support[usize::from(self.scale > 0.0)];
                power(a - 1.0, z) + power(b - 1.0, (far_end - x) / self.scale)
            }
            T(df) => -0.5 * (df + 1.0) * log1p(z * z / df),
            Cauchy => -log1p(z * z),
            LogNormal(_) if z == 0.0 => f64::NEG_INFINITY,
            LogNormal(sd) => -log(z) * (1.0 + 0.5 * log(z) / (sd * sd)),
        }
    }

    /// Adds `sign` times the logarithm of the density at each x to its total.
    #[inline(never)]
    pub fn add_ln_density(&self, sign: f64, xs: &[f64x2], totals: &mut [f64x2]) {
        let constant = self.ln_constant();
        let [linear, square] = match self.standard {
            Uniform | Flat => [0.0, 0.0],
            Normal => [0.0, 0.5],
            Exponential | Laplace => [1.0, 0.0],
            _ => {
                for (total, x) in cast_slice_mut::<_, f64>(totals).iter_mut().zip(cast_slice(xs)) {
                    *total += sign * (constant + self.ln_shape(*x));
                }
                return;
            }
        };
        let [shift, per_scale, constant, linear, square, sign] =
            [self.shift, 1.0 / self.scale, constant, linear, square, sign].map(f64x2::splat);
        let ([low, high], [never]) =
            (self.support.map(f64x2::splat), constants![f64x2: f64::NEG_INFINITY]);
        for (total, x) in totals.iter_mut().zip(xs) {
            let z = ((*x - shift) * per_scale).abs();
            let outside = (x.simd_lt(low) | x.simd_gt(high)) & never;
            *total += sign * (constant - z * (linear + z * square) + outside);
        }
    }

    /// Every variate is strictly inside the support, where the density is finite.
    pub fn draw(&self, variates: &mut Variates, column: &mut [f64x2]) {
        self.standard.draw(variates, column);
        self.move_into_place(column);
    }

    /// Replaces each share by its quantile. It is at least 2⁻³³ from 0, ½ and 1.
    pub fn invert(&self, column: &mut [f64x2]) {
        match self.standard {
            Normal | LogNormal(_) => normal_quantiles(column),
            Exponential => {
                column.iter_mut().for_each(|share| *share = f64x2::ONE - *share);
                ln_of_each(column);
            }
            _ => {}
        }
        if !matches!(self.standard, Uniform | Flat | Normal | Exponential) {
            for share in cast_slice_mut::<_, f64>(column) {
                *share = self.standard.quantile([*share, 1.0 - *share]);
            }
        }
        self.move_into_place(column);
    }

    /// Replaces each standard normal by the variate of the same rank. An unbounded box has no
    /// ranks, and takes the normal itself, or its exponential as the distance from its one end.
    pub fn map_normals(&self, column: &mut [f64x2]) {
        if self.can_be_drawn() {
            self.standard.map_normals(column);
            return self.move_into_place(column);
        }
        let [low, high] = self.support;
        for z in cast_slice_mut::<_, f64>(column) {
            *z = match (low.is_finite(), high.is_finite()) {
                (true, _) => low + exp(*z),
                (_, true) => high - exp(-*z),
                _ => *z,
            };
        }
    }

    fn move_into_place(&self, column: &mut [f64x2]) {
        let [low, high] = self.support;
        let margin = (self.scale.abs() * f64::MIN_POSITIVE).max(f64::MIN_POSITIVE);
        let low = f64x2::splat((low + margin).max(low.next_up()).max(-LARGEST));
        let high = f64x2::splat((high - margin).min(high.next_down()).min(LARGEST));
        let scale =
            f64x2::splat(if self.standard == Exponential { -self.scale } else { self.scale });
        let shift = f64x2::splat(self.shift);
        for value in column {
            *value = (shift + scale * *value).fast_max(low).fast_min(high);
        }
    }
}

impl Standard {
    /// Each tail keeps its digits, so that a method can follow an event far into it.
    fn map_normals(self, column: &mut [f64x2]) {
        let normals: &mut [f64] = cast_slice_mut(column);
        match self {
            Normal => {}
            Uniform | Flat => normal_shares(column),
            LogNormal(sd) => normals.iter_mut().for_each(|z| *z = exp(sd * *z)),
            // As it is drawn: negated.
            Exponential => normals.iter_mut().for_each(|z| {
                let [below, above] = normal_tails(*z);
                *z = if below < 1e-3 { log1p(-below) } else { log(above) };
            }),
            _ => normals.iter_mut().for_each(|z| *z = self.quantile(normal_tails(*z))),
        }
    }

    /// What is left of it after the work in lanes, which gives a log-normal its normal quantile.
    fn quantile(self, [share, above]: [f64; 2]) -> f64 {
        let (side, both_tails) = (share - 0.5, 2.0 * share.min(above));
        let tails = || Tails { below: share.into(), above: above.into() };
        match self {
            Uniform | Flat | Normal | Exponential => share,
            LogNormal(sd) => exp(sd * share),
            Laplace => log(both_tails).copysign(side),
            Cauchy if both_tails < 1e-10 => (2.0 / (PI * both_tails)).copysign(side),
            Cauchy => libm::tan(PI * side),
            Gamma(shape) => exp(log_gamma_quantile(shape, tails())),
            Beta(a, b) => 1.0 / (1.0 + exp(-logit_beta_quantile(a, b, tails()))),
            T(df) => {
                let logit = logit_beta_quantile(df / 2.0, 0.5, Tails::of(both_tails));
                let size = df.sqrt() * exp(-0.5 * logit);
                size.min(LARGEST).copysign(side)
            }
        }
    }

    /// An exponential comes negated.
    fn draw(self, variates: &mut Variates, column: &mut [f64x2]) {
        let mut second = Vec::new();
        match self {
            Uniform | Flat | Cauchy => variates.uniforms(column),
            Normal | T(_) | LogNormal(_) => variates.box_muller(column),
            Exponential | Laplace => variates.logs(column),
            Gamma(shape) | Beta(shape, _) => variates.log_gammas(shape, column),
        }
        if matches!(self, Uniform | Flat | Normal | Exponential) {
            return;
        }
        second.extend_from_slice(column);
        match self {
            Beta(_, b) => variates.log_gammas(b, &mut second),
            T(df) => variates.log_gammas(df / 2.0, &mut second),
            Laplace => variates.logs(&mut second),
            _ => {}
        }
        let others: &[f64] = cast_slice(&second);
        for (value, other) in cast_slice_mut::<_, f64>(column).iter_mut().zip(others) {
            *value = match self {
                Gamma(_) => exp(*value),
                Beta(..) => 1.0 / (1.0 + exp(other - *value)),
                T(df) => (*value * (df / 2.0).sqrt() * exp(-0.5 * other)).clamp(-LARGEST, LARGEST),
                Cauchy => libm::tan(PI * (*value - 0.5)),
                LogNormal(sd) => exp(sd * *value),
                _ => *value - other,
            };
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "distribution_tests.rs"]
mod tests;
