//! The energies met under the target and under the proposal.

use crate::plot::{Axis, Figure, Key, Scale};
use crate::views::common::Histogram;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::ising as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::ising::L;

pub const ENERGIES: Panel = Panel::new("energies", energies, sampled_energies);

fn energies(scene: &Scene) -> Figure {
    let l = scene.settings.get(L) as f64;
    // Energies are 4/l² apart, so each bin takes the same whole number of them.
    let level = 4.0 / (l * l);
    let width = level * (0.03 / level).ceil();
    let (start, bins) = (-2.0 - level / 2.0, ((2.0 + (5.0 / l).min(2.0)) / width).ceil());
    let range = [start, start + bins * width];
    let x = Axis::linear(scene.say(words::ENERGIES_X), [start - 0.04, range[1]]);
    let mut figure =
        Figure::new(x, Axis::new(scene.say(words::ENERGIES_Y), Scale::Share, [0.0, 1.08]));
    for series in scene.main.leading() {
        let (estimator, energies) =
            (series.subject.estimator, series.sketches().map(|sample| sample[0].into()));
        let name = scene.say(if estimator == PLAIN {
            words::ENERGIES_PLAIN
        } else {
            words::ENERGIES_IMPORTANCE
        });
        let histogram = Histogram::new(&energies.collect::<Vec<_>>(), range, bins as usize);
        histogram.add_to(&mut figure, Some(name.clone()), ink_of(estimator), 0.0, 1.0);
        figure.legend.push(Key::Sample(ink_of(estimator), name));
    }
    figure
}

fn sampled_energies(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "sample", "energy"], &[]);
    let sites = (scene.settings.get(L) as f64).powi(2);
    for series in scene.main.leading() {
        for ([energy, ..], sample) in series.sketches().zip(1u64..) {
            // The total is whole, which restores what single precision lost.
            let energy = (f64::from(energy) * sites).round() / sites;
            table.push(scene.settings, &[&series.subject.estimator, &sample, &energy], &[]);
        }
    }
    table
}
