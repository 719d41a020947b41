//! exp, ln and sin of doubles in lanes, to a few units in the last place.
//!
//! Each is a polynomial after an exact reduction, in plain multiplies and adds, so that every
//! machine gives the same bits. The coefficients are from mpmath's `chebyfit`.
//!
//! A long chain of steps that wait on one another stalls the processor, so the reduction and the
//! polynomial have a loop each, and the polynomials are summed by Estrin's scheme.

use super::simd::{ROUNDER, constants};
use bytemuck::cast;
use std::f64::consts::{FRAC_1_PI, FRAC_1_SQRT_2, LOG2_E};
use std::sync::LazyLock;
use wide::{f64x2, u64x2};

/// ln 2 and π in parts, of which all but the last are short enough to multiply exactly.
pub(super) const LN_2: [f64; 2] = [bits(0x3FE6_2E42_FEE0_0000), bits(0x3DEA_39EF_3579_3C76)];
const PI: [f64; 3] =
    [bits(0x4009_21FB_5440_0000), bits(0x3DE0_B461_1A60_0000), bits(0x3BB3_198A_2E03_7073)];

const fn bits(bits: u64) -> f64 {
    f64::from_bits(bits)
}

/// c₀ + c₁x + c₂x² + c₃x³, of the four coefficients from `first` on.
macro_rules! cubic {
    ($c:ident, $first:literal, $x:ident, $square:ident) => {
        ($c[$first] + $c[$first + 1] * $x) + $square * ($c[$first + 2] + $c[$first + 3] * $x)
    };
}

/// eʳ, for |r| up to (ln 2)/2.
#[inline(always)]
pub(super) fn exp_near_zero() -> impl Fn(f64x2) -> f64x2 {
    // (eʳ − 1)/r.
    let c = constants![f64x2:
        1.0, 0.5000000000000006, 0.1666666666666667, 0.041666666666573066, 0.008333333333326136,
        0.001388888893251478, 0.00019841269874820627, 2.480150431378554e-5, 2.7557255400206422e-6,
        2.7626371065696354e-7, 2.5105217004720745e-8,
    ];
    move |r| {
        let square = r * r;
        let fourth = square * square;
        let upper = cubic!(c, 3, r, square) + fourth * cubic!(c, 7, r, square);
        c[0] + (r + (square * (c[1] + c[2] * r) + fourth * upper))
    }
}

/// Replaces each x by a factor near 1, and writes the power of two that makes it eˣ.
#[inline(never)]
pub fn exp_apart(values: &mut [f64x2], powers: &mut [f64x2]) {
    let [log2_e, rounder, high, low] = constants![f64x2: LOG2_E, ROUNDER, LN_2[0], LN_2[1]];
    let powers = &mut powers[..values.len()];
    for pair in 0..values.len() {
        let whole = (values[pair] * log2_e + rounder) - rounder;
        (values[pair], powers[pair]) = ((values[pair] - whole * high) - whole * low, whole);
    }
    let exp = exp_near_zero();
    values.iter_mut().for_each(|value| *value = exp(*value));
}

const STEPS_AN_OCTAVE: usize = 512;

/// The bits of 2 to the power of each step, less those that shifting the step's number will add.
static STEPS: LazyLock<[u64; STEPS_AN_OCTAVE]> = LazyLock::new(|| {
    std::array::from_fn(|step| {
        let power = libm::exp2(step as f64 / STEPS_AN_OCTAVE as f64);
        power.to_bits() - ((step as u64) << (52 - STEPS_AN_OCTAVE.ilog2()))
    })
});

/// eˣ as a plain double, by Tang's method: a power of 2 from a table, times a short series. Beyond
/// ±708 it has the value at those ends.
#[inline(never)]
pub fn exp_of_each(xs: &[f64x2], values: &mut [f64x2]) {
    const COUNT: f64 = STEPS_AN_OCTAVE as f64;
    let [per_step, rounder, high, low, least, most] =
        constants![f64x2: LOG2_E * COUNT, ROUNDER, LN_2[0] / COUNT, LN_2[1] / COUNT, -708.0, 708.0];
    let (c, steps) = (constants![f64x2: 1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0], &*STEPS);
    for (value, x) in values.iter_mut().zip(xs) {
        let x = x.fast_max(least).fast_min(most);
        let rounded = x * per_step + rounder;
        let r = (x - (rounded - rounder) * high) - (rounded - rounder) * low;
        let words = cast::<_, [u32; 4]>(rounded);
        let step = u64x2::from_array([0, 2].map(|at| steps[words[at] as usize % STEPS_AN_OCTAVE]));
        let octaves = cast::<_, u64x2>(rounded) << (52 - STEPS_AN_OCTAVE.ilog2());
        let (power, square) = (cast::<_, f64x2>(step + octaves), r * r);
        *value = power + power * (r + square * ((c[0] + c[1] * r) + square * c[2]));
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

/// Writes a positive normal number as m · 2ᵏ, with m from √½ to √2, and gives m and k.
#[inline(always)]
pub(super) fn octave_splitter() -> impl Fn(f64x2) -> (f64x2, f64x2) {
    let [rounder, bias] = constants![f64x2: ROUNDER, ROUNDER + 1023.0];
    const ROOT_HALF: u64 = FRAC_1_SQRT_2.to_bits();
    let [lift, fraction, root_half] =
        constants![u64x2: 1f64.to_bits() - ROOT_HALF, (1 << 52) - 1, ROOT_HALF];
    move |x| {
        let bits = cast::<_, u64x2>(x) + lift;
        (cast((bits & fraction) + root_half), (cast::<_, f64x2>(bits >> 52u32) | rounder) - bias)
    }
}

/// (2 artanh s − 2s)/s³, of z = s².
#[inline(always)]
pub(super) fn artanh_series() -> impl Fn(f64x2) -> f64x2 {
    let c = constants![f64x2:
        0.666666666666667, 0.39999999999899505, 0.28571428625975487, 0.22222211134795078,
        0.1818288912526188, 0.1533172160055169, 0.14616449685088906,
    ];
    move |z| {
        let square = z * z;
        cubic!(c, 0, z, square) + (square * square) * ((c[4] + c[5] * z) + c[6] * square)
    }
}

/// For numbers that are positive, finite and not subnormal.
#[inline(never)]
pub fn ln_of_each(values: &mut [f64x2]) {
    let ([one, ln_2], split) = (constants![f64x2: 1.0, std::f64::consts::LN_2], octave_splitter());
    let mut ratios = [f64x2::ZERO; 64];
    for values in values.chunks_mut(ratios.len()) {
        let ratios = &mut ratios[..values.len()];
        for pair in 0..values.len() {
            let (m, octaves) = split(values[pair]);
            (values[pair], ratios[pair]) = (octaves * ln_2, (m - one) / (m + one));
        }
        add_twice_artanh(ratios, values);
    }
}

/// ln m = 2 artanh s, where s = (m − 1)/(m + 1).
#[inline(never)]
fn add_twice_artanh(ratios: &[f64x2], totals: &mut [f64x2]) {
    let (series, totals) = (artanh_series(), &mut totals[..ratios.len()]);
    for pair in 0..ratios.len() {
        let (s, z) = (ratios[pair], ratios[pair] * ratios[pair]);
        totals[pair] = (totals[pair] + (s + s)) + (s * z) * series(z);
    }
}

/// The sine, or the cosine, of numbers of size under 10⁶.
#[inline(never)]
pub fn sine_of_each(angles: &[f64x2], is_cosine: bool, values: &mut [f64x2]) {
    let [per_turn, rounder, first, second, third] =
        constants![f64x2: FRAC_1_PI, ROUNDER, PI[0], PI[1], PI[2]];
    let (phase, angles) =
        (f64x2::splat(if is_cosine { 0.5 } else { 0.0 }), &angles[..values.len()]);
    for pair in 0..values.len() {
        let rounded = (angles[pair] * per_turn + phase) + rounder;
        let half_turns = (rounded - rounder) - phase;
        let r = ((angles[pair] - half_turns * first) - half_turns * second) - half_turns * third;
        values[pair] = r ^ cast::<_, f64x2>(cast::<_, u64x2>(rounded) << 63u32);
    }
    // (r − sin r)/r³, in r².
    let c = constants![f64x2:
        0.16666666666666666, -0.008333333333333316, 0.00019841269841254966, -2.7557319219160833e-6,
        2.505210761669045e-8, -1.6058977292642743e-10, 7.643969663988072e-13, -2.731436876937957e-15,
    ];
    let [one, minus_one] = constants![f64x2: 1.0, -1.0];
    for value in values {
        let (r, z) = (*value, *value * *value);
        let square = z * z;
        let series = cubic!(c, 0, z, square) + (square * square) * cubic!(c, 4, z, square);
        *value = (r - (r * z) * series).fast_min(one).fast_max(minus_one);
    }
}

/// The sine of numbers of size up to π/4.
#[inline(never)]
pub fn small_sine_of_each(values: &mut [f64x2]) {
    let c = constants![f64x2:
        0.16666666666666666, -0.008333333333330948, 0.00019841269836758574, -2.755731610255244e-6,
        2.505113184500362e-8, -1.591812929486638e-10,
    ];
    for value in values {
        let z = *value * *value;
        let square = z * z;
        *value -= (*value * z) * (cubic!(c, 0, z, square) + (square * square) * (c[4] + c[5] * z));
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::{assert_close, seeded};
    use proptest::prelude::*;

    fn through(x: f64, function: impl Fn(&mut [f64x2])) -> f64 {
        let mut values = [f64x2::splat(x)];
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
                assert_close(through(angle, |v| sine_of_each(&[f64x2::splat(angle)], false, v)), libm::sin(angle), 1e-15);
                assert_close(through(angle, |v| sine_of_each(&[f64x2::splat(angle)], true, v)), libm::cos(angle), 1e-15);
            }
            assert_close(through(0.785 * x, small_sine_of_each), libm::sin(0.785 * x), 1e-15);
        }
    }
}
