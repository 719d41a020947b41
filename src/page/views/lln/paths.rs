//! Many running means at once.

use super::runs::{value, window};
use crate::plot::{Figure, Ink, Key, Mark, Shape, Stroke};
use crate::views::common;
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::lln as words;
use dimscope_core::estimators::{Detail, PLAIN};
use dimscope_core::experiments::lln::{Lln, OTHERS};
use dimscope_core::format;
use dimscope_core::numerics::Extended;

pub const PATHS: Panel = Panel::new("paths", paths, |scene| {
    Table::of_runs(scene, scene.side.series.iter().chain(&scene.main.series))
})
.sampling(|settings| Plan::repeats(settings, RUNS, Detail::Trace(24)))
.with(&[OTHERS.key()]);

const RUNS: u32 = 40;
const ROLLS_SHOWN: usize = 10;

fn paths(scene: &Scene) -> Figure {
    let y = common::estimate_axis(scene, Extended::ONE, window(Lln::new(scene.settings)));
    let mut figure = common::convergence(scene, y);
    add_funnel_widths(&mut figure, scene);
    if scene.shows(PLAIN) && Lln::new(scene.settings) == Lln::Die {
        add_rolls(&mut figure, scene);
    }
    if scene.shows(PLAIN) && scene.settings.get(OTHERS) {
        add_other_runs(&mut figure, scene);
    }
    figure
}

/// At the end of the run and a hundred times sooner, which is what one more digit costs.
fn add_funnel_widths(figure: &mut Figure, scene: &Scene) {
    let variance = scene.theory(PLAIN).variance.filter(|variance| variance.is_finite());
    let wanted = scene.shows(PLAIN) && !scene.relative && scene.m() >= 1000.0;
    let Some((truth, variance)) = scene.truth().zip(variance).filter(|_| wanted) else { return };
    for n in [scene.m() / 100.0, scene.m()] {
        let (x, width) = (libm::log10(n.round()), (variance / n.round()).sqrt() * 2.0);
        let [low, high] = [truth - width, truth + width].map(Extended::to_f64);
        let slots = [("width", format::significant(width, 2)), ("n", format::count(n))];
        let below = low - 0.07 * (figure.y.range[1] - figure.y.range[0]);
        figure.add(Ink::Text, Shape::Line(vec![[x, low], [x, high]], Stroke::Solid));
        figure.label(Ink::Text, [x, below], scene.words.fill(words::PATHS_WIDTH, &slots));
    }
}

/// The first rolls. A run is recorded after each of them, so each is the step in its total.
fn add_rolls(figure: &mut Figure, scene: &Scene) {
    let (mut faces, mut before) = (Vec::new(), 0.0);
    for reading in scene.main.series[0].trace().iter().take(ROLLS_SHOWN) {
        let total = value(reading) * reading.n() as f64;
        faces.push((total - before).round() as u8);
        before = total;
    }
    figure.add(ink_of(PLAIN), Shape::Dice(faces));
}

fn add_other_runs(figure: &mut Figure, scene: &Scene) {
    let unit = common::estimate_unit(scene, figure).to_f64();
    // The repeats keep step with the main run, however far they have really got.
    let reached = scene.main.series[0].n();
    let faint = scene.side.series.iter().map(|series| {
        let so_far = series.trace().into_iter().take_while(|reading| reading.n() <= reached);
        let points =
            so_far.map(|reading| [libm::log10(reading.n() as f64), value(&reading) / unit]);
        Mark { ink: Ink::Muted, shape: Shape::Line(points.collect(), Stroke::Faint), name: None }
    });
    figure.marks.splice(..0, faint);
    figure.legend.insert(
        1,
        Key::Line(
            Ink::Muted,
            Stroke::Faint,
            scene.words.fill(words::PATHS_OTHERS, &[("runs", RUNS.to_string())]),
        ),
    );
}
