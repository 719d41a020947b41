//! What each method costs here, and which of them is a cure.

use super::cost::PLOT;
use super::run::evidence_of;
use crate::views::common::accuracy;
use crate::views::scene::Scene;
use crate::words::evidence as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::evidence::{ADAPTIVE, ANNEALED, STEPS};
use dimscope_core::format;

/// Learning's own noise leaves a factor of about 1.01 a coordinate.
const GOOD_FIT: f64 = 1.05;
/// Above this ln E(w/Z)², under one run in twenty counts.
const COLLAPSED: f64 = 3.0;

pub fn sentence(scene: &Scene) -> String {
    let all = &scene.main.series;
    if let Some(unaffordable) = all.iter().rfind(|run| run.limit() == 0) {
        return unaffordable.judgement().reason();
    }
    let evidence = evidence_of(&all[0].subject);
    let (Some(prior), Some(learned), Some([annealed, _])) =
        (evidence.kappa(PLAIN), evidence.kappa(ADAPTIVE), evidence.log_moments(ANNEALED))
    else {
        return scene.say(words::SENTENCE_WAITING);
    };
    let needed = |index: usize| {
        PLOT.exact_cost(scene, &all[index].subject).map(format::rough).unwrap_or_default()
    };
    let slots = [
        ("d", evidence.learner.d.to_string()),
        ("accuracy", format::rough_share(accuracy(scene.settings).into())),
        ("plain", needed(0)),
        ("adaptive", needed(1)),
        ("annealed", needed(2)),
        ("prior", format::trimmed(prior.into(), if prior < GOOD_FIT { 5 } else { 3 })),
        ("learned", format::number(learned)),
        ("steps", format::count(evidence.ladder.steps as f64)),
    ];
    let has_fixed_steps = scene.settings.get(STEPS).is_some();
    let lesson = match () {
        () if annealed > COLLAPSED => words::SENTENCE_HASTY,
        () if prior < GOOD_FIT => words::SENTENCE_MILD,
        () if learned < GOOD_FIT => words::SENTENCE_FITS,
        () if has_fixed_steps => words::SENTENCE_FIXED,
        () if learned < prior => words::SENTENCE_CURE,
        () => words::SENTENCE_NO_FIT,
    };
    [words::SENTENCE_COSTS, lesson].map(|phrase| scene.words.fill(phrase, &slots)).join(" ")
}
