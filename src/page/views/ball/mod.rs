//! The ball view.

mod darts;

use super::common::{self, COST, REPEATS, Sweep, WEIGHTS};
use super::style::ink_of;
use super::table::Table;
use super::{Panel, Scene, View};
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use dimscope_core::estimators::IMPORTANCE;
use dimscope_core::experiments::ball::{self, AXIS, Ball, CLT, VolumeAxis};
use dimscope_core::format;
use dimscope_core::numerics::Wide;
use dimscope_core::run::Reading;
use dimscope_core::settings::shared::{D, DMAX, EACH};
use dimscope_core::text::Text;

pub static VIEW: View =
    View {
        name: "ball",
        text: Text(include_str!("../../../../www/text/ball.txt")),
        panels: &[
            Panel::new(
                "convergence",
                |scene| common::convergence(scene, volume_here(scene), [-0.1, 2.1]),
                Table::of_main_run,
            ),
            Panel::new(
                "error",
                |scene| common::error(scene, Some(volume_here(scene)), &[]),
                Table::of_main_run,
            ),
            Panel::new("darts", darts::darts, |scene| darts::table(scene, darts::DARTS_SHOWN)),
            Panel::new("radii", darts::radii, |scene| darts::table(scene, usize::MAX)),
            Panel::new("volume", volume, Table::of_own_runs)
                .sampling(common::over_dimensions)
                .with(&[AXIS.key(), CLT.key(), DMAX.key(), EACH.key()]),
            Panel::new("errors", errors, Table::of_own_runs)
                .sampling(common::over_dimensions)
                .with(&[DMAX.key(), EACH.key()]),
            COST,
            REPEATS,
            WEIGHTS,
        ],
        sentence,
        applies: |_, _| true,
    };

fn volume_here(scene: &Scene) -> Wide {
    ball::volume(scene.settings.get(D))
}

fn volume(scene: &Scene) -> Figure {
    let (sweep, logarithmic) =
        (Sweep::of_dimensions(scene), scene.settings.get(AXIS) == VolumeAxis::Log);
    let height = |volume: Wide| if logarithmic { volume.log10() } else { volume.to_f64() };
    let curve = |volume: fn(u64) -> Wide| {
        sweep.values.iter().map(|d| [*d, height(volume(*d as u64))]).collect::<Vec<_>>()
    };
    let (exact, approximate) =
        (curve(ball::volume), (scene.settings.get(CLT)).then(|| curve(ball::central_limit_volume)));
    let mut figure = sweep.figure(if logarithmic {
        let heights = exact.iter().chain(approximate.iter().flatten()).map(|point| point[1]);
        let axis = Axis::log_around(scene.say("volume.y"), Scale::Log, heights);
        // Room below for the row of zero estimates.
        Axis {
            range: [axis.range[0] - 0.08 * (axis.range[1] - axis.range[0]), axis.range[1]],
            ..axis
        }
    } else {
        Axis::linear(scene.say("volume.y"), [-0.3, 6.6])
    });
    figure.add_named(scene.say("exact"), Ink::Text, Shape::Line(exact, Stroke::Thin));
    figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, scene.say("exact")));
    if let Some(approximate) = approximate {
        figure.add_named(
            scene.say("volume.clt"),
            Ink::Muted,
            Shape::Line(approximate, Stroke::Dashed),
        );
        figure.legend.push(scene.theory_key("volume.clt"));
    }
    add_with_zeros(&mut figure, scene, &sweep, |reading| reading.estimate().map(height));
    figure
}

/// Runs with no hits are drawn as crosses, on either kind of axis.
fn add_with_zeros(
    figure: &mut Figure,
    scene: &Scene,
    sweep: &Sweep,
    height: impl Fn(&Reading) -> Option<f64>,
) {
    let when = |hit: bool, reading: &Reading| {
        height(reading).filter(|_| (reading.moments.hits() > 0) == hit)
    };
    figure.legend.push(Key::Cross(scene.say("no_hits")));
    sweep.add_samples(figure, |reading| when(true, reading));
    for estimator in sweep.estimators() {
        let crosses = Shape::Crosses(sweep.points(estimator, |reading| when(false, reading)));
        figure.add_named(
            format!("{}, {}", scene.view.estimator(estimator), scene.say("no_hits")),
            ink_of(estimator),
            crosses,
        );
    }
}

fn errors(scene: &Scene) -> Figure {
    let sweep = Sweep::of_dimensions(scene);
    let each = scene.side.series.first().map_or(1.0, |series| series.limit() as f64);
    let range = [-(libm::log10(each) / 2.0).ceil() - 1.3, 1.2];
    let mut figure = sweep.figure(Axis::new(scene.say("errors.y"), Scale::LogShare, range));
    for estimator in sweep.estimators() {
        let line = sweep.curve(estimator, |reading| {
            let subject = reading.subject;
            Some(((subject.theory.variance? / each).sqrt() / subject.error_scale?).log10())
                .filter(|error| error.is_finite())
        });
        figure.add_named(
            scene.theory_name(estimator),
            ink_of(estimator),
            Shape::Line(line, Stroke::Dashed),
        );
    }
    figure.legend.push(scene.theory_key("error.theory"));
    add_with_zeros(&mut figure, scene, &sweep, |reading| reading.rel_error().map(Wide::log10));
    figure
}

fn sentence(scene: &Scene) -> String {
    let (ball, m) = (Ball::new(scene.settings), scene.m());
    let darts_a_hit = ball::cube_volume(ball.d) / volume_here(scene);
    let error =
        scene.theory(IMPORTANCE).variance.map_or(Wide::INFINITY, |variance| (variance / m).sqrt())
            / volume_here(scene);
    let expected = Wide::from(m) / darts_a_hit;
    let slots = [
        ("d", ball.d.to_string()),
        ("m", format::count(m)),
        ("cost", format::number(darts_a_hit)),
        ("expected", format::rough(expected)),
        ("error", format::percent(error)),
        ("best", format::number(1.0 / ball.d as f64)),
    ];
    let plain = match ball.d {
        1 => "sentence.line",
        _ if expected < 0.5.into() => "sentence.never",
        _ => "sentence.some",
    };
    let importance = match ball.proposal * ball.d as f64 {
        _ if error < 0.5.into() => "sentence.works",
        width if (0.8..1.25).contains(&width) => "sentence.early",
        width if width > 1.0 => "sentence.too_wide",
        _ => "sentence.too_narrow",
    };
    format!("{} {}", scene.view.fill(plain, &slots), scene.view.fill(importance, &slots))
}
