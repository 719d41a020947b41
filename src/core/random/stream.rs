//! One seed, many independent streams.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::Exp1;

/// The name of a random stream: a seed followed by a path of numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stream(u64);

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self(0).child(seed)
    }

    /// A stream unrelated to this one and to its other children (SplitMix64's mixer).
    pub fn child(self, index: u64) -> Self {
        let mut z = self.0.wrapping_add(index.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
        z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        Self(z ^ (z >> 31))
    }

    pub fn generator(self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.0)
    }
}

/// An exponential variate of mean 1, in double precision, with no upper limit.
pub fn exponential(generator: &mut Xoshiro256PlusPlus) -> f64 {
    // Beyond 7.69 rand_distr takes a logarithm, from std or libm as other crates' features
    // decide. The exponential has no memory, so starting again at 7 is exact and avoids that.
    const RESTART: f64 = 7.0;
    let mut passed = 0.0;
    loop {
        let draw: f64 = generator.sample(Exp1);
        if draw < RESTART {
            return passed + draw;
        }
        passed += RESTART;
    }
}
