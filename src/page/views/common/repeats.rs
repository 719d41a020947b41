//! A hundred independent runs, as intervals around the truth.

use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::estimators::{Detail, Estimator, Truth};
use dimscope_core::format;
use dimscope_core::numerics::{Extended, sorted_by};
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{EACH, M};
use dimscope_core::summaries::Z_95;

const RUNS: u32 = 100;

/// Below this share of the true standard error, the reported one is the news.
const FAR_TOO_SMALL: f64 = 0.5;

pub const REPEATS: Panel = Panel::new("repeats", repeats, table)
    .without_ghosts()
    .sampling(repeats_plan)
    .with(&[EACH.key()])
    .captioned(|scene| {
        let is_unknown = scene.main.series.first()?.subject.truth == Truth::Unknown;
        is_unknown.then_some(words::REPEATS_CAPTION_NO_TRUTH)
    })
    .rare();

pub fn repeats_plan(settings: &Settings) -> Plan {
    Plan::repeats(settings, RUNS, Detail::Total)
}

/// Whether a run is of another problem than the page's, for comparison.
fn is_twin(scene: &Scene, series: &Series) -> bool {
    let mut pairs = series.subject.settings.deciding().zip(scene.settings.deciding());
    pairs.any(|((parameter, own), (_, shown))| parameter.key != M.key() && own != shown)
}

fn table(scene: &Scene) -> Table {
    Table::of_runs(scene, scene.side.series.iter().filter(|series| !is_twin(scene, series)))
}

/// An estimator's finished runs, and then their twins.
fn finished<'a>(scene: &Scene<'a>, estimator: Estimator) -> [Vec<Reading<'a>>; 2] {
    [false, true].map(|twin| {
        let runs = scene
            .side
            .of(estimator)
            .filter(|run| run.is_done() && run.n() > 0 && is_twin(scene, run) == twin);
        runs.map(Series::reading).collect()
    })
}

pub fn mean(values: impl ExactSizeIterator<Item = Extended>) -> Extended {
    let count = values.len().max(1) as f64;
    values.fold(Extended::ZERO, |sum, value| sum + value) / count
}

fn estimate(reading: &Reading) -> Extended {
    reading.estimate().unwrap_or(Extended::ZERO)
}

fn half_width(reading: &Reading) -> Extended {
    reading.std_error().unwrap_or(Extended::ZERO) * Z_95
}

/// Of those that are trusted, since a run that has collapsed may have the least spread of all.
fn most_precise(scene: &Scene, rows: &[&Series]) -> Option<Estimator> {
    let trusted = rows.iter().filter(|run| scene.main.judgement(run).is_ok());
    let spreads = trusted.filter_map(|run| {
        Some((run.subject.estimator, spread(&finished(scene, run.subject.estimator)[0])?))
    });
    spreads.reduce(|a, b| if b.1 < a.1 { b } else { a }).map(|(estimator, _)| estimator)
}

fn repeats(scene: &Scene) -> Figure {
    let mut rows = scene.shown_random();
    rows.retain(|series| series.refusal().is_none());
    let Some(first) = rows.first().map(|series| &series.subject) else { return scene.withheld() };
    let x = Axis::new(scene.say(words::REPEATS_X), Scale::Whole, [0.0, f64::from(RUNS) + 1.0]);
    let mut figure = Figure::new(
        x,
        Axis::new(scene.say(words::REPEATS_Y), Scale::Named(Vec::new()), [0.0, rows.len() as f64]),
    );
    let draws_a_mean = scene.shows_theory() && first.truth == Truth::Unknown;
    let reference = draws_a_mean.then(|| most_precise(scene, &rows)).flatten();
    let reference = reference.unwrap_or(first.estimator);
    let pooled = || mean(finished(scene, reference)[0].iter().map(estimate));
    let (centre, centre_key) = match first.truth {
        _ if !scene.shows_theory() => (pooled(), words::REPEATS_POOLED),
        Truth::Known(truth) => (truth, words::REPEATS_EXACT),
        Truth::Unknown => (pooled(), words::REPEATS_POOLED),
        Truth::Infinite | Truth::Undefined => (Extended::ZERO, words::REPEATS_ZERO),
    };
    let mut notes = Vec::new();
    for (row, series) in rows.iter().rev().enumerate() {
        add_row(
            &mut figure,
            &mut notes,
            scene,
            series.subject.estimator,
            centre,
            Row::of(row, rows.len()),
        );
    }
    let each = scene.side.series.first().map_or(0, |series| series.limit());
    let name = [("name", scene.name_in_a_sentence(reference))];
    figure.legend.extend(rows.iter().map(|series| scene.sample_key(series.subject.estimator)));
    let centre_line = Key::Line(Ink::Text, Stroke::Thin, scene.words.fill(centre_key, &name));
    figure.legend.extend(scene.shows_theory().then_some(centre_line));
    figure.legend.extend(scene.no_exact_key().filter(|_| first.truth == Truth::Unknown));
    figure.legend.extend(
        (centre_key == words::REPEATS_EXACT).then(|| Key::Cross(scene.say(words::REPEATS_MISS))),
    );
    figure.legend.push(Key::Note(
        scene.words.fill(words::REPEATS_EACH, &[("n", format::count(each as f64))]),
    ));
    Figure { probe: Probe::Notes(notes), ..figure }
}

/// Each estimator has a row one unit high: its title, and under that its intervals.
struct Row {
    middle: f64,
    /// How far the intervals go up and down.
    reach: f64,
    title: f64,
}

impl Row {
    fn of(index: usize, count: usize) -> Self {
        // The more rows there are, the more of each one a line of text takes.
        let (base, for_text) = (index as f64, (0.125 * count as f64).clamp(0.25, 0.5));
        let reach = (0.97 - for_text) / 2.0;
        Self { middle: base + 0.03 + reach, reach, title: base + 1.0 - for_text / 2.0 }
    }
}

fn add_row(
    figure: &mut Figure,
    notes: &mut Vec<(Point, String)>,
    scene: &Scene,
    estimator: Estimator,
    centre: Extended,
    Row { middle, reach, title }: Row,
) {
    let ([runs, twins], name, ink) =
        (finished(scene, estimator), scene.name_of(estimator), ink_of(estimator));
    // The scale fits three runs in four with room to spare; a wild run is cut at the row's edge.
    let extents: Vec<_> =
        runs.iter().map(|run| (estimate(run) - centre).abs() + half_width(run)).collect();
    let extents = sorted_by(&extents, Extended::log10);
    let typical = extents
        .iter()
        .skip(extents.len() * 3 / 4)
        .find(|extent| !extent.is_zero())
        .map_or(Extended::ONE, |extent| *extent);
    let height = |value: Extended| {
        middle + reach * ((value - centre) / (typical * 1.5)).to_f64().clamp(-1.0, 1.0)
    };
    let (mut covering, mut missing) = (Vec::new(), Vec::new());
    for (run, x) in runs.iter().zip((1..).map(f64::from)) {
        let (value, half) = (estimate(run), half_width(run));
        let missed = scene.shows_theory() && run.covers() == Some(false);
        let interval = vec![[x, height(value - half)], [x, height(value + half)]];
        figure.add(
            if missed { Ink::Text } else { tint_of(estimator, 0.6) },
            Shape::Line(interval, Stroke::Thin),
        );
        if missed { &mut missing } else { &mut covering }.push([x, height(value)]);
        notes.push((
            [x, height(value)],
            format!("{name} {x}\n{} ± {}", format::significant(value, 4), format::number(half)),
        ));
    }
    // Even the mean of the runs is so near the answer that it would give the misses away.
    if scene.shows_theory() {
        figure.level(Ink::Text, Stroke::Thin, middle);
    }
    figure.add(ink, Shape::Dots(covering, 0.8));
    figure.add(Ink::Text, Shape::Crosses(missing));
    figure.label(ink, [0.0, title], row_title(scene, name, &runs, &twins));
}

fn row_title(scene: &Scene, name: String, runs: &[Reading], twins: &[Reading]) -> String {
    let covering = |runs: &[Reading]| runs.iter().filter(|run| run.covers() == Some(true)).count();
    let exact = runs.first().and_then(Reading::exact_std_error);
    let errors: Vec<_> = runs.iter().filter_map(Reading::std_error).collect();
    let errors = sorted_by(&errors, Extended::log10);
    let share = exact.filter(|exact| exact.is_finite() && !exact.is_zero());
    let share = share.and_then(|exact| Some(*errors.get(errors.len() / 2)? / exact));
    let slots = [
        ("name", name),
        ("covered", covering(runs).to_string()),
        ("runs", runs.len().to_string()),
        ("twins", covering(twins).to_string()),
        ("spread", format::optional(spread(runs))),
        ("exact", format::optional(exact)),
        ("share", share.map(format::rough_share).unwrap_or_default()),
    ];
    if !scene.shows_theory() || runs.first().is_none_or(|run| run.covers().is_none()) {
        return scene.words.fill(words::REPEATS_ROW_NO_TRUTH, &slots);
    }
    let count =
        if twins.is_empty() { words::REPEATS_COVER } else { words::REPEATS_COVER_WITH_TWINS };
    let size = match exact {
        _ if share.is_some_and(|share| share < FAR_TOO_SMALL.into()) => words::REPEATS_TOO_SMALL,
        Some(_) => words::REPEATS_SPREAD,
        None => words::REPEATS_SPREAD_ALONE,
    };
    [count, size].map(|key| scene.words.fill(key, &slots)).join(" · ")
}

/// The standard deviation of the runs' estimates.
pub fn spread(runs: &[Reading]) -> Option<Extended> {
    // About the first run, so that equal estimates have a spread of exactly zero.
    let first = estimate(runs.first().filter(|_| runs.len() > 1)?);
    let (offset, count) = (mean(runs.iter().map(|run| estimate(run) - first)), runs.len() as f64);
    Some(
        (mean(runs.iter().map(|run| (estimate(run) - first - offset).powi(2)))
            * (count / (count - 1.0)))
            .sqrt(),
    )
}
