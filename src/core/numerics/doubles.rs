//! The size of a batch, and room for one.

use bytemuck::{cast_mut, cast_ref};
use wide::f64x2;

/// Samples drawn side by side.
pub const BATCH: usize = 256;
pub(super) const PAIRS: usize = BATCH / 2;

/// One number for each sample of a batch, as lanes or as a plain array.
#[derive(Clone, Copy)]
pub struct Doubles(pub [f64x2; PAIRS]);

impl Doubles {
    pub const ZERO: Self = Self([f64x2::ZERO; PAIRS]);
    pub const ONE: Self = Self([f64x2::ONE; PAIRS]);

    /// Sets every pair to a function of its index.
    #[inline(always)]
    pub fn fill_with(&mut self, function: impl Fn(usize) -> f64x2) {
        for pair in 0..PAIRS {
            self.0[pair] = function(pair);
        }
    }
}

impl std::ops::Deref for Doubles {
    type Target = [f64; BATCH];

    fn deref(&self) -> &Self::Target {
        cast_ref(&self.0)
    }
}

impl std::ops::DerefMut for Doubles {
    fn deref_mut(&mut self) -> &mut Self::Target {
        cast_mut(&mut self.0)
    }
}
