//! The work that a worker is given, and what it sends back.

use crate::estimators::{Batch, Estimator};
use crate::experiments::{self, AnyReply, AnyRequest, Draw, Sketch};
use crate::numerics::{Histogram, Scrambles, Tail, TailFit, Tally, packed};
use crate::random::Stream;
use crate::settings::Settings;
use crate::settings::shared::SEED;
use bytemuck::Zeroable;
use serde::{Deserialize, Serialize};

/// How many of a run's first samples are sketched for pictures.
const SKETCHED: u64 = 1024;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    Sample(Chunk),
    Fit {
        #[serde(with = "packed")]
        keys: Vec<f64>,
        hits: u64,
    },
    Precompute {
        link: String,
        /// Among the requests of its experiment.
        number: usize,
        request: AnyRequest,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    Sampled(Summary),
    Fitted(TailFit),
    Precomputed { number: usize, reply: AnyReply },
}

/// Samples `first..first + count` of one run, where `first` starts a chunk.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chunk {
    pub link: String,
    /// By the number of its stream.
    pub estimator: u8,
    pub replica: u32,
    pub first: u64,
    pub count: u64,
    pub checkpoints_per_decade: u32,
    /// The bounds of the tail to keep, if any.
    pub tail: Option<(usize, f64)>,
    pub pictures: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Summary {
    pub first: u64,
    /// The chunk so far at each checkpoint within it, and last the whole chunk.
    #[serde(with = "packed")]
    pub moments: Vec<Tally>,
    /// Beside each of those, for terms that are not independent.
    #[serde(with = "packed")]
    pub scrambles: Vec<Scrambles>,
    #[serde(with = "packed")]
    pub tail: Vec<f64>,
    #[serde(with = "packed")]
    pub sketches: Vec<Sketch>,
    pub histogram: Option<Histogram>,
    #[serde(with = "serde_bytes")]
    pub picture: Vec<u8>,
    /// About the first term that was no number.
    pub fault: Option<String>,
}

impl Task {
    pub fn perform(self) -> Outcome {
        match self {
            Self::Sample(chunk) => Outcome::Sampled(chunk.sample()),
            Self::Fit { keys, hits } => Outcome::Fitted(TailFit::new(keys, hits)),
            Self::Precompute { link, number, request } => {
                let experiment = experiments::build(&experiments::read(&link).0);
                Outcome::Precomputed { number, reply: experiment.reply(request) }
            }
        }
    }
}

pub(super) fn run_stream(settings: &Settings, estimator: Estimator, replica: u32) -> Stream {
    Stream::new(settings.get(SEED)).child(estimator.stream.into()).child(replica.into())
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

    fn sample(&self) -> Summary {
        let (settings, _) = experiments::read(&self.link);
        let experiment = experiments::build(&settings);
        let estimator =
            experiment.estimators().into_iter().find(|own| own.stream == self.estimator);
        let estimator = estimator.expect("a chunk is made for one of its link's estimators");
        let batch = experiment.layout(estimator).batch;
        let stream = run_stream(&settings, estimator, self.replica);
        let mut tail = self.tail.map(|(capacity, floor)| Tail::above(capacity, floor));
        let histogram = experiment.histogram(estimator).filter(|_| self.pictures);
        let mut summary = Summary { first: self.first, histogram, ..Summary::default() };
        let (kind, mut drawn, mut total) =
            (experiment.kind(estimator), Batch::default(), Tally::default());
        let is_scrambled = kind.is_scrambled();
        let mut scrambles = is_scrambled.then(Scrambles::zeroed);
        let mut checkpoints = self.checkpoints(is_scrambled).into_iter().peekable();
        let end = self.first + self.count;
        for first in (self.first..end).step_by(batch as usize) {
            let count = batch.min(end - first);
            experiment.draw(Draw {
                estimator,
                stream: stream.child(first / batch),
                run_stream: stream,
                first,
                count: count as usize,
                terms: &mut drawn.terms,
                weights: &mut drawn.weights,
                fault: &mut summary.fault,
                sketches: (self.pictures && first < SKETCHED).then_some(&mut summary.sketches),
                histogram: summary.histogram.as_mut(),
                picture: &mut summary.picture,
            });
            let tally = kind.tally(&drawn, count as usize, tail.as_mut());
            let weights = (tally.weights.n() > 0).then_some(&drawn.weights);
            // Checkpoints only look: the total is built the same way with or without them.
            while let Some(n) = checkpoints.next_if(|n| *n <= first + count) {
                let part = (n - first) as usize;
                summary.moments.push(total.then(kind.tally(&drawn, part, None)));
                if let Some(mut so_far) = scrambles {
                    so_far.add(&drawn.terms, weights, first, part);
                    summary.scrambles.push(so_far);
                }
            }
            total = total.then(tally);
            if let Some(scrambles) = &mut scrambles {
                scrambles.add(&drawn.terms, weights, first, count as usize);
            }
        }
        summary.moments.push(total);
        summary.scrambles.extend(scrambles);
        summary.tail = tail.map(Tail::into_keys).unwrap_or_default();
        summary.sketches.truncate(end.min(SKETCHED).saturating_sub(self.first) as usize);
        if !self.pictures {
            summary.picture.clear();
        }
        summary
    }
}
