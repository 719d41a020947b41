//! One batch of the terms being averaged, each with its own power of two.
//!
//! The loops here run once for every sample, so they are written in lanes.

use super::doubles::{Doubles, PAIRS};
use super::elementary::{exp_apart, ln_of_each};
use super::extended::Extended;
use super::simd::{ROUNDER, constants};
use bytemuck::cast;
use wide::{f64x2, u64x2};

/// The power given to zero terms, so that they never set the scale.
pub(super) const POWER_OF_ZERO: f64 = -1e15;

/// Term `i` is `values[i] × 2^powers[i]`. Powers are integers; values stay within 10^±100.
#[derive(Clone)]
pub struct Terms {
    pub values: Doubles,
    pub powers: Doubles,
}

impl Default for Terms {
    fn default() -> Self {
        Self { values: Doubles::ZERO, powers: Doubles::ZERO }
    }
}

impl Terms {
    pub fn get(&self, index: usize) -> Extended {
        Extended::scaled(self.values[index], self.powers[index] as i64)
    }

    pub fn set(&mut self, index: usize, term: Extended) {
        let (value, power) = term.parts();
        (self.values[index], self.powers[index]) = (value, power as f64);
    }

    /// Makes every term 1.
    pub fn reset(&mut self) {
        self.values = Doubles::ONE;
        self.powers = Doubles::ZERO;
    }

    /// Makes term `i` e to the power `logs[i]`.
    pub fn set_exp(&mut self, logs: &Doubles) {
        self.values = *logs;
        exp_apart(&mut self.values.0, &mut self.powers.0);
    }

    /// Replaces every value by a function of its index and itself, a pair at a time.
    #[inline(always)]
    pub fn update(&mut self, function: impl Fn(usize, f64x2) -> f64x2) {
        for pair in 0..PAIRS {
            self.values.0[pair] = function(pair, self.values.0[pair]);
        }
    }

    /// One of the two has values near 1.
    pub fn multiply(&mut self, other: &Self) {
        self.update(|pair, value| value * other.values.0[pair]);
        self.powers.0.iter_mut().zip(&other.powers.0).for_each(|(own, more)| *own += *more);
    }

    /// Adds `factor` times each of the other terms.
    #[inline(never)]
    pub fn add_multiple(&mut self, factor: Extended, other: &Self) {
        let [none, negligible, biased_rounder] =
            constants![f64x2: POWER_OF_ZERO, -1000.0, ROUNDER + 1023.0];
        let [factor, shift] = [factor.parts().0, factor.parts().1 as f64].map(f64x2::splat);
        for pair in 0..PAIRS {
            let (own, more) = (self.values.0[pair], other.values.0[pair] * factor);
            let own_power = self.powers.0[pair] + (own.simd_eq(f64x2::ZERO) & none);
            let more_power = other.powers.0[pair] + shift + (more.simd_eq(f64x2::ZERO) & none);
            let top = own_power.fast_max(more_power);
            let scale = |power: f64x2| {
                let gap = (power - top).fast_max(negligible);
                cast::<_, f64x2>(cast::<_, u64x2>(gap + biased_rounder) << 52u32)
            };
            self.values.0[pair] = own * scale(own_power) + more * scale(more_power);
            self.powers.0[pair] = top & self.values.0[pair].simd_ne(f64x2::ZERO);
        }
    }

    /// The logarithms of the sizes of the first terms. A term that is no number counts as 0.
    #[inline(never)]
    pub fn write_ln_sizes(&self, logs: &mut [f64x2]) {
        let [ln_2, never, most] =
            constants![f64x2: std::f64::consts::LN_2, f64::NEG_INFINITY, f64::MAX];
        logs.iter_mut().zip(&self.values.0).for_each(|(log, value)| *log = value.abs());
        ln_of_each(logs);
        for (pair, log) in logs.iter_mut().enumerate() {
            let size = self.values.0[pair].abs();
            let counts = size.simd_gt(f64x2::ZERO) & size.simd_le(most);
            *log = counts.select(*log + self.powers.0[pair] * ln_2, never);
        }
    }

    /// Moves the exponent of every value into its power. No value may be zero.
    #[inline(never)]
    pub fn normalise(&mut self) {
        let [exponent_bits, one, rounder, bias] =
            constants![f64x2: f64::INFINITY, 1.0, ROUNDER, ROUNDER + 1023.0];
        for pair in 0..PAIRS {
            let value = self.values.0[pair];
            let exponent = value & exponent_bits;
            self.powers.0[pair] +=
                (cast::<_, f64x2>(cast::<_, u64x2>(exponent) >> 52u32) | rounder) - bias;
            self.values.0[pair] = (value ^ exponent) | one;
        }
    }

    /// Multiplies term `i` by `2^(rate × amounts[i])`.
    #[inline(never)]
    pub fn weigh(&mut self, rate: f64, amounts: &Doubles) {
        // (2^x − 1)/x on [−½, ½]. The relative error of 2^x is below 3·10⁻⁹.
        let c = constants![f64x2:
            0.6931472055770994, 0.2402264846228124, 0.05550329035153628,
            0.009618373251351838, 0.001339984829069201, 0.0001537070481659672,
        ];
        let (rate, [rounder, one]) = (f64x2::splat(rate), constants![f64x2: ROUNDER, 1.0]);
        for pair in 0..PAIRS {
            let exponent = rate * amounts.0[pair];
            let whole = (exponent + rounder) - rounder;
            let x = exponent - whole;
            let square = x * x;
            let upper = (c[3] + c[4] * x) + c[5] * square;
            self.values.0[pair] *=
                ((one + c[0] * x) + square * (c[1] + c[2] * x)) + (square * square) * upper;
            self.powers.0[pair] += whole;
        }
    }
}
