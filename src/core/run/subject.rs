//! What is known of a run before it is sampled. Repeats of one run share it.

use crate::estimators::{Estimator, Kind, Theory, Truth};
use crate::experiments::{self, Layout};
use crate::numerics::Wide;
use crate::settings::Settings;

pub struct Subject {
    pub settings: Settings,
    pub estimator: Estimator,
    pub kind: Box<dyn Kind>,
    pub truth: Truth,
    pub error_scale: Option<Wide>,
    pub theory: Theory,
    pub(super) link: String,
    pub(super) layout: Layout,
}

impl Subject {
    pub fn new(settings: &Settings, estimator: Estimator) -> Self {
        let experiment = experiments::build(settings);
        Self {
            settings: settings.clone(),
            estimator,
            kind: experiment.kind(estimator),
            truth: experiment.truth(),
            error_scale: experiment.error_scale(),
            theory: experiment.theory(estimator),
            link: settings.experiment_link(),
            layout: experiment.layout(estimator),
        }
    }
}
