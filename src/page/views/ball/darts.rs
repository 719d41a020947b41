//! Where the darts land: seen in two coordinates, and by their distance from the centre.

use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::Scene;
use crate::views::common::{Histogram, PANE_PITCH, along, extent};
use crate::views::style::ink_of;
use crate::views::table::Table;
use dimscope_core::experiments::ball::Ball;
use dimscope_core::format;
use dimscope_core::settings::shared::D;
use std::f64::consts::TAU;

pub const DARTS_SHOWN: usize = 1000;
const LAYERS: usize = 12;
const MISS: Ink = Ink::Tint(None, 0.25);

pub fn darts(scene: &Scene) -> Figure {
    const REACH: f64 = 1.2;
    let mut figure = scene.two_panes("darts", ["−1", "1"], REACH);
    let (mut notes, on_a_line) = (Vec::new(), scene.settings.get(D) == 1);
    for (series, centre) in scene.main.leading().into_iter().zip([0.0, PANE_PITCH]) {
        let estimator = series.subject.estimator;
        let square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|[x, y]| [centre + x, y]);
        let circle =
            along([0.0, TAU], 96).map(|angle| [centre + libm::cos(angle), libm::sin(angle)]);
        let (mut hits, mut misses, mut thrown) = (Vec::new(), Vec::new(), 0);
        for [x, y, radius] in series.sketches().take(DARTS_SHOWN).map(|dart| dart.map(f64::from)) {
            thrown += 1;
            let place = [centre + x, if on_a_line { 0.0 } else { y }];
            if x.abs() <= REACH {
                if radius <= 1.0 { &mut hits } else { &mut misses }.push(place);
                notes.push((place, format!("‖x‖ = {radius:.3}")));
            }
        }
        let slots = [
            ("name", scene.view.estimator(estimator)),
            ("hits", format::count(hits.len() as f64)),
            ("n", format::count(thrown.into())),
        ];
        figure.legend.push(Key::Sample(ink_of(estimator), scene.view.fill("darts.key", &slots)));
        if hits.len() < 30 {
            figure.add(MISS, Shape::Dots(misses, 0.8));
            figure.add(ink_of(estimator), Shape::Dots(hits, 1.9));
        } else {
            // In layers, or the hits would bury the misses that land among them.
            let layer = |darts: &[Point], at: usize| {
                darts.iter().copied().skip(at).step_by(LAYERS).collect()
            };
            for at in 0..LAYERS {
                figure.add(ink_of(estimator), Shape::Dots(layer(&hits, at), 0.9));
                figure.add(MISS, Shape::Dots(layer(&misses, at), 0.8));
            }
        }
        figure.add(Ink::Muted, Shape::Line(square.into(), Stroke::Thin));
        figure.add(Ink::Text, Shape::Line(circle.collect(), Stroke::Thin));
    }
    figure.legend.push(Key::Sample(MISS, scene.say("darts.miss")));
    Figure { probe: Probe::Notes(notes), ..figure }
}

pub fn radii(scene: &Scene) -> Figure {
    let Ball { d, proposal } = Ball::new(scene.settings);
    let reach = ((d as f64 / 3.0).sqrt() + 1.0).max(((d as f64).sqrt() + 2.8) * proposal.sqrt());
    let x = Axis::linear(scene.say("radii.x"), [0.0, reach]);
    let mut figure = Figure::new(x, Axis::new(scene.say("radii.y"), Scale::Share, [0.0, 1.19]));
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
                Some(scene.view.estimator(estimator)),
                ink_of(estimator),
                0.0,
                1.0,
            );
        }
    }
    figure.upright(Ink::Text, Stroke::Thin, 1.0);
    figure.label(Ink::Text, [1.0 + reach / 200.0, 1.12], scene.say("radii.edge"));
    figure.legend.push(Key::Area(Ink::Muted, scene.say("radii.inside")));
    figure
}

/// Each estimator's first darts, up to `most`.
pub fn table(scene: &Scene, most: usize) -> Table {
    let mut table = Table::new(scene, &["estimator", "sample", "x1", "x2", "radius", "hit"], &[]);
    for series in scene.main.leading() {
        let estimator = series.subject.estimator;
        for (dart, sample) in series.sketches().take(most).zip(1u64..) {
            let [x, y, radius] = dart.map(f64::from);
            let (y, hit) = ((scene.settings.get(D) > 1).then_some(y), radius <= 1.0);
            table.push(scene.settings, &[&estimator, &sample, &x, &y, &radius, &hit], &[]);
        }
    }
    table
}
