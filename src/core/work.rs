//! Units of work, and the batches and chunks that they size.
//!
//! Sizes decide which variate goes to which sample, so every amount of work in the source belongs
//! to the stream, and stays as it is when the code gets faster. Only the page's scheduler turns
//! work into time, at a rate that it measures.

use crate::numerics::BATCH;
use std::iter::Sum;
use std::ops::{Add, Div, Mul};

/// One unit is one coordinate of a built-in view's sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Work(pub f64);

/// What a built-in view spends on a sample besides its coordinates.
const OF_SUMMING_A_TERM: Work = Work(4.0);
const OF_A_CHUNK: Work = Work((1 << 20) as f64);
const OF_A_TYPED_CHUNK: Work = Work(2e6);
const OF_A_LONG_CHUNK: Work = Work(2e7);
const OF_A_CHUNK_OF_CHAINS: Work = Work(1e7);
const OF_A_COORDINATES_STATE: Work = Work(2e4);
/// A costly formula gets smaller batches, so that a worker is never long out of reach.
const MOST_IN_A_TYPED_BATCH: Work = Work(1.6e7);
const FEWEST_LANES: u64 = 4;

/// How an estimator's samples are grouped. It may depend on the size of the problem, but never on
/// M or the machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    /// The samples that are drawn side by side, from one stream.
    pub batch: u64,
    pub batches_per_chunk: u64,
    /// Of one sample.
    pub work: Work,
}

impl Layout {
    pub fn of_coordinates(coordinates: usize) -> Self {
        Self::in_batches_of(BATCH as u64, Work(coordinates as f64) + OF_SUMMING_A_TERM)
    }

    pub fn in_batches_of(batch: u64, work: Work) -> Self {
        Self::filling(OF_A_CHUNK, batch, work)
    }

    /// For a problem whose samples may take any amount of work.
    pub fn for_any(work: Work) -> Self {
        let mut batch = BATCH as u64;
        while batch > FEWEST_LANES && work * batch as f64 > MOST_IN_A_TYPED_BATCH {
            batch /= 2;
        }
        Self::filling(OF_A_TYPED_CHUNK, batch, work)
    }

    /// For a method whose state grows with d. It travels with each task, so the tasks grow too.
    pub fn carrying_a_state(work: Work, dimension: usize) -> Self {
        let chunk = (OF_A_COORDINATES_STATE.0 * dimension as f64)
            .clamp(OF_A_TYPED_CHUNK.0, OF_A_LONG_CHUNK.0);
        Self::filling(Work(chunk), Self::for_any(work).batch, work)
    }

    /// For a method whose tasks must wait for one another, so that a worker is idle between them.
    pub fn in_long_chunks(work: Work) -> Self {
        Self::filling(OF_A_LONG_CHUNK, Self::for_any(work).batch, work)
    }

    /// For chains that move side by side. Their tasks wait for one another, and yet a slider must not.
    pub fn of_chains(work: Work, chains: u64) -> Self {
        let mut batch = BATCH as u64;
        while batch > chains && work * batch as f64 > OF_A_CHUNK_OF_CHAINS {
            batch /= 2;
        }
        Self::filling(OF_A_CHUNK_OF_CHAINS, batch, work)
    }

    fn filling(chunk: Work, batch: u64, work: Work) -> Self {
        Self { batch, batches_per_chunk: (chunk / (work * batch as f64)).max(1.0) as u64, work }
    }

    /// The samples of one task.
    pub fn chunk(self) -> u64 {
        self.batch * self.batches_per_chunk
    }

    pub fn work_of_a_batch(self) -> Work {
        self.work * self.batch as f64
    }
}

impl Add for Work {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::default(), Add::add)
    }
}

impl Mul<f64> for Work {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self(self.0 * times)
    }
}

impl Div for Work {
    type Output = f64;

    fn div(self, other: Self) -> f64 {
        self.0 / other.0
    }
}
