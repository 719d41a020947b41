//! One number for each of several Markov chains, which move side by side in lanes.

use super::elementary::{apply_powers, exp_apart, ln_of_each};
use bytemuck::cast;
use wide::{f64x2, f64x8};

/// Fewer would often all start near one mode. Each needs 100 effective samples, so more would cost more.
pub const CHAINS: usize = 8;

pub type Each = f64x8;
/// The same, for what is done one chain at a time.
pub type PerChain = [f64; CHAINS];

type Pairs = [f64x2; CHAINS / 2];

/// Of powers that are first brought within ±700.
pub fn exp_of(powers: Each) -> Each {
    let most = Each::splat(700.0);
    let (mut values, mut twos): (Pairs, Pairs) =
        (cast(powers.fast_min(most).fast_max(-most)), Pairs::default());
    exp_apart(&mut values, &mut twos);
    apply_powers(&mut values, &twos);
    cast(values)
}

/// For numbers that are positive, finite and not subnormal.
pub fn ln_of(numbers: Each) -> Each {
    let mut values: Pairs = cast(numbers);
    ln_of_each(&mut values);
    cast(values)
}

/// In one order on every machine, which the vector's own sum is not.
pub fn total_of(each: Each) -> f64 {
    each.to_array().iter().sum()
}

pub fn sum_of_squares_of(all: &[Each]) -> Each {
    all.iter().fold(Each::ZERO, |sum, own| sum + *own * *own)
}

pub fn in_order(mut values: PerChain) -> PerChain {
    values.sort_by(f64::total_cmp);
    values
}
