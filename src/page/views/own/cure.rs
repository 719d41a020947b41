//! The one change that is most likely to mend an unreliable estimate.

use super::menu::{is_chosen, toggle};
use crate::views::scene::{Scene, is_further};
use crate::words::own as words;
use dimscope_core::diagnostics::{Finding, OfReplicates, Verdict};
use dimscope_core::estimators::{Estimator, PLAIN};
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::own::Own;
use dimscope_core::format;
use dimscope_core::methods::adaptive::ADAPTIVE;
use dimscope_core::methods::particles::{ANNEALED, SPLITTING};
use dimscope_core::run::Series;
use dimscope_core::settings::Name;
use dimscope_core::settings::shared::M;
use dimscope_core::text::Phrase;

/// A larger budget is not offered beyond this, which takes particles some seconds.
const LARGEST_OFFER: u64 = 10_000_000;

#[derive(Debug, PartialEq)]
pub struct Cure {
    /// Whose card has it.
    pub beside: Estimator,
    pub label: String,
    pub why: String,
    /// The key that a click sets, and its text.
    pub change: (Name, String),
}

/// Not a mistake in the problem, or an estimate that may well be exact.
fn can_be_cured(scene: &Scene, run: &Series) -> bool {
    let judgement = scene.main.judgement(run);
    let is_poor = matches!(
        judgement.verdict,
        Some(Verdict::Unreliable | Verdict::NoHits | Verdict::InfiniteVariance)
    );
    is_poor
        && !matches!(
            judgement.finding,
            Finding::Faulty(_)
                | Finding::MeanDisagrees { .. }
                | Finding::CorrectionBiased
                | Finding::CorrectedAlike
                | Finding::Replicates(_, OfReplicates::AllAlike)
        )
}

/// In the order in which to try them, each with its reason.
fn candidates(scene: &Scene, own: &Own) -> &'static [(Estimator, Phrase)] {
    let is_rare = scene.main.of(PLAIN).all(|run| 10 * run.reading().hits() < run.n());
    match own.has_weight() {
        false if is_rare && own.can_run(SPLITTING) => &[(SPLITTING, words::WHY_SPLITTING)],
        true if !own.has_one_axis() => &[(ANNEALED, words::WHY_POSTERIOR)],
        _ => &[(ADAPTIVE, words::WHY_ADAPTIVE), (ANNEALED, words::WHY_ANNEALED)],
    }
}

/// There is none while a run goes on, or once a further method is reliable.
pub fn cure(scene: &Scene) -> Option<Cure> {
    let (shown, m) = (scene.shown(), scene.settings.get(M));
    let own = shown.first()?.subject.experiment.own()?;
    let is_a_success = |run: &&Series| is_further(run) && scene.main.judgement(run).is_ok();
    let is_settled = shown.iter().all(|run| run.n() == run.limit() && !run.awaits_theory());
    if !scene.shows_verdicts() || !is_settled || shown.iter().any(is_a_success) {
        return None;
    }
    let ailing: Vec<_> = shown.iter().filter(|run| can_be_cured(scene, run)).collect();
    let (candidates, last) = (candidates(scene, own), ailing.last()?);
    let beside = last.subject.estimator;
    let Some((method, why)) = candidates.iter().find(|own| !is_chosen(own.0, scene.settings))
    else {
        let run = ailing.iter().rfind(|run| run.subject.design.has_particles())?;
        let label = scene.words.fill(words::CURE_BUDGET, &[("m", format::count(10.0 * m as f64))]);
        let (beside, why) = (run.subject.estimator, scene.say(words::WHY_BUDGET));
        let change = (M.key(), (10 * m).to_string());
        return (10 * m <= LARGEST_OFFER).then_some(Cure { beside, label, why, change });
    };
    // A method that starts from q leaves out whatever q does.
    let can_help =
        own.method(*method, m).refusal().is_none() && own.prechecks(*method).omission.is_none();
    let label =
        scene.words.fill(words::CURE_METHOD, &[("name", scene.name_in_a_sentence(*method))]);
    let change = toggle(*method, scene.settings);
    can_help.then(|| Cure { beside, label, why: scene.say(*why), change })
}
