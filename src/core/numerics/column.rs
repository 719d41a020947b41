//! One number for each sample of a batch. They are plain doubles while those can hold them, and
//! otherwise each has its own power of two.

use super::elementary::apply_powers;
use super::extended::Extended;
use super::simd::{ROUNDER, constants};
use super::{doubles::Doubles, terms::Terms};
use bytemuck::{cast, cast_slice, cast_slice_mut};
use wide::{f64x2, u64x2};

/// Doubles within 2 to plus or minus this power neither overflow nor lose digits.
pub const SAFE_REACH: f64 = 1000.0;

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
        self.values.copy_from_slice(&other.values);
        self.powers.clone_from(&other.powers);
        self.reach = other.reach;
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
        let (value, power) = (cast_slice(&self.values)[lane], cast_slice(&self.powers).get(lane));
        Extended::scaled(value, power.map_or(0, |power: &f64| power.clamp(-1e15, 1e15) as i64))
            .within_reach()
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

    /// Makes the bound on the values tight.
    #[inline(never)]
    pub fn measure(&mut self) {
        let [exponent_bits, one] = constants![f64x2: f64::INFINITY, 1.0];
        let (mut least, mut most) = (one, one);
        for value in &self.values {
            let size = *value & exponent_bits;
            let is_special = value.simd_eq(f64x2::ZERO) | size.simd_eq(exponent_bits);
            let size = is_special.select(one, size);
            (least, most) = (least.fast_min(size), most.fast_max(size));
        }
        let ([a, b], [c, d]) = (least.to_array(), most.to_array());
        let octaves = |size: f64| ((size.to_bits() >> 52) as f64 - 1023.0).abs();
        self.reach = octaves(a.min(b)).max(octaves(c.max(d))) + 1.0;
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

    #[inline(never)]
    fn normalise(&mut self) {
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

    /// The first of `count` lanes that is infinite or not a number, or else below `least`.
    pub fn first_fault(&self, count: usize, least: f64) -> Option<usize> {
        let (low, high, mut sound) = (f64x2::splat(least), f64x2::splat(f64::MAX), !f64x2::ZERO);
        for value in &self.values {
            sound &= value.simd_ge(low) & value.simd_le(high);
        }
        let lanes: &[f64] = if sound.all() { &[] } else { &cast_slice(&self.values)[..count] };
        lanes.iter().position(|value| !(least..=f64::MAX).contains(value))
    }

    /// The lanes beyond its own are left as they were.
    pub fn write_to(&mut self, terms: &mut Terms) {
        const REACH_OF_TERMS: f64 = 200.0;
        if !self.is_plain() && largest_size(&self.powers) > 1e11 {
            let whole = self.clone();
            self.set_each(&|lane| whole.get(lane));
        }
        self.confine(REACH_OF_TERMS);
        let pairs = self.values.len();
        terms.values.0[..pairs].copy_from_slice(&self.values);
        match self.is_plain() {
            true => bytemuck::fill_zeroes(&mut terms.powers.0),
            false => terms.powers.0[..pairs].copy_from_slice(&self.powers),
        }
    }
}

/// False if any is not a number.
#[inline(never)]
pub fn are_within(values: &[f64x2], least: f64, most: f64) -> bool {
    let [least, most] = [least, most].map(f64x2::splat);
    values.iter().fold(!f64x2::ZERO, |all, x| all & x.simd_ge(least) & x.simd_le(most)).all()
}

/// Infinite if any is not a number.
#[inline(never)]
pub fn largest_size(values: &[f64x2]) -> f64 {
    let [size_bits, mut most, mut faulty] =
        constants![f64x2: f64::from_bits(u64::MAX >> 1), 0.0, 0.0];
    for value in values {
        most = most.fast_max(*value & size_bits);
        faulty |= value.is_nan();
    }
    let [low, high] = most.to_array();
    if faulty.any() { f64::INFINITY } else { low.max(high) }
}
