//! Four xoshiro128+ generators side by side (Blackman and Vigna).
//!
//! Its lowest four bits are weak, so the kernels use only the high 25.

use rand::Rng;
use wide::u32x4;

#[derive(Clone, Copy)]
pub struct Lanes([u32x4; 4]);

impl Lanes {
    pub fn seeded_by(source: &mut impl Rng) -> Self {
        Self([(); 4].map(|()| bytemuck::cast([source.next_u64(), source.next_u64()])))
    }

    #[inline(always)]
    pub fn next(&mut self) -> u32x4 {
        let [a, b, c, d] = self.0;
        let (c, e) = (c ^ a, d ^ b);
        self.0 = [a ^ e, b ^ c, c ^ (b << 9u32), (e << 11u32) | (e >> 21u32)];
        a + d
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::random::Stream;
    use rand::SeedableRng;
    use rand::rngs::Xoshiro128PlusPlus;

    #[test]
    fn every_lane_is_rands_xoshiro128() {
        let start = Lanes::seeded_by(&mut Stream::new(1).generator());
        for lane in 0..4 {
            let seed = start.0.map(|word| word.to_array()[lane].to_le());
            let mut reference = Xoshiro128PlusPlus::from_seed(bytemuck::cast(seed));
            let mut lanes = start;
            for _ in 0..1000 {
                // rand has only the ++ variant: the same states, and one more step on the way out.
                let first_word = lanes.0[0].to_array()[lane];
                let scrambled =
                    lanes.next().to_array()[lane].rotate_left(7).wrapping_add(first_word);
                assert_eq!(scrambled, reference.next_u32());
            }
        }
    }
}
