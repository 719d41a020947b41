//! The methods in the order of their variances, at equal evaluations.

use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Shape, Stroke};
use crate::views::scene::{Scene, is_further};
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::format;
use dimscope_core::methods::sobol::SOBOL;
use dimscope_core::numerics::{Extended, sorted_by};
use dimscope_core::run::Series;
use dimscope_core::summaries::Z_95;
use std::f64::consts::LN_10;

/// Half the thickness of a bar, in rows.
const BAR: f64 = 0.3;
/// With more rows, labels beside the bars would push one another out of their rows.
const MOST_LABELLED: usize = 6;

/// A variance, as its base-10 logarithm and the standard error of that.
#[derive(Clone, Copy)]
struct LogVariance {
    value: f64,
    noise: f64,
}

#[derive(Clone, Copy)]
pub struct Ranked<'a> {
    pub run: &'a Series,
    /// One more than the number of methods that are clearly better.
    rank: u64,
    /// The base-10 logarithm of the baseline's variance over its own.
    pub saving: f64,
    /// Half the width of its 95% confidence interval.
    margin: f64,
}

pub struct Ranking<'a> {
    /// Plain Monte Carlo if its variance is known, and otherwise the worst that is.
    pub baseline: &'a Series,
    /// The best first.
    pub ranked: Vec<Ranked<'a>>,
}

fn exact(scene: &Scene, run: &Series) -> Option<LogVariance> {
    let error = run.reading().exact_std_error().filter(|_| scene.shows_theory())?;
    Some(LogVariance { value: 2.0 * error.log10(), noise: 0.0 }).filter(|own| own.value.is_finite())
}

/// Of a finished run whose standard error is reliable.
fn trusted(scene: &Scene, run: &Series) -> Option<LogVariance> {
    let is_whole = scene.main.of(run.subject.estimator).all(|own| own.n() == own.limit());
    let error =
        run.reading().std_error().filter(|_| is_whole && scene.main.judgement(run).is_ok())?;
    let noise = || run.variance_noise().unwrap_or(0.0) / LN_10;
    let sampled = || LogVariance { value: 2.0 * error.log10(), noise: noise() };
    Some(exact(scene, run).unwrap_or_else(sampled)).filter(|own| own.value.is_finite())
}

/// The terms of an event are 0 or one other value, so a reliable estimate of its probability gives
/// their variance, even where they have never hit it.
fn of_an_event(plain: &Series, best: &Series) -> Option<LogVariance> {
    let (mean, error) = (best.reading().estimate()?, best.reading().std_error()?);
    let variance = mean * (plain.subject.theory.largest_term? - mean) / plain.subject.samples();
    let noise = (error / mean).to_f64() / LN_10;
    Some(LogVariance { value: variance.log10(), noise }).filter(|_| variance > Extended::ZERO)
}

impl<'a> Ranking<'a> {
    pub fn of(scene: &Scene<'a>, runs: &[&'a Series]) -> Option<Self> {
        let known: Vec<_> =
            runs.iter().filter_map(|run| Some((*run, trusted(scene, run)?))).collect();
        let known = sorted_by(&known, |own| own.1.value);
        let plain = runs.iter().find(|run| run.subject.estimator == PLAIN);
        let plain = plain.and_then(|run| {
            let measured = exact(scene, run).or_else(|| trusted(scene, run));
            Some((*run, measured.or_else(|| of_an_event(run, known.first()?.0))?))
        });
        let (baseline, base) = plain.or(known.last().copied())?;
        let margin = |a: LogVariance, b: LogVariance| Z_95 * libm::hypot(a.noise, b.noise);
        let ranked = known.iter().map(|&(run, own)| {
            let better =
                known.iter().filter(|other| own.value - other.1.value > margin(own, other.1));
            let margin = if std::ptr::eq(run, baseline) { 0.0 } else { margin(own, base) };
            Ranked { run, rank: 1 + better.count() as u64, saving: base.value - own.value, margin }
        });
        Some(Self { baseline, ranked: ranked.collect() })
    }

    /// About the best of the further methods, if there is news of it.
    pub fn in_words(&self, scene: &Scene) -> Option<String> {
        let best = self.ranked.iter().find(|own| is_further(own.run))?;
        let phrase = match () {
            () if std::ptr::eq(best.run, self.baseline) => return None,
            () if best.saving > best.margin => words::RANKING_SMALLER,
            // A chain is for problems that have no other method.
            () if best.run.subject.design.is_markov() => return None,
            () if best.saving < -best.margin => words::RANKING_LARGER,
            () => words::RANKING_SAME,
        };
        let [method, name] =
            [best.run, self.baseline].map(|run| scene.name_in_a_sentence(run.subject.estimator));
        Some(scene.words.fill(
            phrase,
            &[("method", method), ("name", name), ("times", times(best.saving.abs()))],
        ))
    }
}

fn times(decades: f64) -> String {
    let factor = Extended::exp10(decades);
    let digits = if decades.abs() < 0.1 { 3 } else { 2 };
    if decades < 1.0 { format::trimmed(factor, digits) } else { format::rough(factor) }
}

fn why_unranked(scene: &Scene, run: &Series) -> String {
    scene.say(match () {
        () if run.refusal().is_some() => words::RANKING_REFUSED,
        () if !scene.main.of(run.subject.estimator).all(Series::is_done) => words::RANKING_WAITING,
        () if run.reading().std_error().is_some_and(Extended::is_zero) => words::RANKING_EXACT,
        () => words::RANKING_UNTRUSTED,
    })
}

pub fn figure(scene: &Scene) -> Figure {
    if !scene.shows_verdicts() || scene.shown().is_empty() {
        return scene.withheld();
    }
    let (shown, is_done) = (scene.shown(), scene.main.is_done());
    let Some(Ranking { baseline, ranked }) = Ranking::of(scene, &shown) else {
        let why = if is_done { words::RANKING_NONE } else { words::RANKING_WAITING };
        return Figure { is_pending: !is_done, ..scene.blank(why) };
    };
    let unranked =
        shown.iter().filter(|run| !ranked.iter().any(|own| std::ptr::eq(own.run, **run)));
    let name = |run: &Series| scene.name_of(run.subject.estimator);
    let has_room = shown.len() <= MOST_LABELLED;
    let tick = |own: &Ranked| {
        let tick = format!("{}. {}", own.rank, name(own.run));
        if has_room { tick } else { format!("{tick}: {}", times(own.saving)) }
    };
    let mut names: Vec<_> = ranked.iter().map(tick).collect();
    names.extend(unranked.clone().map(|run| name(run)));
    let heights = || (0..).map(|row: i32| -f64::from(row));
    let y = Axis::new(
        String::new(),
        Scale::Named(heights().zip(names).collect()),
        [0.4 - shown.len() as f64, 0.6],
    );
    let low = ranked.iter().fold(0.0f64, |low, own| low.min(own.saving - own.margin));
    let high = ranked.iter().fold(1.0f64, |high, own| high.max(own.saving + own.margin));
    let baseline_name = [("name", scene.name_in_a_sentence(baseline.subject.estimator))];
    let range = [low - 0.04 * (high - low), high + 0.45 * (high - low)];
    let mut figure = Figure::new(
        Axis::new(scene.words.fill(words::RANKING_X, &baseline_name), Scale::Log, range),
        y,
    );
    let (gap, mut notes) = (0.025 * (high - low), Vec::new());
    for (Ranked { run, saving, margin, .. }, y) in ranked.iter().copied().zip(heights()) {
        let (estimator, ends) = (run.subject.estimator, [saving - margin, saving + margin]);
        figure.add(tint_of(estimator, 0.3), Shape::Cell([0.0, y - BAR], [saving, y + BAR]));
        figure.add(ink_of(estimator), Shape::Line(ends.map(|x| [x, y]).into(), Stroke::Solid));
        figure.add_named(name(run), ink_of(estimator), Shape::Markers(vec![[saving, y]]));
        let [low, high] = ends.map(times);
        let slots = [("name", name(run)), ("times", times(saving)), ("low", low), ("high", high)];
        if has_room {
            figure.label(ink_of(estimator), [ends[1].max(0.0) + gap, y], times(saving));
        }
        notes.push(([saving, y], scene.words.fill(words::RANKING_NOTE, &slots)));
    }
    for (run, y) in unranked.zip(heights().skip(ranked.len())) {
        figure.label(Ink::Muted, [gap, y], why_unranked(scene, run));
    }
    figure.upright(Ink::Text, Stroke::Thin, 0.0);
    figure.legend.push(Key::Line(Ink::Muted, Stroke::Solid, scene.say(words::RANKING_INTERVAL)));
    let nets =
        shown.iter().find(|run| run.subject.estimator == SOBOL && !run.limit().is_power_of_two());
    let (phrase, m) = match nets.filter(|run| run.limit() > 0) {
        Some(run) => (words::RANKING_DOUBLING, run.limit().next_power_of_two() as f64),
        None => (words::RANKING_EACH, scene.m()),
    };
    figure.legend.push(Key::Note(scene.words.fill(phrase, &[("m", format::count(m))])));
    Figure { probe: Probe::Notes(notes), ..figure }
}

pub fn table(scene: &Scene) -> Table {
    let columns = ["estimator", "baseline", "rank", "evaluations"];
    let mut table =
        Table::new(scene, &columns, &["std_error", "variance_ratio", "ratio_low", "ratio_high"]);
    let runs = scene.main.leading();
    let ranking = Ranking::of(scene, &runs);
    for run in runs {
        let own = ranking.iter().flat_map(|all| &all.ranked).find(|own| std::ptr::eq(own.run, run));
        let ratio = |side: f64| own.map(|own| Extended::exp10(own.saving + side * own.margin));
        let baseline = ranking.as_ref().map_or("", |all| all.baseline.subject.estimator.name);
        let rank = own.map(|own| own.rank.to_string()).unwrap_or_default();
        table.push(
            &run.subject.settings,
            &[&run.subject.estimator, &baseline, &rank, &run.evaluations()],
            &[run.reading().std_error(), ratio(0.0), ratio(-1.0), ratio(1.0)],
        );
    }
    table
}
