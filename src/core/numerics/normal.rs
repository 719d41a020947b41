//! The normal quantile, by Wichura's algorithm AS 241 (1988).

use super::doubles::{BATCH, Doubles};
use super::elementary::ln_of_each;
use super::extended::Extended;
use super::piecewise::Piecewise;
use super::simd::constants;
use super::special::normal_quantile;
use bytemuck::cast_slice_mut;
use std::sync::LazyLock;
use wide::f64x2;

/// Shares further than this from ½ are in a tail.
const CENTRAL: f64 = 0.425;

/// The coefficients of a numerator and a denominator, from the constant up.
type Rational = [[f64; 8]; 2];

const CENTRE: Rational = [
    [
        3.3871328727963665,
        133.14166789178438,
        1971.5909503065513,
        13731.69376550946,
        45921.95393154987,
        67265.7709270087,
        33430.57558358813,
        2509.0809287301227,
    ],
    [
        1.0,
        42.31333070160091,
        687.1870074920579,
        5394.196021424751,
        21213.794301586597,
        39307.89580009271,
        28729.085735721943,
        5226.495278852854,
    ],
];
const TAIL: Rational = [
    [
        1.4234371107496835,
        4.630337846156546,
        5.769497221460691,
        3.6478483247632045,
        1.2704582524523684,
        0.2417807251774506,
        0.022723844989269184,
        0.0007745450142783414,
    ],
    [
        1.0,
        2.053191626637759,
        1.6763848301838038,
        0.6897673349851,
        0.14810397642748008,
        0.015198666563616457,
        0.0005475938084995345,
        1.0507500716444169e-09,
    ],
];

/// Multiplies each factor by the rational function at its place.
#[inline(never)]
fn multiply(rational: &Rational, positions: &[f64x2], factors: &mut [f64x2]) {
    let [above, below] = rational.map(|coefficients| coefficients.map(f64x2::splat));
    for (factor, &x) in factors.iter_mut().zip(positions) {
        let square = x * x;
        macro_rules! polynomial {
            ($c:ident) => {
                (($c[0] + $c[1] * x) + square * ($c[2] + $c[3] * x))
                    + (square * square) * (($c[4] + $c[5] * x) + square * ($c[6] + $c[7] * x))
            };
        }
        *factor *= polynomial!(above) / polynomial!(below);
    }
}

/// Replaces each share of a batch by its quantile, to 16 digits. It must be at least 2·10⁻¹¹ from 0
/// and 1. The tails are gathered, since a branch on a random share is mostly guessed wrong.
#[inline(never)]
pub fn normal_quantiles(column: &mut [f64x2]) {
    let [half, edge, origin] = constants![f64x2: 0.5, CENTRAL * CENTRAL, 1.6];
    let (mut lanes, mut tails, mut count) = ([0u8; BATCH], Doubles::ZERO, 0);
    for (lane, share) in cast_slice_mut::<_, f64>(column).iter().enumerate() {
        (lanes[count % BATCH], tails[count % BATCH]) = (lane as u8, *share);
        count += usize::from((share - 0.5).abs() > CENTRAL);
    }
    let mut positions = Doubles::ZERO;
    for (value, position) in column.iter_mut().zip(&mut positions.0) {
        *value -= half;
        *position = edge - *value * *value;
    }
    multiply(&CENTRE, &positions.0, column);
    let (positions, tails) =
        (&mut positions.0[..count.div_ceil(2)], &mut tails.0[..count.div_ceil(2)]);
    let [one, sign] = constants![f64x2: 1.0, -0.0];
    for (position, tail) in positions.iter_mut().zip(tails.iter_mut()) {
        (*position, *tail) = (tail.fast_min(one - *tail), one | ((*tail - half) & sign));
    }
    ln_of_each(positions);
    positions.iter_mut().for_each(|position| *position = (-*position).sqrt() - origin);
    multiply(&TAIL, positions, tails);
    let values: &mut [f64] = cast_slice_mut(column);
    for (lane, quantile) in lanes[..count].iter().zip(cast_slice_mut::<_, f64>(tails)) {
        values[usize::from(*lane)] = *quantile;
    }
}

/// Of √(−ln p), for shares p from 10⁻¹⁹⁰ to 10⁻¹⁰.
static FAR_TAIL: LazyLock<Piecewise> = LazyLock::new(|| {
    Piecewise::new([4.75, 21.0], 8.0, &|depth| normal_quantile(Extended::exp(-depth * depth)))
});

/// Writes the quantile of each share from 10⁻¹⁹⁰ to 10⁻¹⁰, and leaves the other lanes as they are.
#[inline(never)]
pub fn far_normal_quantiles(shares: &[f64x2], quantiles: &mut [f64x2]) {
    let ([edge], mut depths) = (constants![f64x2: 1e-10], shares.to_vec());
    ln_of_each(&mut depths);
    depths.iter_mut().for_each(|depth| *depth = (-*depth).sqrt());
    FAR_TAIL.apply(&mut depths);
    for ((quantile, share), far) in quantiles.iter_mut().zip(shares).zip(depths) {
        *quantile = share.simd_lt(edge).select(far, *quantile);
    }
}
