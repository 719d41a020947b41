//! One batch of the terms being averaged, each with its own power of two.
//!
//! The loops here run once for every sample, so they are written in lanes.

use super::elementary::{exp_apart, ln_of_each};
use super::extended::Extended;
use super::moments::Moments;
use super::simd::{ROUNDER, constants};
use super::tail::Tail;
use bytemuck::{cast, cast_mut, cast_ref};
use wide::{f64x2, u64x2};

/// Samples drawn side by side.
pub const BATCH: usize = 256;
const PAIRS: usize = BATCH / 2;
/// Terms are searched for the tail in groups of this many, most of which can be passed over.
const GROUP: usize = 16;

/// The power given to zero terms, so that they never set the scale.
const POWER_OF_ZERO: f64 = -1e15;
/// Terms this many powers of two below the largest cannot move any sum.
const NEGLIGIBLE: f64 = -600.0;

/// One number for each sample of a batch, as lanes or as a plain array.
#[derive(Clone, Copy)]
pub struct Doubles(pub [f64x2; PAIRS]);

impl Doubles {
    pub const ZERO: Self = Self([f64x2::ZERO; PAIRS]);
    pub const ONE: Self = Self([f64x2::ONE; PAIRS]);

    /// Sets every pair to a function of its index.
    #[inline(always)]
    pub fn fill_with(&mut self, function: impl Fn(usize) -> f64x2) {
        for pair in 0..PAIRS {
            self.0[pair] = function(pair);
        }
    }
}

impl std::ops::Deref for Doubles {
    type Target = [f64; BATCH];

    fn deref(&self) -> &Self::Target {
        cast_ref(&self.0)
    }
}

impl std::ops::DerefMut for Doubles {
    fn deref_mut(&mut self) -> &mut Self::Target {
        cast_mut(&mut self.0)
    }
}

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

    /// Summarises the first `count` terms, and offers each to `tail`.
    pub fn summarise(&self, count: usize, tail: Option<&mut Tail>) -> Moments {
        let mut scaled = Doubles::ZERO;
        self.summarise_into(&mut scaled, count, tail)
    }

    /// Also leaves the terms in `scaled`, in the unit of their moments.
    pub fn summarise_into(
        &self,
        scaled: &mut Doubles,
        count: usize,
        tail: Option<&mut Tail>,
    ) -> Moments {
        if count == BATCH {
            return self.summarise_before_zeros(scaled, count, tail);
        }
        let mut first = Self { ..*self };
        first.values[count..].fill(0.0);
        first.summarise_before_zeros(scaled, count, tail)
    }

    fn summarise_before_zeros(
        &self,
        scaled: &mut Doubles,
        count: usize,
        tail: Option<&mut Tail>,
    ) -> Moments {
        let (scale, hits) = self.largest_power_and_hits();
        let largest = self.scale_into(scaled, scale);
        if let Some(tail) = tail.filter(|_| hits > 0) {
            // A cheap first test, a little low so that rounding cannot lose a term.
            let bar = (tail.floor_value() * Extended::scaled(0.999, -scale as i64)).to_f64();
            for (group, size) in largest.iter().enumerate() {
                if *size > bar {
                    for index in GROUP * group..GROUP * (group + 1) {
                        if scaled[index].abs() > bar {
                            tail.offer(self.values[index], self.powers[index]);
                        }
                    }
                }
            }
        }
        Moments::of(&scaled[..count], scale, hits)
    }

    #[inline(never)]
    fn largest_power_and_hits(&self) -> (f64, usize) {
        let [none, one, zero] = constants![f64x2: POWER_OF_ZERO, 1.0, 0.0];
        let (mut largest, mut misses) = ([none; 2], zero);
        for pair in (0..PAIRS / 2).map(|half| 2 * half) {
            let missed = [self.values.0[pair].simd_eq(zero), self.values.0[pair + 1].simd_eq(zero)];
            largest[0] = largest[0].fast_max(self.powers.0[pair] + (missed[0] & none));
            largest[1] = largest[1].fast_max(self.powers.0[pair + 1] + (missed[1] & none));
            misses += (missed[0] & one) + (missed[1] & one);
        }
        (greater_lane(largest[0].fast_max(largest[1])), BATCH - misses.reduce_add() as usize)
    }

    /// Writes the terms in units of `2^scale`. Returns the largest size in each group of them.
    #[inline(never)]
    fn scale_into(&self, scaled: &mut Doubles, scale: f64) -> [f64; BATCH / GROUP] {
        let [negligible, biased_rounder, sign] =
            constants![f64x2: NEGLIGIBLE, ROUNDER + 1023.0, -0.0];
        let scale = f64x2::splat(scale);
        let mut largest = [0.0; BATCH / GROUP];
        for (group, largest) in largest.iter_mut().enumerate() {
            let mut most_negative = sign;
            for pair in (0..GROUP / 2).map(|pair| group * GROUP / 2 + pair) {
                // Only a zero can sit above the scale, and then any finite factor will do.
                let gap = ((self.powers.0[pair] - scale) | sign).fast_max(negligible);
                scaled.0[pair] = self.values.0[pair]
                    * cast::<_, f64x2>(cast::<_, u64x2>(gap + biased_rounder) << 52u32);
                most_negative = most_negative.fast_min(scaled.0[pair] | sign);
            }
            *largest = greater_lane(most_negative ^ sign);
        }
        largest
    }
}

#[inline(always)]
fn greater_lane(pair: f64x2) -> f64 {
    let [low, high] = pair.to_array();
    if low > high { low } else { high }
}
