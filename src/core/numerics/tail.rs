//! The largest terms of a run, kept in memory that grows only as √M.

use super::extended::Extended;
use serde::{Deserialize, Serialize};

/// Sizes are stored as keys, `exponent + (mantissa − 1)`: ordered like a logarithm, free to
/// compute, and never out of range.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tail {
    capacity: usize,
    /// At least `capacity` earlier terms are this large, so only larger ones matter.
    floor: f64,
    keys: Vec<f64>,
}

impl Tail {
    /// Large enough to fit k̂ after any number of samples up to this one.
    pub fn for_samples(samples: u64) -> Self {
        let capacity = (3.0 * (samples as f64).sqrt()) as usize + 1;
        Self { capacity, floor: f64::NEG_INFINITY, keys: Vec::new() }
    }

    /// An empty tail, for later terms that will be merged into this one.
    pub fn for_later_terms(&self) -> Self {
        Self { keys: Vec::new(), ..*self }
    }

    pub fn value_of(key: f64) -> Extended {
        Extended::scaled(1.0 + (key - key.floor()), key.floor() as i64)
    }

    pub fn floor_value(&self) -> Extended {
        if self.floor.is_finite() { Self::value_of(self.floor) } else { Extended::ZERO }
    }

    /// Offers the term `value × 2^power`, which is not zero. Returns whether it was kept.
    pub fn offer(&mut self, value: f64, power: f64) -> bool {
        let bits = value.abs().to_bits();
        let fraction = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits()) - 1.0;
        let key = (f64::from((bits >> 52) as i32 - 1023) + power) + fraction;
        let is_kept = key > self.floor;
        self.insert(key);
        is_kept
    }

    pub fn insert(&mut self, key: f64) {
        if key > self.floor {
            self.keys.push(key);
            if self.keys.len() >= 2 * self.capacity {
                self.prune();
            }
        }
    }

    fn prune(&mut self) {
        if self.keys.len() >= self.capacity {
            self.floor = *self.keys.select_nth_unstable_by(self.capacity - 1, descending).1;
            self.keys.truncate(self.capacity);
        }
    }

    /// The largest keys, and perhaps some more, in no order.
    pub fn keys(&self) -> &[f64] {
        &self.keys
    }

    pub fn into_keys(mut self) -> Vec<f64> {
        self.prune();
        self.keys
    }
}

pub(super) fn descending(a: &f64, b: &f64) -> std::cmp::Ordering {
    b.total_cmp(a)
}
