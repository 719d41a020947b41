//! The view of a Bayesian model's evidence, and of the cures.

mod collapse;
mod cost;
mod particles;
mod proposal;
mod run;
mod sentence;

use self::run::known_to;
use super::common::{self, WEIGHTS};
use super::panel::Panel;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::Figure;
use crate::words::evidence as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::evidence::{ADAPTIVE, ANNEALED, OBSERVED, SCHEMA, STEPS};
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::{TOUR, UI, Ui};
use dimscope_core::settings::{Name, Settings};

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        cost::COST,
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new("error", |scene| common::error(scene, scene.truth(), &[]), Table::of_main_run),
        particles::PARTICLES,
        proposal::PROPOSAL,
        collapse::COLLAPSE,
        WEIGHTS,
    ],
    sentence: sentence::sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| true,
    has_weights: |_| true,
    numbers,
    applies,
};

/// A lesson or a slide has no room for every slider.
fn applies(settings: &Settings, key: Name) -> bool {
    match key {
        _ if key == STEPS.key() => is_worth_a_slider(settings, ANNEALED),
        _ if key == OBSERVED.key() => settings.get(TOUR) == 0 && settings.get(UI) == Ui::Full,
        _ => true,
    }
}

/// From 0, where a collapsed estimate lies, to well above the answer.
fn convergence(scene: &Scene) -> Figure {
    let axis = scene.truth().map(|truth| common::estimate_axis(scene, truth, [-0.08, 2.4]));
    common::convergence(scene, axis.unwrap_or_else(|| common::axis_of_samples(scene)))
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let (evidence, learning) =
        (known_to(scene, ADAPTIVE), scene.main.series[1].subject.cost.learning);
    vec![
        ("rungs", Some((evidence.ladder.steps as f64).into())),
        ("learning", Some((learning as f64).into())),
        ("plainkappa", evidence.kappa(PLAIN).map(Extended::from)),
        ("adaptivekappa", evidence.kappa(ADAPTIVE).map(Extended::from)),
        (
            "c",
            evidence
                .kappa(ANNEALED)
                .map(|kappa| (libm::log(kappa) * evidence.ladder.steps as f64).into()),
        ),
    ]
}
