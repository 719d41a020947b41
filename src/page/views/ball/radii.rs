//! How far from the centre the darts land.

use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::common::{Binned, add_histograms};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::ball as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::ball::Ball;
use dimscope_core::numerics::Bin;
use dimscope_core::run::Series;

pub const RADII: Panel = Panel::new("radii", radii, table);

const PAST_THE_EDGE: f64 = 1.3;

/// The farthest that these estimators' darts are likely to land.
fn reach(scene: &Scene, runs: &[&Series]) -> f64 {
    let Ball { d, proposal } = Ball::new(scene.settings);
    let of = |series: &&Series| match series.subject.estimator {
        PLAIN => (d as f64 / 3.0).sqrt() + 1.0,
        _ => ((d as f64).sqrt() + 2.8) * proposal.sqrt(),
    };
    runs.iter().map(of).fold(PAST_THE_EDGE, f64::max)
}

/// Bins meet at the ball's edge. They are twice as wide as they were counted, if that makes 50 to
/// 400 across the plot. Their width depends on the settings alone, so it holds all through a run.
fn bins(series: &Series, reach: f64) -> Vec<Bin> {
    let histogram = series.record.histogram();
    let wanted = (2.0 * histogram.width()).clamp(reach / 200.0, reach / 50.0);
    let doublings = libm::log2(wanted / histogram.width()).floor().clamp(0.0, 15.0);
    histogram.coarsened(1 << doublings as u16).bins()
}

fn radii(scene: &Scene) -> Figure {
    let reach = reach(scene, &scene.shown());
    // Without theory, it is the samples that widen the axis.
    let end = if scene.shows_theory() { reach } else { PAST_THE_EDGE };
    let x = Axis::linear(scene.say(words::RADII_X), [0.0, end]);
    let mut figure =
        scene.figure(x, Axis::new(scene.say(words::RADII_Y), Scale::Share, [0.0, 1.19]));
    let inside = vec![[0.0, -1.0], [1.0, -1.0], [1.0, 2.0], [0.0, 2.0]];
    figure.add(Ink::Text, Shape::Area(inside, 0.07));
    let binned = |series: &Series| {
        let estimator = series.subject.estimator;
        Binned { estimator, name: scene.name_of(estimator), bins: bins(series, reach) }
    };
    add_histograms(&mut figure, scene, scene.shown().into_iter().map(binned).collect());
    figure.legend.push(Key::Area(Ink::Muted, scene.say(words::RADII_INSIDE)));
    figure.upright(Ink::Text, Stroke::Thin, 1.0);
    figure.label(Ink::Text, [1.0 + end / 200.0, 1.12], scene.say(words::RADII_EDGE));

    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "radius_from", "radius_to", "count"], &[]);
    for series in scene.main.leading() {
        for Bin { from, to, count } in bins(series, reach(scene, &scene.main.leading())) {
            table.push(scene.settings, &[&series.subject.estimator, &from, &to, &count], &[]);
        }
    }
    table
}
