//! The view of a problem that the user typed.

mod cost;
mod densities;
mod reading;
mod sentence;
mod trust;
mod tuning;
mod typeset;

pub use self::reading::{AsRead, as_read};

use super::common::{self, REPEATS, WEIGHTS};
use super::panel::Panel;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::{Axis, Figure};
use crate::words::own as words;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::own::{COORDINATE, EXACT, Own, Q, SCHEMA, key_of, sliders_in_use};
use dimscope_core::numerics::Wide;
use dimscope_core::settings::shared::D;
use dimscope_core::settings::{Hidden, Name, Settings};

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new("error", error, Table::of_main_run),
        densities::DENSITIES,
        tuning::TUNING,
        cost::COST,
        REPEATS,
        WEIGHTS,
    ],
    sentence: sentence::sentence,
    has_relative_errors: |scene| scene.truth().is_some_and(|truth| !truth.is_zero()),
    numbers,
    applies,
};

/// A slider whose letter has left the formulas keeps its value, out of sight.
fn applies(settings: &Settings, key: Name) -> bool {
    match () {
        () if key == EXACT.key() => !Hidden::of(settings).has(Hidden::EXACT),
        () if key == Q.key() => is_worth_a_slider(settings, IMPORTANCE),
        () if key == COORDINATE.key() => settings.get(D) > 1,
        () if key.contains('.') => sliders_in_use(settings)
            .is_none_or(|names| names.iter().any(|name| key_of(name) == Some(key))),
        () => true,
    }
}

/// Around the answer: wide enough for the best estimator's early funnel, and for where each ends.
fn axis_around(scene: &Scene, truth: Wide) -> Option<Axis> {
    const EARLY_SAMPLES: f64 = 16.0;
    let shown = scene.shown();
    let variances =
        shown.iter().filter_map(|run| run.subject.theory.variance.or(run.reading().variance()));
    let least =
        variances.filter(|variance| variance.is_finite() && !variance.is_zero()).reduce(Wide::min);
    let funnel = least.map_or(Wide::ZERO, |variance| (variance / EARLY_SAMPLES).sqrt() * 2.0);
    // One term can be worth thousands of answers, and the room must still see the answer.
    let funnel = if truth.is_zero() {
        funnel
    } else {
        funnel.min((truth.abs() * 2.0).max(funnel * 40.0 / scene.m().sqrt()))
    };
    let ends = shown
        .iter()
        .filter(|run| run.n() >= 100.min(run.limit()))
        .filter_map(|run| run.reading().deviation());
    let reach = ends
        .fold(funnel, |reach, end| reach.max(end.abs().min(truth.abs().max(funnel) * 3.0) * 1.15));
    let reach = if reach < truth.abs() * 1e-6 { truth.abs() * 0.1 } else { reach };
    // In steps, so that it seldom moves.
    let reach =
        Wide::exp10((Some(reach).filter(|reach| !reach.is_zero())?.log10() * 6.0).ceil() / 6.0);
    let power = truth.abs().max(funnel).log10().floor();
    let unit = if power.is_finite() && power.abs() > 3.0 { Wide::exp10(power) } else { Wide::ONE };
    let [low, high] = [truth - reach, truth + reach].map(|end| (end / unit).to_f64());
    let is_positive = |run: &&dimscope_core::run::Series| {
        let terms = run.reading().moments.terms;
        terms.mean() * terms.n() as f64 >= terms.abs_sum() * 0.999_999
    };
    let low = if truth > Wide::ZERO && shown.iter().all(is_positive) {
        low.max(-0.04 * high)
    } else {
        low
    };
    Some(common::estimate_axis(scene, unit, [low, high]))
}

fn convergence(scene: &Scene) -> Figure {
    let axis = scene.truth().and_then(|truth| axis_around(scene, truth));
    common::convergence(scene, axis.unwrap_or_else(|| common::axis_of_samples(scene)))
}

fn error(scene: &Scene) -> Figure {
    let scale = scene.truth().filter(|truth| !truth.is_zero()).map(Wide::abs);
    common::error(scene, scale, &[])
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let kappa = |estimator| {
        let own = scene.main.of(estimator).next()?.subject.experiment::<Own>()?;
        Some(own.known.kappa(estimator)?[0])
    };
    vec![("plainkappa", kappa(PLAIN)), ("importancekappa", kappa(IMPORTANCE))]
}
