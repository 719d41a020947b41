//! Powers of weights, which are given as their logarithms.

use super::elementary::{apply_powers, exp_apart};
use bytemuck::cast_slice_mut;
use wide::f64x2;

/// Enough to find a power to 5%, wherever it lies in a double's range.
const BISECTIONS: usize = 15;

/// Replaces each x by eˣ. It is 0 below e⁻⁷⁰⁰, and stops rising at e⁶⁰⁰.
pub fn exp_of_each(values: &mut [f64x2]) {
    let [least, most] = [-700.0, 600.0].map(f64x2::splat);
    let (mut powers, mut kept) = ([f64x2::ZERO; 32], [f64x2::ZERO; 32]);
    for values in values.chunks_mut(powers.len()) {
        for (value, kept) in values.iter_mut().zip(&mut kept) {
            *kept = value.simd_gt(least);
            *value = (*value & *kept).fast_min(most);
        }
        exp_apart(values, &mut powers);
        apply_powers(values, &powers);
        values.iter_mut().zip(&kept).for_each(|(value, kept)| *value &= *kept);
    }
}

pub fn largest(logs: &[f64]) -> f64 {
    logs.iter().fold(f64::NEG_INFINITY, |most, log| if *log > most { *log } else { most })
}

/// Each weight to this power, over the largest of them.
pub fn tempered(logs: &[f64], power: f64) -> Vec<f64> {
    let (top, mut pairs) = (largest(logs), vec![f64x2::ZERO; logs.len().div_ceil(2)]);
    let values: &mut [f64] = cast_slice_mut(&mut pairs);
    values.iter_mut().zip(logs).for_each(|(value, log)| *value = power * (log - top));
    exp_of_each(&mut pairs);
    cast_slice_mut(&mut pairs)[..logs.len()].to_vec()
}

pub fn effective_size(weights: &[f64]) -> f64 {
    let [sum, squares] = weights.iter().fold([0.0; 2], |[a, b], own| [a + own, b + own * own]);
    sum * sum / squares
}

/// The largest power up to `most` whose effective sample size is this share of the weights that
/// are not 0. `None` if they all are.
pub fn largest_power(logs: &[f64], most: f64, share: f64) -> Option<f64> {
    let finite: Vec<_> = logs.iter().copied().filter(|log| log.is_finite()).collect();
    let least =
        finite.iter().copied().reduce(|least, log| if log < least { log } else { least })?;
    let keeps = |power| effective_size(&tempered(&finite, power)) >= share * finite.len() as f64;
    if keeps(most) {
        return Some(most);
    }
    let [mut low, mut high] = [0.1 / (largest(&finite) - least), most];
    for _ in 0..BISECTIONS {
        let middle = low.sqrt() * high.sqrt();
        *(if keeps(middle) { &mut low } else { &mut high }) = middle;
        if high < 1.05 * low {
            break;
        }
    }
    Some(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_power_keeps_the_share_at_any_scale_and_ignores_zero_weights() {
        for scale in [30.0, 1e4, 1e12] {
            // Weights e^(−t·u), with u uniform, keep the share 2·tanh(t/2)/t: a quarter at t = 8.
            let mut logs: Vec<_> = (0..1000).map(|step| -scale * f64::from(step) / 1e3).collect();
            logs.extend([f64::NEG_INFINITY; 5000]);
            let found = largest_power(&logs, 1.0, 0.25).unwrap() * scale;
            assert!((7.99 / 1.05..8.0).contains(&found), "{found}");
        }
        assert_eq!(largest_power(&[0.0, -0.1], 0.5, 0.25), Some(0.5));
        assert_eq!(largest_power(&[f64::NEG_INFINITY], 1.0, 0.25), None);
    }
}
