//! A batch of terms in one unit, with their moments.

use super::doubles::{BATCH, PAIRS};
use super::extended::Extended;
use super::moments::Moments;
use super::simd::{ROUNDER, SIZE_BITS, constants};
use super::tail::Tail;
use super::terms::{POWER_OF_ZERO, Terms};
use bytemuck::{cast, cast_slice};
use std::borrow::Cow;
use wide::{f64x2, u64x2};

/// Terms this many powers of two below the largest cannot move any sum.
const NEGLIGIBLE: f64 = -600.0;

pub struct ScaledTerms<'a> {
    /// In the unit of the moments. The lanes past their count hold 0.
    pub pairs: Cow<'a, [f64x2]>,
    pub moments: Moments,
}

impl Terms {
    /// Summarises the first `count` terms, and offers each to `tail`.
    pub fn summarise(&self, count: usize, tail: Option<&mut Tail>) -> ScaledTerms<'_> {
        if count == BATCH {
            return self.summarise_before_zeros(count, tail);
        }
        let mut first = self.clone();
        first.values[count..].fill(0.0);
        let ScaledTerms { pairs, moments } = first.summarise_before_zeros(count, tail);
        ScaledTerms { pairs: Cow::Owned(pairs.into_owned()), moments }
    }

    fn summarise_before_zeros(&self, count: usize, tail: Option<&mut Tail>) -> ScaledTerms<'_> {
        let (scale, hits, pairs) = match self.hits_if_plain() {
            Some(hits) => (0.0, hits, Cow::Borrowed(&self.values.0[..])),
            None => {
                let (scale, hits) = self.largest_power_and_hits();
                (scale, hits, Cow::Owned(self.in_units_of(scale)))
            }
        };
        if let Some(tail) = tail.filter(|_| hits > 0) {
            self.offer(&pairs, scale, tail);
        }
        ScaledTerms { moments: Moments::of(&cast_slice(&pairs)[..count], scale, hits), pairs }
    }

    /// `None` if any term has a power.
    #[inline(never)]
    fn hits_if_plain(&self) -> Option<usize> {
        if self.powers[0] != 0.0 {
            return None;
        }
        let ([zero, mut powers], mut misses) = (constants![f64x2: 0.0, 0.0], u64x2::ZERO);
        for block in 0..PAIRS / 4 {
            for pair in (0..4).map(|pair| 4 * block + pair) {
                powers |= self.powers.0[pair];
                misses -= cast::<_, u64x2>(self.values.0[pair].simd_eq(zero));
            }
        }
        powers.simd_eq(zero).all().then(|| BATCH - misses.to_array().iter().sum::<u64>() as usize)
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
        let [low, high] = largest[0].fast_max(largest[1]).to_array();
        (low.max(high), BATCH - misses.reduce_add() as usize)
    }

    #[inline(never)]
    fn in_units_of(&self, scale: f64) -> Vec<f64x2> {
        let [negligible, biased_rounder, sign] =
            constants![f64x2: NEGLIGIBLE, ROUNDER + 1023.0, -0.0];
        let scale = f64x2::splat(scale);
        let scaled = |(value, power): (&f64x2, &f64x2)| {
            // Only a zero can sit above the scale, and then any finite factor will do.
            let gap = ((*power - scale) | sign).fast_max(negligible);
            *value * cast::<_, f64x2>(cast::<_, u64x2>(gap + biased_rounder) << 52u32)
        };
        self.values.0.iter().zip(&self.powers.0).map(scaled).collect()
    }

    /// Most blocks of terms can be passed over.
    #[inline(never)]
    fn offer(&self, scaled: &[f64x2], scale: f64, tail: &mut Tail) {
        const BLOCK: usize = 8;
        // A cheap first test, a little low so that rounding cannot lose a term.
        let mut bar = (tail.floor_value() * Extended::scaled(0.999, -scale as i64)).to_f64();
        let [size_bits] = constants![f64x2: SIZE_BITS];
        for (number, block) in scaled.as_chunks::<BLOCK>().0.iter().enumerate() {
            let largest = block.iter().map(|pair| *pair & size_bits).reduce(f64x2::fast_max);
            if !largest.is_some_and(|largest| largest.simd_gt(f64x2::splat(bar)).any()) {
                continue;
            }
            for (index, term) in (2 * BLOCK * number..).zip(cast_slice::<_, f64>(block)) {
                let (value, power) = (self.values[index], self.powers[index]);
                // An event's terms all equal the tail's floor, and one refusal serves for them all.
                if term.abs() > bar && !tail.offer(value, power) && power - scale > NEGLIGIBLE {
                    bar = term.abs();
                }
            }
        }
    }
}
