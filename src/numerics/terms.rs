//! One batch of the terms being averaged, each with its own power of two.

use super::{Moments, Tail, Wide};
use std::hint::black_box;
use wide::f64x2;

/// Samples drawn side by side.
pub const BATCH: usize = 256;

/// The power given to zero terms, so that they never set the scale.
const POWER_OF_ZERO: f64 = -1e15;
/// Adding this rounds a double to an integer, and leaves that integer in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Terms this many powers of two below the largest cannot move any sum.
const NEGLIGIBLE: f64 = -600.0;
/// (2^x − 1)/x on [−½, ½]. The relative error of 2^x is below 3·10⁻⁹.
const EXP2: [f64; 6] = [
    0.6931472055770994,
    0.2402264846228124,
    0.05550329035153628,
    0.009618373251351838,
    0.001339984829069201,
    0.0001537070481659672,
];

/// Term `i` is `values[i] × 2^powers[i]`. Powers are integers; values stay within 10^±100.
pub struct Terms {
    pub values: [f64; BATCH],
    pub powers: [f64; BATCH],
}

impl Default for Terms {
    fn default() -> Self {
        Self { values: [0.0; BATCH], powers: [0.0; BATCH] }
    }
}

impl Terms {
    pub fn set(&mut self, index: usize, term: Wide) {
        let (value, power) = term.parts();
        (self.values[index], self.powers[index]) = (value, power as f64);
    }

    /// Moves the exponent of every value into its power. No value may be zero.
    pub fn normalise(&mut self) {
        let [exponent_mask, one, rounder] =
            black_box([0x7FF << 52, 1f64.to_bits(), ROUNDER.to_bits()]);
        for (value, power) in self.values.iter_mut().zip(&mut self.powers) {
            let bits = value.to_bits();
            *power += f64::from_bits((bits & exponent_mask) >> 52 | rounder) - (ROUNDER + 1023.0);
            *value = f64::from_bits(bits & !exponent_mask | one);
        }
    }

    /// Multiplies term `i` by `2^(rate × amounts[i])`.
    pub fn weigh(&mut self, rate: f64, amounts: &[f64; BATCH]) {
        // Opaque constants stay in registers; V8 would rebuild literals on every pass of the loop.
        let (c, rounder, one) = black_box((EXP2, ROUNDER, 1.0));
        for ((value, power), amount) in self.values.iter_mut().zip(&mut self.powers).zip(amounts) {
            let exponent = rate * amount;
            let whole = (exponent + rounder) - rounder;
            let x = exponent - whole;
            let square = x * x;
            let upper = (c[2] + c[3] * x) + square * (c[4] + c[5] * x);
            *value *= one + x * ((c[0] + c[1] * x) + square * upper);
            *power += whole;
        }
    }

    /// Summarises the first `count` terms, and offers each to `tail`.
    pub fn summarise(&self, count: usize, tail: Option<&mut Tail>) -> Moments {
        let (values, powers) = (&self.values[..count], &self.powers[..count]);
        let (scale, hits) = largest_power_and_hits(values, powers);
        let (negligible, biased_rounder) = black_box((NEGLIGIBLE, ROUNDER + 1023.0));
        let mut buffer = [0.0; BATCH];
        let scaled = &mut buffer[..count];
        for ((scaled, value), power) in scaled.iter_mut().zip(values).zip(powers) {
            // Only a zero can sit above the scale, and then any finite factor will do.
            let gap = -(power - scale).abs();
            let gap = if gap < negligible { negligible } else { gap };
            *scaled = value * f64::from_bits((gap + biased_rounder).to_bits() << 52);
        }
        if let Some(tail) = tail.filter(|_| hits > 0) {
            // A cheap first test, a little low so that rounding cannot lose a term.
            let bar = (tail.floor_value() * Wide::scaled(0.999, -scale as i64)).to_f64();
            for (group, sizes) in scaled.chunks(8).enumerate() {
                if sizes.iter().fold(false, |any, size| any | (size.abs() > bar)) {
                    for index in (8 * group..).take(sizes.len()) {
                        if scaled[index].abs() > bar {
                            tail.offer(values[index], powers[index]);
                        }
                    }
                }
            }
        }
        Moments::of(scaled, scale, hits)
    }
}

fn largest_power_and_hits(values: &[f64], powers: &[f64]) -> (f64, usize) {
    let (none, one) = black_box((f64x2::splat(POWER_OF_ZERO), f64x2::ONE));
    let (mut largest, mut hits) = ([none; 2], [f64x2::ZERO; 2]);
    let (value_groups, last_values) = values.as_chunks::<4>();
    let (power_groups, last_powers) = powers.as_chunks::<4>();
    for (values, powers) in value_groups.iter().zip(power_groups) {
        for half in 0..2 {
            let pair = |of: &[f64; 4]| f64x2::from_array([of[2 * half], of[2 * half + 1]]);
            let missed = pair(values).simd_eq(f64x2::ZERO);
            largest[half] = largest[half].fast_max(pair(powers) + (missed & none));
            hits[half] += !missed & one;
        }
    }
    let [low, high] = largest[0].fast_max(largest[1]).to_array();
    let start = (low.max(high), (hits[0] + hits[1]).reduce_add() as usize);
    let last_hits = last_values.iter().zip(last_powers).filter(|(value, _)| **value != 0.0);
    last_hits.fold(start, |(largest, hits), (_, power)| (largest.max(*power), hits + 1))
}
