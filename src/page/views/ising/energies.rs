//! The energies met under the target and under the proposal.

use crate::plot::{Axis, Figure, Scale};
use crate::views::common::{Binned, add_histograms};
use crate::views::panel::{Goal, Offer, Panel};
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::ising as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::ising::L;
use dimscope_core::numerics::Bin;
use dimscope_core::run::Series;
use dimscope_core::settings::shared::{LESSON, UI, Ui};

pub const ENERGIES: Panel = Panel::new("energies", energies, sampled_energies).offering(offers);

/// In energy per site.
const LEAST_BIN_WIDTH: f64 = 0.03;

/// Weights that degenerate are the reason for Markov chains.
fn offers(scene: &Scene) -> Vec<Offer> {
    let goal = Goal::Value(LESSON.key(), "chains".into());
    let offer = Offer { label: scene.say(words::ENERGIES_TO_CHAINS), goal, is_chosen: None };
    (scene.shows_theory() && scene.settings.get(UI) == Ui::Full)
        .then_some(offer)
        .into_iter()
        .collect()
}

fn energies(scene: &Scene) -> Figure {
    let l = scene.settings.get(L) as f64;
    let x = Axis::linear(scene.say(words::ENERGIES_X), [-2.04 - 2.0 / (l * l), (5.0 / l).min(2.0)]);
    let mut figure =
        scene.figure(x, Axis::new(scene.say(words::ENERGIES_Y), Scale::Share, [0.0, 1.08]));
    let binned = |series: &Series| {
        let estimator = series.subject.estimator;
        let name =
            if estimator == PLAIN { words::ENERGIES_PLAIN } else { words::ENERGIES_IMPORTANCE };
        let levels = series.record.histogram();
        // Each bin takes the same whole number of energy levels.
        let bins = levels.coarsened((LEAST_BIN_WIDTH / levels.width()).ceil() as u16).bins();
        Binned { estimator, name: scene.say(name), bins }
    };
    let all = scene.shown().into_iter().map(binned).collect();
    add_histograms(&mut figure, scene, all);
    figure
}

fn sampled_energies(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "energy", "count"], &[]);
    let sites = scene.settings.get(L).pow(2) as f64;
    for series in scene.main.leading() {
        for Bin { from, to, count } in series.record.histogram().bins() {
            // The total is whole, which sheds the rounding of the bin's edges.
            let energy = (from.midpoint(to) * sites).round() / sites + 0.0;
            table.push(scene.settings, &[&series.subject.estimator, &energy, &count], &[]);
        }
    }
    table
}
