//! What the panels read from a run.

use crate::views::common::accuracy;
use crate::views::scene::Scene;
use dimscope_core::experiments::evidence::Evidence;
use dimscope_core::numerics::Wide;
use dimscope_core::run::{Series, Subject};

fn of_subject(subject: &Subject) -> &Evidence {
    subject.experiment().expect("this view has that experiment")
}

pub fn evidence_of(series: &Series) -> &Evidence {
    of_subject(&series.subject)
}

/// With the answers to a panel's own questions, once they have come.
pub fn answered<'a>(scene: &Scene<'a>) -> Option<&'a Evidence> {
    scene.side.series.first().filter(|run| !run.awaits_theory()).map(evidence_of)
}

/// The evaluations that the pace has allowed so far. The prior spends them one by one.
pub fn spent(scene: &Scene) -> u64 {
    scene.main.series[0].n()
}

fn evaluations(scene: &Scene, subject: &Subject, ln_relative_square: f64) -> Wide {
    let samples = (Wide::exp(ln_relative_square) - 1.0) / accuracy(scene.settings).powi(2);
    samples.max(1.0) * subject.price.each as f64 + subject.price.learning as f64
}

/// For the chosen accuracy.
pub fn needed_in_theory(scene: &Scene, subject: &Subject) -> Option<Wide> {
    Some(evaluations(scene, subject, of_subject(subject).log_moments(subject.estimator)?[0]))
}

pub fn needed_as_measured(scene: &Scene, subject: &Subject) -> Option<Wide> {
    Some(evaluations(scene, subject, of_subject(subject).measured(subject.estimator)?))
}
