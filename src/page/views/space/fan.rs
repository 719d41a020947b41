//! The first pairs of directions, each turned in its own plane until one of them points right.

use super::run::{drawing, main_run};
use crate::plot::{Figure, Ink, Key, Point, Probe, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::space as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::space::degrees;
use dimscope_core::format;

const PAIRS_SHOWN: usize = 200;

fn cosines(scene: &Scene) -> Vec<f64> {
    let sketches = main_run(scene).record.sketches().take(PAIRS_SHOWN);
    sketches.map(|[cosine, ..]| cosine.into()).collect()
}

pub fn figure(scene: &Scene) -> Figure {
    let (cosines, ink) = (cosines(scene), ink_of(PLAIN));
    let ticks = [(-1.0, "180°"), (1.0, "0°")].map(|(x, name)| (x, name.into()));
    let mut figure = drawing(scene.say(words::FAN_X), ticks.into(), [[-1.06, 1.06], [-0.06, 1.2]]);
    let tip = |cosine: &f64| -> Point { [*cosine, (1.0 - cosine * cosine).sqrt()] };
    let rim = (0..=60).map(|step| tip(&libm::cos(f64::from(3 * step).to_radians())));
    figure.add(Ink::Muted, Shape::Line(rim.collect(), Stroke::Faint));
    for cosine in &cosines {
        figure.add(ink, Shape::Line(vec![[0.0; 2], tip(cosine)], Stroke::Faint));
    }
    figure.add(ink, Shape::Dots(cosines.iter().map(tip).collect(), 0.8));
    figure.add(Ink::Text, Shape::Line(vec![[0.0; 2], [1.0, 0.0]], Stroke::Solid));
    figure.add(Ink::Text, Shape::Area(vec![[1.03, 0.0], [0.94, 0.035], [0.94, -0.035]], 1.0));
    figure.label(Ink::Muted, [-0.08, 1.12], "90°".into());
    let square = cosines.iter().filter(|cosine| (degrees(**cosine) - 90.0).abs() <= 10.0).count();
    let slots =
        [("n", format::count(cosines.len() as f64)), ("square", format::count(square as f64))];
    figure.legend = vec![
        Key::Line(Ink::Text, Stroke::Solid, scene.say(words::FAN_FIRST)),
        Key::Sample(ink, scene.words.fill(words::FAN_SECOND, &slots)),
    ];
    let note = |cosine: &f64| (tip(cosine), format!("{:.1}°", degrees(*cosine)));
    Figure { probe: Probe::Notes(cosines.iter().map(note).collect()), ..figure }
}

pub fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["pair", "cosine", "degrees"], &[]);
    for (cosine, pair) in cosines(scene).into_iter().zip(1u64..) {
        table.push(scene.settings, &[&pair, &cosine, &degrees(cosine)], &[]);
    }
    table
}
