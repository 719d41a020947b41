//! Uniform, normal and Rayleigh coordinates for a batch of samples, four samples to a vector.
//!
//! Coordinates come a column at a time: the first coordinate of every sample, then the second.
//! Raising d therefore adds coordinates to the same samples, and curves morph as its slider moves.
//! Only exactly rounded operations are used, so every machine gives the same bits. Constants go
//! through `black_box` because V8 rebuilds vector literals on every pass of a loop.

use super::lanes::Lanes;
use super::{Reducer, Stream, exponential};
use crate::numerics::BATCH;
use bytemuck::cast;
use rand::rngs::Xoshiro256PlusPlus;
use std::f64::consts::LN_2;
use std::hint::black_box;
use wide::{f32x4, i32x4, u32x4};

pub const VECTORS: usize = BATCH / 4;
pub type Column = [f32x4; VECTORS];
type Words = [u32x4; VECTORS];

/// Columns that a reducer combines in single precision before it carries them into doubles.
const COLUMNS_PER_CARRY: usize = 8;
/// −2 ln u at u = 2⁻²⁰. Beyond it 31 bits are coarse, so the rest is drawn in double precision.
const FAR_TAIL: f64 = 40.0 * LN_2;

/// Least-squares fits: sin(πt/2)/t and cos(πt/2)/(1 − t²) in t², and −4 artanh(s)/s in s².
const SINE: [f32; 4] = [1.5707924, -0.64590603, 0.07946487, -0.0043528136];
const COSINE: [f32; 4] = [0.99999994, -0.23369847, 0.0199533, -0.00085879245];
const LOGARITHM: [f32; 3] = [-4.0000005, -1.3330445, -0.82592374];

/// The distribution of each coordinate. No coordinate is ever exactly 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Uniform on (−1, 1).
    Uniform,
    Normal,
    /// Density |x|·exp(−x²/2)/2: a Rayleigh variate with a random sign.
    SignedRayleigh,
}

impl Shape {
    /// Draws `dimension` coordinates for each of [`BATCH`] samples and hands them to `reducer`.
    pub fn draw<R: Reducer>(self, stream: Stream, dimension: usize, reducer: &mut R) {
        let mut source = Source::new(stream);
        let mut words = [[u32x4::ZERO; VECTORS]; 2];
        let mut columns = [[f32x4::ZERO; VECTORS]; 2];
        for first in (0..dimension).step_by(2) {
            source.fill(&mut words);
            match self {
                Self::Uniform => uniforms(&words, &mut columns),
                Self::Normal => source.normals(&words, &mut columns),
                Self::SignedRayleigh => source.signed_rayleighs(&words, &mut columns),
            }
            if first + 1 < dimension {
                reducer.take::<2>(&columns);
            } else {
                reducer.take::<1>(std::array::from_ref(&columns[0]));
            }
            if (first + 2).is_multiple_of(COLUMNS_PER_CARRY) || first + 2 >= dimension {
                reducer.carry();
            }
        }
    }
}

struct Source {
    /// Two generators, so that one can work while the other waits for its last result.
    lanes: [Lanes; 2],
    far_tail: Xoshiro256PlusPlus,
}

impl Source {
    fn new(stream: Stream) -> Self {
        let mut seeder = stream.generator();
        let lanes = [Lanes::seeded_by(&mut seeder), Lanes::seeded_by(&mut seeder)];
        Self { lanes, far_tail: seeder }
    }

    #[inline(never)]
    fn fill(&mut self, [first, second]: &mut [Words; 2]) {
        let [mut a, mut b] = self.lanes;
        for (first, second) in first.iter_mut().zip(second) {
            (*first, *second) = (a.next(), b.next());
        }
        self.lanes = [a, b];
    }

    /// √(−2 ln u), from the high 31 bits of each word.
    #[inline(never)]
    fn radii(&mut self, words: &Words, radii: &mut Column) {
        let [c0, c1, c2] = black_box(LOGARITHM.map(f32x4::splat));
        let [one, per_octave, least] = black_box([1.0, -2.0 * LN_2 as f32, 1e-8].map(f32x4::splat));
        // Subtracting the bits of 2³¹/√2 splits u into a power of two and a factor near 1.
        let [origin, fraction, root_half] =
            black_box([0x4EB5_04F3, 0x007F_FFFF, 0x3F35_04F3].map(i32x4::splat));
        let mut largest = f32x4::ZERO;
        for (word, radius) in words.iter().zip(radii.iter_mut()) {
            let bits = cast::<_, i32x4>(cast::<_, i32x4>(*word >> 1u32).round_float()) - origin;
            let factor: f32x4 = cast((bits & fraction) + root_half);
            let s = (factor - one) / (factor + one);
            let z = s * s;
            let square = (bits >> 23i32).round_float() * per_octave + s * (c0 + z * (c1 + z * c2));
            largest = largest.fast_max(square);
            *radius = square.fast_max(least).sqrt();
        }
        if largest.to_array().iter().any(|square| f64::from(*square) > FAR_TAIL - 1.0) {
            self.redraw_far_tail(words, radii);
        }
    }

    /// The squared radius is exponential, so given that it passed a point it starts afresh there.
    #[cold]
    fn redraw_far_tail(&mut self, words: &Words, radii: &mut Column) {
        let radii: &mut [f32] = bytemuck::cast_slice_mut(radii);
        for (word, radius) in bytemuck::cast_slice::<_, u32>(words).iter().zip(radii) {
            if word >> 12 == 0 {
                *radius = (FAR_TAIL + 2.0 * exponential(&mut self.far_tail)).sqrt() as f32;
            }
        }
    }

    /// Box–Muller: an angle in a half turn, and one more bit for the side.
    #[inline(never)]
    fn normals(&mut self, [radius_words, angle_words]: &[Words; 2], [xs, ys]: &mut [Column; 2]) {
        self.radii(radius_words, xs);
        let [s0, s1, s2, s3] = black_box(SINE.map(f32x4::splat));
        let (uniform, cosine) = (open_uniform(), cos_quarter_turns());
        for ((word, x), y) in angle_words.iter().zip(xs).zip(ys) {
            let t = uniform(*word);
            let z = t * t;
            *y = with_sign_from(*word, *x) * cosine(t);
            *x = (*x * t) * (s0 + z * (s1 + z * (s2 + z * s3)));
        }
    }

    #[inline(never)]
    fn signed_rayleighs(&mut self, words: &[Words; 2], columns: &mut [Column; 2]) {
        for (words, column) in words.iter().zip(columns) {
            self.radii(words, column);
            for (word, x) in words.iter().zip(column) {
                *x = with_sign_from(*word, *x);
            }
        }
    }
}

#[inline(never)]
fn uniforms(words: &[Words; 2], columns: &mut [Column; 2]) {
    let uniform = open_uniform();
    for (word, x) in words.as_flattened().iter().zip(columns.as_flattened_mut()) {
        *x = uniform(*word);
    }
}

/// The high 24 bits of a word as an odd multiple of 2⁻²⁴: symmetric, and never 0 or ±1.
#[inline(always)]
fn open_uniform() -> impl Fn(u32x4) -> f32x4 {
    let (odd, step) = black_box((i32x4::splat(1), f32x4::splat(1.0 / 16_777_216.0)));
    move |word| ((cast::<_, i32x4>(word) >> 7i32) | odd).round_float() * step
}

#[inline(always)]
fn with_sign_from(word: u32x4, size: f32x4) -> f32x4 {
    size ^ cast::<_, f32x4>(word << 31u32)
}

/// cos(πt/2) for |t| < 1, with a small relative error even near the ends.
#[inline(always)]
pub fn cos_quarter_turns() -> impl Fn(f32x4) -> f32x4 {
    let ([c0, c1, c2, c3], one) = black_box((COSINE.map(f32x4::splat), f32x4::ONE));
    move |t| {
        let z = t * t;
        (one - z) * (c0 + z * (c1 + z * (c2 + z * c3)))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "variates_tests.rs"]
mod tests;
