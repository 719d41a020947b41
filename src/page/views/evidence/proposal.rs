//! The first coordinate's proposal, round by round.

use super::run::{known_to, spent};
use crate::plot::{Axis, Figure, Ink, Key, Point, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::evidence as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::evidence::{ADAPTIVE, Gaussian};

pub const PROPOSAL: Panel = Panel::new("proposal", proposal, table);

const ACROSS: Point = [-4.0, 4.0];

fn curve(height: impl Fn(f64) -> f64) -> Vec<Point> {
    along(ACROSS, 320).map(|x| [x, height(x)]).collect()
}

fn bell(gaussian: Gaussian) -> Vec<Point> {
    curve(|x| libm::exp(gaussian.ln_density(x)))
}

/// Those that the run has paid for so far.
fn rounds(scene: &Scene) -> Vec<Gaussian> {
    let evidence = known_to(scene, ADAPTIVE);
    let is_paid =
        |(_, round): &(_, usize)| evidence.learner.evaluations_after(*round) <= spent(scene);
    evidence.found.rounds.iter().zip(1..).take_while(is_paid).map(|(round, _)| *round).collect()
}

fn proposal(scene: &Scene) -> Figure {
    let model = known_to(scene, ADAPTIVE).model;
    let rounds = if scene.shows(ADAPTIVE) { rounds(scene) } else { Vec::new() };
    let posterior = if scene.shows_theory() { curve(|x| model.posterior(x)) } else { Vec::new() };
    let bells: Vec<_> = rounds.iter().copied().map(bell).collect();
    let top = bells.iter().flatten().chain(&posterior).fold(0.45, |top, point| point[1].max(top));
    let y = Axis::linear(scene.say(words::PROPOSAL_Y), [0.0, 1.12 * top]);
    let mut figure = scene.figure(Axis::linear(scene.say(words::PROPOSAL_X), ACROSS), y);
    if scene.shows_theory() {
        let name = scene.say(words::POSTERIOR);
        let floor = [[ACROSS[1], 0.0], [ACROSS[0], 0.0]];
        figure.add(Ink::Muted, Shape::Area([&posterior[..], &floor].concat(), 0.15));
        figure.add_named(name.clone(), Ink::Text, Shape::Line(posterior, Stroke::Thin));
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, name));
    }
    if scene.shows(PLAIN) {
        let name = scene.name_of(PLAIN);
        figure.add_named(name, ink_of(PLAIN), Shape::Line(bell(Gaussian::STANDARD), Stroke::Solid));
        figure.legend.push(scene.sample_key(PLAIN));
    }
    let name = scene.words.fill(words::PROPOSAL_KEY, &[("round", rounds.len().to_string())]);
    for (points, round) in bells.into_iter().zip(1..) {
        match round == rounds.len() {
            true => {
                figure.add_named(name.clone(), ink_of(ADAPTIVE), Shape::Line(points, Stroke::Solid))
            }
            false => figure.add(
                tint_of(ADAPTIVE, 0.15 + 0.06 * round as f64),
                Shape::Line(points, Stroke::Solid),
            ),
        }
    }
    figure.legend.extend(scene.shows(ADAPTIVE).then(|| Key::Sample(ink_of(ADAPTIVE), name)));
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["round", "mean", "variance"], &[]);
    for (Gaussian { mean, variance }, round) in
        [Gaussian::STANDARD].into_iter().chain(rounds(scene)).zip(0u64..)
    {
        table.push(scene.settings, &[&round, &mean, &variance], &[]);
    }
    table
}
