//! The evaluations that a chosen accuracy takes, against d.

use super::run::{needed_as_measured, needed_in_theory};
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::common::{self, Sweep, accuracy};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::evidence as words;
use dimscope_core::experiments::AnyRequest;
use dimscope_core::experiments::evidence::FindingRequest;
use dimscope_core::format;
use dimscope_core::run::Reading;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ACCURACY, DMAX, EACH};

pub const COST: Panel =
    Panel::new("cost", cost, table).sampling(plan).with(&[ACCURACY.key(), DMAX.key()]);

/// The replies do the sampling, so the runs that carry them need no budget.
fn plan(settings: &Settings) -> Plan {
    let request = AnyRequest::Evidence(FindingRequest::MeasuredMoments);
    common::over_dimensions(&settings.with(EACH, Some(1))).with_requests(vec![request])
}

fn cost(scene: &Scene) -> Figure {
    let sweep = Sweep::of_dimensions(scene);
    let exact = |reading: &Reading| Some(needed_in_theory(scene, reading.subject)?.log10());
    let measured = |reading: &Reading| Some(needed_as_measured(scene, reading.subject)?.log10());
    let drawn =
        sweep.estimators().flat_map(|one| [sweep.curve(one, exact), sweep.points(one, measured)]);
    let budget = libm::log10(scene.m());
    let heights = drawn.flatten().map(|point| point[1]).chain([0.0, 9.0]);
    let mut y = Axis::log_around(scene.say(words::COST_Y), Scale::Log, heights);
    y.range = [0.0, 1.05 * y.range[1]];
    let mut figure = sweep.figure(y);
    figure.level(Ink::Muted, Stroke::Faint, budget);
    for run in scene.shown() {
        let (estimator, name) = (run.subject.estimator, scene.name_of(run.subject.estimator));
        let now = needed_in_theory(scene, &run.subject).filter(|_| scene.shows_theory());
        let key = now.map_or(name.clone(), |n| {
            scene.words.fill(words::COST_NEEDED, &[("name", name.clone()), ("n", format::rough(n))])
        });
        figure.legend.push(Key::Sample(ink_of(estimator), key));
        figure.add_named(
            name,
            ink_of(estimator),
            Shape::Markers(sweep.points(estimator, measured)),
        );
    }
    sweep.add_theory(&mut figure, words::COST_THEORY, exact);
    figure.legend.push(Key::Line(Ink::Muted, Stroke::Faint, scene.say(words::COST_BUDGET)));
    figure.legend.push(Key::Note(scene.say(words::COST_MARKERS)));
    figure
}

/// The sweep, and then the chosen d.
fn table(scene: &Scene) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "accuracy", "chosen"], &["evaluations", "measured"]);
    for (study, chosen) in [(scene.side, false), (scene.main, true)] {
        for subject in study.series.iter().map(|run| &run.subject) {
            table.push(
                &subject.settings,
                &[&subject.estimator, &accuracy(scene.settings), &chosen],
                &[needed_in_theory(scene, subject), needed_as_measured(scene, subject)],
            );
        }
    }
    table
}
