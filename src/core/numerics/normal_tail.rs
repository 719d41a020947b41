//! The normal distribution function for whole columns, from a table of Taylor polynomials.

use super::simd::{ROUNDER, constants};
use super::special::normal_cdf;
use bytemuck::cast;
use std::f64::consts::PI;
use std::sync::LazyLock;
use wide::f64x2;

/// With this many rows for each unit of z, the relative error is under 10⁻⁸ at 8 and 10⁻¹⁰ at 3.
const ROWS_A_UNIT: f64 = 256.0;
const ROWS: usize = 2048;

/// Of Φ(−z). The derivatives of the normal density are that density times Hermite's polynomials.
static TABLE: LazyLock<Box<[[f64; 4]; ROWS]>> = LazyLock::new(|| {
    Box::new(std::array::from_fn(|row| {
        let (z, step) = (row as f64 / ROWS_A_UNIT, 1.0 / ROWS_A_UNIT);
        let slope = -step * libm::exp(-0.5 * z * z) / (2.0 * PI).sqrt();
        let higher = [-z * step / 2.0, (z * z - 1.0) * step * step / 6.0];
        [normal_cdf(-z).to_f64(), slope, slope * higher[0], slope * higher[1]]
    }))
});

fn tail(z: f64) -> f64 {
    let place = z.abs() * ROWS_A_UNIT;
    let row = (place + ROUNDER) - ROUNDER;
    let Some(c) = TABLE.get(row as usize) else { return normal_cdf(-z.abs()).to_f64() };
    let h = place - row;
    (c[0] + c[1] * h) + h * h * (c[2] + c[3] * h)
}

/// Φ(z) and Φ(−z). The smaller keeps its digits, and is never 0.
pub fn normal_tails(z: f64) -> [f64; 2] {
    let smaller = tail(z).max(f64::MIN_POSITIVE);
    if z < 0.0 { [smaller, 1.0 - smaller] } else { [1.0 - smaller, smaller] }
}

/// Replaces each z by Φ(z), with no branch on its sign.
#[inline(never)]
pub fn normal_shares(values: &mut [f64x2]) {
    let [rows, rounder, last, half, sign] =
        constants![f64x2: ROWS_A_UNIT, ROUNDER, (ROWS - 1) as f64, 0.5, -0.0];
    let table = &**TABLE;
    for value in values {
        let side = *value & sign;
        let place = (*value ^ side) * rows;
        let tails = if place.simd_le(last).all() {
            let rounded = place + rounder;
            let (h, bits) = (place - (rounded - rounder), cast::<_, [u64; 2]>(rounded));
            let (a, b) = (&table[bits[0] as usize % ROWS], &table[bits[1] as usize % ROWS]);
            let linear = f64x2::from_array([a[0], b[0]]) + f64x2::from_array([a[1], b[1]]) * h;
            linear + h * h * (f64x2::from_array([a[2], b[2]]) + f64x2::from_array([a[3], b[3]]) * h)
        } else {
            f64x2::from_array(value.to_array().map(tail))
        };
        *value = (half + (half ^ side)) - (tails ^ side);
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
            let limit = if z.abs() < 3.0 { 1e-10 } else { 1e-8 };
            for (found, at) in [(below, z), (above, -z), (share[0].to_array()[0], z)] {
                assert!((found / normal_cdf(at).to_f64() - 1.0).abs() < limit, "{z}");
            }
        }
    }
}
