//! Uniform, normal and Rayleigh coordinates for a batch of samples, four samples to a vector.
//!
//! Coordinates come a column at a time: the first coordinate of every sample, then the second.
//! Raising d therefore adds coordinates to the same samples, and curves morph as its slider moves.
//! Only exactly rounded operations are used, so every machine gives the same bits.

use super::lanes::Lanes;
use super::stream::{Stream, exponential};
use crate::numerics::BATCH;
use crate::numerics::abreast::{CHAINS, Each};
use crate::numerics::simd::{constants, promote};
use bytemuck::{Zeroable, cast};
use rand::rngs::Xoshiro256PlusPlus;
use std::f64::consts::LN_2;
use wide::{f32x4, i32x4, u32x4};

pub const VECTORS: usize = BATCH / 4;
pub type Singles = [f32x4; VECTORS];
type Words = [u32x4; VECTORS];

/// Columns that a reducer combines in single precision before it carries them into doubles.
const COLUMNS_PER_CARRY: usize = 8;
/// Below u = 2⁻¹⁴ a 24-bit uniform is coarse, so the radius is drawn again in double precision.
const FAR_TAIL_BITS: u32 = 14;
const FAR_TAIL: f64 = 2.0 * FAR_TAIL_BITS as f64 * LN_2;

pub trait Reducer {
    /// The next one or two coordinates of every sample.
    fn take<const N: usize>(&mut self, columns: &[Singles; N]);
    /// Called after every few columns, and after the last.
    fn carry(&mut self) {}
}

/// The distribution of each coordinate. No coordinate is ever exactly 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variate {
    /// Uniform on (−1, 1).
    Uniform,
    Normal,
    /// Density |x|·exp(−x²/2)/2: a Rayleigh variate with a random sign.
    SignedRayleigh,
}

impl Variate {
    /// Draws `dimension` coordinates for each of [`BATCH`] samples and hands them to `reducer`.
    pub fn draw<R: Reducer>(self, stream: Stream, dimension: usize, reducer: &mut R) {
        let mut source = Source::new(stream);
        for first in (0..dimension).step_by(2) {
            let columns = source.two_columns(self);
            if first + 1 < dimension {
                reducer.take::<2>(columns);
            } else {
                reducer.take::<1>(std::array::from_ref(&columns[0]));
            }
            if (first + 2).is_multiple_of(COLUMNS_PER_CARRY) || first + 2 >= dimension {
                reducer.carry();
            }
        }
    }
}

/// Single-precision normals as doubles, eight at a time, for chains that move side by side.
pub struct NormalSupply {
    source: Source,
    /// Of the source's two columns, in rows of eight.
    used: usize,
}

impl NormalSupply {
    const ROWS: usize = 2 * BATCH / CHAINS;

    pub fn new(stream: Stream) -> Self {
        Self { source: Source::new(stream), used: Self::ROWS }
    }

    pub fn fill(&mut self, mut rows: &mut [Each]) {
        while !rows.is_empty() {
            if self.used == Self::ROWS {
                self.source.two_columns(Variate::Normal);
                self.used = 0;
            }
            let ready: &[[f32x4; 2]] = &bytemuck::cast_slice(&self.source.columns)[self.used..];
            let (now, later) = rows.split_at_mut(ready.len().min(rows.len()));
            for (row, [low, high]) in now.iter_mut().zip(ready) {
                *row = cast([promote(*low), promote(*high)]);
            }
            (self.used, rows) = (self.used + now.len(), later);
        }
    }
}

struct Source {
    /// Two generators, so that one can work while the other waits for its last result.
    lanes: [Lanes; 2],
    far_tail: Xoshiro256PlusPlus,
    words: [Words; 2],
    columns: [Singles; 2],
}

impl Source {
    fn new(stream: Stream) -> Self {
        let mut seeder = stream.generator();
        let lanes = [Lanes::seeded_by(&mut seeder), Lanes::seeded_by(&mut seeder)];
        Self { lanes, far_tail: seeder, words: Zeroable::zeroed(), columns: Zeroable::zeroed() }
    }

    fn two_columns(&mut self, shape: Variate) -> &[Singles; 2] {
        fill(&mut self.lanes, &mut self.words);
        let ([first, second], [xs, ys]) = (&self.words, &mut self.columns);
        match shape {
            Variate::Uniform => {
                uniforms(first, xs);
                uniforms(second, ys);
            }
            Variate::Normal => {
                squared_radii(first, xs, &mut self.far_tail);
                box_muller(second, xs, ys);
            }
            Variate::SignedRayleigh => {
                for (words, column) in [(first, xs), (second, ys)] {
                    squared_radii(words, column, &mut self.far_tail);
                    signed_roots(words, column);
                }
            }
        }
        &self.columns
    }
}

#[inline(never)]
fn fill(lanes: &mut [Lanes; 2], [first, second]: &mut [Words; 2]) {
    let [mut a, mut b] = *lanes;
    for index in 0..VECTORS {
        (first[index], second[index]) = (a.next(), b.next());
    }
    *lanes = [a, b];
}

#[inline(never)]
fn uniforms(words: &Words, column: &mut Singles) {
    let uniform = open_uniform();
    for index in 0..VECTORS {
        column[index] = uniform(words[index]);
    }
}

/// −2 ln u, from the high 24 bits of each word.
#[inline(never)]
fn squared_radii(words: &Words, squares: &mut Singles, far_tail: &mut Xoshiro256PlusPlus) {
    // A least-squares fit of −4 artanh(s)/s in s².
    let [c0, c1, c2] = constants![f32x4: -4.0000005, -1.3330445, -0.82592374];
    let [one, per_octave] = constants![f32x4: 1.0, -2.0 * LN_2 as f32];
    // Subtracting the bits of 2²⁴/√2 splits u into a power of two and a factor near 1.
    let [origin, fraction, root_half, odd] =
        constants![i32x4: 0x4B35_04F3, 0x007F_FFFF, 0x3F35_04F3, 1];
    let [mut largest, near_far_tail] = constants![f32x4: 0.0, FAR_TAIL as f32 - 0.1];
    for index in 0..VECTORS {
        let bits =
            cast::<_, i32x4>((cast::<_, i32x4>(words[index] >> 8u32) | odd).round_float()) - origin;
        let factor: f32x4 = cast((bits & fraction) + root_half);
        let s = (factor - one) / (factor + one);
        let z = s * s;
        squares[index] =
            ((bits >> 23i32).round_float() * per_octave + s * c0) + (s * z) * (c1 + z * c2);
        largest = largest.fast_max(squares[index]);
    }
    if largest.simd_gt(near_far_tail).any() {
        redraw_far_tail(words, squares, far_tail);
    }
}

/// The squared radius is exponential, so given that it passed a point it starts afresh there.
#[cold]
fn redraw_far_tail(words: &Words, squares: &mut Singles, generator: &mut Xoshiro256PlusPlus) {
    let squares: &mut [f32] = bytemuck::cast_slice_mut(squares);
    for (word, square) in bytemuck::cast_slice::<_, u32>(words).iter().zip(squares) {
        if word.leading_zeros() >= FAR_TAIL_BITS {
            *square = (FAR_TAIL + 2.0 * exponential(generator)) as f32;
        }
    }
}

/// Turns squared radii in `xs` into two normals each: an angle in a half turn, and a bit for the side.
#[inline(never)]
fn box_muller(angles: &Words, xs: &mut Singles, ys: &mut Singles) {
    // A least-squares fit of sin(πt/2)/t in t².
    let [s0, s1, s2, s3] = constants![f32x4: 1.5707924, -0.64590603, 0.07946487, -0.0043528136];
    let (uniform, cosine, signed) = (open_uniform(), cos_quarter_turns(), with_random_sign());
    for index in 0..VECTORS {
        let (radius, t) = (xs[index].sqrt(), uniform(angles[index]));
        let z = t * t;
        ys[index] = signed(angles[index], radius) * cosine(t);
        xs[index] = (radius * t) * ((s0 + z * s1) + (z * z) * (s2 + z * s3));
    }
}

#[inline(never)]
fn signed_roots(words: &Words, squares: &mut Singles) {
    let signed = with_random_sign();
    for index in 0..VECTORS {
        squares[index] = signed(words[index], squares[index].sqrt());
    }
}

/// The high 24 bits of a word as an odd multiple of 2⁻²⁴: symmetric, and never 0 or ±1.
#[inline(always)]
fn open_uniform() -> impl Fn(u32x4) -> f32x4 {
    let ([odd], [step]) = (constants![i32x4: 1], constants![f32x4: 1.0 / 16_777_216.0]);
    move |word| ((cast::<_, i32x4>(word) >> 7i32) | odd).round_float() * step
}

/// Takes the sign from the first bit below the high 24.
#[inline(always)]
fn with_random_sign() -> impl Fn(u32x4, f32x4) -> f32x4 {
    let [sign_bit] = constants![u32x4: 1 << 31];
    move |word, size| size ^ cast::<_, f32x4>((word << 24u32) & sign_bit)
}

/// cos(πt/2) for |t| < 1, with a small relative error even near the ends.
#[inline(always)]
pub fn cos_quarter_turns() -> impl Fn(f32x4) -> f32x4 {
    // A least-squares fit of cos(πt/2)/(1 − t²) in t².
    let [c0, c1, c2, c3] = constants![f32x4: 0.99999994, -0.23369847, 0.0199533, -0.00085879245];
    let [one] = constants![f32x4: 1.0];
    move |t| {
        let z = t * t;
        (one - z) * ((c0 + z * c1) + (z * z) * (c2 + z * c3))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "variates_tests.rs"]
mod tests;
