//! Each term against the second number that corrects it.

use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::extent;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::words::own as words;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::text::Phrase;

const MOST_POINTS: usize = 300;

pub fn points(_: &Scene, run: &Series) -> Vec<[Extended; 2]> {
    let sketches = run.record.sketches().take(MOST_POINTS);
    let all = sketches
        .map(|[x, y, power]| [x, y].map(|own| Extended::exp10(power.into()) * f64::from(own)));
    all.filter(|point| point.iter().all(|own| own.is_finite())).collect()
}

fn axis(title: String, values: impl Iterator<Item = Extended> + Clone) -> Axis {
    let largest = values.clone().fold(Extended::ZERO, |most, own| most.max(own.abs()));
    let unit = if largest.is_zero() { Extended::ONE } else { largest };
    let [low, high] = extent(values.map(|own| (own / unit).to_f64()));
    let room = 0.06 * (high - low);
    Axis::new(title, Scale::Linear(unit), [low - room, high + room])
}

fn place(figure: &Figure, [x, y]: [Extended; 2]) -> Point {
    [(x / figure.x.unit()).to_f64(), (y / figure.y.unit()).to_f64()]
}

/// With a line of this slope through `centre`, if both are known.
fn scatter(
    scene: &Scene,
    run: &Series,
    titles: [Phrase; 2],
    line: Option<([Extended; 2], f64)>,
) -> Figure {
    let (all, estimator) = (points(scene, run), run.subject.estimator);
    let [x, y] =
        [0, 1].map(|own| axis(scene.say(titles[own]), all.iter().map(move |point| point[own])));
    let mut figure = Figure { probe: Probe::Notes(Vec::new()), ..Figure::new(x, y) };
    let dots = all.iter().map(|point| place(&figure, *point)).collect();
    if let Some((centre, slope)) = line {
        let at = |x: f64| {
            let x = figure.x.unit() * x;
            place(&figure, [x, centre[1] + (x - centre[0]) * slope])
        };
        figure.add(Ink::Text, Shape::Line(figure.x.range.map(at).into(), Stroke::Solid));
    }
    figure.add(tint_of(estimator, 0.75), Shape::Dots(dots, 1.1));
    let count = [("n", format::count(all.len() as f64))];
    figure
        .legend
        .push(Key::Sample(ink_of(estimator), scene.words.fill(words::SCATTER_KEY, &count)));
    figure
}

pub fn pairs(scene: &Scene, run: &Series) -> Figure {
    let (reading, titles) = (run.reading(), [words::PAIRS_X, words::PAIRS_Y]);
    let mut figure = scatter(scene, run, titles, reading.estimate().map(|mean| ([mean; 2], -1.0)));
    figure.legend.push(Key::Line(Ink::Text, Stroke::Solid, scene.say(words::PAIRS_LINE)));
    // A pair's variance is (1 + ρ)/2 of a term's.
    if let Some(gain) = reading.gain() {
        let correlation = (Extended::ONE / gain.powi(2) - Extended::ONE).min(1.0);
        let slots = [("rho", format::fixed(correlation, 0, 2))];
        figure.legend.push(Key::Note(scene.words.fill(words::PAIRS_CORRELATION, &slots)));
    }
    figure
}

pub fn fitted_line(scene: &Scene, run: &Series) -> Figure {
    let figure_named = |name: &str| run.own_figures().into_iter().find(|own| own.0 == name)?.1;
    let centre = figure_named("known_mean").zip(run.reading().estimate());
    let line =
        centre.map(|(mean, estimate)| [mean.into(), estimate]).zip(figure_named("coefficient"));
    let mut figure = scatter(scene, run, [words::LINE_X, words::LINE_Y], line);
    if let Some((centre, slope)) = line {
        let ([x, y], [left, bottom]) = (place(&figure, centre), figure.at(0.0, 0.0));
        figure.add(Ink::Muted, Shape::Line(vec![[x, bottom], [x, y], [left, y]], Stroke::Thin));
        let [mean, estimate] = centre.map(|own| format::trimmed(own, 4));
        figure.label(
            Ink::Text,
            [x, figure.at(0.0, 0.06)[1]],
            scene.words.fill(words::LINE_MEAN, &[("mean", mean)]),
        );
        let above = [figure.at(0.01, 0.0)[0], y + 0.05 * (figure.y.range[1] - bottom)];
        figure.label(
            Ink::Text,
            above,
            scene.words.fill(words::LINE_ESTIMATE, &[("estimate", estimate)]),
        );
        let slots = [("slope", format::trimmed(slope.into(), 3))];
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Solid,
            scene.words.fill(words::LINE_KEY, &slots),
        ));
    }
    figure
}
