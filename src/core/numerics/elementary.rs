//! exp, ln and sin of doubles in lanes, to a few units in the last place.
//!
//! Each is a Taylor series after an exact reduction, in plain multiplies and adds, so that every
//! machine gives the same bits.

use super::simd::{ROUNDER, both, constants};
use bytemuck::cast;
use std::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, LOG2_E};
use std::hint::black_box;
use wide::{f64x2, u64x2};

/// ln 2 and π in parts, of which all but the last are short enough to multiply exactly.
const LN_2: [f64; 2] = [bits(0x3FE6_2E42_FEE0_0000), bits(0x3DEA_39EF_3579_3C76)];
const PI: [f64; 3] =
    [bits(0x4009_21FB_5440_0000), bits(0x3DE0_B461_1A60_0000), bits(0x3BB3_198A_2E03_7073)];

const fn bits(bits: u64) -> f64 {
    f64::from_bits(bits)
}

/// The first N of `sign^k / (first + step·k)!`.
const fn factorial_series<const N: usize>(first: u32, step: u32, sign: f64) -> [f64x2; N] {
    let (mut terms, mut k, mut n, mut denominator) = ([f64x2::ZERO; N], 0, 1, 1.0);
    while k < N {
        while n <= first + step * k as u32 {
            (denominator, n) = (denominator * n as f64, n + 1);
        }
        terms[k] = f64x2::splat(if k % 2 == 0 { 1.0 } else { sign } / denominator);
        k += 1;
    }
    terms
}

/// c₀ + c₁x + … + c₇x⁷ and so on, in two halves that the processor works on side by side.
macro_rules! polynomial {
    ($x:ident, $c:ident, [$($even:literal)+], [$($odd:literal)+]) => {{
        let square = $x * $x;
        polynomial!(square, $c, $($even)+) + $x * polynomial!(square, $c, $($odd)+)
    }};
    ($x:ident, $c:ident, $last:literal) => { $c[$last] };
    ($x:ident, $c:ident, $first:literal $($rest:literal)+) => {
        $c[$first] + $x * polynomial!($x, $c, $($rest)+)
    };
}

/// Replaces each x by a factor near 1, and writes the power of two that makes it eˣ.
#[inline(never)]
pub fn exp_apart(values: &mut [f64x2], powers: &mut [f64x2]) {
    let c = *black_box(&const { factorial_series::<12>(1, 1, 1.0) });
    let [log2_e, rounder, high, low, one] =
        constants![f64x2: LOG2_E, ROUNDER, LN_2[0], LN_2[1], 1.0];
    let powers = &mut powers[..values.len()];
    for pair in 0..values.len() {
        let x = values[pair];
        let whole = (x * log2_e + rounder) - rounder;
        let r = (x - whole * high) - whole * low;
        values[pair] = one + r * polynomial!(r, c, [0 2 4 6 8 10], [1 3 5 7 9 11]);
        powers[pair] = whole;
    }
}

/// Multiplies each value by 2 to a whole power of size under 1022.
#[inline(never)]
pub fn apply_powers(values: &mut [f64x2], powers: &[f64x2]) {
    let ([biased], powers) = (constants![f64x2: ROUNDER + 1023.0], &powers[..values.len()]);
    for pair in 0..values.len() {
        values[pair] *= cast::<_, f64x2>(cast::<_, u64x2>(powers[pair] + biased) << 52u32);
    }
}

/// For numbers that are positive, finite and not subnormal.
#[inline(never)]
pub fn ln_of_each(values: &mut [f64x2]) {
    // ln m = 2 artanh s, where s = (m − 1)/(m + 1).
    let c = constants![f64x2:
        2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0, 2.0 / 9.0, 2.0 / 11.0, 2.0 / 13.0, 2.0 / 15.0, 2.0 / 17.0,
        2.0 / 19.0,
    ];
    let [one, rounder, bias, ln_2] =
        constants![f64x2: 1.0, ROUNDER, ROUNDER + 1023.0, std::f64::consts::LN_2];
    const ROOT_HALF: u64 = FRAC_1_SQRT_2.to_bits();
    let [lift, fraction, root_half] =
        constants![u64x2: 1f64.to_bits() - ROOT_HALF, (1 << 52) - 1, ROOT_HALF];
    for value in values {
        let bits = cast::<_, u64x2>(*value) + lift;
        let power = (cast::<_, f64x2>(bits >> 52u32) | rounder) - bias;
        let m: f64x2 = cast((bits & fraction) + root_half);
        let s = (m - one) / (m + one);
        let z = s * s;
        *value = (power * ln_2 + (s + s)) + (s * z) * polynomial!(z, c, [0 2 4 6 8], [1 3 5 7]);
    }
}

/// The sine, or the cosine, of numbers of size under 10⁶.
#[inline(never)]
pub fn sine_of_each(values: &mut [f64x2], is_cosine: bool) {
    let c = *black_box(&const { factorial_series::<10>(3, 2, -1.0) });
    let [per_turn, rounder, first, second, third, one, minus_one] =
        constants![f64x2: FRAC_1_PI, ROUNDER, PI[0], PI[1], PI[2], 1.0, -1.0];
    let phase = both(if is_cosine { 0.5 } else { 0.0 });
    for value in values {
        let rounded = (*value * per_turn + phase) + rounder;
        let half_turns = (rounded - rounder) - phase;
        let r = ((*value - half_turns * first) - half_turns * second) - half_turns * third;
        let z = r * r;
        let sine = r - (r * z) * polynomial!(z, c, [0 2 4 6 8], [1 3 5 7 9]);
        let sign: f64x2 = cast(cast::<_, u64x2>(rounded) << 63u32);
        *value = sine.fast_min(one).fast_max(minus_one) ^ sign;
    }
}

/// The sine of numbers of size up to π/4.
#[inline(never)]
pub fn small_sine_of_each(values: &mut [f64x2]) {
    let c = *black_box(&const { factorial_series::<7>(3, 2, -1.0) });
    for value in values {
        let z = *value * *value;
        *value -= (*value * z) * polynomial!(z, c, [0 2 4 6], [1 3 5]);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::{assert_close, seeded};
    use proptest::prelude::*;

    fn through(x: f64, function: impl Fn(&mut [f64x2])) -> f64 {
        let mut values = [both(x)];
        function(&mut values);
        values[0].to_array()[1]
    }

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn each_agrees_with_libm(unit in -1.0..1.0f64, decades in -12.0..0.0f64, turns in -3000..3000) {
            let x = unit * libm::exp10(decades);
            let exp = |values: &mut [f64x2]| {
                let mut powers = [f64x2::ZERO];
                exp_apart(values, &mut powers);
                apply_powers(values, &powers);
            };
            assert_close(through(700.0 * x, exp), libm::exp(700.0 * x), 1e-15);
            let positive = libm::exp(700.0 * x);
            assert_close(through(positive, ln_of_each), libm::log(positive), 1e-15);
            for angle in [1e6 * x, f64::from(turns) * std::f64::consts::FRAC_PI_2 + x] {
                assert_close(through(angle, |v| sine_of_each(v, false)), libm::sin(angle), 1e-15);
                assert_close(through(angle, |v| sine_of_each(v, true)), libm::cos(angle), 1e-15);
            }
            assert_close(through(0.785 * x, small_sine_of_each), libm::sin(0.785 * x), 1e-15);
        }
    }
}
