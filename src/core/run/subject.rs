//! What is known of a run before it is sampled. Repeats of one run share it.

use crate::estimators::{Estimator, EvaluationCost, Kind, Theory, Truth};
use crate::experiments::{self, AnyExperiment};
use crate::numerics::Extended;
use crate::settings::Settings;
use crate::settings::shared::M;
use crate::work::Layout;
use std::rc::Rc;

pub struct Subject {
    pub settings: Settings,
    pub estimator: Estimator,
    pub kind: Box<dyn Kind>,
    pub truth: Truth,
    pub error_scale: Option<Extended>,
    pub theory: Theory,
    pub cost: EvaluationCost,
    pub experiment: Rc<AnyExperiment>,
    pub(super) link: String,
    pub(super) layout: Layout,
}

impl Subject {
    pub fn new(settings: &Settings, estimator: Estimator) -> Self {
        Self::of(settings, experiments::build(settings).into(), estimator)
    }

    fn of(settings: &Settings, experiment: Rc<AnyExperiment>, estimator: Estimator) -> Self {
        Self {
            settings: settings.clone(),
            estimator,
            kind: experiment.kind(estimator),
            truth: experiment.truth(),
            error_scale: experiment.error_scale(),
            theory: experiment.theory(estimator),
            cost: experiment.evaluation_cost(estimator).unwrap_or_default(),
            link: settings.experiment_link(),
            layout: experiment.layout(estimator),
            experiment,
        }
    }

    /// The same run, of an experiment that has had its replies.
    pub(super) fn knowing(&self, experiment: Rc<AnyExperiment>) -> Self {
        Self::of(&self.settings, experiment, self.estimator)
    }

    /// How many the whole budget buys.
    pub fn samples(&self) -> f64 {
        self.cost.affords(self.settings.get(M)) as f64
    }

    /// Whether its report and tables count evaluations besides samples.
    pub fn counts_evaluations(&self) -> bool {
        self.experiment.evaluation_cost(self.estimator).is_some()
    }

    /// Whether a verdict can use the exact moments of its terms.
    pub fn has_theory(&self) -> bool {
        let has_no_mean = matches!(self.truth, Truth::Infinite | Truth::Undefined);
        let variance = self.theory.variance.or(self.theory.term_variance);
        self.kind.is_random() && (variance.is_some() || has_no_mean)
    }
}

impl Clone for Subject {
    fn clone(&self) -> Self {
        self.knowing(self.experiment.clone())
    }
}
