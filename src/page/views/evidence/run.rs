//! What the panels read from a run.

use crate::views::scene::Scene;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::evidence::Evidence;
use dimscope_core::run::Subject;

pub fn evidence_of(subject: &Subject) -> &Evidence {
    subject.experiment.evidence().expect("this view has that experiment")
}

/// As the main run of one estimator knows it.
pub fn known_to<'a>(scene: &Scene<'a>, estimator: Estimator) -> &'a Evidence {
    evidence_of(&scene.main.of(estimator).next().expect("the view has this estimator").subject)
}

/// The evaluations that the pace has allowed so far. The prior spends them one by one.
pub fn spent(scene: &Scene) -> u64 {
    scene.main.series[0].n()
}
