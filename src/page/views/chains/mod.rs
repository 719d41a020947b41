//! The view of Markov chains against dimension.

mod backdrop;
mod cost;
mod run;
mod sentence;
mod tuning;

use self::run::followed;
use super::common::{self, REPEATS};
use super::markov::{autocorrelation, error_bars, picture_of, traces, walk};
use super::panel::Panel;
use super::scene::Scene;
use super::table::Table;
use super::view::View;
use super::wording::Wording;
use crate::plot::{Axis, Figure, Ink, Scale, Stroke};
use crate::words::chains as words;
use dimscope_core::experiments::chains::{
    Chains, GAP, MOMENT, Moment, RHO, SAMPLER, SCHEMA, SHAPE, START, TargetShape,
};
use dimscope_core::methods::chains::GIBBS;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::settings::shared::TOUR;
use dimscope_core::settings::{Hidden, Name, Settings, round_step};

const ONE_SAMPLER: &[Name] = &[SAMPLER.key()];

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("walk", walking, |scene| walk::table(scene, followed(scene)))
            .with(ONE_SAMPLER)
            .offering(|scene| walk::step_button(scene).into_iter().collect())
            .captioned(|scene| {
                (followed(scene).subject.estimator == GIBBS).then_some(words::WALK_GIBBS)
            })
            .stepping(|scene| Some(followed(scene)))
            .without_ghosts(),
        Panel::new("traces", tracing, |scene| traces::table(scene, followed(scene)))
            .with(ONE_SAMPLER)
            .without_ghosts(),
        Panel::new("convergence", convergence, Table::of_main_run),
        cost::COST,
        tuning::TUNING,
        Panel::new(
            "autocorrelation",
            |scene| of_the_followed(scene, autocorrelation::figure),
            |scene| autocorrelation::table(scene, followed(scene)),
        )
        .with(ONE_SAMPLER),
        Panel::new(
            "intervals",
            |scene| of_the_followed(scene, error_bars::figure),
            |scene| error_bars::table(scene, followed(scene)),
        )
        .rare()
        .with(ONE_SAMPLER)
        .without_ghosts(),
        REPEATS,
    ],
    sentence: sentence::sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| false,
    has_weights: |_| false,
    numbers: |_| Vec::new(),
    applies,
};

/// A lesson has no room for the controls that it does not use, and its question may be about the target.
fn applies(settings: &Settings, key: Name) -> bool {
    let (shape, has_room) = (settings.get(SHAPE), settings.get(TOUR) == 0);
    let is_a_secret = !has_room && Hidden::of(settings).has(Hidden::EXACT);
    match key {
        _ if is_a_secret && [SHAPE.key(), GAP.key(), START.key()].contains(&key) => false,
        _ if key == RHO.key() => {
            shape == TargetShape::Normal && (has_room || settings.get(RHO) > 0.0)
        }
        _ if key == GAP.key() => shape == TargetShape::Modes,
        _ if key == START.key() => shape == TargetShape::Modes || settings.get(START) != 0.0,
        _ if key == MOMENT.key() => has_room || settings.get(MOMENT) != Moment::Mean,
        _ => true,
    }
}

fn of_the_followed(scene: &Scene, draw: impl FnOnce(&Scene, &Series) -> Option<Figure>) -> Figure {
    picture_of(scene, followed(scene), || draw(scene, followed(scene)))
}

fn walking(scene: &Scene) -> Figure {
    let backdrop = backdrop::backdrop(Chains::new(scene.settings).target);
    of_the_followed(scene, |scene, run| Some(walk::figure(scene, run, &backdrop)))
}

/// Lines across the traces of x₁ show how much of the target the chains have left out.
fn tracing(scene: &Scene) -> Figure {
    let (target, is_the_mean) =
        (Chains::new(scene.settings).target, scene.settings.get(MOMENT) == Moment::Mean);
    let ends = [-2.0, 2.0].map(|z| target.moments()[0] + z * target.variance().sqrt());
    let ends = if is_the_mean && scene.shows_theory() { &ends[..] } else { &[] };
    of_the_followed(scene, |scene, run| {
        let mut figure =
            traces::figure(scene, run, if is_the_mean { "x₁" } else { "x₁²" }.into(), ends)?;
        ends.iter().for_each(|end| figure.level(Ink::Text, Stroke::Dashed, *end));
        figure.legend.extend(ends.first().map(|_| scene.theory_key(words::TRACES_BAND)));
        Some(figure)
    })
}

/// From just before the warm-up ends, since until then there is no estimate.
fn convergence(scene: &Scene) -> Figure {
    let target = Chains::new(scene.settings).target;
    let reach =
        |run: &&Series| Some(run.reading().deviation()?.abs() + run.reading().std_error()? * 4.0);
    let finished = scene.shown().into_iter().filter(|run| run.n() == run.limit());
    let widest = finished.filter_map(|run| reach(&run)).reduce(Extended::max);
    let half = widest.map_or(0.2 * target.variance().sqrt(), |own| round_step(2.5 * own.to_f64()));
    let centre = scene.truth().unwrap_or_default().to_f64();
    let mut figure = common::convergence(
        scene,
        common::estimate_axis(scene, Extended::ONE, [centre - half, centre + half]),
    );
    if let Some(sums) = followed(scene).chains().filter(|_| scene.beside.is_none()) {
        let ends = [0.9 * sums.warm_up as f64, 1.03 * scene.m()];
        figure.x = Axis::new(figure.x.title, Scale::Log, ends.map(libm::log10));
    }
    figure
}
