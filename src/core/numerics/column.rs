//! One number for each sample of a batch. They are plain doubles while those can hold them, and
//! otherwise each has its own power of two.

use super::doubles::Doubles;
use super::elementary::apply_powers;
use super::extended::Extended;
use super::simd::{ROUNDER, SIZE_BITS, constants};
use super::terms::Terms;
use bytemuck::{cast, cast_slice, cast_slice_mut};
use wide::{f64x2, u32x4, u64x2};

/// Doubles within 2 to plus or minus this power neither overflow nor lose digits.
pub const SAFE_REACH: f64 = 1000.0;

/// A column with only this many pairs may stand for a longer one that has the same number in every
/// lane. Constants and data are kept so, which spares writing and reading them in full.
pub const SHORT: usize = 4;

#[derive(Clone, Default)]
pub struct Column {
    pub values: Vec<f64x2>,
    /// Empty while the numbers are plain.
    pub powers: Vec<f64x2>,
    /// Apart from 0, ∞ and NaN, every value is within 2 to plus or minus this power.
    pub reach: f64,
}

impl Column {
    pub fn filled(pairs: usize, number: Extended) -> Self {
        let mut column = Self { values: vec![f64x2::ZERO; pairs], ..Self::default() };
        column.fill(number);
        column
    }

    pub fn fill(&mut self, number: Extended) {
        let (mantissa, power) = number.parts();
        let is_held = (power.abs() as f64) < SAFE_REACH;
        let value = if is_held { number.to_f64() } else { mantissa };
        self.rewrite().fill(f64x2::splat(value));
        self.reach = if is_held { power.abs() as f64 + 1.0 } else { 1.0 };
        if !is_held {
            self.powers.resize(self.values.len(), f64x2::splat(power as f64));
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.values.clone_from(&other.values);
        self.powers.clone_from(&other.powers);
        self.reach = other.reach;
    }

    /// Writes a short column out in full.
    #[inline]
    pub fn widen(&mut self, pairs: usize) {
        if self.values.len() < pairs {
            self.values.resize(pairs, self.values.first().copied().unwrap_or_default());
            if let Some(&power) = self.powers.first() {
                self.powers.resize(pairs, power);
            }
        }
    }

    /// The values, to be replaced by plain numbers of any size.
    pub fn rewrite(&mut self) -> &mut [f64x2] {
        self.powers.clear();
        self.reach = f64::INFINITY;
        &mut self.values
    }

    /// Makes room for a power of two beside each value.
    pub fn give_powers(&mut self) {
        if self.is_plain() {
            self.powers.extend_from_slice(&Doubles::ZERO.0[..self.values.len()]);
        }
    }

    pub fn is_plain(&self) -> bool {
        self.powers.is_empty()
    }

    pub fn get(&self, lane: usize) -> Extended {
        let lane = lane.min(2 * self.values.len() - 1);
        let (value, power) = (cast_slice(&self.values)[lane], cast_slice(&self.powers).get(lane));
        Extended::scaled(value, power.map_or(0, |power: &f64| power.clamp(-1e15, 1e15) as i64))
            .within_reach()
    }

    pub fn set(&mut self, lane: usize, number: Extended) {
        let (mantissa, power) = number.parts();
        let is_held = (power.abs() as f64) < SAFE_REACH / 2.0;
        if is_held {
            self.reach = self.reach.max(power.abs() as f64 + 1.0);
        } else {
            self.give_powers();
        }
        cast_slice_mut(&mut self.values)[lane] = if is_held { number.to_f64() } else { mantissa };
        if let Some(own) = cast_slice_mut(&mut self.powers).get_mut(lane) {
            *own = if is_held { 0.0 } else { power as f64 };
        }
    }

    /// Replaces the numbers one at a time.
    pub fn set_each(&mut self, number: &dyn Fn(usize) -> Extended) {
        self.give_powers();
        let lanes =
            cast_slice_mut(&mut self.values).iter_mut().zip(cast_slice_mut(&mut self.powers));
        for (lane, (value, power)) in lanes.enumerate() {
            let (mantissa, exponent) = number(lane).parts();
            (*value, *power) = (mantissa, exponent as f64);
        }
        self.reach = 1.0;
    }

    /// Makes the bound on the values tight. Returns whether they are all finite.
    #[inline(never)]
    pub fn measure(&mut self) -> bool {
        let [zero, one, size_bits, endless] = constants![f64x2: 0.0, 1.0, SIZE_BITS, f64::INFINITY];
        let sizes = |value: f64x2| [(value & size_bits) | value.simd_eq(zero), value & size_bits];
        let [mut least, mut most] = extreme_exponents(&self.values, sizes);
        let is_finite = most < f64::MAX_EXP;
        if !is_finite {
            let usual = |value: f64x2| (value & size_bits).simd_lt(endless).select(value, one);
            [least, most] = extreme_exponents(&self.values, |value| sizes(usual(value)));
        }
        self.reach = f64::from(most.max(-least) + 1);
        is_finite
    }

    /// Brings the bound on the values within `reach`, by moving their exponents out if it must.
    pub fn confine(&mut self, reach: f64) {
        if self.reach > reach {
            self.measure();
        }
        if self.reach > reach {
            self.normalise();
        }
    }

    /// Leaves each value of a size from 1 up to 2, unless it is 0, infinite or not a number.
    #[inline(never)]
    pub fn normalise(&mut self) {
        self.give_powers();
        let [exponent_bits, one, rounder, bias] =
            constants![f64x2: f64::INFINITY, 1.0, ROUNDER, ROUNDER + 1023.0];
        for (value, power) in self.values.iter_mut().zip(&mut self.powers) {
            let size = *value & exponent_bits;
            let is_special = size.simd_eq(f64x2::ZERO) | size.simd_eq(exponent_bits);
            let size = is_special.select(one, size);
            *power += (cast::<_, f64x2>(cast::<_, u64x2>(size) >> 52u32) | rounder) - bias;
            *value = *value ^ size ^ one;
        }
        self.reach = 1.0;
    }

    /// Goes back to plain doubles if they can hold every number. Returns whether it is plain.
    pub fn narrow(&mut self) -> bool {
        if self.is_plain() {
            return true;
        }
        let most = largest_size(&self.powers);
        if most + self.reach < SAFE_REACH {
            apply_powers(&mut self.values, &self.powers);
            self.powers.clear();
            self.reach += most;
        }
        self.is_plain()
    }

    /// Goes back to plain doubles, even if some numbers then become 0 or the largest double.
    pub fn make_plain(&mut self) {
        if !self.narrow() {
            let wide = self.clone();
            for (lane, value) in cast_slice_mut::<_, f64>(self.rewrite()).iter_mut().enumerate() {
                *value = wide.get(lane).to_f64().clamp(f64::MIN, f64::MAX);
            }
        }
    }

    /// The same numbers, with a power of 0 in every lane that a double can hold.
    #[inline(never)]
    pub fn settled(&self) -> Self {
        let mut settled = self.clone();
        settled.normalise();
        let [limit, biased, zero, most] =
            constants![f64x2: SAFE_REACH, ROUNDER + 1023.0, 0.0, f64::MAX];
        for (value, power) in settled.values.iter_mut().zip(&mut settled.powers) {
            let is_usual = value.abs().simd_gt(zero) & value.abs().simd_le(most);
            let applied = *power & power.abs().simd_lt(limit);
            *value *= cast::<_, f64x2>(cast::<_, u64x2>(applied + biased) << 52u32);
            *power = (*power - applied) & is_usual;
        }
        Self { reach: SAFE_REACH, ..settled }
    }

    /// The first of `count` lanes that is infinite or not a number, or else below `least`.
    pub fn first_fault(&self, count: usize, least: f64) -> Option<usize> {
        let is_sound = are_within(&self.values, least, f64::MAX);
        let lanes: &[f64] = if is_sound { &[] } else { &cast_slice(&self.values)[..count] };
        lanes.iter().position(|value| !(least..=f64::MAX).contains(value))
    }

    /// The lanes beyond its own are left as they were. Returns whether every number is finite.
    pub fn write_to(&mut self, terms: &mut Terms) -> bool {
        const REACH_OF_TERMS: f64 = 200.0;
        if !self.is_plain() && largest_size(&self.powers) > 1e11 {
            let whole = self.clone();
            self.set_each(&|lane| whole.get(lane));
        }
        let is_finite = self.measure();
        if self.reach > REACH_OF_TERMS {
            self.normalise();
        }
        let pairs = self.values.len();
        terms.values.0[..pairs].copy_from_slice(&self.values);
        match self.is_plain() {
            true => bytemuck::fill_zeroes(&mut terms.powers.0),
            false => terms.powers.0[..pairs].copy_from_slice(&self.powers),
        }
        is_finite
    }
}

/// The least exponent of the first size that each value gives, and the greatest of the second. Both
/// start from 0. Sizes are ordered as their high words are, and words take one step to compare.
#[inline(always)]
fn extreme_exponents(values: &[f64x2], sizes: impl Fn(f64x2) -> [f64x2; 2]) -> [i32; 2] {
    let [mut least, mut most] = constants![f64x2: 1.0, 1.0].map(cast::<_, u32x4>);
    for_each(values, |value| {
        let [low, high] = sizes(value).map(cast::<_, u32x4>);
        (least, most) = (least.min(low), most.max(high));
    });
    let (least, most) = (least.to_array(), most.to_array());
    [least[1].min(least[3]), most[1].max(most[3])].map(|word| (word >> 20) as i32 - 1023)
}

/// Four to a pass, since a loop's own steps would take as long as these short bodies.
#[inline(always)]
fn for_each(values: &[f64x2], mut visit: impl FnMut(f64x2)) {
    let (blocks, rest) = values.as_chunks::<4>();
    blocks.iter().for_each(|block| block.iter().for_each(|value| visit(*value)));
    rest.iter().for_each(|value| visit(*value));
}

/// False if any is not a number.
#[inline(never)]
pub fn are_within(values: &[f64x2], least: f64, most: f64) -> bool {
    let [least, most] = [least, most].map(f64x2::splat);
    let mut all = !f64x2::ZERO;
    for_each(values, |x| all &= x.simd_ge(least) & x.simd_le(most));
    all.all()
}

/// Infinite if any is not a number.
#[inline(never)]
pub fn largest_size(values: &[f64x2]) -> f64 {
    let [size_bits, mut most, mut faulty] = constants![f64x2: SIZE_BITS, 0.0, 0.0];
    for_each(values, |x| (most, faulty) = (most.fast_max(x & size_bits), faulty | x.is_nan()));
    let [low, high] = most.to_array();
    if faulty.any() { f64::INFINITY } else { low.max(high) }
}
