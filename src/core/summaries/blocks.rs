//! Each group's sums over consecutive blocks of a run. Blocks double in length as the run grows, so
//! their memory does not.

use super::groups::Groups;
use crate::numerics::BATCH;
use serde::{Deserialize, Serialize};

/// A run has from half this many to this many. A trusted chain's blocks are then at least six
/// autocorrelation times long.
const MOST_BLOCKS: u64 = 16;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Blocks {
    /// In samples of all the groups together. It is a power of two, so no batch spans two blocks.
    length: u64,
    /// The number in the whole run of the first of `sums`.
    first: u64,
    sums: Vec<Groups>,
}

impl Blocks {
    pub fn of_a_batch(first_sample: u64, sums: Groups) -> Self {
        let length = (first_sample / MOST_BLOCKS + 1).next_power_of_two().max(BATCH as u64);
        Self { length, first: first_sample / length, sums: vec![sums] }
    }

    /// Later blocks are never the shorter.
    pub fn merge(&mut self, later: &Self) {
        if later.length > self.length {
            let factor = later.length / self.length;
            let coarser =
                Self { length: later.length, first: self.first / factor, sums: Vec::new() };
            let finer = std::mem::replace(self, coarser);
            finer
                .sums
                .iter()
                .zip(finer.first..)
                .for_each(|(sums, block)| self.add(block / factor, sums));
        }
        later.sums.iter().zip(later.first..).for_each(|(sums, block)| self.add(block, sums));
    }

    /// To the last block, or as the next.
    fn add(&mut self, block: u64, more: &Groups) {
        match self.sums.get_mut((block - self.first) as usize) {
            Some(sums) => sums.merge(more),
            None => self.sums.push(more.clone()),
        }
    }

    /// With each block of each group as a group of its own.
    pub fn each(&self) -> Groups {
        Groups::side_by_side(&self.sums)
    }

    /// With the earlier and the later blocks of each group as two groups.
    pub fn halves(&self) -> Groups {
        let (earlier, later) = self.sums.split_at(self.sums.len() / 2);
        let total = |blocks: &[Groups]| {
            let (first, rest) = blocks.split_first()?;
            let mut total = first.clone();
            rest.iter().for_each(|sums| total.merge(sums));
            Some(total)
        };
        Groups::side_by_side(&[earlier, later].into_iter().filter_map(total).collect::<Vec<_>>())
    }
}
