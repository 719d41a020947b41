//! The first draws of a run, drawn again from its stream and listed one by one.

use super::reading::Reading;
use super::subject::{Subject, run_stream};
use crate::estimators::Estimator;
use crate::methods::{BatchRange, Pictures, State};
use crate::numerics::Extended;
use crate::problem::Sample;
use crate::settings::Settings;
use crate::summaries::Summary;

const MOST_MOVES: u64 = 100_000;

pub struct Draws {
    /// The run that ends with the last of them.
    pub subject: Subject,
    state: State,
    steps_learned: u64,
    /// Of those that have been listed so far.
    summary: Option<Summary>,
    /// About the first term that was no number.
    pub fault: Option<String>,
}

impl Draws {
    /// At most `most`, and no more than the settings' budget buys.
    pub fn of(settings: &Settings, estimator: Estimator, most: u64) -> Self {
        let mut subject = Subject::new(settings, estimator);
        // The samples of particles are their moves, of which a replicate takes thousands.
        let most = if subject.design.has_particles() { MOST_MOVES } else { most };
        // A smaller budget may also spend less on learning.
        while subject.limit > most {
            subject = subject.with_budget(subject.cost.of(most));
        }
        Self { subject, state: State::None, steps_learned: 0, summary: None, fault: None }
    }

    /// Of those that have been listed so far.
    pub fn reading(&self) -> Reading<'_> {
        let statistics = self.summary.as_ref().map(|own| own.statistics(self.subject.theory.unit));
        Reading::new(&self.subject, statistics.unwrap_or_default(), self.fault.is_some())
    }

    /// The next batch, each sample with its term. It is empty while learning, and at the end.
    pub fn next_batch(&mut self) -> Vec<(Sample, Extended)> {
        let first = self.reading().n();
        let Subject { settings, estimator, method, layout, theory, limit, .. } = &self.subject;
        let run = run_stream(settings, *estimator, 0);
        if first == *limit {
            return Vec::new();
        }
        if !method.has_learned(self.steps_learned, &self.state) {
            self.state = method.learn(self.steps_learned, std::mem::take(&mut self.state), run);
            self.steps_learned += 1;
            if let Some(refusal) = method.conclusions(&self.state).refusal {
                (self.subject.refusal, self.subject.limit) = (Some(refusal), 0);
            }
            return Vec::new();
        }
        let range = BatchRange::of(run, layout.batch, first, *limit);
        let mut sampler = method.sampler(self.state.clone());
        let pictures = Pictures { lists_samples: true, ..Pictures::default() };
        self.fault = self.fault.take().or(sampler.draw(range, pictures).err());
        self.summary = Some(sampler.summary(range.count, None).after(self.summary.take()));
        let term = |index| sampler.batch().terms.get(index) * theory.unit;
        let terms: Vec<_> = (0..range.count).map(term).collect();
        let samples = sampler.samples(range, &terms);
        if method.is_sequential() {
            self.state = sampler.into_state();
        }
        samples.into_iter().zip(terms).collect()
    }
}
