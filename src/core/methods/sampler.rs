//! A method at work on consecutive batches.

use super::range::BatchRange;
use super::state::State;
use crate::numerics::{Extended, Histogram, Tail};
use crate::problem::Sample;
use crate::summaries::{Batch, Summary};

/// A few numbers that describe one sample. Each experiment says what they are.
pub type Sketch = [f32; 3];

/// Where to leave what the plots need, besides the summary.
#[derive(Default)]
pub struct Pictures<'a> {
    pub sketches: Option<&'a mut Vec<Sketch>>,
    /// For each of the first `count` samples.
    pub histogram: Option<&'a mut Histogram>,
    /// For the whole of the last sample.
    pub last: Option<&'a mut Vec<u8>>,
    /// Whether [`Sampler::samples`] will be asked for. A chain cannot find its points again.
    pub lists_samples: bool,
}

pub trait Sampler {
    /// The error describes the first sample that is no number. The batch's terms are then all 0.
    fn draw(&mut self, range: BatchRange, pictures: Pictures) -> Result<(), String>;

    /// The one that was drawn last.
    fn batch(&self) -> &Batch;

    /// Of the first `count` samples of that batch, each of which is offered to `tail`.
    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary;

    /// What the terms of that batch were made of. They are given in the units of the estimate.
    fn samples(&mut self, range: BatchRange, terms: &[Extended]) -> Vec<Sample>;

    /// For a sequential method, where the next chunk starts.
    fn into_state(self: Box<Self>) -> State {
        State::None
    }
}
