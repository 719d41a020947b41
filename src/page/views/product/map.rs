//! The map of κ over the two variances.
//!
//! Along a ray σq² = t·σp², κ is σp² times κ(1, t). So each contour is one curve, shifted.

use crate::plot::{Axis, Figure, Ink, Key, Pick, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::product as words;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::product::{PROPOSAL, Product, TARGET, kappa};
use dimscope_core::format;
use std::f64::consts::LOG10_2;

pub const MAP: Panel = Panel::new("map", map, table);

/// Bands on each side of κ = 1, which together span a factor of 4.
const BANDS: i32 = 6;
const BAND_WIDTH: f64 = 2.0 * LOG10_2 / BANDS as f64;
const EDGE: f64 = 3.0;

/// The contour on which log₁₀ κ is `level`, in log₁₀ of the variances.
fn contour(level: f64) -> Vec<Point> {
    let ratios = along([-5.0, 12.0], 340).map(|power| 0.5 + libm::exp10(power));
    let point = |ratio: f64| {
        let x = level - libm::log10(kappa(1.0, ratio));
        [x, x + libm::log10(ratio)]
    };
    ratios.map(point).collect()
}

/// The usual range, widened in steps to hold `value` with some room.
fn range_holding(value: f64, [low, high]: Point) -> Point {
    let position = libm::log10(value);
    let widened = |end: f64, outward: f64| {
        let beyond = (position - end) * outward;
        if beyond > 0.005 {
            (end + outward * (2.0 * beyond + 0.2).ceil() / 2.0).clamp(-2.05, 2.05)
        } else {
            end
        }
    };
    [widened(libm::log10(low), -1.0), widened(libm::log10(high), 1.0)]
}

fn ranges(target: f64, proposal: f64) -> [Point; 2] {
    [range_holding(target, [0.4, 3.0]), range_holding(proposal, [0.3, 10.0])]
}

/// A grid over the map, even in the logarithms, and then the chosen point.
fn table(scene: &Scene) -> Table {
    const STEPS: u32 = 40;
    let Product { target, proposal, .. } = Product::new(scene.settings);
    let [across, up] = ranges(target, proposal)
        .map(|range| along(range.map(|end| end.clamp(-2.0, 2.0)), STEPS).map(libm::exp10));
    let grid = across.flat_map(|x| up.clone().map(move |y| (x, y, false)));
    let mut table = Table::new(scene, &["kappa", "chosen"], &[]);
    for (x, y, chosen) in grid.chain([(target, proposal, true)]) {
        let settings = scene.settings.with(TARGET, x).with(PROPOSAL, y);
        let factor = kappa(settings.get(TARGET), settings.get(PROPOSAL));
        table.push(&settings, &[&factor, &chosen], &[]);
    }
    table
}

fn map(scene: &Scene) -> Figure {
    let Product { target, proposal, .. } = Product::new(scene.settings);
    let [across, up] = ranges(target, proposal);
    let x = Axis::new(scene.say(words::MAP_X), Scale::Log, across);
    let y = Axis::new(scene.say(words::MAP_Y), Scale::Log, up);
    let pick = Some(Pick::Point([TARGET.key(), PROPOSAL.key()]));
    let mut figure = Figure { pick, ..scene.figure(x, y) };
    // Without its colours the map is still a way to set both variances.
    if scene.shows_theory() && scene.shows(IMPORTANCE) {
        add_kappa(&mut figure, scene, target, proposal);
    } else {
        figure.legend.push(Key::Note(scene.say(words::HIDDEN_PLOT)));
    }
    figure.add(ink_of(IMPORTANCE), Shape::Handle([libm::log10(target), libm::log10(proposal)]));
    figure
}

fn add_kappa(figure: &mut Figure, scene: &Scene, target: f64, proposal: f64) {
    let square = vec![[-EDGE, -EDGE], [EDGE, -EDGE], [EDGE, EDGE], [-EDGE, EDGE]];
    figure.add(Ink::Heat(1.0), Shape::Area(square, 1.0));
    for band in (1 - BANDS..=BANDS).rev() {
        let shade = (f64::from(band) - 0.5) / f64::from(BANDS);
        figure.add(Ink::Heat(shade), Shape::Area(contour(f64::from(band) * BAND_WIDTH), 1.0));
    }
    add_infinite_region(figure);
    let blessing: Vec<_> = contour(0.0).into_iter().filter(|point| point[0] >= 0.0).collect();
    let blessing = [&[[0.0, 0.0]], &blessing[..]].concat();
    figure.add(ink_of(IMPORTANCE), Shape::Area(blessing, 0.3));
    figure.add(Ink::Text, Shape::Line(contour(0.0), Stroke::Solid));
    figure.add(
        Ink::Text,
        Shape::Line(vec![[-EDGE, LOG10_2 - EDGE], [EDGE, LOG10_2 + EDGE]], Stroke::Dashed),
    );
    figure.label(Ink::Text, [-0.04, 0.92], scene.say(words::MAP_CONTOUR));
    figure.label(Ink::Text, [0.2, 0.83], scene.say(words::MAP_RIDGE));
    figure.label(Ink::Text, [0.2, -0.38], scene.say(words::MAP_INFINITE));
    let factors =
        [("kappa", format::number(kappa(target, proposal))), ("plain", format::number(target))];
    let now = scene
        .words
        .fill(if scene.shows(PLAIN) { words::MAP_KAPPA } else { words::MAP_KAPPA_ALONE }, &factors);
    figure.legend.push(Key::ColourBar(now, ["¼", "1", "4"].map(String::from)));
    figure.legend.push(Key::Area(ink_of(IMPORTANCE), scene.say(words::MAP_BLESSING)));
    figure.probe = Probe::field("κ", |[x, y]| kappa(libm::exp10(x), libm::exp10(y)));
}

/// Below σq² = σp²/2, hatched.
fn add_infinite_region(figure: &mut Figure) {
    let border = |x: f64| [x, x - LOG10_2];
    figure.add(
        Ink::Tint(None, 0.08),
        Shape::Area(vec![border(-EDGE), border(EDGE), [EDGE, -2.0 * EDGE]], 1.0),
    );
    let ([left, right], [low, high]) = (figure.x.range, figure.y.range);
    for [x, y] in along([2.0 * left - right, right], 60).map(border) {
        figure.add(
            Ink::Muted,
            Shape::Line(
                vec![[x, y], [x + 2.0 * (right - left), y - 3.0 * (high - low)]],
                Stroke::Faint,
            ),
        );
    }
}
