//! How far from the centre the darts land.

use super::darts::table;
use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::common::{Histogram, extent};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::ball as words;
use dimscope_core::experiments::ball::Ball;

pub const RADII: Panel = Panel::new("radii", radii, |scene| table(scene, usize::MAX));

fn radii(scene: &Scene) -> Figure {
    let Ball { d, proposal } = Ball::new(scene.settings);
    let reach = ((d as f64 / 3.0).sqrt() + 1.0).max(((d as f64).sqrt() + 2.8) * proposal.sqrt());
    let x = Axis::linear(scene.say(words::RADII_X), [0.0, reach]);
    let mut figure =
        Figure::new(x, Axis::new(scene.say(words::RADII_Y), Scale::Share, [0.0, 1.19]));
    figure.add(Ink::Text, Shape::Area(vec![[0.0, 0.0], [1.0, 0.0], [1.0, 2.0], [0.0, 2.0]], 0.07));
    for series in scene.main.leading() {
        let estimator = series.subject.estimator;
        let radii: Vec<f64> = series.sketches().map(|dart| dart[2].into()).collect();
        figure.legend.push(scene.sample_key(estimator));
        if !radii.is_empty() {
            // Bins meet at the ball's edge, and are finer for a sampler whose radii hardly vary.
            let [low, high] = extent(radii.iter().copied());
            let width = 1.0 / (30.0 / (high - low).clamp(reach / 10.0, reach / 2.0)).ceil();
            let [first, last] = [(low / width).floor(), (high / width).floor() + 1.0];
            let histogram =
                Histogram::new(&radii, [first * width, last * width], (last - first) as usize);
            histogram.add_to(
                &mut figure,
                Some(scene.words.estimator(estimator)),
                ink_of(estimator),
                0.0,
                1.0,
            );
        }
    }
    figure.upright(Ink::Text, Stroke::Thin, 1.0);
    figure.label(Ink::Text, [1.0 + reach / 200.0, 1.12], scene.say(words::RADII_EDGE));
    figure.legend.push(Key::Area(Ink::Muted, scene.say(words::RADII_INSIDE)));
    figure
}
