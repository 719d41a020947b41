//! Where the estimate comes from: the share of the sum carried by the largest terms.

use crate::plot::{Axis, Figure, Key, Scale, Shape};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::format;

pub const WEIGHTS: Panel = Panel::new("weights", weights, table).rare();

fn weights(scene: &Scene) -> Figure {
    let kept = libm::log10(3.0 * scene.m().sqrt() + 1.0);
    let x = Axis::new(scene.say(words::WEIGHTS_X), Scale::Log, [-0.03, kept.max(1.0) * 1.02]);
    let mut figure =
        scene.figure(x, Axis::new(scene.say(words::WEIGHTS_Y), Scale::Share, [-0.03, 1.04]));
    for series in scene.shown_random() {
        let estimator = series.subject.estimator;
        let (rank, share) = series.leading_shares().take(10).last().unwrap_or_default();
        let slots = [
            ("name", scene.name_of(estimator)),
            ("rank", rank.to_string()),
            ("share", format::percent(share.into())),
        ];
        let mut key = scene
            .words
            .fill(if rank == 0 { words::WEIGHTS_NONE } else { words::WEIGHTS_KEY }, &slots);
        if let Some(khat) = series.fit().khat {
            let slots = [("key", key), ("khat", format::trimmed(khat.into(), 2))];
            key = scene.words.fill(words::WEIGHTS_KEY_WITH_TAIL, &slots);
        }
        figure.legend.push(Key::Sample(ink_of(estimator), key));
        let points = series.leading_shares().map(|(rank, share)| [libm::log10(rank.into()), share]);
        figure.add_named(
            scene.name_of(estimator),
            ink_of(estimator),
            Shape::Trace(points.collect()),
        );
    }
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "n", "ess", "khat", "k", "share"], &[]);
    for series in scene.main.leading() {
        let (estimator, reading) = (series.subject.estimator, series.reading());
        let (n, ess, khat) = (reading.n(), reading.ess(), series.fit().khat);
        for (k, share) in series.leading_shares() {
            table.push(scene.settings, &[&estimator, &n, &ess, &khat, &u64::from(k), &share], &[]);
        }
    }
    table
}
