//! What the panels read from a run.

use crate::views::common::accuracy;
use crate::views::scene::Scene;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::evidence::Evidence;
use dimscope_core::numerics::Extended;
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

fn evaluations(scene: &Scene, subject: &Subject, ln_relative_square: f64) -> Extended {
    let samples = (Extended::exp(ln_relative_square) - 1.0) / accuracy(scene.settings).powi(2);
    let whole = if samples < 1e3.into() { samples.to_f64().ceil().into() } else { samples };
    whole.max(1.0) * subject.cost.each as f64 + subject.cost.learning as f64
}

/// For the chosen accuracy.
pub fn needed_in_theory(scene: &Scene, subject: &Subject) -> Option<Extended> {
    Some(evaluations(scene, subject, evidence_of(subject).log_moments(subject.estimator)?[0]))
}

pub fn needed_as_measured(scene: &Scene, subject: &Subject) -> Option<Extended> {
    Some(evaluations(scene, subject, evidence_of(subject).measured(subject.estimator)?))
}
