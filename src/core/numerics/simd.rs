//! What the vector loops share.

use wide::{f32x4, f64x2};

/// Adding this rounds a double to an integer, and leaves that integer in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// An array of vectors, one for each constant, hidden from the optimiser. V8 rebuilds a vector
/// literal on every pass of a loop, but keeps a loaded one in a register.
macro_rules! constants {
    ($vector:ty: $($value:expr),+ $(,)?) => {
        *std::hint::black_box(&const { [$(<$vector>::splat($value)),+] })
    };
}
pub(crate) use constants;

/// The value in both lanes. `splat` is a loop when the build is optimised for size.
#[inline(always)]
pub fn both(value: f64) -> f64x2 {
    f64x2::from_array([value, value])
}

/// Four singles as two pairs of doubles.
#[inline(always)]
pub fn promote(singles: f32x4) -> [f64x2; 2] {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use core::arch::wasm32::{f64x2_promote_low_f32x4, i64x2_shuffle};
        let low = bytemuck::cast(singles);
        let high = i64x2_shuffle::<1, 1>(low, low);
        bytemuck::cast([f64x2_promote_low_f32x4(low), f64x2_promote_low_f32x4(high)])
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    {
        let [a, b, c, d] = singles.to_array();
        bytemuck::cast([f64::from(a), f64::from(b), f64::from(c), f64::from(d)])
    }
}
