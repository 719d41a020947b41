//! Running a link to its report, on this thread or several.

use super::{Detail, Report, Study, Task};
use crate::experiments::{self, Estimator};
use crate::settings::Settings;
use std::sync::{Mutex, mpsc};
use std::thread;

/// How to run a link. No option changes a digit.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) workers: Option<usize>,
    pub(crate) only: Option<Vec<String>>,
}

impl Options {
    /// Uses at most this many threads, rather than one for each core.
    #[must_use]
    pub fn workers(self, workers: usize) -> Self {
        Self { workers: Some(workers), ..self }
    }

    /// Runs only the estimators with these names. A name that the view lacks raises a notice.
    #[must_use]
    pub fn only(self, names: &[&str]) -> Self {
        Self { only: Some(names.iter().map(ToString::to_string).collect()), ..self }
    }

    /// The settings of a link, its notices, and the study to run for it.
    pub(crate) fn prepare(&self, link: &str) -> (Settings, Vec<String>, Study) {
        let (settings, mut notices) = experiments::read(link);
        let mut estimators = experiments::build(&settings).estimators().to_vec();
        if let Some(only) = &self.only {
            let is = |estimator: &Estimator, name: &str| {
                estimator.name().eq_ignore_ascii_case(name.trim())
            };
            let names: Vec<_> = estimators.iter().map(|estimator| estimator.name()).collect();
            for name in only.iter().filter(|name| !estimators.iter().any(|known| is(known, name))) {
                let (view, names) = (settings.view(), names.join(", "));
                notices.push(format!(
                    "only: “{name}” is not an estimator of the {view} view; it has {names}."
                ));
            }
            estimators.retain(|estimator| only.iter().any(|name| is(estimator, name)));
        }
        let study = Study::main(&settings, &estimators, Detail::Diagnostics);
        (settings, notices, study)
    }
}

/// Runs the experiment that `link` describes, with the same digits as the page.
///
/// `link` is the text after `#`, or a whole address. A mistake in it is not an error: the value
/// is clamped or takes its default, and [`Report::notices`] says so.
pub fn run(link: &str) -> Report {
    run_with(link, &Options::default())
}

/// Like [`run`], with a choice of threads and estimators.
///
/// ```
/// let options = dimscope::Options::default().workers(1).only(&["importance"]);
/// let report = dimscope::run_with("view=ball&d=100&m=10k", &options);
/// assert_eq!(report.estimators.len(), 1);
/// assert_eq!(report.estimators["importance"].n, 10_000);
/// ```
pub fn run_with(link: &str, options: &Options) -> Report {
    let (settings, notices, mut study) = options.prepare(link);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    match options.workers.map_or(cores, |workers| workers.min(cores)) {
        0 | 1 => study.advance_here(u64::MAX),
        workers => finish_on_threads(&mut study, workers),
    }
    Report::new(&settings, &notices, &study, true)
}

impl Study {
    /// Samples on this thread until every series has `allowed` samples or is done.
    pub fn advance_here(&mut self, allowed: u64) {
        while let Some((place, task, _)) = self.next_task(allowed) {
            self.series[place].accept(task.perform());
        }
    }
}

fn finish_on_threads(study: &mut Study, workers: usize) {
    let (give, tasks) = mpsc::channel::<(usize, Task)>();
    let (reply, outcomes) = mpsc::channel();
    let tasks = Mutex::new(tasks);
    let take = || tasks.lock().ok()?.recv().ok();
    thread::scope(|scope| {
        for _ in 0..workers {
            let reply = reply.clone();
            scope.spawn(move || {
                while let Some((place, task)) = take() {
                    // A panic is passed on, or the caller would wait for this outcome for ever.
                    let _ = reply.send((place, std::panic::catch_unwind(|| task.perform())));
                }
            });
        }
        let (give, mut waiting) = (give, 0);
        loop {
            while let Some((place, task, _)) =
                (waiting < 2 * workers).then(|| study.next_task(u64::MAX)).flatten()
            {
                give.send((place, task)).expect("the threads outlive this loop");
                waiting += 1;
            }
            if waiting == 0 {
                return;
            }
            let (place, outcome) = outcomes.recv().expect("the threads outlive this loop");
            study.series[place]
                .accept(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            waiting -= 1;
        }
    });
}
