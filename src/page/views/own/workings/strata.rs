//! One small Latin hypercube, over its strata.

use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::own as words;
use dimscope_core::experiments::own::Own;
use dimscope_core::methods::latin::{LATIN, REPLICATES};
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;

const MOST_STRATA: u64 = 26;
/// With one axis, each of so many replicates has a row.
const ROWS: usize = 6;

/// The largest of the plot's runs whose strata can be told apart.
fn small_run<'a>(scene: &Scene<'a>) -> Option<&'a Series> {
    scene.main.of(LATIN).rfind(|run| run.limit() <= MOST_STRATA * REPLICATES)
}

pub fn has_one_axis(run: &Series) -> bool {
    run.subject.experiment.own().is_some_and(Own::has_one_axis)
}

pub fn points(scene: &Scene, run: &Series) -> Vec<[Extended; 2]> {
    let sketches = small_run(scene).into_iter().flat_map(|run| run.record.sketches());
    let kept =
        sketches.zip((0..REPLICATES as usize).cycle()).filter_map(|([x, y, _], replicate)| {
            match has_one_axis(run) {
                true => (replicate < ROWS).then_some([x, 1.0 + replicate as f32]),
                false => (replicate == 0).then_some([x, y]),
            }
        });
    kept.map(|point| point.map(|own| f64::from(own).into())).collect()
}

pub fn figure(scene: &Scene, run: &Series) -> Figure {
    let (strata, is_flat) =
        (small_run(scene).map_or(1, |run| run.limit() / REPLICATES), has_one_axis(run));
    let x = Axis::linear(scene.say(words::STRATA_X), [0.0, 1.0]);
    let y = match is_flat {
        true => Axis::new(scene.say(words::STRATA_ROWS), Scale::Whole, [0.5, ROWS as f64 + 0.5]),
        false => Axis::linear(scene.say(words::STRATA_Y), [0.0, 1.0]),
    };
    // The only lines are those of the strata.
    let bare = |axis: Axis| match axis.scale {
        Scale::Whole => axis,
        _ => Axis { scale: Scale::Named(vec![(0.0, "0".into()), (1.0, "1".into())]), ..axis },
    };
    let mut figure = Figure {
        to_scale: !is_flat,
        probe: Probe::Notes(Vec::new()),
        ..Figure::new(bare(x), bare(y))
    };
    let [bottom, top] = figure.y.range;
    for edge in (0..=strata).map(|edge| edge as f64 / strata as f64) {
        figure.add(Ink::Muted, Shape::Line(vec![[edge, bottom], [edge, top]], Stroke::Faint));
        if !is_flat {
            figure.add(Ink::Muted, Shape::Line(vec![[0.0, edge], [1.0, edge]], Stroke::Faint));
        }
    }
    let markers = points(scene, run).into_iter().map(|point| point.map(Extended::to_f64));
    figure.add(ink_of(LATIN), Shape::Markers(markers.collect()));
    let key = scene.words.fill(words::STRATA_KEY, &[("n", strata.to_string())]);
    figure.legend.push(Key::Sample(ink_of(LATIN), key));
    figure
}
