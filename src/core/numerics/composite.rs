//! Further functions in lanes, built on the exp and ln of `elementary.rs`.

use super::doubles::Doubles;
use super::elementary::{apply_powers, exp_apart, ln_of_each};
use std::f64::consts::{FRAC_PI_2, PI};
use wide::f64x2;

/// From the constant term up.
fn polynomial<const TERMS: usize>(coefficients: &[f64; TERMS], x: f64x2) -> f64x2 {
    coefficients.iter().rev().fold(f64x2::ZERO, |sum, term| sum * x + f64x2::splat(*term))
}

/// For numbers of size under 700.
pub fn exp_of_each(values: &mut [f64x2]) {
    let mut powers = Doubles::ZERO;
    exp_apart(values, &mut powers.0);
    apply_powers(values, &powers.0);
}

/// eˣ − 1, for numbers of size under 700.
#[inline(never)]
pub fn expm1_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    const RECIPROCAL_FACTORIALS: [f64; 15] = {
        let (mut all, mut k) = ([1.0; 15], 1);
        while k < all.len() {
            all[k] = all[k - 1] / (k + 1) as f64;
            k += 1;
        }
        all
    };
    values.copy_from_slice(xs);
    exp_of_each(values);
    for (value, x) in values.iter_mut().zip(xs) {
        let by_series = *x * polynomial(&RECIPROCAL_FACTORIALS, *x);
        *value = x.abs().simd_lt(f64x2::HALF).select(by_series, *value - f64x2::ONE);
    }
}

/// ln(1 + x), for finite numbers from −1 on.
#[inline(never)]
pub fn log1p_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    let one = f64x2::ONE;
    for (value, x) in values.iter_mut().zip(xs) {
        *value = x.simd_eq(-one).select(one, one + *x);
    }
    ln_of_each(values);
    for (value, x) in values.iter_mut().zip(xs) {
        let sum = one + *x;
        let rounded_away = (*x - (sum - one)) / sum;
        *value = x.simd_eq(-one).select(f64x2::splat(f64::NEG_INFINITY), *value + rounded_away);
    }
}

/// ln Γ(x) by Stirling's series, for numbers from 10⁻³⁰⁰ to 10³⁰⁰. Near its roots at 1 and 2 the
/// error is that of terms near 30, which cancel.
#[inline(never)]
pub fn lgamma_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    const SHIFT: u8 = 10;
    const HALF_LN_2_PI: f64 = 0.9189385332046728;
    const SERIES: [f64; 7] = [
        1.0 / 12.0,
        -1.0 / 360.0,
        1.0 / 1260.0,
        -1.0 / 1680.0,
        1.0 / 1188.0,
        -691.0 / 360_360.0,
        1.0 / 156.0,
    ];
    let shift = f64x2::splat(SHIFT.into());
    let shifted = |x: f64x2| x + (x.simd_lt(shift) & shift);
    let mut rising = Doubles::ZERO;
    let rising = &mut rising.0[..xs.len()];
    for ((value, product), x) in values.iter_mut().zip(rising.iter_mut()).zip(xs) {
        let whole = (1..SHIFT).fold(*x, |so_far, k| so_far * (*x + f64x2::splat(k.into())));
        (*value, *product) = (shifted(*x), x.simd_lt(shift).select(whole, f64x2::ONE));
    }
    ln_of_each(values);
    ln_of_each(rising);
    for ((value, ln_product), x) in values.iter_mut().zip(rising).zip(xs) {
        let (y, inverse) = (shifted(*x), f64x2::ONE / shifted(*x));
        let rest = f64x2::splat(HALF_LN_2_PI) + inverse * polynomial(&SERIES, inverse * inverse);
        *value = ((y - f64x2::HALF) * *value - y - *ln_product) + rest;
    }
}

/// The angle of each finite point (x, y), from −π to π.
#[inline(never)]
pub fn atan2_of_each(ys: &[f64x2], xs: &[f64x2], values: &mut [f64x2]) {
    const SERIES: [f64; 12] = {
        let (mut all, mut k) = ([0.0; 12], 0);
        while k < all.len() {
            all[k] = if k % 2 == 0 { 1.0 } else { -1.0 } / (2 * k + 1) as f64;
            k += 1;
        }
        all
    };
    let (zero, one) = (f64x2::ZERO, f64x2::ONE);
    let halved = |tangent: f64x2| tangent / (one + (one + tangent * tangent).sqrt());
    for ((value, y), x) in values.iter_mut().zip(ys).zip(xs) {
        let (least, most) = (x.abs().fast_min(y.abs()), x.abs().fast_max(y.abs()));
        let small = halved(halved((least / most) & most.simd_gt(zero)));
        let angle = f64x2::splat(4.0) * small * polynomial(&SERIES, small * small);
        let angle = y.abs().simd_gt(x.abs()).select(f64x2::splat(FRAC_PI_2) - angle, angle);
        let angle = x.simd_lt(zero).select(f64x2::splat(PI) - angle, angle);
        *value = y.simd_lt(zero).select(-angle, angle);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::{assert_close, seeded};
    use proptest::prelude::*;

    fn through(x: f64, function: impl Fn(&[f64x2], &mut [f64x2])) -> f64 {
        let mut values = [f64x2::ZERO];
        function(&[f64x2::splat(x)], &mut values);
        values[0].to_array()[1]
    }

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn each_agrees_with_libm(unit in -1.0..1.0f64, decades in -12.0..0.0f64, other in -3.0..3.0) {
            let x = unit * libm::exp10(decades);
            assert_close(through(700.0 * x, expm1_of_each), libm::expm1(700.0 * x), 2e-15);
            for y in [x, libm::expm1(30.0 * x)] {
                assert_close(through(y, log1p_of_each), libm::log1p(y), 1e-15);
            }
            for y in [libm::exp(600.0 * x), 30.0 * unit.abs()] {
                let (found, expected) = (through(y, lgamma_of_each), libm::lgamma(y));
                prop_assert!((found - expected).abs() < 1e-15 * (30.0 + 2.0 * expected.abs()), "{y}");
            }
            for [y, x] in [[x, other], [other, x], [unit, 0.0]] {
                let angle = through(y, |ys, out| atan2_of_each(ys, &[f64x2::splat(x)], out));
                assert_close(angle, libm::atan2(y, x), 2e-15);
            }
        }
    }
}
