//! The sampling that a panel needs besides the main run.

use dimscope_core::estimators::{Detail, Estimator};
use dimscope_core::experiments::{self, AnyRequest};
use dimscope_core::methods;
use dimscope_core::run::{Series, Study, Subject};
use dimscope_core::settings::shared::{EACH, M};
use dimscope_core::settings::{Name, Settings, round_step};
use dimscope_core::work::Work;

/// Sweeps take replicas from here up, so their points are independent of repeats and each other.
const FIRST_SWEEP_REPLICA: u32 = 1 << 16;
const WORK_OF_REPEATS: Work = Work(1.5e9);
const MOST_BUDGETS: u32 = 6;
const WORK_OF_TIMING: Work = Work(4e7);

/// Equal plans give equal studies, so a study outlives any change that leaves its plan alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    /// Each with its own `m`.
    runs: Vec<(Settings, Estimator)>,
    first_replica: u32,
    repeats: u32,
    detail: Detail,
    /// They take the place of the usual ones.
    requests: Option<Vec<AnyRequest>>,
}

fn random_estimators(settings: &Settings) -> Vec<Estimator> {
    let experiment = experiments::build(settings);
    let random =
        |estimator: &Estimator| experiment.method(*estimator, settings.get(M)).design().is_random();
    experiment.estimators().into_iter().filter(random).collect()
}

fn work_per_sample(settings: &Settings, estimator: Estimator) -> Work {
    experiments::build(settings).method(estimator, settings.get(M)).layout().work
}

impl Plan {
    /// Sets every run's `m` to the link's `each`, or else to M or what `most` allows.
    fn sized(mut self, settings: &Settings, most: Work) -> Self {
        let work: Work =
            self.runs.iter().map(|(run, estimator)| work_per_sample(run, *estimator)).sum();
        let affordable = round_step(most / (work * f64::from(self.repeats))).max(10.0);
        let each = settings.get(EACH).unwrap_or(settings.get(M).min(affordable.round() as u64));
        self.runs.iter_mut().for_each(|(run, _)| *run = run.with(M, each));
        self
    }

    /// One run of each usual estimator at each value of `key`.
    pub fn sweep(settings: &Settings, key: Name, values: &[f64], most: Work) -> Self {
        let base = methods::with_the_usual_only(&settings.experiment_only());
        Self::along(&base, key, values, |_| true).sized(settings, most)
    }

    /// Adds the same for the methods that were asked for, with a budget of their own.
    pub fn and_further(
        mut self,
        settings: &Settings,
        key: Name,
        values: &[f64],
        most: Work,
    ) -> Self {
        let without = methods::with_the_usual_only(settings);
        if without == *settings {
            return self;
        }
        let usual = random_estimators(&without);
        let further =
            Self::along(&settings.experiment_only(), key, values, |own| !usual.contains(own));
        self.runs.extend(further.sized(settings, most).runs);
        self
    }

    fn along(
        base: &Settings,
        key: Name,
        values: &[f64],
        is_wanted: impl Fn(&Estimator) -> bool,
    ) -> Self {
        let mut runs = Vec::new();
        for run in values.iter().map(|value| base.with_value(key, (*value).into())) {
            let wanted = random_estimators(&run).into_iter().filter(&is_wanted);
            runs.extend(wanted.map(|estimator| (run.clone(), estimator)));
        }
        Self::of_runs(runs)
    }

    /// A sweep of these runs, each with its own `m`.
    pub fn of_runs(runs: Vec<(Settings, Estimator)>) -> Self {
        let (first_replica, detail) = (FIRST_SWEEP_REPLICA, Detail::Total);
        Self { runs, first_replica, repeats: 1, detail, requests: None }
    }

    pub fn with_verdicts(self) -> Self {
        Self { detail: Detail::Diagnostics, ..self }
    }

    /// For replies alone. A run of one sample carries them.
    pub fn requesting(settings: &Settings, requests: Vec<AnyRequest>) -> Self {
        let mut plan = Self::once(&settings.with(M, 1));
        plan.runs.truncate(usize::from(!requests.is_empty()));
        plan.with_requests(requests)
    }

    /// Each run makes these requests.
    pub fn with_requests(self, requests: Vec<AnyRequest>) -> Self {
        Self { requests: Some(requests).filter(|all| !all.is_empty()), ..self }
    }

    /// Independent repeats of each estimator.
    pub fn repeats(settings: &Settings, repeats: u32, detail: Detail) -> Self {
        Self { repeats, detail, ..Self::once(settings) }.sized(settings, WORK_OF_REPEATS)
    }

    /// Repeats of each estimator at budgets that grow four times, up to a power of two. Only their
    /// estimates are wanted.
    pub fn at_rising_budgets(settings: &Settings, repeats: u32) -> Self {
        let largest =
            Self { repeats, ..Self::once(settings) }.sized(settings, WORK_OF_REPEATS * 2.0);
        let mut runs = Vec::new();
        for fewer in (0..MOST_BUDGETS).rev() {
            let smaller = |(run, estimator): &(Settings, Estimator)| {
                let budget = 1 << run.get(M).ilog2().checked_sub(2 * fewer)?;
                Some((run.with(M, budget), *estimator))
            };
            runs.extend(largest.runs.iter().filter_map(smaller));
        }
        Self { runs, requests: Some(Vec::new()), ..largest }
    }

    /// Adds, beside each run that has a twin, the same samples under the twin's settings.
    pub fn with_twins(mut self, twin: fn(&Settings, Estimator) -> Option<Settings>) -> Self {
        let twins = self.runs.iter().filter_map(|(run, which)| Some((twin(run, *which)?, *which)));
        self.runs.extend(twins.collect::<Vec<_>>());
        self
    }

    /// A run of each estimator that is just long enough to time.
    pub fn timing(settings: &Settings) -> Self {
        let mut plan = Self::once(settings);
        for (run, estimator) in &mut plan.runs {
            *run = run.with(M, (WORK_OF_TIMING / work_per_sample(run, *estimator)).round() as u64);
        }
        plan
    }

    fn once(settings: &Settings) -> Self {
        let runs = random_estimators(settings)
            .into_iter()
            .map(|estimator| (settings.experiment_only(), estimator));
        Self { first_replica: 1, ..Self::of_runs(runs.collect()) }
    }

    pub fn study(&self) -> Study {
        Study::in_turn(self.series(0))
    }

    /// Adds a sweep's runs to an earlier one's, with streams of their own.
    pub fn extend(&self, study: &mut Study) {
        study.extend(self.series(study.series.len() as u32));
    }

    fn series(&self, first_index: u32) -> Vec<Series> {
        let is_sweep = self.first_replica == FIRST_SWEEP_REPLICA;
        let runs: Vec<_> = self
            .runs
            .iter()
            .map(|(run, estimator)| Series::new(Subject::new(run, *estimator), self.detail))
            .map(|series| match &self.requests {
                None if is_sweep => series.without_long_calculations(),
                None => series,
                Some(requests) => series.requesting(requests),
            })
            .collect();
        let all = (0..self.repeats).flat_map(|repeat| {
            let replica =
                move |index: u32| self.first_replica + if is_sweep { index } else { repeat };
            runs.iter()
                .zip(first_index..)
                .map(move |(series, index)| series.replica(replica(index)))
        });
        all.collect()
    }
}
