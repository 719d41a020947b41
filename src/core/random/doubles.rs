//! Columns of variates in double precision, two samples to a vector.

use super::stream::Stream;
use crate::numerics::elementary::{ln_of_each, small_sine_of_each};
use crate::numerics::simd::constants;
use bytemuck::cast;
use rand::Rng;
use std::f64::consts::FRAC_PI_2;
use wide::{f64x2, u64x2};

/// The inverse CDFs are accurate for uniforms that are at least this far from 0 and 1.
pub const EDGE: f64 = 0.5 / (1u64 << 32) as f64;
const NEARLY_ONE: f64 = 1.0 - f64::EPSILON / 2.0;

/// Two xoshiro256+ generators side by side (Blackman and Vigna). Their lowest bits are weak.
pub struct Variates {
    pub(super) state: [u64x2; 4],
}

/// The next 64 bits of each generator.
#[inline(always)]
pub(super) fn step(state: &mut [u64x2; 4]) -> u64x2 {
    let [a, b, c, d] = *state;
    let (e, f) = (c ^ a, d ^ b);
    *state = [a ^ f, b ^ e, e ^ (b << 17u32), (f << 45u32) | (f >> 19u32)];
    a + d
}

impl Variates {
    pub fn new(stream: Stream) -> Self {
        let mut seeder = stream.generator();
        Self { state: [(); 4].map(|()| u64x2::from_array([seeder.next_u64(), seeder.next_u64()])) }
    }

    /// Odd multiples of 2⁻⁵³, so never 0, ½ or 1.
    #[inline(never)]
    pub fn uniforms(&mut self, column: &mut [f64x2]) {
        let [one, nearly_one] = constants![f64x2: 1.0, NEARLY_ONE];
        let mut state = self.state;
        for value in column {
            *value = (cast::<_, f64x2>(step(&mut state) >> 12u32) | one) - nearly_one;
        }
        self.state = state;
    }

    pub fn uniform(&mut self) -> f64 {
        let mut pair = [f64x2::ZERO];
        self.uniforms(&mut pair);
        pair[0].to_array()[0]
    }

    /// The logarithms of uniforms: exponential variates, negated.
    pub fn logs(&mut self, column: &mut [f64x2]) {
        self.uniforms(column);
        ln_of_each(column);
    }

    /// Normals, as the evidence view and stream `v=1` draw them. The column has an even number of pairs.
    #[inline(never)]
    pub fn box_muller(&mut self, column: &mut [f64x2]) {
        let (radii, angles) = column.split_at_mut(column.len() / 2);
        let [half, quarter_turn, minus_two, one, nearly_one] =
            constants![f64x2: 0.5, FRAC_PI_2, -2.0, 1.0, NEARLY_ONE];
        self.logs(radii);
        self.uniforms(angles);
        for (radius, angle) in radii.iter_mut().zip(angles.iter_mut()) {
            // The angle covers half a turn, and its last random bit chooses which half.
            let side = cast::<_, u64x2>(*angle + nearly_one) << 63u32;
            *radius = (*radius * minus_two).sqrt() ^ cast::<_, f64x2>(side);
            *angle = (*angle - half) * quarter_turn;
        }
        small_sine_of_each(angles);
        for (radius, angle) in radii.iter_mut().zip(angles) {
            let (sine, square) = (*angle, *angle * *angle);
            *angle = (*radius + *radius) * sine * (one - square).sqrt();
            *radius *= one + minus_two * square;
        }
    }
}
