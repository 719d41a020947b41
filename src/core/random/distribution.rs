//! The distribution of one coordinate, and its density.

use crate::numerics::Doubles;
use crate::numerics::elementary::ln_of_each;
use crate::numerics::simd::{SIZE_BITS, constants};
use bytemuck::{cast_slice, cast_slice_mut};
use libm::{lgamma, log, log1p};
use std::f64::consts::{LN_2, PI};
use wide::f64x2;

/// No variate is larger, so that its square is still a double.
pub const LARGEST: f64 = 1e150;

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
            Normal | Uniform | Exponential => 90.0 + octaves(self.scale).max(octaves(self.shift)),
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
        let [shift, per_scale, constant, sign_of_all] =
            [self.shift, 1.0 / self.scale, self.ln_constant(), sign].map(f64x2::splat);
        let ([low, high], [never, half, size_bits]) =
            (self.support.map(f64x2::splat), constants![f64x2: f64::NEG_INFINITY, 0.5, SIZE_BITS]);
        let z = |x: f64x2| (x - shift) * per_scale;
        let outside = |x: f64x2| (x.simd_lt(low) | x.simd_gt(high)) & never;
        let pairs = totals.iter_mut().zip(xs);
        match self.standard {
            Uniform | Flat => {
                pairs.for_each(|(total, x)| *total += sign_of_all * (constant + outside(*x)))
            }
            Normal => pairs
                .for_each(|(total, x)| *total += sign_of_all * (constant - z(*x) * (z(*x) * half))),
            Exponential | Laplace => pairs.for_each(|(total, x)| {
                *total += sign_of_all * (constant - (z(*x) & size_bits) + outside(*x));
            }),
            _ => self.add_by_logarithms(sign, xs, totals),
        }
    }

    #[inline(never)]
    fn add_by_logarithms(&self, sign: f64, xs: &[f64x2], totals: &mut [f64x2]) {
        let mut shapes = Doubles::ZERO;
        let shapes = &mut shapes.0[..xs.len()];
        if !self.write_ln_shapes(xs, shapes) {
            let lanes = cast_slice_mut::<_, f64>(shapes).iter_mut().zip(cast_slice(xs));
            lanes.for_each(|(shape, x)| *shape = self.ln_shape(*x));
        }
        let [sign, constant] = [sign, self.ln_constant()].map(f64x2::splat);
        totals
            .iter_mut()
            .zip(shapes)
            .for_each(|(total, shape)| *total += sign * (constant + *shape));
    }

    /// Returns false if a point is so near an end, or so far out, that the lanes cannot take it.
    fn write_ln_shapes(&self, xs: &[f64x2], shapes: &mut [f64x2]) -> bool {
        let [one, least, most, never] =
            constants![f64x2: 1.0, f64::MIN_POSITIVE, f64::MAX, f64::NEG_INFINITY];
        let ([low, high], mut is_usual) = (self.support.map(f64x2::splat), !f64x2::ZERO);
        let [shift, per_scale] = [self.shift, 1.0 / self.scale].map(f64x2::splat);
        let z = |x: f64x2| (x - shift) * per_scale;
        let is_outside = |x: f64x2| x.simd_lt(low) | x.simd_gt(high);
        let mut logs = Doubles::ZERO;
        let logs = &mut logs.0[..xs.len()];
        let mut take_logarithms = |numbers: &mut [f64x2]| {
            for (number, x) in numbers.iter().zip(xs) {
                is_usual &= (number.simd_ge(least) & number.simd_le(most)) | is_outside(*x);
            }
            ln_of_each(numbers);
        };
        let per_df = f64x2::splat(if let T(df) = self.standard { 1.0 / df } else { 1.0 });
        let has_squares = matches!(self.standard, T(_) | Cauchy);
        for (log, x) in logs.iter_mut().zip(xs) {
            *log = if has_squares { one + z(*x) * z(*x) * per_df } else { z(*x) };
        }
        take_logarithms(logs);
        // Each is a·log + b·other, where the other term is left in `shapes`.
        let [a, b] = match self.standard {
            Beta(a, b) => {
                let far_end = f64x2::splat(self.support[usize::from(self.scale > 0.0)]);
                shapes.iter_mut().zip(xs).for_each(|(rest, x)| *rest = (far_end - *x) * per_scale);
                take_logarithms(shapes);
                [a - 1.0, b - 1.0]
            }
            Gamma(shape) => {
                shapes.iter_mut().zip(xs).for_each(|(other, x)| *other = z(*x));
                [shape - 1.0, -1.0]
            }
            LogNormal(sd) => {
                shapes.iter_mut().zip(&*logs).for_each(|(other, log)| *other = *log * *log);
                [-1.0, -0.5 / (sd * sd)]
            }
            T(df) => [-0.5 * (df + 1.0), 0.0],
            _ => [-1.0, 0.0],
        }
        .map(f64x2::splat);
        for ((shape, log), x) in shapes.iter_mut().zip(logs).zip(xs) {
            *shape = is_outside(*x).select(never, a * *log + b * *shape);
        }
        is_usual.all()
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "distribution_tests.rs"]
mod tests;
