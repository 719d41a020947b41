//! The grid view.

mod gain;
mod planner;
mod points;

use self::gain::GAIN;
use self::planner::PLANNER;
use self::points::POINTS;
use super::common::{self, REPEATS, WEIGHTS, along};
use super::panel::Panel;
use super::scene::{Number, Scene};
use super::style::ink_of;
use super::table::Table;
use super::view::{View, offers_sobol};
use super::wording::Wording;
use crate::plot::{Figure, Ink, Key, Shape, Stroke};
use crate::words::grid as words;
use dimscope_core::estimators::{EvaluationCost, PLAIN};
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::grid::{
    BAND, BOUND, DELTA, EPS, Grid, MIDPOINT, SCHEMA, TestFunction,
};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::{M, WITH_SOBOL};
use dimscope_core::settings::{Name, Settings};

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("error", error, Table::of_main_run).with(&[WITH_SOBOL.key(), BOUND.key()]),
        Panel::new("convergence", convergence, Table::of_main_run).with(&[
            WITH_SOBOL.key(),
            BAND.key(),
            DELTA.key(),
        ]),
        POINTS,
        PLANNER,
        GAIN,
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| false,
    has_weights: |_| false,
    numbers,
    applies,
};

fn applies(settings: &Settings, key: Name) -> bool {
    let is_planned = PLANNER.is_on_screen(settings);
    match key {
        _ if key == WITH_SOBOL.key() => offers_sobol(settings),
        _ if key == EPS.key() => is_planned,
        _ if key == DELTA.key() => is_planned || settings.get(BAND),
        _ => true,
    }
}

fn standard_deviation(grid: &Grid) -> Extended {
    grid.theory(PLAIN).variance.map_or(Extended::ONE, Extended::sqrt)
}

fn error(scene: &Scene) -> Figure {
    let grid = Grid::new(scene.settings);
    let (d, decades) = (grid.integrand.d as f64, libm::log10(scene.m()));
    if !scene.shows_theory() || !scene.shows(MIDPOINT) || !scene.settings.get(BOUND) {
        return common::error(scene, None, &[]);
    }
    let scale = grid.error_scale().filter(|_| scene.relative).unwrap_or(Extended::ONE);
    let bound = grid.integrand.midpoint_bound().map(|bound| (bound / scale).log10());
    // Where a smooth integrand's error will end, so that the axis need not move for it.
    let smooth_end = bound.map(|_| (-1.0 - 2.0 * decades / d).max(-15.0));
    let mut figure =
        common::error(scene, None, &bound.into_iter().chain(smooth_end).collect::<Vec<_>>());
    let (ink, name) = (ink_of(MIDPOINT), scene.say(words::ERROR_BOUND));
    if let Some(bound) = bound {
        let line = along([0.0, decades.max(1.0)], 120).map(|x| [x, bound - x / d]).collect();
        figure.add_named(name.clone(), ink, Shape::Line(line, Stroke::Dashed));
        figure.legend.push(Key::Line(ink, Stroke::Dashed, name));
    } else {
        figure.legend.push(Key::Note(scene.say(words::ERROR_NO_BOUND)));
    }
    figure
}

fn convergence(scene: &Scene) -> Figure {
    let grid = Grid::new(scene.settings);
    let truth = grid.integrand.moment(1).to_f64();
    let spread = if scene.shows(PLAIN) { standard_deviation(&grid).to_f64() } else { 1.0 };
    // Beside a pin of another size the axis is relative, and the band would not fit it.
    let banded =
        scene.settings.get(BAND) && scene.shows_theory() && scene.shows(PLAIN) && !scene.relative;
    let reach = (1.2 * spread).max(if banded { 0.3 } else { 0.0 }).min(1.1);
    let y = common::estimate_axis(scene, Extended::ONE, [truth - reach, truth + reach]);
    let mut figure = common::convergence(scene, y);
    if banded {
        for edge in common::funnel(
            &figure,
            truth,
            grid.hoeffding_width().to_f64(),
            EvaluationCost::default(),
        ) {
            figure.add(Ink::Text, Shape::Line(edge, Stroke::Dashed));
        }
        let level = [("level", format::trimmed((100.0 - 100.0 * grid.delta).into(), 14))];
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Dashed,
            scene.words.fill(words::CONVERGENCE_HOEFFDING, &level),
        ));
    }
    figure
}

fn sentence(scene: &Scene) -> String {
    if PLANNER.is_on_screen(scene.settings) {
        return planner::sentence(scene);
    }
    if GAIN.is_on_screen(scene.settings) {
        return scene.say(words::GAIN_SENTENCE);
    }
    if scene.settings.get(WITH_SOBOL) {
        return sobol_sentence(scene);
    }
    let grid = Grid::new(scene.settings);
    let (d, k) = (grid.integrand.d, grid.cells_per_axis);
    let key = match (grid.integrand.family, d) {
        _ if k == 1 => words::SENTENCE_ONE_CELL,
        (TestFunction::Box, _) if 1.0 - grid.integrand.constant < 0.5 / k as f64 => {
            words::SENTENCE_SKIN
        }
        (TestFunction::Box, _) => words::SENTENCE_JUMP,
        (_, 1..=3) => words::SENTENCE_WINS,
        (_, 4) => words::SENTENCE_TIES,
        _ => words::SENTENCE_LOSES,
    };
    let slots = [
        ("d", d.to_string()),
        ("k", format::count(k as f64)),
        ("m", format::count(scene.m())),
        ("gain", format::number(libm::pow(100.0, 2.0 / d as f64))),
        ("two", format::number(Extended::scaled(1.0, d as i64))),
        ("thickness", format::percent((1.0 - grid.integrand.constant).into())),
    ];
    scene.words.fill(key, &slots)
}

fn sobol_sentence(scene: &Scene) -> String {
    let m = scene.settings.get(M);
    let advice = match () {
        () if common::gains_nothing(scene) => words::SENTENCE_NO_GAIN,
        () if m.is_power_of_two() => words::SENTENCE_EVEN,
        () => words::SENTENCE_UNEVEN,
    };
    let advice =
        scene.words.fill(advice, &[("m", format::grouped(&m.next_power_of_two().to_string()))]);
    [common::gain_in_words(scene), Some(advice)].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let Grid { integrand, cells_per_axis, .. } = Grid::new(scene.settings);
    let k = Extended::from(cells_per_axis as f64);
    vec![
        ("c", Some(integrand.constant.into())),
        ("second", Some(integrand.moment(2))),
        ("k", Some(k)),
        ("cells", Some(k.powi(integrand.d))),
        ("steepest", integrand.steepest()),
        ("bound", integrand.midpoint_bound().map(|bound| bound / k)),
    ]
}
