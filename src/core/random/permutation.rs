//! A random permutation that needs no table, so that any part of it can be found on any worker.

use super::stream::Stream;
use rand::Rng;

/// A keyed bijection of the numbers with as many bits as `length` needs. Numbers that it takes out
/// of range go through it again (cycle walking). A random rotation then makes each image exactly
/// uniform, however well the bijection mixes.
#[derive(Clone, Copy)]
pub struct Permutation {
    length: u32,
    keys: [u64; 3],
    rotation: u32,
}

impl Permutation {
    /// `length` is from 1 to 2³¹.
    pub fn new(length: u32, stream: Stream) -> Self {
        let mut generator = stream.generator();
        let rotation = (u128::from(generator.next_u64()) * u128::from(length)) >> 64;
        Self { length, keys: [(); 3].map(|()| generator.next_u64()), rotation: rotation as u32 }
    }

    /// A product carries bits upward, and the shift brings them down again.
    fn mixed(&self, mut number: u32) -> u32 {
        let mask = self.length.next_power_of_two() - 1;
        let half = mask.count_ones() / 2 + 1;
        for key in self.keys {
            number = number.wrapping_add(key as u32).wrapping_mul((key >> 32) as u32 | 1) & mask;
            number ^= number >> half;
        }
        number
    }

    /// `index` is below the length.
    pub fn at(&self, index: u32) -> u32 {
        let mut image = self.mixed(index);
        while image >= self.length {
            image = self.mixed(image);
        }
        let rotated = image + self.rotation;
        if rotated < self.length { rotated } else { rotated - self.length }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::{assert_within_error, seeded};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_number_is_given_once(length in 1..3000u32, seed: u64) {
            let permutation = Permutation::new(length, Stream::new(seed));
            let mut images: Vec<_> = (0..length).map(|index| permutation.at(index)).collect();
            images.sort_unstable();
            prop_assert!(images.into_iter().eq(0..length));
        }
    }

    /// Spearman's coefficient of two uniformly random permutations has a variance of 1/(n − 1).
    #[test]
    fn two_permutations_are_as_uncorrelated_as_shuffled_ones() {
        const PAIRS: u64 = 4000;
        for length in [3u32, 8, 31, 64, 313, 1025] {
            let (n, centre) = (f64::from(length), f64::from(length - 1) / 2.0);
            let squares = (0..PAIRS).map(|pair| {
                let [a, b] =
                    [0, 1].map(|side| Permutation::new(length, Stream::new(pair).child(side)));
                let centred = |own: Permutation, index| f64::from(own.at(index)) - centre;
                let sum: f64 = (0..length).map(|index| centred(a, index) * centred(b, index)).sum();
                (sum / (n * (n * n - 1.0) / 12.0)).powi(2) * (n - 1.0)
            });
            // The square of a standard normal has a variance of 2.
            let count = PAIRS as f64;
            assert_within_error(squares.sum::<f64>() / count, 1.0, (2.0 / count).sqrt());
        }
    }
}
