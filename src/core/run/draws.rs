//! The first draws of a run, drawn again from its stream and listed one by one.

use super::reading::Reading;
use super::subject::Subject;
use super::task::run_stream;
use crate::estimators::{Batch, Estimator};
use crate::experiments::{Draw, Drawn, Sample};
use crate::numerics::{Extended, Tally};
use crate::settings::Settings;

pub struct Draws {
    pub subject: Subject,
    /// How many will be listed.
    pub count: u64,
    moments: Tally,
    /// About the first term that was no number.
    pub fault: Option<String>,
}

impl Draws {
    /// At most `most`, and no more than the settings' budget buys.
    pub fn of(settings: &Settings, estimator: Estimator, most: u64) -> Self {
        let subject = Subject::new(settings, estimator);
        let count = most.min(subject.samples() as u64);
        Self { subject, count, moments: Tally::default(), fault: None }
    }

    /// Of those that have been listed so far.
    pub fn reading(&self) -> Reading<'_> {
        Reading { subject: &self.subject, moments: self.moments, is_spoilt: self.fault.is_some() }
    }

    /// Whether the estimate is the sum of the terms over that of the weights, and not their mean.
    pub fn are_self_normalised(&self) -> bool {
        self.moments.weights.n() > 0
    }

    pub fn coordinate_name(&self, index: usize) -> String {
        self.subject.experiment.coordinate_name(index)
    }

    /// The next batch, each sample with its term. It is empty at the end.
    pub fn next_batch(&mut self) -> Vec<(Sample, Extended)> {
        let Subject { settings, estimator, experiment, layout, kind, theory, .. } = &self.subject;
        let (first, estimator) = (self.moments.n(), *estimator);
        let count = layout.batch.min(self.count - first) as usize;
        if count == 0 {
            return Vec::new();
        }
        let run_stream = run_stream(settings, estimator, 0);
        let (stream, mut batch) = (run_stream.child(first / layout.batch), Batch::default());
        experiment.draw(Draw {
            estimator,
            stream,
            run_stream,
            first,
            count,
            terms: &mut batch.terms,
            weights: &mut batch.weights,
            fault: &mut self.fault,
            sketches: None,
            histogram: None,
            picture: &mut Vec::new(),
        });
        self.moments = self.moments.then(kind.tally(&batch, count, None));
        let terms: Vec<_> = (0..count).map(|index| batch.terms.get(index) * theory.unit).collect();
        let drawn = Drawn { estimator, stream, run_stream, first, terms: &terms };
        experiment.samples(drawn).into_iter().zip(terms.iter().copied()).collect()
    }
}
