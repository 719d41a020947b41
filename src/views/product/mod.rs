//! The product view.

mod map;

use super::common::{self, COST, REPEATS, Sweep, WEIGHTS, along};
use super::{Panel, Scene, View};
use crate::experiments::product::{Product, kappa};
use crate::experiments::{Estimator, Experiment};
use crate::format;
use crate::numerics::Wide;
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::run::Reading;
use crate::text::Text;
use std::f64::consts::PI;

pub static VIEW: View = View {
    name: "product",
    text: Text(include_str!("../../../www/text/product.txt")),
    panels: &[
        Panel::new("convergence", convergence),
        Panel::new("error", error).with(&["scale"]),
        Panel::new("map", map::map),
        Panel::new("variance", variance)
            .sampling(common::over_dimensions)
            .with(&["scale", "dmax", "each"]),
        Panel { figure: |scene| common::cost(scene, is_relative(scene)), ..COST }
            .with(&["accuracy", "scale", "dmax"]),
        REPEATS,
        WEIGHTS,
        Panel::new("densities", densities),
    ],
    sentence,
    applies: |_, _| true,
};

fn is_relative(scene: &Scene) -> bool {
    scene.settings.name("scale") == "relative"
}

fn convergence(scene: &Scene) -> Figure {
    let product = Product::new(scene.settings);
    common::convergence(
        scene,
        product.size(),
        if product.absolute { [-0.1, 2.1] } else { [-1.2, 1.2] },
    )
}

fn error(scene: &Scene) -> Figure {
    common::error(scene, is_relative(scene).then(|| Product::new(scene.settings).size()), &[])
}

fn variance(scene: &Scene) -> Figure {
    let height = |reading: &Reading, variance: Option<Wide>| {
        let scale = reading.subject.error_scale.filter(|_| is_relative(scene)).unwrap_or(Wide::ONE);
        Some((variance? / scale.powi(2)).log10())
    };
    Sweep::of_dimensions(scene).against_theory(
        scene.say(if is_relative(scene) { "variance.relative" } else { "variance.absolute" }),
        Scale::Log,
        |reading| height(reading, reading.variance()),
        |reading| height(reading, reading.subject.theory.variance),
    )
}

fn densities(scene: &Scene) -> Figure {
    let Product { target, proposal, .. } = Product::new(scene.settings);
    let normal =
        |x: f64, variance: f64| libm::exp(-x * x / (2.0 * variance)) / (2.0 * PI * variance).sqrt();
    let (narrow, wide) = (target.min(proposal), target.max(proposal));
    // Axes that change in steps let the curves be seen to move with the sliders.
    let stepped = |size: f64| libm::exp2((2.0 * libm::log2(size)).ceil() / 2.0);
    let reach = stepped(3.2 * wide.sqrt());
    let x = Axis::linear(scene.say("densities.x"), [-reach, reach]);
    let mut figure = Figure::new(
        x,
        Axis::linear(scene.say("densities.y"), [0.0, stepped(1.1 * normal(0.0, narrow))]),
    );
    for estimator in [Estimator::Plain, Estimator::Importance, Estimator::Optimal] {
        let density = |x: f64| match estimator {
            Estimator::Plain => normal(x, target),
            Estimator::Importance => normal(x, proposal),
            _ => x.abs() * normal(x, target) / (2.0 * target / PI).sqrt(),
        };
        // Denser near 0, where a narrow density lives.
        let curve: Vec<_> =
            along([-1.0, 1.0], 300).map(|t| reach * t * t.abs()).map(|x| [x, density(x)]).collect();
        let (ink, name) =
            (Ink::Of(estimator), scene.say(&format!("densities.{}", estimator.name())));
        figure
            .add(ink, Shape::Area([&[[-reach, 0.0]], &curve[..], &[[reach, 0.0]]].concat(), 0.12));
        figure.add_named(name.clone(), ink, Shape::Line(curve, Stroke::Dashed));
        figure.legend.push(Key::Sample(ink, name));
    }
    figure
}

fn sentence(scene: &Scene) -> String {
    let product = Product::new(scene.settings);
    let (m, factor) = (scene.settings.number("m"), kappa(product.target, product.proposal));
    let [plain, importance] =
        [Estimator::Plain, Estimator::Importance].map(|estimator| product.theory(estimator));
    let onset = plain.onset.unwrap_or(Wide::ONE);
    let key = match () {
        () if factor.is_infinite() => "infinite",
        () if product.proposal == product.target => "same",
        () if onset > (10.0 * m).into() && product.d >= 10 => {
            match (product.absolute, factor < product.target) {
                (true, _) => "hidden_abs",
                (false, true) => "hidden",
                (false, false) => "hidden_both",
            }
        }
        () if factor >= product.target => "harmful",
        () if product.target > 1.0 && factor < 1.0 => "blessing",
        () if product.target > 1.0 => "curse",
        () => "shrinking",
    };
    let slots = [
        ("d", product.d.to_string()),
        ("m", format::count(m)),
        ("kappa", format::number(factor)),
        ("target", format::number(product.target)),
        ("half", format::number(product.target / 2.0)),
        ("best", format::number(product.target * 2.0)),
        ("plain", format::optional(plain.variance)),
        ("importance", format::optional(importance.variance)),
        ("onset", format::rough(onset)),
    ];
    scene.view.fill(&format!("sentence.{key}"), &slots)
}
