//! The samples that were drawn last.

use crate::numerics::simd::{SIZE_BITS, constants};
use crate::numerics::{BATCH, Extended, Moments, ScaledTerms, Tail, Terms};
use bytemuck::cast_slice_mut;
use std::borrow::Cow;
use wide::f64x2;

#[derive(Default)]
pub struct Batch {
    /// The index of its first sample in the whole run.
    pub first: u64,
    pub terms: Terms,
    /// What a self-normalised estimate divides by.
    pub weights: Terms,
}

impl Batch {
    /// What a method that learns follows: the weights of a self-normalised estimate, or else the terms.
    pub fn weighed(&self, has_weights: bool) -> &Terms {
        if has_weights { &self.weights } else { &self.terms }
    }
}

/// Some terms in units of a power of two. Lanes past the count hold their mean, and so add nothing.
pub(super) struct Centred<'a> {
    pub moments: Moments,
    pairs: Cow<'a, [f64x2]>,
    mean: f64x2,
    pub unit: Extended,
}

/// Sums over a batch of the deviations y and w of two sets of terms from their means.
pub(super) struct JointSums {
    /// Σyw.
    pub products: Extended,
    /// Σ|y − slope·w|³.
    pub residual_cubes: Extended,
    /// Σ|w|³.
    pub other_cubes: Extended,
}

impl<'a> Centred<'a> {
    pub fn of(terms: &'a Terms, count: usize, tail: Option<&mut Tail>) -> Self {
        let ScaledTerms { mut pairs, moments } = terms.summarise(count, tail);
        let unit = moments.unit();
        let mean = (moments.mean() / unit).to_f64();
        if count < BATCH {
            cast_slice_mut(pairs.to_mut())[count..].fill(mean);
        }
        Self { moments, pairs, mean: f64x2::splat(mean), unit }
    }

    #[inline(never)]
    pub fn cubes(&self) -> Extended {
        let ([size_bits], mut sum) = (constants![f64x2: SIZE_BITS], f64x2::ZERO);
        let cube = |value: f64x2| {
            let size = (value - self.mean) & size_bits;
            size * size * size
        };
        for [a, b, c, d] in self.pairs.as_chunks().0 {
            sum += (cube(*a) + cube(*b)) + (cube(*c) + cube(*d));
        }
        self.unit.powi(3) * sum.reduce_add()
    }

    /// The slope is in the lanes' units.
    #[inline(never)]
    pub fn joint_sums(&self, slope: f64, other: &Self) -> JointSums {
        let (slope, [size_bits]) = (f64x2::splat(slope), constants![f64x2: SIZE_BITS]);
        let [mut products, mut residuals, mut others] = [f64x2::ZERO; 3];
        for (y, w) in self.pairs.iter().zip(&*other.pairs) {
            let (y, w) = (*y - self.mean, *w - other.mean);
            let residual = y - slope * w;
            products += y * w;
            residuals += residual * residual * (residual & size_bits);
            others += w * w * (w & size_bits);
        }
        JointSums {
            products: self.unit * other.unit * products.reduce_add(),
            residual_cubes: self.unit.powi(3) * residuals.reduce_add(),
            other_cubes: other.unit.powi(3) * others.reduce_add(),
        }
    }
}
