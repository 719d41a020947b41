//! The phase transition, as a sweep over β.

use crate::plot::{Axis, Figure, Ink, Key, Point, Shape, Stroke};
use crate::views::common::{Sweep, along};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::table::Table;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::ising::{BETA, CRITICAL_BETA, Ising, QUANTITY};
use dimscope_core::numerics::Wide;
use dimscope_core::settings::shared::EACH;
pub const PHASE: Panel = Panel::new("phase", phase, Table::of_own_runs)
    .sampling(|settings| Plan::sweep(settings, BETA.key(), &BETAS, 1.5))
    .with(&[EACH.key()]);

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

pub fn quantity_axis(scene: &Scene) -> Axis {
    let range: Point = if Ising::new(scene.settings).energy { [-2.1, 0.2] } else { [-0.04, 1.08] };
    Axis::linear(scene.say(&format!("axis.{}", scene.settings.get(QUANTITY).name())), range)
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
