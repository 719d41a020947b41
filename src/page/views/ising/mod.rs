//! The Ising view.

mod energies;
mod lattice;
mod phase;

use self::energies::ENERGIES;
use self::lattice::LATTICE;
use self::phase::{PHASE, quantity_axis};
use super::common::{self, REPEATS, WEIGHTS};
use super::panel::Panel;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::Figure;
use crate::words::ising as words;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::ising::{CRITICAL_BETA, Ising, PROPOSAL, SCHEMA};
use dimscope_core::format;
use dimscope_core::numerics::Extended;

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new("error", |scene| common::error(scene, None, &[]), Table::of_main_run),
        LATTICE,
        PHASE,
        ENERGIES,
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| false,
    has_weights: |_| true,
    numbers,
    applies: |settings, key| key != PROPOSAL.key() || is_worth_a_slider(settings, IMPORTANCE),
};

fn convergence(scene: &Scene) -> Figure {
    common::convergence(scene, quantity_axis(scene))
}

fn sentence(scene: &Scene) -> String {
    let (ising, m) = (Ising::new(scene.settings), scene.m());
    let states = Extended::scaled(1.0, (ising.l * ising.l) as i64);
    let [plain, importance] = [PLAIN, IMPORTANCE].map(|estimator| scene.theory(estimator));
    // The ratio that the cards' true standard errors imply. Without it, only the weights are known.
    let ratio = importance.variance.zip(plain.variance.filter(|variance| !variance.is_zero()));
    let ratio = ratio.map(|(importance, plain)| importance / plain);
    let spread = ising.weight_spread();
    let cost = ratio.unwrap_or(spread);
    let slots = [
        (
            "states",
            if ising.l <= 4 { format::count(states.to_f64()) } else { format::rough(states) },
        ),
        ("cost", format::rough(cost)),
        ("share", format::percent(Extended::ONE / cost)),
        ("enough", format::rough_beyond(importance.enough, m)),
    ];
    let target = match ising.beta - CRITICAL_BETA {
        gap if gap < -0.03 => words::SENTENCE_HOT,
        gap if gap > 0.03 => words::SENTENCE_COLD,
        _ => words::SENTENCE_CRITICAL,
    };
    let weights = match (spread > m.into(), ratio) {
        _ if ising.proposal == ising.beta => words::SENTENCE_SAME,
        (true, None) => words::SENTENCE_COLLAPSED_WEIGHTS,
        (true, Some(_)) if importance.enough > cost => words::SENTENCE_COLLAPSED,
        (true, Some(_)) => words::SENTENCE_COLLAPSED_FROZEN,
        (false, None) if importance.enough > m.into() => words::SENTENCE_EARLY_WEIGHTS,
        (false, None) => words::SENTENCE_REWEIGHTED_WEIGHTS,
        (false, Some(_)) if cost > m.into() => words::SENTENCE_COSTLY,
        (false, Some(_)) if importance.enough > m.into() => words::SENTENCE_EARLY,
        (false, Some(_)) => words::SENTENCE_REWEIGHTED,
    };
    format!("{} {}", scene.words.fill(target, &slots), scene.words.fill(weights, &slots))
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let ising = Ising::new(scene.settings);
    let states = Extended::scaled(1.0, (ising.l * ising.l) as i64);
    vec![("states", Some(states)), ("spread", Some(ising.weight_spread()))]
}
