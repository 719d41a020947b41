//! The Ising view.

use super::common::{self, Histogram, PANE_PITCH, REPEATS, Sweep, WEIGHTS, along};
use super::plan::Plan;
use super::style::{ink_of, tint_of};
use super::table::Table;
use super::{Panel, Scene, View};
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::ising::{BETA, CRITICAL_BETA, Ising, L, PROPOSAL, QUANTITY};
use dimscope_core::format;
use dimscope_core::numerics::Wide;
use dimscope_core::settings::shared::EACH;
use dimscope_core::text::Text;

const BETAS: [f64; 21] = [
    0.0,
    0.05,
    0.1,
    0.15,
    0.2,
    0.25,
    0.3,
    0.34,
    0.37,
    0.4,
    0.42,
    CRITICAL_BETA,
    0.46,
    0.48,
    0.51,
    0.55,
    0.6,
    0.7,
    0.8,
    0.9,
    1.0,
];

pub static VIEW: View = View {
    name: "ising",
    text: Text(include_str!("../../../www/text/ising.txt")),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new("error", |scene| common::error(scene, None, &[]), Table::of_main_run),
        Panel::new("lattice", lattice, spins),
        Panel::new("phase", phase, Table::of_own_runs)
            .sampling(|settings| Plan::sweep(settings, BETA.key(), &BETAS, 1.5))
            .with(&[EACH.key()]),
        Panel::new("energies", energies, sampled_energies),
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    applies: |_, _| true,
};

fn quantity_axis(scene: &Scene) -> Axis {
    let range: Point = if Ising::new(scene.settings).energy { [-2.1, 0.2] } else { [-0.04, 1.08] };
    Axis::linear(scene.say(&format!("axis.{}", scene.settings.get(QUANTITY).name())), range)
}

fn convergence(scene: &Scene) -> Figure {
    let y = quantity_axis(scene);
    let figure = common::convergence(scene, Wide::ONE, y.range);
    Figure { y, ..figure }
}

fn lattice(scene: &Scene) -> Figure {
    let l = Ising::new(scene.settings).l;
    let mut figure = scene.two_panes("lattice", ["1", &l.to_string()], 1.02);
    let (edge, mut notes) = (|cell: usize| 2.0 * cell as f64 / l as f64 - 1.0, Vec::new());
    for (series, (centre, beta)) in
        scene.main.leading().into_iter().zip([(0.0, BETA), (PANE_PITCH, PROPOSAL)])
    {
        let (estimator, spins) = (series.subject.estimator, series.picture());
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
        let up = spins.iter().filter(|spin| **spin == 1).count();
        let slots = [
            ("beta", scene.equation(&beta.parameter)),
            ("n", format::count(series.n() as f64)),
            ("up", up.to_string()),
            ("all", spins.len().to_string()),
        ];
        figure.legend.push(Key::Sample(
            ink_of(estimator),
            scene.view.fill(&format!("lattice.{}", estimator.name), &slots),
        ));
        notes.push(([centre, 0.0], scene.view.fill("lattice.note", &slots)));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn spins(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "sample", "row", "column", "up"], &[]);
    let l = scene.settings.get(L);
    for series in scene.main.leading() {
        let (estimator, sample) = (series.subject.estimator, series.n());
        for (spin, site) in series.picture().iter().zip(0u64..) {
            let (row, column) = (site / l + 1, site % l + 1);
            table.push(scene.settings, &[&estimator, &sample, &row, &column, &(*spin == 1)], &[]);
        }
    }
    table
}

fn phase(scene: &Scene) -> Figure {
    let (sweep, ising) =
        (Sweep::new(scene, BETA.parameter, BETAS.into()), Ising::new(scene.settings));
    let mut figure = sweep.figure(quantity_axis(scene));
    figure.upright(Ink::Muted, Stroke::Faint, CRITICAL_BETA);
    figure.label(
        Ink::Muted,
        [CRITICAL_BETA + 0.005, figure.at(0.0, 0.5)[1]],
        scene.say("phase.critical"),
    );
    let exact = sweep.curve(PLAIN, |reading| reading.subject.truth.value().map(Wide::to_f64));
    if ising.truth().value().is_some() {
        figure.add_named(scene.say("exact"), Ink::Text, Shape::Line(exact, Stroke::Thin));
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, scene.say("exact")));
    } else {
        // The spontaneous magnetisation of Onsager and Yang.
        let ordered =
            along([0.0, 1.0], 80).map(|t| CRITICAL_BETA + (1.0 - CRITICAL_BETA) * t * t * t);
        let ordered = ordered.map(|beta| {
            [beta, libm::pow((1.0 - libm::pow(libm::sinh(2.0 * beta), -4.0)).max(0.0), 0.125)]
        });
        figure.add(
            Ink::Muted,
            Shape::Line(
                [[0.0, 0.0], [CRITICAL_BETA, 0.0]].into_iter().chain(ordered).collect(),
                Stroke::Dashed,
            ),
        );
        figure.legend.push(scene.theory_key("phase.infinite"));
    }
    sweep.add_samples(&mut figure, |reading| reading.estimate().map(Wide::to_f64));
    figure
}

fn energies(scene: &Scene) -> Figure {
    let l = scene.settings.get(L) as f64;
    // Energies are 4/l² apart, so each bin takes the same whole number of them.
    let level = 4.0 / (l * l);
    let width = level * (0.03 / level).ceil();
    let (start, bins) = (-2.0 - level / 2.0, ((2.0 + (5.0 / l).min(2.0)) / width).ceil());
    let range = [start, start + bins * width];
    let x = Axis::linear(scene.say("energies.x"), [start - 0.04, range[1]]);
    let mut figure = Figure::new(x, Axis::new(scene.say("energies.y"), Scale::Share, [0.0, 1.08]));
    for series in scene.main.leading() {
        let (estimator, energies) =
            (series.subject.estimator, series.sketches().map(|sample| sample[0].into()));
        let name = scene.say(&format!("energies.{}", estimator.name));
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

fn sentence(scene: &Scene) -> String {
    let (ising, m) = (Ising::new(scene.settings), scene.m());
    let states = Wide::scaled(1.0, (ising.l * ising.l) as i64);
    let [plain, importance] = [PLAIN, IMPORTANCE].map(|estimator| scene.theory(estimator));
    // The ratio that the cards' true standard errors imply. Without it, only the weights are known.
    let ratio = importance.variance.zip(plain.variance.filter(|variance| !variance.is_zero()));
    let ratio = ratio.map(|(importance, plain)| importance / plain);
    let spread = ising.weight_spread();
    let cost = ratio.unwrap_or(spread);
    let slots = [
        (
            "states",
            if ising.l <= 4 { format::count(states.to_f64()) } else { format::rough(states) },
        ),
        ("cost", format::rough(cost)),
        ("share", format::percent(Wide::ONE / cost)),
        ("enough", format::rough(importance.enough)),
    ];
    let target = match ising.beta - CRITICAL_BETA {
        gap if gap < -0.03 => "sentence.hot",
        gap if gap > 0.03 => "sentence.cold",
        _ => "sentence.critical",
    };
    let weights = match (spread > m.into(), ratio) {
        _ if ising.proposal == ising.beta => "sentence.same",
        (true, None) => "sentence.collapsed_weights",
        (true, Some(_)) if importance.enough > cost => "sentence.collapsed",
        (true, Some(_)) => "sentence.collapsed_frozen",
        (false, None) if importance.enough > m.into() => "sentence.early_weights",
        (false, None) => "sentence.reweighted_weights",
        (false, Some(_)) if cost > m.into() => "sentence.costly",
        (false, Some(_)) if importance.enough > m.into() => "sentence.early",
        (false, Some(_)) => "sentence.reweighted",
    };
    format!("{} {}", scene.view.fill(target, &slots), scene.view.fill(weights, &slots))
}
