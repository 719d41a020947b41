//! The list of methods, with those that suit the problem first.

use crate::views::panel::MethodEntry;
use crate::views::scene::Scene;
use crate::views::view::has_room_for_methods;
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::{Formulas, Own};
use dimscope_core::methods::adaptive::ADAPTIVE;
use dimscope_core::methods::antithetic::ANTITHETIC;
use dimscope_core::methods::chains::{HMC, METROPOLIS};
use dimscope_core::methods::control::CONTROL;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::methods::particles::{ANNEALED, SPLITTING};
use dimscope_core::methods::sobol::SOBOL;
use dimscope_core::methods::{is_listed, list_of};
use dimscope_core::settings::shared::{WITH, WITH_SOBOL};
use dimscope_core::settings::{Name, Settings};
use dimscope_core::text::Phrase;

const HINTS: [(Estimator, Phrase); 9] = [
    (SOBOL, words::SUITS_SOBOL),
    (ANTITHETIC, words::SUITS_ANTITHETIC),
    (CONTROL, words::SUITS_CONTROL),
    (LATIN, words::SUITS_LATIN),
    (ADAPTIVE, words::SUITS_ADAPTIVE),
    (ANNEALED, words::SUITS_ANNEALED),
    (SPLITTING, words::SUITS_SPLITTING),
    (METROPOLIS, words::SUITS_METROPOLIS),
    (HMC, words::SUITS_HMC),
];

pub fn is_chosen(estimator: Estimator, settings: &Settings) -> bool {
    if estimator == SOBOL { settings.get(WITH_SOBOL) } else { is_listed(estimator, settings) }
}

/// The key and the text that add a method, or take it away.
pub fn toggle(estimator: Estimator, settings: &Settings) -> (Name, String) {
    if estimator == SOBOL {
        return (WITH_SOBOL.key(), if settings.get(WITH_SOBOL) { "off" } else { "on" }.into());
    }
    (WITH.key(), list_of(|other| is_listed(other, settings) != (other == estimator)))
}

/// By the form of the problem alone, so that the list keeps still while a run goes on.
fn suited(formulas: &Formulas) -> &'static [Estimator] {
    match () {
        () if formulas.has_weight() => &[HMC, METROPOLIS, ANNEALED, ADAPTIVE],
        () if formulas.model.margin.is_some() => &[SPLITTING, SOBOL, LATIN, CONTROL],
        () => &[SOBOL, ADAPTIVE, LATIN, ANTITHETIC, CONTROL],
    }
}

/// On the stage and in a slide, there is a list only if the link has asked for a method.
pub fn entries(scene: &Scene) -> Vec<MethodEntry> {
    let own = scene.main.series.first().and_then(|run| run.subject.experiment.own());
    // A problem that no usual method can sample has no run yet, and needs the list most.
    let built = own.is_none().then(|| Own::new(scene.settings));
    let Some((own, formulas)) = own.or(built.as_ref()).and_then(|own| Some((own, own.formulas()?)))
    else {
        return Vec::new();
    };
    let has_any = HINTS.iter().any(|(estimator, _)| is_chosen(*estimator, scene.settings));
    if !has_any && !has_room_for_methods(scene.settings) {
        return Vec::new();
    }
    let mut groups: [Vec<MethodEntry>; 3] = Default::default();
    let first = suited(formulas).iter().filter_map(|own| HINTS.iter().find(|hint| hint.0 == *own));
    for &(estimator, hint) in
        first.chain(HINTS.iter().filter(|own| !suited(formulas).contains(&own.0)))
    {
        // Choosing a control variate brings the box that it lacks.
        let is_possible = own.can_run(estimator) || estimator == CONTROL && own.can_run(LATIN);
        let is_suited = is_possible && suited(formulas).contains(&estimator);
        groups[usize::from(!is_suited) + usize::from(!is_possible)].push(MethodEntry {
            estimator,
            label: scene.name_of(estimator),
            hint: scene.say(if is_possible { hint } else { words::SUITS_NOT }),
            is_suited,
            is_chosen: is_chosen(estimator, scene.settings),
            toggle: toggle(estimator, scene.settings),
        });
    }
    groups.into_iter().flatten().collect()
}
