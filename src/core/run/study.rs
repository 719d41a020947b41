//! Series that are sampled together: a main run, a sweep, or repeats.

use super::series::Series;
use super::task::Task;
use crate::estimators::{Detail, Estimator};
use crate::experiments;
use crate::numerics::sorted_by;
use crate::settings::Settings;
use crate::settings::shared::M;

#[derive(Clone, Default)]
pub struct Study {
    pub series: Vec<Series>,
    /// Whether the series advance side by side, rather than one after another.
    together: bool,
    /// The series before this one are done.
    first_unfinished: usize,
}

impl Study {
    pub fn in_turn(series: Vec<Series>) -> Self {
        Self { series, ..Self::default() }
    }

    pub fn together(series: Vec<Series>) -> Self {
        Self { series, together: true, ..Self::default() }
    }

    /// The run that a report describes.
    pub fn main(settings: &Settings, estimators: &[Estimator], detail: Detail) -> Self {
        let experiment = experiments::build(settings);
        let mut series = Vec::new();
        for &estimator in estimators {
            for run in experiment.kind(estimator).runs(settings.get(M), detail) {
                series.push(Series::new(&settings.with(M, run.size), estimator, run.detail));
            }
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
        self.leading().into_iter().filter(|series| series.subject.kind.is_random()).collect()
    }

    pub fn has_reached(&self, allowed: u64) -> bool {
        self.series[self.first_unfinished..].iter().all(|series| series.has_reached(allowed))
    }

    pub fn is_done(&self) -> bool {
        self.has_reached(u64::MAX)
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        let work = |count: fn(&Series) -> u64| -> f64 {
            self.series
                .iter()
                .map(|series| count(series) as f64 * series.nanoseconds_per_sample())
                .sum()
        };
        if self.series.is_empty() { 1.0 } else { work(Series::n) / work(Series::limit) }
    }

    /// Samples on this thread until every series has `allowed` samples or is done.
    pub fn advance_here(&mut self, allowed: u64) {
        while let Some((place, task, _)) = self.next_task(allowed) {
            self.series[place].accept(task.perform());
        }
    }

    /// The next piece of work, with the place of its series and its rough cost in nanoseconds.
    pub fn next_task(&mut self, allowed: u64) -> Option<(usize, Task, f64)> {
        while self.series.get(self.first_unfinished).is_some_and(Series::is_done) {
            self.first_unfinished += 1;
        }
        let mut places: Vec<_> = (self.first_unfinished..self.series.len()).collect();
        if self.together {
            places = sorted_by(&places, |place| self.series[place].issued() as f64);
        }
        places.into_iter().find_map(|place| {
            let (task, cost) = self.series[place].next_task(allowed)?;
            Some((place, task, cost))
        })
    }
}
