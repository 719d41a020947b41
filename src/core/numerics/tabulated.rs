//! Functions in lanes that come from a table, which is made from `libm` when it is first needed.
//! Each table's pieces are as wide as leaves its error below the last digit.

use super::column::largest_size;
use super::doubles::Doubles;
use super::elementary::ln_of_each;
use super::piecewise::Piecewise;
use super::simd::{ROUNDER, constants};
use bytemuck::cast;
use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::LazyLock;
use wide::f64x2;

/// Beyond this, erfc is less than the last digit of 1.
pub const END_OF_ERFC: f64 = 6.0;
/// From here on Stirling's series has every digit.
const START_OF_STIRLING: f64 = 10.0;

static TANH: LazyLock<Piecewise> = LazyLock::new(|| Piecewise::new([0.0, 20.0], 32.0, &libm::tanh));
static ATAN: LazyLock<Piecewise> = LazyLock::new(|| Piecewise::new([0.0, 1.0], 64.0, &libm::atan));
static ERF: LazyLock<Piecewise> =
    LazyLock::new(|| Piecewise::new([0.0, END_OF_ERFC + 1.0], 32.0, &libm::erf));
pub(super) static HALF_ERFC: LazyLock<Piecewise> =
    LazyLock::new(|| Piecewise::new([0.0, END_OF_ERFC], 128.0, &|x| 0.5 * libm::erfc(x)));
static GAMMA: LazyLock<Piecewise> = LazyLock::new(|| {
    Piecewise::new([0.0, 1.0], 64.0, &|fraction| libm::exp(libm::lgamma(1.0 + fraction)))
});
/// Without its roots at 1 and 2, so that it keeps its digits there.
static LGAMMA: LazyLock<Piecewise> = LazyLock::new(|| {
    Piecewise::new([1.0, START_OF_STIRLING], 32.0, &|x| libm::lgamma(x) / ((x - 1.0) * (x - 2.0)))
});

/// ln Γ of each small whole number, as the probabilities of counts need it.
static LN_FACTORIALS: LazyLock<[f64; 256]> =
    LazyLock::new(|| std::array::from_fn(|whole| libm::lgamma(whole as f64)));

pub fn tanh_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    TANH.apply_odd(xs, values);
}

pub fn erf_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    ERF.apply_odd(xs, values);
}

/// erfc(x)/2, for numbers up to [`END_OF_ERFC`].
#[inline(never)]
pub fn half_erfc_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    let [sign, half, end] = constants![f64x2: -0.0, 0.5, END_OF_ERFC];
    values.iter_mut().zip(xs).for_each(|(value, x)| *value = (*x & !sign).fast_min(end));
    HALF_ERFC.apply(values);
    for (value, x) in values.iter_mut().zip(xs) {
        let side = *x & sign;
        *value = (half - (half ^ side)) + (*value ^ side);
    }
}

/// The angle of each point (x, y), from −π to π. At most one of the two is infinite.
#[inline(never)]
pub fn atan2_of_each(ys: &[f64x2], xs: &[f64x2], values: &mut [f64x2]) {
    let [zero, sign, right, straight] = constants![f64x2: 0.0, -0.0, FRAC_PI_2, PI];
    for ((value, y), x) in values.iter_mut().zip(ys).zip(xs) {
        let (up, across) = (*y & !sign, *x & !sign);
        let most = across.fast_max(up);
        *value = (across.fast_min(up) / most) & most.simd_gt(zero);
    }
    ATAN.apply(values);
    for ((value, y), x) in values.iter_mut().zip(ys).zip(xs) {
        let (is_steep, is_behind) = ((*y & !sign).simd_gt(*x & !sign), x.simd_lt(zero));
        let angle = (right & is_steep) + (*value ^ (sign & is_steep));
        let angle = (straight & is_behind) + (angle ^ (sign & is_behind));
        *value = angle ^ (sign & y.simd_lt(zero));
    }
}

/// Γ(x), for positive numbers up to `most`. Each unit of `most` takes a pass and a rounding.
#[inline(never)]
pub fn gamma_of_each(xs: &[f64x2], most: f64, values: &mut [f64x2]) {
    let [one] = constants![f64x2: 1.0];
    values.iter_mut().zip(xs).for_each(|(value, x)| *value = *x - x.floor());
    GAMMA.apply(values);
    for (value, x) in values.iter_mut().zip(xs) {
        *value = x.simd_eq(x.floor()).select(one, *value) / x.fast_min(one);
    }
    for step in (1..most as u32).map(|step| f64x2::splat(step.into())) {
        values.iter_mut().zip(xs).for_each(|(value, x)| *value *= (*x - step).fast_max(one));
    }
}

/// ln Γ(x), for numbers from 10⁻³⁰⁰ to 10³⁰⁰.
#[inline(never)]
pub fn lgamma_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    if xs.iter().all(|x| x.simd_eq(x.floor()).all()) && largest_size(xs) < 256.0 {
        let ([rounder], table) = (constants![f64x2: ROUNDER], &*LN_FACTORIALS);
        for (value, x) in values.iter_mut().zip(xs) {
            let words = cast::<_, [u32; 4]>(*x + rounder);
            *value = f64x2::from_array([0, 2].map(|at| table[words[at] as usize % 256]));
        }
        return;
    }
    let [one, start] = constants![f64x2: 1.0, START_OF_STIRLING];
    let (mut are_small, mut are_large) = (f64x2::ZERO, f64x2::ZERO);
    for (value, x) in values.iter_mut().zip(xs) {
        (are_small, are_large) = (are_small | x.simd_lt(one), are_large | x.simd_gt(start));
        *value = (*x + (x.simd_lt(one) & one)).fast_min(start);
    }
    LGAMMA.apply(values);
    for (value, x) in values.iter_mut().zip(xs) {
        *value *= (*x - one) * x.simd_lt(one).select(*x, (*x - one) - one);
    }
    if !(are_small | are_large).any() {
        return;
    }
    let mut logs = Doubles::ZERO;
    let logs = &mut logs.0[..xs.len()];
    logs.copy_from_slice(xs);
    ln_of_each(logs);
    for ((value, x), log) in values.iter_mut().zip(xs).zip(&*logs) {
        *value -= *log & x.simd_lt(one);
    }
    if are_large.any() {
        by_stirlings_series(xs, logs, values);
    }
}

#[inline(never)]
fn by_stirlings_series(xs: &[f64x2], logs: &[f64x2], values: &mut [f64x2]) {
    // The last is (ln 2π − 1)/2.
    let [one, half, start, constant] =
        constants![f64x2: 1.0, 0.5, START_OF_STIRLING, 0.4189385332046727];
    let c = constants![f64x2:
        1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0, -691.0 / 360_360.0,
    ];
    for ((value, x), log) in values.iter_mut().zip(xs).zip(logs) {
        let inverse = one / *x;
        let z = inverse * inverse;
        let series = (c[0] + c[1] * z) + z * z * ((c[2] + c[3] * z) + z * z * (c[4] + c[5] * z));
        let whole = (*x - half) * (*log - one) + (constant + inverse * series);
        *value = x.simd_gt(start).select(whole, *value);
    }
}
