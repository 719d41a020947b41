//! How alike two values of f in one chain are, against the moves between them.

use crate::plot::{Axis, Figure, Ink, Key, Scale, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::methods::chains::GIBBS;
use dimscope_core::run::Series;

/// With more lags, their markers would run together.
const MOST_MARKERS: usize = 40;

pub fn figure(scene: &Scene, run: &Series) -> Option<Figure> {
    let (points, estimator) = (&run.history()?.autocorrelations, run.subject.estimator);
    let (end, ink) = (points.last()?[0], ink_of(estimator));
    let lowest = points.iter().fold(-0.1f64, |lowest, point| lowest.min(point[1] - 0.05));
    let unit = scene.say(if estimator == GIBBS {
        words::AUTOCORRELATION_SWEEP
    } else {
        words::AUTOCORRELATION_MOVE
    });
    let x = Axis::new(
        scene.words.fill(words::AUTOCORRELATION_X, &[("unit", unit.clone())]),
        Scale::Whole,
        [-0.02 * end, 1.02 * end],
    );
    let mut figure =
        scene.figure(x, Axis::linear(scene.say(words::AUTOCORRELATION_Y), [lowest, 1.05]));
    figure.level(Ink::Muted, Stroke::Thin, 0.0);
    figure.add(ink, Shape::Area([&points[..], &[[end, 0.0], [0.0, 0.0]]].concat(), 0.15));
    figure.add_named(scene.name_of(estimator), ink, Shape::Line(points.clone(), Stroke::Solid));
    if points.len() <= MOST_MARKERS {
        figure.add(ink, Shape::Markers(points.clone()));
    }
    let time = run.reading().draws() as f64 / run.reading().ess();
    let slots =
        [("name", scene.name_of(estimator)), ("time", format::rough(time.into())), ("unit", unit)];
    figure.legend.push(Key::Sample(ink, scene.words.fill(words::AUTOCORRELATION_KEY, &slots)));
    Some(figure)
}

pub fn table(scene: &Scene, run: &Series) -> Table {
    let mut table = Table::new(scene, &["estimator", "lag", "autocorrelation"], &[]);
    for [lag, correlation] in run.history().into_iter().flat_map(|own| &own.autocorrelations) {
        table.push(scene.settings, &[&run.subject.estimator, &(*lag as u64), correlation], &[]);
    }
    table
}
