//! Counts in equal bins, in a form that merges. The bins grow to hold every value, however rare.

use super::doubles::{BATCH, Doubles};
use super::simd::{ROUNDER, constants};
use serde::{Deserialize, Serialize};
use wide::f64x2;

/// Bin `i` holds the values above `origin + i·width`, up to and including the next edge.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Histogram {
    origin: f64,
    width: f64,
    /// The number of the bin that `counts` starts with.
    first: i32,
    /// Neither end is 0.
    counts: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bin {
    pub from: f64,
    pub to: f64,
    pub count: u64,
}

impl Histogram {
    /// Memory grows with the number of widths that the values span, so choose it by their spread.
    pub fn new(origin: f64, width: f64) -> Self {
        Self { origin, width, ..Self::default() }
    }

    /// The values must be finite.
    pub fn add(&mut self, values: &[f64]) {
        for batch in values.chunks(BATCH) {
            let mut lanes = Doubles::ZERO;
            lanes[..batch.len()].copy_from_slice(batch);
            self.add_batch(lanes, batch.len());
        }
    }

    /// Adds the first `count` values. This runs for every sample, so bins are found in lanes.
    #[inline(never)]
    pub fn add_batch(&mut self, mut values: Doubles, count: usize) {
        let (origin, bins_a_unit) = (f64x2::splat(self.origin), f64x2::splat(1.0 / self.width));
        let [less_one] = constants![f64x2: ROUNDER - 1.0];
        for pair in &mut values.0 {
            *pair = ((*pair - origin) * bins_a_unit).ceil() + less_one;
        }
        for rounded in &values[..count] {
            let bin = rounded.to_bits() as i32;
            match self.counts.get_mut(bin.wrapping_sub(self.first) as usize) {
                Some(count) => *count += 1.0,
                None => self.add_to_bin(bin, 1.0),
            }
        }
    }

    fn add_to_bin(&mut self, bin: i32, count: f64) {
        if self.counts.is_empty() {
            self.first = bin;
        } else if bin < self.first {
            self.counts.splice(..0, (bin..self.first).map(|_| 0.0));
            self.first = bin;
        }
        let index = (bin - self.first) as usize;
        self.counts.resize(self.counts.len().max(index + 1), 0.0);
        self.counts[index] += count;
    }

    fn numbered(&self) -> impl Iterator<Item = (i32, f64)> {
        (self.first..).zip(self.counts.iter().copied())
    }

    /// The other must have the same origin and width.
    pub fn merge(&mut self, other: &Self) {
        other.numbered().for_each(|(bin, count)| self.add_to_bin(bin, count));
    }

    /// With `factor` bins to each new one. The origin stays an edge.
    pub fn coarsened(&self, factor: u16) -> Self {
        let mut coarse = Self::new(self.origin, self.width * f64::from(factor));
        for (bin, count) in self.numbered() {
            coarse.add_to_bin(bin.div_euclid(factor.into()), count);
        }
        coarse
    }

    pub fn width(&self) -> f64 {
        self.width
    }

    /// From the lowest that has a value to the highest.
    pub fn bins(&self) -> Vec<Bin> {
        let edge = |bin: i32| self.origin + f64::from(bin) * self.width;
        let bin = |(bin, count): (i32, f64)| Bin {
            from: edge(bin),
            to: edge(bin + 1),
            count: count as u64,
        };
        self.numbered().map(bin).collect()
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn of(values: &[f64], width: f64) -> Histogram {
        let mut histogram = Histogram::new(0.5, width);
        histogram.add(values);
        histogram
    }

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn parts_merge_into_the_whole_and_each_bin_counts_its_own(
            eighths in prop::collection::vec(-400..400, 0..600),
            cut: prop::sample::Index,
        ) {
            let values: Vec<_> = eighths.into_iter().map(|eighths| f64::from(eighths) / 8.0).collect();
            let (front, back) = values.split_at(cut.index(values.len() + 1));
            let mut merged = of(back, 0.25);
            merged.merge(&of(front, 0.25));
            prop_assert_eq!(&merged, &of(&values, 0.25));
            prop_assert_eq!(merged.coarsened(4), of(&values, 1.0));
            for Bin { from, to, count } in merged.bins() {
                let within = values.iter().filter(|value| from < **value && **value <= to);
                prop_assert_eq!(count, within.count() as u64);
            }
            prop_assert_eq!(merged.bins().iter().map(|bin| bin.count).sum::<u64>(), values.len() as u64);
        }
    }
}
