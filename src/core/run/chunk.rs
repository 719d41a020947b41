//! Sampling a range of a run, batch by batch.

use crate::methods::{BatchRange, Growth, Method, Pictures, Sampler, Sketch};
use crate::numerics::{Histogram, Tail};
use crate::random::Stream;
use crate::summaries::Summary;
use serde::{Deserialize, Serialize};

/// How many of a run's first samples are sketched for pictures.
const SKETCHED: u64 = 1024;

/// Samples `first..first + count` of one run, where `first` starts a chunk.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chunk {
    pub first: u64,
    pub count: u64,
    pub checkpoints_per_decade: u32,
    /// Empty, with the bounds of what the run still needs.
    pub tail: Option<Tail>,
    pub has_pictures: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sampled {
    pub first: u64,
    pub count: u64,
    /// The chunk so far at each checkpoint within it, and last the whole chunk.
    pub summaries: Vec<Summary>,
    pub tail: Vec<f64>,
    pub sketches: Vec<Sketch>,
    pub histogram: Option<Histogram>,
    pub picture: Vec<u8>,
    /// About the first term that was no number.
    pub fault: Option<String>,
}

impl Chunk {
    /// The sample counts at which it is recorded: even in log N from 1, and perhaps powers of two.
    fn checkpoints(&self, at_powers_of_two: bool) -> Vec<u64> {
        let (per_decade, end) = (self.checkpoints_per_decade, self.first + self.count);
        let steps = f64::from(per_decade);
        let first_step = (libm::log10(self.first.max(1) as f64) * steps) as u32;
        let (mut all, mut previous) = (Vec::new(), self.first);
        for step in first_step..11 * per_decade {
            let n = libm::exp10(f64::from(step) / steps).round() as u64;
            let power = (previous + 1).next_power_of_two();
            all.extend((at_powers_of_two && power < n && power <= end).then_some(power));
            if n > end {
                break;
            }
            all.extend((n > previous).then_some(n));
            previous = previous.max(n);
        }
        all
    }

    pub fn sample(self, method: &dyn Method, sampler: &mut dyn Sampler, run: Stream) -> Sampled {
        let checkpoints = self.checkpoints(method.design().growth == Growth::Doubling);
        let mut checkpoints = checkpoints.into_iter().peekable();
        let Self { first, count, mut tail, has_pictures, .. } = self;
        let histogram = method.histogram().filter(|_| has_pictures);
        let mut sampled = Sampled { first, count, histogram, ..Sampled::default() };
        let (batch, end, mut total) = (method.layout().batch, first + count, None);
        for first in (first..end).step_by(batch as usize) {
            let range = BatchRange::of(run, batch, first, end);
            let pictures = Pictures {
                sketches: (has_pictures && first < SKETCHED).then_some(&mut sampled.sketches),
                histogram: sampled.histogram.as_mut(),
                last: has_pictures.then_some(&mut sampled.picture),
                lists_samples: false,
            };
            if let Err(fault) = sampler.draw(range, pictures) {
                sampled.fault.get_or_insert(fault);
            }
            // Checkpoints only look: the total is built the same way with or without them.
            while let Some(n) = checkpoints.next_if(|n| *n <= first + range.count as u64) {
                let part = sampler.summary((n - first) as usize, None);
                sampled.summaries.push(part.after(total.clone()));
            }
            total = Some(sampler.summary(range.count, tail.as_mut()).after(total));
        }
        sampled.summaries.extend(total);
        sampled.tail = tail.map(Tail::into_keys).unwrap_or_default();
        sampled.sketches.truncate(end.min(SKETCHED).saturating_sub(first) as usize);
        sampled
    }
}
