//! The view of a problem that the user typed.

mod axis;
mod completion;
mod cost;
mod cure;
mod densities;
mod draws;
mod errors;
mod menu;
mod paths;
mod pictures;
mod posterior;
mod ranking;
mod reading;
mod sentence;
mod trust;
mod tuning;
mod typeset;
mod workings;

pub use self::completion::{Completions, Signature};
pub use self::cure::{Cure, cure};
pub use self::reading::{AsRead, DataPreview, as_read, fix_label, formula_label};
pub use dimscope_core::experiments::own::{cleared, fixed, over_an_example};

use super::common::{self, REPEATS, WEIGHTS};
use super::panel::Panel;
use super::preset::Preset;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::Figure;
use crate::words::own as words;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::own::{
    CONTROL, CONTROL_MEAN, COORDINATE, EXACT, F, Formulas, PICTURE, Q, SCHEMA, WEIGHT, is_in_use,
};
use dimscope_core::methods;
use dimscope_core::settings::shared::{D, WITH, WITH_SOBOL};
use dimscope_core::settings::{Hidden, Name, Settings};
use std::rc::Rc;

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run).listing(menu::entries),
        errors::ERROR,
        Panel::new("ranking", ranking::figure, ranking::table)
            .listing(menu::entries)
            .without_ghosts(),
        densities::DENSITIES,
        posterior::POSTERIOR,
        draws::DRAWS,
        paths::PATHS,
        workings::WORKINGS,
        tuning::TUNING,
        cost::COST,
        REPEATS,
        WEIGHTS,
    ],
    sentence: sentence::sentence,
    comparison: |_, _| None,
    has_relative_errors: |scene| scene.truth().is_some_and(|truth| !truth.is_zero()),
    has_weights: |settings| !settings.get(Q).is_empty() || !settings.get(WEIGHT).is_empty(),
    numbers,
    applies,
};

thread_local! {
    static EXAMPLES: Rc<[Settings]> = {
        let presets = Preset::all(&VIEW).into_iter().map(|preset| preset.settings);
        presets.chain([Settings::defaults(&SCHEMA)]).collect()
    };
}

/// The gallery, and the problem that the view opens with.
pub fn examples() -> Rc<[Settings]> {
    EXAMPLES.with(Rc::clone)
}

/// Whether a mistake in this box says only that no problem has been typed yet.
pub fn is_blank(settings: &Settings, key: Name) -> bool {
    key == F.key() && settings.text(&key).is_empty()
}

/// A slider whose letter has left the formulas keeps its value, out of sight.
fn applies(settings: &Settings, key: Name) -> bool {
    match () {
        () if key == EXACT.key() => !Hidden::of(settings).has(Hidden::EXACT),
        () if key == Q.key() => is_worth_a_slider(settings, IMPORTANCE),
        // The plots have a list of methods.
        () if key == WITH.key() || key == WITH_SOBOL.key() => false,
        () if key == CONTROL.key() || key == CONTROL_MEAN.key() => {
            methods::is_listed(methods::control::CONTROL, settings)
                || !settings.text(&key).is_empty()
        }
        () if key == PICTURE.key() => workings::shows_a_chain(settings),
        () if key == COORDINATE.key() => {
            Formulas::read(settings).is_ok_and(|own| own.dimension() > 1)
        }
        () if key == D.key() || key.contains('.') => is_in_use(settings, key),
        () => true,
    }
}

fn convergence(scene: &Scene) -> Figure {
    let axis = scene.truth().and_then(|truth| axis::around(scene, truth));
    common::convergence(scene, axis.unwrap_or_else(|| common::axis_of_samples(scene)))
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let kappa = |estimator| {
        let own = scene.main.of(estimator).next()?.subject.experiment.own()?;
        Some(own.known.kappa(own.source(estimator)?)?[0])
    };
    vec![("plainkappa", kappa(PLAIN)), ("importancekappa", kappa(IMPORTANCE))]
}
