//! Finding a share among rising totals in about one step, by Chen and Asau's guide table (1974).

use crate::numerics::simd::ROUNDER;

#[derive(Debug, PartialEq)]
pub struct Guide {
    /// The last is infinite, so that every search ends.
    totals: Vec<f64>,
    /// For each multiple of 1/`cells`, the first total that reaches the shares that round to it.
    starts: Vec<u16>,
    cells: f64,
}

impl Guide {
    /// There are fewer than 2¹⁶ totals.
    pub fn new(mut totals: Vec<f64>) -> Self {
        // So few cells hold a total that the processor guesses the search's one branch right.
        let cells = (32 * totals.len()).min(8192).next_power_of_two();
        totals.push(f64::INFINITY);
        let (mut starts, mut index) = (vec![0; cells + 1], 0);
        for (cell, start) in starts.iter_mut().enumerate() {
            while totals[index] * (cells as f64) < cell as f64 - 0.5 {
                index += 1;
            }
            *start = index as u16;
        }
        Self { totals, starts, cells: cells as f64 }
    }

    /// The index of the first total that is at least the share, or their number if none is.
    #[inline(always)]
    pub fn find(&self, share: f64) -> usize {
        let cell = (share * self.cells + ROUNDER).to_bits() as u32 as usize;
        let mut index = self.starts[cell.min(self.starts.len() - 1)] as usize;
        while self.totals[index] < share {
            index += 1;
        }
        index
    }
}
