//! The samples that a chosen accuracy takes, against d: exact where quadrature allows, and as the
//! samples claim.

use super::trust::{cross_out, exact_variance, sampled_scale};
use crate::plot::{Figure, Key, Scale};
use crate::views::common::{self, Sweep, accuracy, add_durations};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::experiments::own::with_a_moving_answer;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::shared::{ACCURACY, D, DMAX};

pub const COST: Panel = Panel::new("cost", cost, table)
    .sampling(|settings| {
        common::over_dimensions(&with_a_moving_answer(settings, D.key())).with_verdicts()
    })
    .with(&[ACCURACY.key(), DMAX.key()]);

fn needed(scene: &Scene, variance: Option<Extended>, size: Option<Extended>) -> Option<Extended> {
    let size = size.filter(|size| !size.is_zero())?;
    Some((variance? / (size * accuracy(scene.settings)).powi(2)).max(1.0))
}

fn by_theory(scene: &Scene, reading: &Reading) -> Option<Extended> {
    needed(scene, reading.subject.theory.variance, reading.subject.error_scale)
}

fn by_samples(scene: &Scene, reading: &Reading) -> Option<Extended> {
    needed(scene, reading.variance(), sampled_scale(scene, reading))
}

/// For the whole pool, from the time that the sweep took.
fn samples_a_second(scene: &Scene, run: &Series) -> Option<f64> {
    let timed = scene.side.of(run.subject.estimator).filter(|_| scene.side.is_done());
    let [seconds, work] = timed.fold([0.0; 2], |[seconds, work], point| {
        [seconds + point.seconds, work + point.n() as f64 * point.work_per_sample().0]
    });
    (seconds > 0.0).then(|| work / seconds / run.work_per_sample().0 * scene.workers as f64)
}

fn cost(scene: &Scene) -> Figure {
    let first = scene.side.series.first().map(|run| run.subject.settings.get(D));
    if scene.side.series.iter().all(|run| Some(run.subject.settings.get(D)) == first) {
        return scene.blank(if first.is_some() { words::COST_ONE } else { words::COST_BEYOND });
    }
    let sweep = Sweep::of_dimensions(scene);
    let sampled = |reading: &Reading| Some(by_samples(scene, reading)?.log10());
    let exact = |reading: &Reading| Some(by_theory(scene, reading)?.log10());
    let mut figure = sweep.against_theory(scene.say(words::COST_Y), Scale::Log, sampled, exact);
    cross_out(&mut figure, scene, &sweep, sampled);
    for (index, run) in scene.shown_for_sweeps().into_iter().enumerate() {
        let (estimator, rate) = (run.subject.estimator, samples_a_second(scene, run));
        let Some(now) = exact_variance(scene, run).and(by_theory(scene, &run.reading())) else {
            continue;
        };
        if let Some(rate) = rate.filter(|_| index == 0) {
            add_durations(&mut figure, scene, rate);
        }
        let slots = [
            ("name", scene.name_of(estimator)),
            ("n", format::rough(now)),
            ("time", rate.map_or("…".into(), |rate| format::duration(now / rate))),
        ];
        let key = if now.is_finite() { words::COST_KEY } else { words::COST_NEVER };
        figure.legend[index] = Key::Sample(ink_of(estimator), scene.words.fill(key, &slots));
    }
    figure
}

/// The sweep, and then the chosen d.
fn table(scene: &Scene) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "accuracy", "chosen"], &["samples", "seconds", "claimed"]);
    for (study, chosen) in [(scene.side, false), (scene.main, true)] {
        for run in study.series.iter().filter(|run| run.subject.design.is_independent()) {
            let samples = by_theory(scene, &run.reading());
            let seconds =
                samples.zip(samples_a_second(scene, run)).map(|(samples, rate)| samples / rate);
            table.push(
                &run.subject.settings,
                &[&run.subject.estimator, &accuracy(scene.settings), &chosen],
                &[samples, seconds.filter(|_| chosen), by_samples(scene, &run.reading())],
            );
        }
    }
    table
}
