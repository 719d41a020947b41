//! The place of a batch in its run.

use crate::random::Stream;

/// The samples of one batch.
#[derive(Clone, Copy)]
pub struct BatchRange {
    /// The index of the first in the whole run.
    pub first: u64,
    /// The run may end inside a batch. Drawing more does no harm.
    pub count: usize,
    pub stream: Stream,
    /// For what all the batches of a run share.
    pub run_stream: Stream,
}

impl BatchRange {
    /// The batch that starts at `first`, in a run with batches of this size that stops at `end`.
    pub fn of(run_stream: Stream, batch: u64, first: u64, end: u64) -> Self {
        let (count, stream) = (batch.min(end - first) as usize, run_stream.child(first / batch));
        Self { first, count, stream, run_stream }
    }
}
