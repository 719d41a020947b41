//! Many running means at once.

use super::runs::{value, window};
use crate::plot::{Figure, Ink, Key, Mark, Shape, Stroke};
use crate::views::common;
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::lln as words;
use dimscope_core::estimators::Detail;
use dimscope_core::experiments::lln::Lln;
use dimscope_core::numerics::Wide;

pub const PATHS: Panel = Panel::new("paths", paths, |scene| {
    Table::of_runs(scene, scene.side.series.iter().chain(&scene.main.series))
})
.sampling(|settings| Plan::repeats(settings, RUNS, Detail::Trace(24)));

const RUNS: u32 = 40;

fn paths(scene: &Scene) -> Figure {
    let mut figure = common::convergence(scene, Wide::ONE, window(Lln::new(scene.settings)));
    // The repeats keep step with the main run, however far they have really got.
    let reached = scene.main.series[0].n();
    let faint = scene.side.series.iter().map(|series| {
        let so_far = series.trace().into_iter().take_while(|reading| reading.n() <= reached);
        let points = so_far.map(|reading| [libm::log10(reading.n() as f64), value(&reading)]);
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
    figure
}
