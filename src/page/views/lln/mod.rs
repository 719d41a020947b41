//! The large-numbers view.

mod characteristic;
mod means;
mod paths;
mod runs;

use self::characteristic::CHARACTERISTIC;
use self::means::MEANS;
use self::paths::PATHS;
use super::common::{self, REPEATS, WEIGHTS};
use super::panel::Panel;
use super::scene::Scene;
use super::table::Table;
use super::view::View;
use super::wording::Wording;
use crate::words::lln as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::lln::{ALPHA, DISTRIBUTION, Lln, Population, SCHEMA};
use dimscope_core::format;

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        PATHS,
        Panel::new("error", |scene| common::error(scene, None, &[]), Table::of_main_run),
        MEANS,
        CHARACTERISTIC,
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| false,
    has_weights: |_| false,
    numbers: |_| Vec::new(),
    applies: |settings, key| key != ALPHA.key() || settings.get(DISTRIBUTION) == Population::Pareto,
};

fn sentence(scene: &Scene) -> String {
    let (lln, m) = (Lln::new(scene.settings), scene.m());
    let key = match lln {
        Lln::Cauchy => words::SENTENCE_CAUCHY,
        Lln::Pareto { alpha } if alpha <= 1.0 => words::SENTENCE_INFINITE_MEAN,
        Lln::Pareto { alpha } if alpha <= 2.0 => words::SENTENCE_INFINITE_VARIANCE,
        Lln::Pareto { .. } => words::SENTENCE_HEAVY,
        _ => words::SENTENCE_SETTLES,
    };
    let error = scene.theory(PLAIN).variance.map(|variance| (variance / m).sqrt());
    let slots = [
        ("mean", lln.truth().value().map_or(String::new(), format::number)),
        ("error", error.map_or(String::new(), |error| format::trimmed(error, 2))),
        ("m", format::count(m)),
        ("alpha", format::trimmed(scene.settings.get(ALPHA).into(), 5)),
    ];
    scene.words.fill(key, &slots)
}
