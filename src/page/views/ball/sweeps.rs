//! The volume and its error against dimension, with runs that never hit marked apart.

use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::common::{Sweep, around, over_dimensions};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::ball as words;
use dimscope_core::experiments::ball::{self, AXIS, CLT, VolumeAxis};
use dimscope_core::numerics::Extended;
use dimscope_core::run::Reading;
use dimscope_core::settings::shared::{DMAX, EACH};

pub const VOLUME: Panel = Panel::new("volume", volume, Table::of_own_runs)
    .sampling(over_dimensions)
    .with(&[AXIS.key(), CLT.key(), DMAX.key(), EACH.key()]);
pub const ERRORS: Panel = Panel::new("errors", errors, Table::of_own_runs)
    .sampling(over_dimensions)
    .with(&[DMAX.key(), EACH.key()])
    .rare();

fn volume(scene: &Scene) -> Figure {
    let (sweep, logarithmic) =
        (Sweep::of_dimensions(scene), scene.settings.get(AXIS) == VolumeAxis::Log);
    let height = |volume: Extended| if logarithmic { volume.log10() } else { volume.to_f64() };
    let curve = |volume: fn(u64) -> Extended| {
        sweep.values.iter().map(|d| [*d, height(volume(*d as u64))]).collect::<Vec<_>>()
    };
    let sampled = |reading: &Reading| reading.estimate().map(height);
    let exact = scene.shows_theory().then(|| curve(ball::volume));
    let guessed = scene.shows_theory() && scene.settings.get(CLT);
    let approximate = guessed.then(|| curve(ball::central_limit_volume));
    let to_hold: Vec<_> = match &exact {
        Some(exact) => exact.iter().chain(approximate.iter().flatten()).copied().collect(),
        None => sweep.estimators().flat_map(|which| sweep.points(which, sampled)).collect(),
    };
    let (title, heights) = (scene.say(words::VOLUME_Y), to_hold.iter().map(|point| point[1]));
    let mut figure = sweep.figure(if logarithmic {
        let mut axis = Axis::log_around(title, Scale::Log, heights);
        // Room below for the row of zero estimates.
        axis.range[0] -= 0.08 * (axis.range[1] - axis.range[0]);
        axis
    } else {
        Axis::linear(title, if exact.is_some() { [-0.3, 6.6] } else { around(heights) })
    });
    if let Some(exact) = exact {
        figure.add_named(scene.say(words::EXACT), Ink::Text, Shape::Line(exact, Stroke::Thin));
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, scene.say(words::EXACT)));
    }
    if let Some(approximate) = approximate {
        figure.add_named(
            scene.say(words::VOLUME_CLT),
            Ink::Muted,
            Shape::Line(approximate, Stroke::Dashed),
        );
        figure.legend.push(scene.theory_key(words::VOLUME_CLT));
    }
    add_with_zeros(&mut figure, scene, &sweep, sampled);
    figure
}

/// Runs with no hits are drawn as crosses, on either kind of axis.
fn add_with_zeros(
    figure: &mut Figure,
    scene: &Scene,
    sweep: &Sweep,
    height: impl Fn(&Reading) -> Option<f64>,
) {
    let when =
        |hit: bool, reading: &Reading| height(reading).filter(|_| (reading.hits() > 0) == hit);
    figure.legend.push(Key::Cross(scene.say(words::NO_HITS)));
    sweep.add_samples(figure, |reading| when(true, reading));
    for estimator in sweep.estimators() {
        let crosses = Shape::Crosses(sweep.points(estimator, |reading| when(false, reading)));
        figure.add_named(
            format!("{}, {}", scene.name_of(estimator), scene.say(words::NO_HITS)),
            ink_of(estimator),
            crosses,
        );
    }
}

fn errors(scene: &Scene) -> Figure {
    let sweep = Sweep::of_dimensions(scene);
    let each = scene.side.series.first().map_or(1.0, |series| series.limit() as f64);
    let range = [-(libm::log10(each) / 2.0).ceil() - 1.3, 1.2];
    let title = if scene.shows_theory() { words::ERRORS_Y } else { words::ERRORS_ESTIMATED };
    let mut figure = sweep.figure(Axis::new(scene.say(title), Scale::LogShare, range));
    sweep.add_theory(&mut figure, words::ERROR_THEORY, |Reading { subject, .. }| {
        Some(((subject.theory.variance? / each).sqrt() / subject.error_scale?).log10())
            .filter(|error| error.is_finite())
    });
    add_with_zeros(&mut figure, scene, &sweep, |reading| match reading.std_error() {
        _ if scene.shows_theory() => reading.rel_error().map(Extended::log10),
        Some(error) => Some((error / reading.estimate()?).log10()),
        None => Some(0.0),
    });
    figure
}
