//! Sobol' points under [`SCRAMBLES`] independent Owen scrambles, a coordinate at a time.
//!
//! Sample i of a run is point ⌊i/32⌋ of scramble i mod 32, so the scrambles grow side by side.

mod directions;

use self::directions::{DIRECTIONS, Directions};
use super::lanes::Lanes;
use super::stream::Stream;
use crate::numerics::simd::{constants, reverse_bits};
use crate::numerics::{BATCH, Doubles};
use bytemuck::cast;
use wide::{f64x2, u32x4, u64x2};

pub const SCRAMBLES: usize = 32;
const POINTS_A_BATCH: usize = BATCH / SCRAMBLES;
/// Or-ed with this double, a word is its fraction.
const WHOLE: f64 = (1 << 20) as f64;

pub struct Sobol {
    keys: Lanes,
    first_point: u32,
    coordinates: std::slice::Iter<'static, Directions>,
}

impl Sobol {
    /// For the [`BATCH`] samples of a run that include sample `first`.
    pub fn new(run: Stream, first: u64) -> Self {
        Self {
            keys: Lanes::seeded_by(&mut run.generator()),
            first_point: (first / BATCH as u64) as u32 * POINTS_A_BATCH as u32,
            coordinates: DIRECTIONS.iter(),
        }
    }

    /// The next coordinate of every sample: odd multiples of 2⁻³³, so never 0, ½ or 1.
    ///
    /// The scramble is Laine and Karras's, with Vegdahl's constants. Sums and products carry only
    /// upward, so whether a digit flips depends on the digits before it and on the keys.
    #[inline(never)]
    pub fn next_column(&mut self, column: &mut Doubles) {
        let directions = self.coordinates.next().expect("d is at most 1000");
        let mut points = [u32x4::ZERO; POINTS_A_BATCH];
        for (point, word) in points.iter_mut().zip(directions.points_from(self.first_point)) {
            let word = word ^ word.wrapping_mul(0x3D20_ADEA);
            *point = u32x4::splat(word);
        }
        let [second, third, odd] = constants![u32x4: 0x0552_6C56, 0x53A2_2864, 1];
        let ([low_half], reversed) = (constants![u64x2: u32::MAX as u64], reverse_bits());
        let [whole, offset] = constants![f64x2: WHOLE, WHOLE - 0.5 / (1u64 << 32) as f64];
        for four in 0..SCRAMBLES / 4 {
            let (shift, factor) = (self.keys.next(), self.keys.next() | odd);
            for (index, point) in points.iter().enumerate() {
                let word = (*point + shift) * factor;
                let word = word ^ (word * second);
                let words: u64x2 = cast(reversed(word ^ (word * third)));
                let pair = index * SCRAMBLES / 2 + 2 * four;
                column.0[pair] = (cast::<_, f64x2>(words & low_half) | whole) - offset;
                column.0[pair + 1] = (cast::<_, f64x2>(words >> 32u32) | whole) - offset;
            }
        }
    }
}

/// One coordinate of a single Sobol' set of 2^`bits` points, from the point `first` on. Each of so
/// many equal cells gets its midpoint. The digits are shifted, or the first point would be a corner.
pub fn midpoints(coordinate: usize, bits: u32, first: u32, shares: &mut [f64]) {
    let shift = (coordinate as u32 + 1).wrapping_mul(0x9E37_79B9);
    for (share, word) in shares.iter_mut().zip(DIRECTIONS[coordinate].points_from(first)) {
        let cell = (word.reverse_bits() ^ shift) >> (32 - bits);
        *share = (f64::from(cell) + 0.5) / f64::from(1 << bits);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
