//! The benchmark's scalar peer: rand_distr's ziggurat on xoshiro256++, compiled to WebAssembly.
//! It does the same work as `peers.js`.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

/// The mean of `m` importance-sampling terms, plus a trace of their squares so that those count.
#[unsafe(no_mangle)]
pub extern "C" fn estimate(is_ball: bool, d: u32, m: u32) -> f64 {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut sum, mut sum_of_squares) = (0.0, 0.0);
    for _ in 0..m {
        let normals = (0..d).map(|_| generator.sample::<f64, _>(StandardNormal));
        let term = if is_ball {
            let gap = normals.map(|x| x * x).sum::<f64>() - f64::from(d);
            if gap <= 0.0 { libm::exp(gap / 2.0) } else { 0.0 }
        } else {
            let (product, squares) = normals
                .fold((1.0, 0.0), |(product, squares), x| (product * x * 2.6, squares + x * x));
            product * libm::exp(-squares / 3.0)
        };
        sum += term;
        sum_of_squares += term * term;
    }
    (sum + 1e-300 * sum_of_squares) / f64::from(m)
}
