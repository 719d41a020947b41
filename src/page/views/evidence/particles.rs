//! One coordinate of many annealing runs, as the power rises.

use super::run::{known_to, spent};
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::evidence as words;
use dimscope_core::experiments::evidence::{ANNEALED, Gaussian, PARTICLES_KEPT};
use dimscope_core::format;

pub const PARTICLES: Panel = Panel::new("particles", particles, table).without_ghosts();

const UP: Point = [-3.8, 3.8];
/// Steps are even in the root of the power, and so is the axis.
const POWERS: [f64; 5] = [0.0, 0.05, 0.2, 0.5, 1.0];
/// The room at each end for a density on its side.
const MARGIN: f64 = 0.17;
/// A stage's particles are spread over this much of the axis, so that they do not hide one another.
const STAGE_WIDTH: f64 = 0.025;

/// Each power with its particles. They climb as the run unfolds.
fn stages<'a>(scene: &Scene<'a>) -> impl Iterator<Item = (f64, &'a [f64])> {
    let unfolded = libm::log(spent(scene) as f64 + 1.0) / libm::log(scene.m() + 1.0);
    let all = known_to(scene, ANNEALED).found.stages.iter();
    all.map(|stage| (stage.inverse_temperature, &stage.particles[..]))
        .take_while(move |(power, _)| power.sqrt() <= unfolded)
}

/// Its peak is `reach` from `base`.
fn add_density(
    figure: &mut Figure,
    base: f64,
    reach: f64,
    name: String,
    density: &dyn Fn(f64) -> f64,
) {
    let peak = along(UP, 240).map(density).fold(0.0, f64::max);
    let edge: Vec<_> = along(UP, 240).map(|x| [base + reach * density(x) / peak, x]).collect();
    figure
        .add(Ink::Muted, Shape::Area([&edge[..], &[[base, UP[1]], [base, UP[0]]]].concat(), 0.15));
    figure.add(Ink::Text, Shape::Line(edge, Stroke::Thin));
    figure.label(Ink::Text, [base + reach.min(0.0), UP[1]], name);
}

fn particles(scene: &Scene) -> Figure {
    let ticks = POWERS.map(|power| (power.sqrt(), format::trimmed(power.into(), 2)));
    let x = Axis::new(
        scene.say(words::PARTICLES_X),
        Scale::Named(ticks.into()),
        [-MARGIN, 1.0 + MARGIN],
    );
    let mut figure = Figure::new(x, Axis::linear(scene.say(words::PROPOSAL_X), UP));
    let (model, reach) = (known_to(scene, ANNEALED).model, MARGIN - 1.5 * STAGE_WIDTH);
    let prior = |x| libm::exp(Gaussian::STANDARD.ln_density(x));
    add_density(&mut figure, -STAGE_WIDTH, -reach, scene.say(words::PRIOR), &prior);
    if scene.shows_theory() {
        add_density(&mut figure, 1.0 + STAGE_WIDTH, reach, scene.say(words::POSTERIOR), &|x| {
            model.posterior(x)
        });
    }
    let (mut dots, mut notes) = (Vec::new(), Vec::new());
    for (power, xs) in stages(scene).filter(|_| scene.shows(ANNEALED)) {
        let offsets = along([-STAGE_WIDTH / 2.0, STAGE_WIDTH / 2.0], PARTICLES_KEPT as u32);
        dots.extend(xs.iter().zip(offsets).map(|(x, offset)| [power.sqrt() + offset, *x]));
        let slots = [("power", format::trimmed(power.into(), 2))];
        notes.push(([power.sqrt(), 0.0], scene.words.fill(words::PARTICLES_NOTE, &slots)));
    }
    let steps = known_to(scene, ANNEALED).ladder.steps;
    let slots = [("n", PARTICLES_KEPT.to_string()), ("steps", format::count(steps as f64))];
    let key = Key::Sample(ink_of(ANNEALED), scene.words.fill(words::PARTICLES_KEY, &slots));
    if scene.shows(ANNEALED) {
        figure.add(ink_of(ANNEALED), Shape::Dots(dots, 0.6));
        figure.legend.push(key);
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["particle", "power", "x"], &[]);
    for (power, xs) in stages(scene) {
        for (x, particle) in xs.iter().zip(1u64..) {
            table.push(scene.settings, &[&particle, &power, x], &[]);
        }
    }
    table
}
