//! What an effective sample costs here, or else what has gone wrong.

use super::cost::{has_mixed, is_the_textbooks};
use super::run::followed;
use crate::views::markov::cost_of;
use crate::views::scene::Scene;
use crate::words::chains as words;
use dimscope_core::diagnostics::{Finding, OfChains};
use dimscope_core::experiments::chains::{Chains, STEP, TargetShape};
use dimscope_core::format;
use dimscope_core::methods::chains::GIBBS;
use dimscope_core::run::Series;
use dimscope_core::text::Phrase;

/// Outside these acceptance rates, every sampler is far below its best.
const TOO_SMALL_A_STEP: f64 = 0.9;
const TOO_LARGE_A_STEP: f64 = 0.05;

/// The trap that the followed sampler has fallen into, if any.
fn trap(scene: &Scene, run: &Series) -> Option<Phrase> {
    let (shape, acceptance) =
        (Chains::new(scene.settings).target.shape, run.chains()?.acceptance()?);
    let has_a_step = scene.settings.get(STEP).filter(|_| run.subject.estimator != GIBBS);
    let finding = if let Finding::Chains(own) = run.judgement().finding { Some(own) } else { None };
    Some(match (shape, finding) {
        _ if has_a_step.is_some_and(|step| step < 0.5)
            && acceptance > TOO_SMALL_A_STEP
            && shape != TargetShape::Banana =>
        {
            words::SENTENCE_SMALL_STEP
        }
        (TargetShape::Funnel, Some(_)) if run.subject.estimator != GIBBS => words::SENTENCE_FUNNEL,
        _ if has_a_step.is_some() && acceptance < TOO_LARGE_A_STEP => words::SENTENCE_LARGE_STEP,
        (TargetShape::Modes, Some(OfChains::VarianceUnseen { .. })) => words::SENTENCE_MISSED,
        (
            TargetShape::Modes,
            Some(OfChains::NotMixed { .. } | OfChains::CoordinateNotMixed { .. }),
        ) => words::SENTENCE_APART,
        _ => return None,
    })
}

fn costs(scene: &Scene) -> Option<String> {
    let (mixed, others): (Vec<_>, Vec<_>) =
        scene.shown().into_iter().partition(|run| has_mixed(run));
    let name = |run: &&Series| scene.name_in_a_sentence(run.subject.estimator);
    let cost = |run: &&Series| {
        Some(scene.words.fill(
            words::SENTENCE_COST,
            &[("name", name(run)), ("n", format::rough(cost_of(run)?.into()))],
        ))
    };
    let slots = [
        ("d", Chains::new(scene.settings).target.d.to_string()),
        ("costs", scene.words.list(mixed.iter().map(cost).collect::<Option<_>>()?)),
        ("others", scene.words.list(others.iter().map(name).collect())),
    ];
    let second = match () {
        () if !others.is_empty() => Some(words::SENTENCE_UNMIXED),
        () => is_the_textbooks(scene.settings).then_some(words::SENTENCE_POWERS),
    };
    let both = (!mixed.is_empty()).then_some(words::SENTENCE_COSTS).into_iter().chain(second);
    Some(both.map(|phrase| scene.words.fill(phrase, &slots)).collect::<Vec<_>>().join(" "))
}

pub fn sentence(scene: &Scene) -> String {
    let run = followed(scene);
    if let Some(refusal) = run.refusal() {
        return refusal.in_words();
    }
    let acceptance = run.chains().and_then(|own| own.acceptance()).unwrap_or_default();
    let slots = [
        ("name", scene.name_in_a_sentence(run.subject.estimator)),
        ("rate", format::rough_share(acceptance.into())),
    ];
    // The diagnostics of a run that has only just warmed up say little.
    let is_judged = scene.shown().iter().all(|run| run.n() == run.limit());
    let said = is_judged.then(|| {
        trap(scene, run).map(|own| scene.words.fill(own, &slots)).or_else(|| costs(scene))
    });
    said.flatten().unwrap_or_else(|| scene.say(words::SENTENCE_RUNNING))
}
