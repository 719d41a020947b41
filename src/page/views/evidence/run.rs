//! What the panels read from a run.

use crate::views::common::accuracy;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::evidence::{Evidence, Topic};
use dimscope_core::numerics::Wide;
use dimscope_core::run::Subject;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::M;

pub fn evidence_of(subject: &Subject) -> &Evidence {
    subject.experiment().expect("this view has that experiment")
}

/// For one question about an estimator. A run with no budget carries the answer.
pub fn asking(settings: &Settings, estimator: Estimator, topic: Topic) -> Plan {
    let run = settings.experiment_only().with(M, 1);
    Plan::of_runs(vec![(run, estimator)]).with_questions(vec![topic.question()])
}

/// With the answers to a panel's own questions, once they have come.
pub fn answered<'a>(scene: &Scene<'a>) -> Option<&'a Evidence> {
    scene
        .side
        .series
        .first()
        .filter(|run| !run.awaits_theory())
        .map(|run| evidence_of(&run.subject))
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
    Some(evaluations(scene, subject, evidence_of(subject).log_moments(subject.estimator)?[0]))
}

pub fn needed_as_measured(scene: &Scene, subject: &Subject) -> Option<Wide> {
    Some(evaluations(scene, subject, evidence_of(subject).measured(subject.estimator)?))
}
