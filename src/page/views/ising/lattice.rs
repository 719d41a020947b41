//! The latest sample of each estimator, spin by spin.

use crate::plot::{Figure, Key, Probe, Shape};
use crate::views::common::{pane_centres, panes};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::ising as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::ising::{BETA, Ising, L, PROPOSAL};
use dimscope_core::format;

pub const LATTICE: Panel = Panel::new("lattice", lattice, spins).without_ghosts();

fn lattice(scene: &Scene) -> Figure {
    let l = Ising::new(scene.settings).l;
    let mut figure =
        panes(scene, [words::LATTICE_X, words::LATTICE_Y], ["1", &l.to_string()], 1.02);
    let (edge, mut notes) = (|cell: usize| 2.0 * cell as f64 / l as f64 - 1.0, Vec::new());
    for (series, centre) in scene.shown().into_iter().zip(pane_centres()) {
        let (estimator, spins) = (series.subject.estimator, series.record.picture());
        figure
            .add(tint_of(estimator, 0.12), Shape::Cell([centre - 1.0, -1.0], [centre + 1.0, 1.0]));
        for (row, spins) in spins.chunks(l).enumerate() {
            let mut column = 0;
            for run in spins.chunk_by(|a, b| a == b) {
                if run[0] == 1 {
                    let corners = (
                        [centre + edge(column), edge(row)],
                        [centre + edge(column + run.len()), edge(row + 1)],
                    );
                    figure.add(ink_of(estimator), Shape::Cell(corners.0, corners.1));
                }
                column += run.len();
            }
        }
        let (beta, key) = match estimator {
            PLAIN => (BETA, words::LATTICE_PLAIN),
            _ => (PROPOSAL, words::LATTICE_IMPORTANCE),
        };
        let up = spins.iter().filter(|spin| **spin == 1).count();
        let slots = [
            ("beta", scene.equation(&beta.parameter)),
            ("n", format::count(series.n() as f64)),
            ("up", up.to_string()),
            ("all", spins.len().to_string()),
        ];
        figure.legend.push(Key::Sample(ink_of(estimator), scene.words.fill(key, &slots)));
        notes.push(([centre, 0.0], scene.words.fill(words::LATTICE_NOTE, &slots)));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn spins(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "sample", "row", "column", "up"], &[]);
    let l = scene.settings.get(L);
    for series in scene.main.leading() {
        let (estimator, sample) = (series.subject.estimator, series.n());
        for (spin, site) in series.record.picture().iter().zip(0u64..) {
            let (row, column) = (site / l + 1, site % l + 1);
            table.push(scene.settings, &[&estimator, &sample, &row, &column, &(*spin == 1)], &[]);
        }
    }
    table
}
