//! Further functions in lanes, built on those of `elementary.rs`.

use super::doubles::Doubles;
use super::elementary::{
    LN_2, artanh_series, exp_near_zero, exp_of_each, ln_of_each, octave_splitter, sine_of_each,
};
use super::piecewise::Piecewise;
use super::simd::{ROUNDER, constants};
use bytemuck::cast;
use std::f64::consts::LOG2_E;
use std::sync::LazyLock;
use wide::{f64x2, u64x2};

/// (eˣ − 1)/x. Beyond ±1, subtracting 1 from eˣ cancels no digits.
static EXPM1: LazyLock<Piecewise> =
    LazyLock::new(|| Piecewise::new([-1.0, 1.0], 16.0, &|x| libm::expm1(x) / x));

/// eˣ − 1, for numbers up to 708.
#[inline(never)]
pub fn expm1_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    let ([one, sign], mut near) = (constants![f64x2: 1.0, -0.0], Doubles::ZERO);
    let near = &mut near.0[..xs.len()];
    near.copy_from_slice(xs);
    EXPM1.apply(near);
    exp_of_each(xs, values);
    for ((value, x), near) in values.iter_mut().zip(xs).zip(near) {
        *value = (*x & !sign).simd_lt(one).select(*near * *x, *value - one);
    }
}

/// ln(1 + x), for finite numbers from −1 on.
#[inline(never)]
pub fn log1p_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    let [zero, one, never] = constants![f64x2: 0.0, 1.0, f64::NEG_INFINITY];
    values.iter_mut().zip(xs).for_each(|(value, x)| *value = one + *x);
    ln_of_each(values);
    for (value, x) in values.iter_mut().zip(xs) {
        let sum = one + *x;
        let rounded_away = (*x - (sum - one)) / sum;
        *value = sum.simd_eq(zero).select(never, *value + rounded_away);
    }
}

/// For numbers of size under 10⁶.
#[inline(never)]
pub fn tan_of_each(angles: &[f64x2], values: &mut [f64x2]) {
    let mut cosines = Doubles::ZERO;
    let cosines = &mut cosines.0[..angles.len()];
    sine_of_each(angles, false, values);
    sine_of_each(angles, true, cosines);
    values.iter_mut().zip(cosines).for_each(|(value, cosine)| *value /= *cosine);
}

/// Multiplies each finite value by a factor, and then moves it by up to two units in the last place
/// if that leaves only `digits` binary digits. So log₁₀ 1000 is 3 and 3⁴ is 81, and a comparison
/// with either has the right answer.
#[inline(never)]
pub fn scale_and_snap(values: &mut [f64x2], factor: f64, digits: u32) {
    let (factor, dropped) = (f64x2::splat(factor), u64x2::splat((1 << (53 - digits)) - 1));
    let ([window], [one, limit]) =
        (constants![u64x2: 2], constants![f64x2: 1.0, 1.0 + 4.0 * f64::EPSILON]);
    for value in values {
        let scaled = *value * factor;
        let raised = cast::<_, u64x2>(scaled) + window;
        let is_near = (cast::<_, f64x2>(raised & dropped) | one).simd_le(limit);
        *value = is_near.select(cast(raised & !dropped), scaled);
    }
}

/// The first 26 binary digits, so that a product of two is exact.
#[inline(always)]
fn shortener() -> impl Fn(f64x2) -> f64x2 {
    let [mask] = constants![u64x2: u64::MAX << 27];
    move |x| x & cast::<_, f64x2>(mask)
}

/// ln|x| as a short number and a correction, which between them have about 6 more digits than a double.
#[inline(never)]
fn long_ln(xs: &[f64x2], highs: &mut [f64x2], lows: &mut [f64x2]) {
    let [one, half, sign, ln_2, ln_2_rest] = constants![f64x2: 1.0, 0.5, -0.0, LN_2[0], LN_2[1]];
    let (split, short, series) = (octave_splitter(), shortener(), artanh_series());
    // With f = m − 1 and s = f/(2 + f), ln m = f − f²/2 + s·(f²/2 + s²·series).
    for ((x, high), low) in xs.iter().zip(highs.iter_mut()).zip(lows.iter_mut()) {
        let m = split(*x & !sign).0;
        (*high, *low) = (m - one, (m - one) / (m + one));
    }
    for (f, low) in highs.iter().zip(lows.iter_mut()) {
        let (s, z) = (*low, *low * *low);
        *low = s * (half * *f * *f + z * series(z));
    }
    for ((x, high), low) in xs.iter().zip(highs).zip(lows) {
        let (f, octaves) = (*high, split(*x & !sign).1);
        let (whole, head) = (octaves * ln_2, short(f));
        let half_square = half * head * head;
        *high = short(whole + (f - half_square));
        let rest = octaves * ln_2_rest - half * (f - head) * (f + head);
        *low += (((whole - *high) + f) - half_square) + rest;
    }
}

/// |x|^y as a factor near 1 and a power of two, for x that is normal. It has all its digits where
/// |y| or that power is at most [`LONGEST_POWER`].
#[inline(never)]
pub fn power_apart(xs: &[f64x2], ys: &[f64x2], values: &mut [f64x2], powers: &mut [f64x2]) {
    long_ln(xs, values, powers);
    let [log2_e, rounder, ln_2, ln_2_rest] = constants![f64x2: LOG2_E, ROUNDER, LN_2[0], LN_2[1]];
    let short = shortener();
    for ((y, value), power) in ys.iter().zip(values.iter_mut()).zip(powers) {
        let (high, low) = (short(*y) * *value, (*y - short(*y)) * *value + *y * *power);
        *power = ((high + low) * log2_e + rounder) - rounder;
        *value = (high - *power * ln_2) + (low - *power * ln_2_rest);
    }
    let exp = exp_near_zero();
    values.iter_mut().for_each(|value| *value = exp(*value));
    scale_and_snap(values, 1.0, 33);
}

pub const LONGEST_POWER: f64 = 64.0;
