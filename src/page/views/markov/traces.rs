//! Each chain's value of f against the evaluations, with the warm-up marked.

use crate::plot::{Axis, Figure, Ink, Key, Shape, Stroke};
use crate::views::common::around;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::numerics::abreast::CHAINS;
use dimscope_core::run::Series;

/// `name` is what f is called. The axis `also` holds these values.
pub fn figure(scene: &Scene, run: &Series, name: String, also: &[f64]) -> Option<Figure> {
    let (history, sums, estimator) = (run.history()?, run.chains()?, run.subject.estimator);
    let truth = scene.truth().map(|truth| truth.to_f64());
    let values = history.traces.iter().flatten().copied().filter(|own| own.is_finite());
    let end = *history.traced_at.last()? as f64;
    // It grows with the run, or the first moves would be too close together to see.
    let x = Axis::linear(scene.say(words::AXIS_EVALUATIONS), [0.0, end.max(run.n() as f64)]);
    let mut figure =
        Figure::new(x, Axis::linear(name, around(values.chain(truth).chain(also.iter().copied()))));
    let (warm_up, [low, high]) = (sums.warm_up as f64, figure.y.range);
    figure.add(
        Ink::Muted,
        Shape::Area(vec![[0.0, low], [warm_up, low], [warm_up, high], [0.0, high]], 0.14),
    );
    for chain in (0..CHAINS).rev() {
        let points = history.traced_at.iter().zip(&history.traces);
        let line =
            Shape::Line(points.map(|(at, row)| [*at as f64, row[chain]]).collect(), Stroke::Thin);
        match chain {
            0 => figure.add_named(scene.name_of(estimator), ink_of(estimator), line),
            _ => figure.add(tint_of(estimator, 0.5 - 0.04 * chain as f64), line),
        }
    }
    let slots = [("name", scene.name_of(estimator)), ("others", (CHAINS - 1).to_string())];
    figure.legend.push(Key::Sample(ink_of(estimator), scene.words.fill(words::TRACES_KEY, &slots)));
    figure.legend.push(Key::Area(Ink::Muted, scene.say(words::TRACES_WARM_UP)));
    if let Some(truth) = truth {
        let value = [("value", format::trimmed(truth.into(), 4))];
        figure.level(Ink::Text, Stroke::Thin, truth);
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Thin,
            scene.words.fill(words::TRACES_EXACT, &value),
        ));
    }
    let rhat = sums
        .rhat()
        .filter(|_| scene.shows_verdicts())
        .map(|rhat| [("rhat", format::significant(rhat.into(), 4))]);
    figure.legend.extend(rhat.map(|slots| Key::Note(scene.words.fill(words::TRACES_RHAT, &slots))));
    let every = [("n", format::count(history.moves_a_trace() as f64))];
    figure.legend.extend(
        (history.moves_a_trace() > 1)
            .then(|| Key::Note(scene.words.fill(words::TRACES_EVERY, &every))),
    );
    Some(figure)
}

pub fn table(scene: &Scene, run: &Series) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "chain", "evaluations", "term", "in_warm_up"], &[]);
    let Some((history, sums)) = run.history().zip(run.chains()) else { return table };
    for (at, row) in history.traced_at.iter().zip(&history.traces) {
        for (term, chain) in row.iter().zip(1u64..) {
            table.push(
                scene.settings,
                &[&run.subject.estimator, &chain, at, term, &(*at <= sums.warm_up)],
                &[],
            );
        }
    }
    table
}
