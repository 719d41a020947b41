//! What each estimator draws one coordinate from.

use crate::plot::{Axis, Figure, Key, Point, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::product as words;
use dimscope_core::estimators::{Estimator, IMPORTANCE, PLAIN};
use dimscope_core::experiments::product::{OPTIMAL, Product};
use dimscope_core::settings::Hidden;
use std::f64::consts::PI;

pub const DENSITIES: Panel = Panel::new("densities", densities, table).rare();

fn normal(x: f64, variance: f64) -> f64 {
    libm::exp(-x * x / (2.0 * variance)) / (2.0 * PI * variance).sqrt()
}

/// Axes that change in steps let the curves be seen to move with the sliders.
fn stepped(size: f64) -> f64 {
    libm::exp2((2.0 * libm::log2(size)).ceil() / 2.0)
}

fn reach(product: Product) -> f64 {
    stepped(3.2 * product.target.max(product.proposal).sqrt())
}

fn curves(product: Product) -> [(Estimator, Vec<Point>); 3] {
    let (Product { target, proposal, .. }, reach) = (product, reach(product));
    [PLAIN, IMPORTANCE, OPTIMAL].map(|estimator| {
        let density = |x: f64| match estimator {
            PLAIN => normal(x, target),
            IMPORTANCE => normal(x, proposal),
            _ => x.abs() * normal(x, target) / (2.0 * target / PI).sqrt(),
        };
        // Denser near 0, where a narrow density lives.
        let positions = along([-1.0, 1.0], 300).map(|t| reach * t * t.abs());
        (estimator, positions.map(|x| [x, density(x)]).collect())
    })
}

fn densities(scene: &Scene) -> Figure {
    let mut product = Product::new(scene.settings);
    // A hidden proposal must not stretch the axes.
    if !scene.shows(IMPORTANCE) {
        product.proposal = product.target;
    }
    let (reach, peak) = (reach(product), normal(0.0, product.target.min(product.proposal)));
    let mut figure = scene.figure(
        Axis::linear(scene.say(words::DENSITIES_X), [-reach, reach]),
        Axis::linear(scene.say(words::DENSITIES_Y), [0.0, stepped(1.1 * peak)]),
    );
    let names = [words::DENSITIES_PLAIN, words::DENSITIES_IMPORTANCE, words::DENSITIES_OPTIMAL];
    let all = curves(product).into_iter().zip(names);
    // The optimal proposal is the point of this plot, even while its estimator is switched off.
    let hidden = Hidden::of(scene.settings);
    for ((estimator, curve), name) in all.filter(|((estimator, _), _)| !hidden.has(estimator.name))
    {
        let (ink, name) = (ink_of(estimator), scene.say(name));
        figure
            .add(ink, Shape::Area([&[[-reach, 0.0]], &curve[..], &[[reach, 0.0]]].concat(), 0.12));
        figure.add_named(name.clone(), ink, Shape::Line(curve, Stroke::Dashed));
        figure.legend.push(Key::Sample(ink, name));
    }
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "x", "density"], &[]);
    for (estimator, curve) in curves(Product::new(scene.settings)) {
        for [x, density] in curve {
            table.push(scene.settings, &[&estimator, &x, &density], &[]);
        }
    }
    table
}
