//! Series that are sampled together: a main run, a sweep, or repeats.

use super::precomputation::Precomputation;
use super::series::Series;
use super::subject::Subject;
use super::task::{Outcome, Task, TaskRunner};
use crate::diagnostics::Judgement;
use crate::estimators::{Detail, Estimator};
use crate::experiments;
use crate::numerics::sorted_by;
use crate::settings::Settings;
use crate::work::Work;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Study {
    pub series: Vec<Series>,
    /// Whether the series advance side by side, rather than one after another.
    together: bool,
    /// The series before this one are done.
    first_unfinished: usize,
    precomputations: Vec<Precomputation>,
    /// Requests and samples take turns, so that neither waits for all of the other.
    has_just_requested: bool,
}

impl Study {
    pub fn in_turn(series: Vec<Series>) -> Self {
        Self { precomputations: Precomputation::of_each(&series), series, ..Self::default() }
    }

    /// For a study that is done.
    pub fn extend(&mut self, series: Vec<Series>) {
        self.series.extend(series);
        self.precomputations = Precomputation::of_each(&self.series);
    }

    pub fn together(series: Vec<Series>) -> Self {
        Self { together: true, ..Self::in_turn(series) }
    }

    /// The run that a report describes. It is empty if a text must be mended first.
    pub fn main(settings: &Settings, estimators: &[Estimator], detail: Detail) -> Self {
        let experiment = Rc::new(experiments::build(settings));
        if experiment.remarks().iter().any(|remark| remark.is_fatal) {
            return Self::default();
        }
        let (link, mut series) = (settings.experiment_link(), Vec::new());
        for &estimator in estimators {
            let subject =
                Subject::of(experiment.clone(), link.clone(), settings.clone(), estimator);
            let ladder = subject.method.ladder();
            // The smaller budgets are only for the picture of its convergence.
            let skipped =
                if detail == Detail::Pictures { 0 } else { ladder.len().saturating_sub(1) };
            let rungs = ladder[skipped..].iter().map(|budget| subject.with_budget(*budget));
            series.extend(rungs.map(|subject| Series::new(subject, detail)));
            series.extend(ladder.is_empty().then(|| Series::new(subject, detail)));
        }
        Self::together(series)
    }

    pub fn of(&self, estimator: Estimator) -> impl DoubleEndedIterator<Item = &Series> {
        self.series.iter().filter(move |series| series.subject.estimator == estimator)
    }

    /// One series for each estimator: of several, the last that is done.
    pub fn leading(&self) -> Vec<&Series> {
        let groups = self.series.chunk_by(|a, b| a.subject.estimator == b.subject.estimator);
        groups
            .map(|group| group.iter().rfind(|series| series.is_done()).unwrap_or(&group[0]))
            .collect()
    }

    /// The leading series of the random estimators.
    pub fn random(&self) -> Vec<&Series> {
        self.leading().into_iter().filter(|series| series.subject.design.is_random()).collect()
    }

    /// Whether some of its theory comes from workers, and so after the settings.
    pub fn precomputes(&self) -> bool {
        !self.precomputations.is_empty()
    }

    /// Beside the other estimators' results.
    pub fn judgement(&self, series: &Series) -> Judgement {
        series.judgement_beside(&self.random().into_iter().map(Series::as_peer).collect::<Vec<_>>())
    }

    /// What theory and the samples have shown to be wrong with the settings.
    pub fn notices(&self) -> Vec<String> {
        let of_theory = self.series.first().map(|series| series.subject.experiment.notices());
        let fault = self.series.iter().find_map(|series| series.record.fault());
        of_theory.into_iter().flatten().chain(fault.cloned()).collect()
    }

    pub fn has_reached(&self, allowed: u64) -> bool {
        self.series[self.first_unfinished..].iter().all(|series| series.has_reached(allowed))
    }

    pub fn is_done(&self) -> bool {
        self.has_reached(u64::MAX)
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        let work = |count: fn(&Series) -> u64| -> Work {
            self.series.iter().map(|series| series.work_per_sample() * count(series) as f64).sum()
        };
        if self.series.is_empty() { 1.0 } else { work(Series::n) / work(Series::limit) }
    }

    /// Samples on this thread until every series has `allowed` samples or is done.
    pub fn advance_here(&mut self, allowed: u64) {
        let mut runner = TaskRunner::default();
        while let Some((index, task, _)) = self.next_task(allowed) {
            self.accept(index, runner.perform(task));
        }
    }

    /// Takes the outcome of a task that came with this index.
    pub fn accept(&mut self, index: usize, outcome: Outcome) {
        let own = self.precomputations.iter_mut().find(|own| own.first_series() == index);
        match (outcome, own) {
            (Outcome::Precomputed { number, reply }, Some(own)) => {
                own.accept(number, reply, &mut self.series);
            }
            (outcome, _) => self.series[index].accept(outcome),
        }
    }

    /// The next task, with the index of its series.
    pub fn next_task(&mut self, allowed: u64) -> Option<(usize, Task, Work)> {
        self.has_just_requested ^= true;
        let request =
            |study: &mut Self| study.precomputations.iter_mut().find_map(Precomputation::next_task);
        let first = if self.has_just_requested { request(self) } else { None };
        first.or_else(|| self.next_samples(allowed)).or_else(|| request(self))
    }

    fn next_samples(&mut self, allowed: u64) -> Option<(usize, Task, Work)> {
        while self.series.get(self.first_unfinished).is_some_and(Series::is_done) {
            self.first_unfinished += 1;
        }
        let mut indices: Vec<_> = (self.first_unfinished..self.series.len()).collect();
        if self.together {
            indices = sorted_by(&indices, |index| self.series[index].issued() as f64);
        }
        indices.into_iter().find_map(|index| {
            let (task, cost) = self.series[index].next_task(allowed)?;
            Some((index, task, cost))
        })
    }
}
