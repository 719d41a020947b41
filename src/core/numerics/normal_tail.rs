//! The normal distribution function for whole columns, from a table of Taylor polynomials.

use super::special::normal_cdf;
use std::f64::consts::PI;
use std::sync::LazyLock;

/// With this many rows for each unit of z, the relative error is under 10⁻⁸ at 8 and 10⁻¹⁰ at 3.
const ROWS_A_UNIT: f64 = 32.0;
const ROWS: usize = 256;

/// The derivatives of the normal density are that density times Hermite's polynomials.
static TABLE: LazyLock<[[f64; 6]; ROWS]> = LazyLock::new(|| {
    std::array::from_fn(|row| {
        let z = (row as f64 + 0.5) / ROWS_A_UNIT;
        let mut coefficients = [normal_cdf(-z).to_f64(); 6];
        let mut factor = libm::exp(-0.5 * z * z) / (2.0 * PI).sqrt();
        let [mut earlier, mut hermite] = [0.0, 1.0];
        for (coefficient, order) in coefficients[1..].iter_mut().zip((1..).map(f64::from)) {
            factor /= -order * ROWS_A_UNIT;
            *coefficient = factor * hermite;
            [earlier, hermite] = [hermite, z * hermite - (order - 1.0) * earlier];
        }
        coefficients
    })
});

#[inline(always)]
fn tail(table: &[[f64; 6]; ROWS], z: f64) -> f64 {
    let place = z.abs() * ROWS_A_UNIT;
    let row = place as i32;
    let Some(c) = table.get(row as usize) else { return normal_cdf(-z.abs()).to_f64() };
    let h = place - f64::from(row) - 0.5;
    let square = h * h;
    (c[0] + c[1] * h) + square * ((c[2] + c[3] * h) + square * (c[4] + c[5] * h))
}

/// Φ(z) and Φ(−z). The smaller keeps its digits, and is never 0.
pub fn normal_tails(z: f64) -> [f64; 2] {
    let smaller = tail(&TABLE, z).max(f64::MIN_POSITIVE);
    if z < 0.0 { [smaller, 1.0 - smaller] } else { [1.0 - smaller, smaller] }
}

/// Replaces each z by Φ(z), with no branch on its sign.
#[inline(never)]
pub fn normal_shares(values: &mut [f64]) {
    let table = &*TABLE;
    for z in values {
        *z = (0.5 + 0.5f64.copysign(*z)) - tail(table, *z).copysign(*z);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_error_function_in_both_tails() {
        for z in (-12_000..12_000).map(|step| f64::from(step) / 997.0) {
            let (mut share, [below, above]) = ([z], normal_tails(z));
            normal_shares(&mut share);
            let limit = if z.abs() < 3.0 { 1e-10 } else { 1e-8 };
            for (found, at) in [(below, z), (above, -z), (share[0], z)] {
                assert!((found / normal_cdf(at).to_f64() - 1.0).abs() < limit, "{z}");
            }
        }
    }
}
