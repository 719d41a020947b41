//! The phase transition, as a sweep over β.

use crate::plot::{Axis, Figure, Ink, Key, Shape, Stroke};
use crate::views::common::{Sweep, along};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::ising as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::ising::{BETA, CRITICAL_BETA, Observable, QUANTITY};
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::EACH;
use dimscope_core::work::Work;

pub const PHASE: Panel = Panel::new("phase", phase, Table::of_own_runs)
    .sampling(|settings| Plan::sweep(settings, BETA.key(), &BETAS, Work(1.5e9)))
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
    match scene.settings.get(QUANTITY) {
        Observable::Energy => Axis::linear(scene.say(words::AXIS_ENERGY), [-2.1, 0.2]),
        Observable::Magnetisation => {
            Axis::linear(scene.say(words::AXIS_MAGNETISATION), [-0.04, 1.08])
        }
    }
}

fn phase(scene: &Scene) -> Figure {
    let sweep = Sweep::new(scene, BETA.parameter, BETAS.into());
    let mut figure = sweep.figure(quantity_axis(scene));
    if scene.shows_theory() {
        add_theory(&mut figure, scene, &sweep);
    }
    sweep.add_samples(&mut figure, |reading| reading.estimate().map(Extended::to_f64));
    figure
}

fn add_theory(figure: &mut Figure, scene: &Scene, sweep: &Sweep) {
    figure.upright(Ink::Muted, Stroke::Faint, CRITICAL_BETA);
    figure.label(
        Ink::Muted,
        [CRITICAL_BETA + 0.005, figure.at(0.0, 0.5)[1]],
        scene.say(words::PHASE_CRITICAL),
    );
    let exact = sweep.curve(PLAIN, |reading| reading.subject.truth.value().map(Extended::to_f64));
    if scene.truth().is_some() {
        figure.add_named(scene.say(words::EXACT), Ink::Text, Shape::Line(exact, Stroke::Thin));
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, scene.say(words::EXACT)));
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
        figure.legend.push(scene.theory_key(words::PHASE_INFINITE));
    }
}
