//! A link that a program has asked to run, away from any screen.

use super::report::{Report, report_of};
use super::study::Study;
use crate::estimators::{Detail, Estimator};
use crate::experiments;
use crate::settings::Settings;

/// How to run a link. No option changes a digit.
#[derive(Clone, Debug, Default)]
pub struct Options {
    workers: Option<usize>,
    only: Option<Vec<String>>,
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
}

pub struct Invocation {
    settings: Settings,
    notices: Vec<String>,
    /// The most workers that may be used.
    pub workers: usize,
}

impl Invocation {
    /// The invocation, and the study that answers it.
    pub fn read(link: &str, options: &Options) -> (Self, Study) {
        let (settings, mut notices) = experiments::read(link);
        let mut estimators = experiments::build(&settings).estimators();
        if let Some(only) = &options.only {
            let is = |estimator: &Estimator, name: &str| {
                estimator.name.eq_ignore_ascii_case(name.trim())
            };
            let names: Vec<_> = estimators.iter().map(|estimator| estimator.name).collect();
            for name in only.iter().filter(|name| !estimators.iter().any(|known| is(known, name))) {
                let (view, names) = (settings.view(), names.join(", "));
                notices.push(format!(
                    "only: “{name}” is not an estimator of the {view} view; it has {names}."
                ));
            }
            estimators.retain(|estimator| only.iter().any(|name| is(estimator, name)));
        }
        let study = Study::main(&settings, &estimators, Detail::Diagnostics);
        (Self { settings, notices, workers: options.workers.unwrap_or(usize::MAX) }, study)
    }

    pub fn report(&self, finished: &Study) -> Report {
        report_of(&self.settings, &self.notices, finished, true)
    }
}
