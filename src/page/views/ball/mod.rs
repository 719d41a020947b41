//! The ball view.

use self::darts::DARTS;
use self::radii::RADII;
use self::sweeps::{ERRORS, VOLUME};
use super::common::{self, COST, REPEATS, WEIGHTS};
use super::panel::Panel;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::Figure;
use crate::words::ball as words;
use dimscope_core::estimators::IMPORTANCE;
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::ball::{self, Ball, PROPOSAL, SCHEMA};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::D;
mod darts;
mod radii;
mod sweeps;

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new(
            "error",
            |scene| common::error(scene, Some(volume_here(scene)), &[]),
            Table::of_main_run,
        ),
        DARTS,
        RADII,
        VOLUME,
        ERRORS,
        COST,
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    comparison: |_, _| None,
    has_relative_errors: |_| true,
    has_weights: |_| true,
    numbers,
    applies: |settings, key| key != PROPOSAL.key() || is_worth_a_slider(settings, IMPORTANCE),
};

fn volume_here(scene: &Scene) -> Extended {
    ball::volume(scene.settings.get(D))
}

fn convergence(scene: &Scene) -> Figure {
    common::convergence(scene, common::estimate_axis(scene, volume_here(scene), [-0.1, 2.1]))
}

fn sentence(scene: &Scene) -> String {
    let (ball, m) = (Ball::new(scene.settings), scene.m());
    let darts_a_hit = ball::cube_volume(ball.d) / volume_here(scene);
    let error = scene
        .theory(IMPORTANCE)
        .variance
        .map_or(Extended::INFINITY, |variance| (variance / m).sqrt())
        / volume_here(scene);
    let expected = Extended::from(m) / darts_a_hit;
    let slots = [
        ("d", ball.d.to_string()),
        ("m", format::count(m)),
        ("cost", format::number(darts_a_hit)),
        ("expected", format::rough(expected)),
        ("error", format::percent(error)),
        ("best", format::number(1.0 / ball.d as f64)),
    ];
    let plain = match ball.d {
        1 => words::SENTENCE_LINE,
        _ if expected < 0.5.into() => words::SENTENCE_NEVER,
        _ => words::SENTENCE_SOME,
    };
    // The widths that are nearly as good as 1/d close in on it as d grows.
    let best = Ball::new(&scene.settings.with(PROPOSAL, None)).theory(IMPORTANCE).variance;
    let variances = scene.theory(IMPORTANCE).variance.zip(best);
    let is_near_the_best = variances.is_some_and(|(own, best)| own <= best * 2.0);
    let importance = match ball.proposal * ball.d as f64 {
        _ if error < 0.5.into() => words::SENTENCE_WORKS,
        _ if is_near_the_best => words::SENTENCE_EARLY,
        width if width > 1.0 => words::SENTENCE_TOO_WIDE,
        _ => words::SENTENCE_TOO_NARROW,
    };
    format!("{} {}", scene.words.fill(plain, &slots), scene.words.fill(importance, &slots))
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let ball = Ball::new(scene.settings);
    let cube = ball::cube_volume(ball.d);
    vec![("sq2", Some(ball.proposal.into())), ("share", Some(volume_here(scene) / cube))]
}
