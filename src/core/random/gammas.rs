//! Gamma variates by Marsaglia and Tsang's method (2000), and the beta and t variates made of them.

use super::doubles::Variates;
use crate::numerics::elementary::exp_of_each;
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, are_within};
use bytemuck::{cast_slice, cast_slice_mut};
use libm::log;
use wide::f64x2;

/// A shape for all the lanes, or one for each. Those that are no number give variates that are none.
#[derive(Clone, Copy)]
pub enum Shapes<'a> {
    All(f64),
    Each(&'a [f64x2]),
}

/// A shape under 1 is drawn as the shape above it, times a power of a uniform.
#[inline(always)]
fn base_and_slope(shape: f64x2) -> [f64x2; 2] {
    let base = shape + (shape.simd_lt(f64x2::ONE) & f64x2::ONE) - 1.0 / 3.0;
    [base, f64x2::ONE / (base * 9.0).sqrt()]
}

impl Shapes<'_> {
    fn at(self, pair: usize) -> f64x2 {
        match self {
            Self::All(shape) => f64x2::splat(shape),
            Self::Each(shapes) => shapes[pair],
        }
    }

    fn has_a_small_one(self) -> bool {
        match self {
            Self::All(shape) => shape < 1.0,
            Self::Each(shapes) => !are_within(shapes, 1.0, f64::INFINITY),
        }
    }
}

/// Makes base·(1 + t)³ of each normal, with t = slope·z. The logarithm of its chance of acceptance is
/// −3·base·∫₀ᵗ s³/(1 + s) ds, so a uniform above ¾·base·t⁴/min(1, 1 + t) is sure to accept it.
/// Stops before a pair that is not sure.
#[inline(always)]
fn accept_until_unsure(
    normals: &mut [f64x2],
    uniforms: &[f64x2],
    parameters: impl Fn(usize) -> [f64x2; 2],
) -> Option<usize> {
    let [one, three_quarters] = constants![f64x2: 1.0, 0.75];
    for (pair, (value, uniform)) in normals.iter_mut().zip(uniforms).enumerate() {
        let [base, slope] = parameters(pair);
        let t = slope * *value;
        let (root, square) = (one + t, t * t);
        if (*uniform * root.fast_min(one)).simd_le(three_quarters * base * (square * square)).any()
        {
            return Some(pair);
        }
        *value = base * root * (root * root);
    }
    None
}

impl Variates {
    fn settled_gamma(&mut self, [base, slope]: [f64; 2], mut z: f64, mut uniform: f64) -> f64 {
        loop {
            let root = 1.0 + slope * z;
            let cube = root * root * root;
            let ln_chance = || 0.5 * z * z + base * (1.0 - cube + log(cube));
            let is_sure = uniform * root.min(1.0) > z * z * (z * z) / (108.0 * base);
            if is_sure || !base.is_finite() || (root > 0.0 && log(1.0 - uniform) < ln_chance()) {
                return base * cube;
            }
            let mut pair = [f64x2::ZERO];
            self.normals(&mut pair);
            (z, uniform) = (pair[0].to_array()[0], self.uniform());
        }
    }

    /// Of each shape, or of the one above it if it is under 1.
    #[inline(never)]
    fn raised_gammas(&mut self, shapes: Shapes, column: &mut [f64x2]) {
        let mut uniforms = Doubles::ZERO;
        let (uniforms, mut first) = (&mut uniforms.0[..column.len()], 0);
        self.normals(column);
        self.uniforms(uniforms);
        let of_the_first = base_and_slope(shapes.at(0));
        loop {
            let (rest, of_the_rest) = (&mut column[first..], &uniforms[first..]);
            let (unsure, parameters) = match shapes {
                Shapes::All(_) => (accept_until_unsure(rest, of_the_rest, |_| of_the_first), None),
                Shapes::Each(all) => {
                    let of = |pair: usize| base_and_slope(all[first + pair]);
                    let unsure = accept_until_unsure(rest, of_the_rest, of);
                    (unsure, unsure.map(of))
                }
            };
            let Some(pair) = unsure else { return };
            let [bases, slopes] = parameters.unwrap_or(of_the_first).map(f64x2::to_array);
            let values = cast_slice_mut::<_, f64>(&mut rest[pair..=pair]).iter_mut();
            for (lane, (value, uniform)) in values.zip(cast_slice(&of_the_rest[pair..])).enumerate()
            {
                *value = self.settled_gamma([bases[lane], slopes[lane]], *value, *uniform);
            }
            first += pair + 1;
        }
    }

    /// Multiplies each value by the factors that bring raised gammas down to their shapes, each to
    /// its power. They are joined as logarithms, since each may be too near 0 for a double.
    fn lower(&mut self, parts: &[(Shapes, f64)], column: &mut [f64x2]) {
        if !parts.iter().any(|part| part.0.has_a_small_one()) {
            return;
        }
        let [mut logs, mut drawn] = [Doubles::ZERO; 2];
        let (logs, drawn) = (&mut logs.0[..column.len()], &mut drawn.0[..column.len()]);
        for &(shapes, power) in parts.iter().filter(|part| part.0.has_a_small_one()) {
            self.exponentials(drawn);
            let ([one], power) = (constants![f64x2: 1.0], f64x2::splat(power));
            for (pair, (log, depth)) in logs.iter_mut().zip(&*drawn).enumerate() {
                *log -= (power * *depth / shapes.at(pair)) & shapes.at(pair).simd_lt(one);
            }
        }
        exp_of_each(logs, drawn);
        column.iter_mut().zip(drawn).for_each(|(value, factor)| *value *= *factor);
    }

    pub fn gammas(&mut self, shapes: Shapes, column: &mut [f64x2]) {
        self.raised_gammas(shapes, column);
        self.lower(&[(shapes, 1.0)], column);
    }

    pub fn betas(&mut self, [a, b]: [Shapes; 2], column: &mut [f64x2]) {
        let mut odds = Doubles::ZERO;
        let odds = &mut odds.0[..column.len()];
        self.raised_gammas(a, column);
        self.raised_gammas(b, odds);
        self.lower(&[(a, -1.0), (b, 1.0)], odds);
        column.iter_mut().zip(odds).for_each(|(x, odds)| *x /= *x + *odds);
    }

    /// Student's t, whose degrees of freedom are twice these shapes.
    pub fn students(&mut self, shapes: Shapes, column: &mut [f64x2]) {
        let mut gammas = Doubles::ZERO;
        let gammas = &mut gammas.0[..column.len()];
        self.normals(column);
        self.raised_gammas(shapes, gammas);
        for (pair, (value, gamma)) in column.iter_mut().zip(gammas).enumerate() {
            *value *= (shapes.at(pair) / *gamma).sqrt();
        }
        self.lower(&[(shapes, -0.5)], column);
    }
}
