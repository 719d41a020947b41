//! What is known of a run before it is sampled. Repeats of one run share it.

use crate::diagnostics::Refusal;
use crate::estimators::{Estimator, EvaluationCost, Prechecks, Theory, Truth};
use crate::experiments::{self, AnyExperiment};
use crate::methods::{Design, Method};
use crate::numerics::Extended;
use crate::random::Stream;
use crate::settings::Settings;
use crate::settings::shared::{M, SEED};
use crate::work::Layout;
use std::rc::Rc;

#[derive(Clone)]
pub struct Subject {
    /// With this run's own budget as `m`.
    pub settings: Settings,
    pub estimator: Estimator,
    pub design: Design,
    pub truth: Truth,
    pub error_scale: Option<Extended>,
    pub theory: Theory,
    pub prechecks: Prechecks,
    pub cost: EvaluationCost,
    pub refusal: Option<Refusal>,
    /// How many samples it draws.
    pub limit: u64,
    /// With all that it has precomputed.
    pub experiment: Rc<AnyExperiment>,
    pub(super) method: Rc<dyn Method>,
    /// Of the experiment, which runs with other budgets may share.
    pub(super) link: String,
    pub(super) layout: Layout,
}

pub(super) fn run_stream(settings: &Settings, estimator: Estimator, replica: u32) -> Stream {
    estimator.stream_of(settings.get(SEED), replica)
}

impl Subject {
    pub fn new(settings: &Settings, estimator: Estimator) -> Self {
        let experiment = experiments::build(settings).into();
        Self::of(experiment, settings.experiment_link(), settings.clone(), estimator)
    }

    pub(super) fn of(
        experiment: Rc<AnyExperiment>,
        link: String,
        settings: Settings,
        estimator: Estimator,
    ) -> Self {
        let method = experiment.method(estimator, settings.get(M));
        let (design, refusal) = (method.design(), method.refusal());
        let cost = method.evaluation_cost().unwrap_or_default();
        let affordable = if refusal.is_some() { 0 } else { cost.affords(settings.get(M)) };
        let theory = match design.is_random() && !design.is_independent() {
            true => experiment.theory(estimator).for_dependent_terms(),
            false => experiment.theory(estimator),
        };
        Self {
            truth: experiment.truth(),
            error_scale: experiment.error_scale(),
            prechecks: experiment.prechecks(estimator),
            limit: method.sample_count(affordable),
            layout: method.layout(),
            method: method.into(),
            settings,
            estimator,
            design,
            theory,
            cost,
            refusal,
            experiment,
            link,
        }
    }

    /// The same run, of an experiment that has had its replies.
    pub(super) fn knowing(&self, experiment: Rc<AnyExperiment>) -> Self {
        Self::of(experiment, self.link.clone(), self.settings.clone(), self.estimator)
    }

    pub(super) fn with_budget(&self, budget: u64) -> Self {
        let settings = self.settings.with(M, budget);
        Self::of(self.experiment.clone(), self.link.clone(), settings, self.estimator)
    }

    pub fn samples(&self) -> f64 {
        self.limit as f64
    }

    /// Whether its report and tables count evaluations besides samples.
    pub fn counts_evaluations(&self) -> bool {
        self.method.evaluation_cost().is_some()
    }

    /// Whether a verdict can use the exact moments of its terms.
    pub fn has_theory(&self) -> bool {
        let has_no_mean = matches!(self.truth, Truth::Infinite | Truth::Undefined);
        self.design.is_random() && (self.theory.term_variance().is_some() || has_no_mean)
    }
}
