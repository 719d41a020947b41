//! The normal distribution function, from the table of erfc.

use super::column::are_within;
use super::doubles::Doubles;
use super::simd::constants;
use super::special::normal_cdf;
use super::tabulated::{END_OF_ERFC, HALF_ERFC, half_erfc_of_each};
use bytemuck::{cast_slice, cast_slice_mut};
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use wide::f64x2;

/// Φ(z) and Φ(−z). The smaller keeps its digits, and is never 0.
pub fn normal_tails(z: f64) -> [f64; 2] {
    let smaller = match z.abs() * FRAC_1_SQRT_2 {
        x @ ..END_OF_ERFC => HALF_ERFC.at(x),
        _ => normal_cdf(-z.abs()).to_f64().max(f64::MIN_POSITIVE),
    };
    if z < 0.0 { [smaller, 1.0 - smaller] } else { [1.0 - smaller, smaller] }
}

/// Replaces each z of a batch by Φ(z).
#[inline(never)]
pub fn normal_shares(values: &mut [f64x2]) {
    let ([factor], mut xs) = (constants![f64x2: -FRAC_1_SQRT_2], Doubles::ZERO);
    let xs = &mut xs.0[..values.len()];
    xs.iter_mut().zip(&*values).for_each(|(x, z)| *x = *z * factor);
    half_erfc_of_each(xs, values);
    if !are_within(xs, f64::NEG_INFINITY, END_OF_ERFC) {
        let lanes = cast_slice_mut::<_, f64>(values).iter_mut().zip(cast_slice::<_, f64>(xs));
        for (share, x) in lanes.filter(|(_, x)| **x > END_OF_ERFC) {
            *share = normal_tails(-x * SQRT_2)[0];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_error_function_in_both_tails() {
        for z in (-12_000..12_000).map(|step| f64::from(step) / 997.0) {
            let (mut share, [below, above]) = ([f64x2::splat(z)], normal_tails(z));
            normal_shares(&mut share);
            // The last digit of z is worth z² of those of its tail.
            let limit = 4.0 * f64::EPSILON * (1.0 + z * z);
            for (found, at) in [(below, z), (above, -z), (share[0].to_array()[0], z)] {
                assert!((found / normal_cdf(at).to_f64() - 1.0).abs() < limit, "{z}");
            }
        }
    }
}
