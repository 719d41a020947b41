//! What the vector loops share.

use wide::{f32x4, f64x2, u32x4};

/// Adding this rounds a double to an integer, and leaves that integer in the low bits.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// Every bit of a double but its sign.
pub const SIZE_BITS: f64 = f64::from_bits(u64::MAX >> 1);

/// An array of vectors, one for each constant, hidden from the optimiser. V8 rebuilds a vector
/// literal on every pass of a loop, but keeps a loaded one in a register.
macro_rules! constants {
    ($vector:ty: $($value:expr),+ $(,)?) => {
        *std::hint::black_box(&const { [$(<$vector>::splat($value)),+] })
    };
}
pub(crate) use constants;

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

/// Each lane with its bits in the opposite order.
#[inline(always)]
pub fn reverse_bits() -> impl Fn(u32x4) -> u32x4 {
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    {
        use bytemuck::cast;
        use core::arch::wasm32::{u8x16_swizzle, v128};
        const LOW: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
        const BYTES: [u8; 16] = [3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12];
        let [low, bytes]: [u32x4; 2] = cast(*std::hint::black_box(&[LOW, BYTES]));
        let (high, [nibbles]) = (low << 4u32, constants![u32x4: 0x0F0F_0F0F]);
        let look_up = |table: u32x4, indices: u32x4| {
            cast::<v128, u32x4>(u8x16_swizzle(cast(table), cast(indices)))
        };
        move |word| {
            look_up(look_up(high, word & nibbles) | look_up(low, (word >> 4u32) & nibbles), bytes)
        }
    }
    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
    |word| u32x4::from_array(word.to_array().map(u32::reverse_bits))
}
