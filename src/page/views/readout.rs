//! The numbers and the verdict on each estimator's card.

use super::intervals::{Interval, SharedScale, is_far};
use super::notation::Notation;
use super::own::{Cure, cure};
use super::scene::Scene;
use super::view::View;
use crate::words::common as words;
use dimscope_core::diagnostics::{Finding, Verdict};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::text::Phrase;

/// A text, by the name that `index.html` gives its place. What is hidden is empty.
pub type CardField = (&'static str, String);

/// Those that are left out where no card has a value in them.
const OPTIONAL_COLUMNS: [&str; 4] = ["std_error", "exact_std_error", "rel_error", "ess"];

pub struct Readouts {
    /// What stands above the cards.
    pub heading: [CardField; 2],
    /// What the relative error is relative to.
    pub error_help: String,
    pub has_truth: bool,
    /// `None` while a run is starting, so that no column comes and goes with each change of a setting.
    pub empty_columns: Option<Vec<&'static str>>,
    pub cure: Option<Cure>,
    pub is_crowded: bool,
    pub has_only_chains: bool,
    /// For every estimator, hidden or not.
    pub cards: Vec<Readout>,
}

pub struct Readout {
    pub is_shown: bool,
    /// The verdict's name, or `rule`, `waiting`, `warming_up` or `hidden`.
    pub state: &'static str,
    pub fields: Vec<CardField>,
    pub interval: Option<Interval>,
}

impl Readouts {
    pub fn of(view: &View, scene: &Scene) -> Self {
        let (notation, scale) = (Notation::of(scene), SharedScale::of(scene));
        let [error_name, error_help] = if scene.truth().is_some_and(Extended::is_zero) {
            [words::CARD_REL_ERROR_ZERO, words::CARD_REL_ERROR_ZERO_HELP]
        } else {
            [words::CARD_REL_ERROR, words::CARD_REL_ERROR_HELP]
        };
        let error_name = ("rel_error_name", scene.say(error_name));
        let is_a_chain = |run: &&Series| run.subject.design.is_markov();
        let shows_ess =
            (view.has_weights)(scene.settings) || scene.included().iter().any(is_a_chain);
        let card =
            |series| Readout::of(scene, series, notation, &scale, error_name.clone(), shows_ess);
        let mut cards: Vec<_> = scene.included().into_iter().map(card).collect();
        let none = scene.say(words::CARD_NONE);
        let is_empty =
            |column: &&str| cards.iter().all(|card| ["", &none].contains(&card.text(column)));
        let is_starting = |series: &&Series| {
            series.awaits_theory()
                || series.awaits_its_answer
                || (series.reading().draws() < 2 && !series.is_done())
        };
        let has_only_chains = scene.included().iter().all(is_a_chain) && !cards.is_empty();
        let empty_columns = match has_only_chains {
            // Their columns are known before their long warm-up is over.
            true if scene.shown().iter().any(is_starting) => {
                let hidden = [
                    (!scene.shows_theory()).then_some("rel_error"),
                    (!scene.shows_verdicts()).then_some("ess"),
                ];
                Some(hidden.into_iter().flatten().chain(["exact_std_error"]).collect())
            }
            _ => (!scene.shown_random().iter().any(is_starting))
                .then(|| OPTIONAL_COLUMNS.into_iter().filter(is_empty).collect()),
        };
        drop_repeated_reasons(&mut cards);
        let exact = match scene.truth() {
            Some(_) => words::CONVERGENCE_EXACT,
            None if scene.shows_theory() && empty_columns.is_some() => words::CARD_NO_EXACT,
            None => words::CARD_EXACT_HIDDEN,
        };
        let exact = scene.words.fill(exact, &[("value", notation.write(scene.truth()))]);
        Self {
            heading: [("exact", exact), error_name],
            error_help: scene.say(error_help),
            has_truth: scene.truth().is_some(),
            empty_columns,
            cure: cure(scene),
            is_crowded: scene.is_crowded(),
            has_only_chains,
            cards,
        }
    }

    /// For a screen reader.
    pub fn spoken(&self) -> String {
        let shown = self.cards.iter().filter(|card| card.is_shown);
        shown.map(Readout::spoken).collect::<Vec<_>>().join(" ")
    }
}

fn drop_repeated_reasons(cards: &mut [Readout]) {
    for index in 1..cards.len() {
        if cards[..index]
            .iter()
            .any(|earlier| earlier.text("reason") == cards[index].text("reason"))
        {
            cards[index].clear("reason");
        }
    }
}

/// The badge's word, and the reason for it. An interval that simply holds needs none.
fn judged(scene: &Scene, series: &Series) -> (Phrase, String) {
    let (reading, judgement) = (series.reading(), scene.main.judgement(series));
    let reason = judgement.reason();
    let has_error_bar = reading.std_error().is_some_and(|error| !error.is_zero());
    // The verdict may not look at the exact answer, but the room can, and should not be puzzled.
    let missed = scene.shows_theory() && series.is_done() && reading.covers() == Some(false);
    match judgement.verdict {
        None => match judgement.finding {
            Finding::Refused(_) => (words::VERDICT_NO_BUDGET, reason),
            Finding::Chains(_) => (words::VERDICT_WARMING_UP, String::new()),
            Finding::Rule => (words::VERDICT_RULE, reason),
            _ => (words::VERDICT_WAITING, reason),
        },
        Some(Verdict::Ok) if !series.subject.has_theory() => (
            words::VERDICT_NO_WARNING,
            match missed {
                true if is_far(series) => scene.say(words::CARD_MISSED_FAR),
                true => scene.say(words::CARD_MISSED_UNWARNED),
                false if scene.is_crowded() && judgement.caveat.is_none() => String::new(),
                false => reason,
            },
        ),
        Some(Verdict::Ok) if !has_error_bar => (words::VERDICT_OK, reason),
        Some(Verdict::Ok) if missed => (words::VERDICT_OK, scene.say(words::CARD_MISSED)),
        Some(Verdict::Ok) => (words::VERDICT_OK, String::new()),
        Some(Verdict::NoHits) => (words::VERDICT_NO_HITS, reason),
        Some(Verdict::InfiniteVariance) => (words::VERDICT_INFINITE_VARIANCE, reason),
        Some(Verdict::NoMean) => (words::VERDICT_NO_MEAN, reason),
        // Its full reason quotes theory.
        Some(_) if !scene.shows_theory() && series.subject.has_theory() => {
            (words::VERDICT_UNRELIABLE, scene.say(words::CARD_TOO_FEW))
        }
        Some(_) => (words::VERDICT_UNRELIABLE, reason),
    }
}

fn written(figure: f64) -> String {
    let is_a_share = figure.fract() != 0.0 && (0.001..10.0).contains(&figure);
    if is_a_share { format!("{figure:.3}") } else { format::trimmed(figure.into(), 4) }
}

/// The line under an estimator's name, once all that it quotes is known.
fn count_line(scene: &Scene, series: &Series, counts: &[(&'static str, String)]) -> Option<String> {
    let mut slots = counts.to_vec();
    for (name, figure) in series.own_figures() {
        slots.extend(figure.map(|figure| (name, written(figure))));
    }
    let line = scene.words.count(series.subject.estimator)?.fill(&slots);
    (!line.contains('{')).then_some(line)
}

impl Readout {
    fn of(
        scene: &Scene,
        series: &Series,
        notation: Notation,
        scale: &SharedScale,
        error_name: CardField,
        shows_ess: bool,
    ) -> Self {
        let (reading, estimator) = (series.reading(), series.subject.estimator);
        let (word, reason) = judged(scene, series);
        let estimate = match reading.upper_bound() {
            Some(bound) => {
                scene.words.fill(words::CARD_NO_HITS, &[("bound", format::significant(bound, 3))])
            }
            None => notation.write(reading.estimate()),
        };
        let counts = [
            ("n", reading.n()),
            ("hits", reading.hits()),
            ("each", series.subject.cost.each),
            ("learning", series.subject.cost.learning),
        ]
        .map(|(slot, n)| (slot, format::count(n as f64)));
        let count = count_line(scene, series, &counts).filter(|_| series.refusal().is_none());
        let missed = reason == scene.say(words::CARD_MISSED);
        let is_shown = scene.shows(estimator);
        let [theory, verdict] =
            [scene.shows_theory(), scene.shows_verdicts()].map(|on| on && is_shown);
        // For the room, which is not shown the count or the reason.
        let note = match () {
            () if reading.upper_bound().is_some() => {
                scene.words.fill(words::CARD_NONE_HIT, &counts)
            }
            () if verdict && missed => scene.say(words::CARD_MISSED_BRIEFLY),
            () => String::new(),
        };
        let when = |shown: bool, text: String| if shown { text } else { String::new() };
        // A dash would read as the sign of the number beside it.
        let known =
            |text: String| if text == format::UNKNOWN { scene.say(words::CARD_NONE) } else { text };
        let error = match (reading.rel_error().filter(|_| theory), reading.std_error()) {
            (Some(error), _) => words::CARD_ERROR.fill(&[("error", format::percent(error))]),
            (_, Some(error)) => {
                words::CARD_ERROR_ESTIMATED.fill(&[("error", format::significant(error, 2))])
            }
            _ => String::new(),
        };
        // The terms of particles are whole replicates.
        let weighs_samples =
            series.subject.design.is_random() && !series.subject.design.has_particles();
        let is_warming_up = word == words::VERDICT_WARMING_UP;
        let has_ess =
            verdict && shows_ess && weighs_samples && series.limit() > 0 && !is_warming_up;
        let fields = vec![
            ("name", scene.name_of(estimator)),
            ("estimate", when(is_shown, estimate)),
            ("word", when(verdict, scene.say(word))),
            ("reason", when(verdict, reason)),
            ("note", when(is_shown, note)),
            ("count", when(is_shown, count.unwrap_or_default())),
            ("std_error", when(is_shown, known(notation.write_an_error(reading.std_error())))),
            (
                "exact_std_error",
                when(theory, known(notation.write_if_it_fits(reading.exact_std_error()))),
            ),
            error_name,
            ("error", when(is_shown, error)),
            ("ess", when(has_ess, format::count(reading.ess().round()))),
            (
                "rel_error",
                when(
                    theory,
                    reading
                        .rel_error()
                        .map_or_else(|| scene.say(words::CARD_NONE), format::percent),
                ),
            ),
        ];
        let state = if verdict { word.key.trim_start_matches("verdict.") } else { "hidden" };
        Self { is_shown, state, fields, interval: scale.interval(&reading).filter(|_| is_shown) }
    }

    fn text(&self, name: &str) -> &str {
        self.fields.iter().find(|(field, _)| *field == name).map_or("", |(_, text)| text)
    }

    fn clear(&mut self, name: &str) {
        self.fields
            .iter_mut()
            .filter(|(field, _)| *field == name)
            .for_each(|(_, text)| text.clear());
    }

    pub fn spoken(&self) -> String {
        let [name, estimate, word, reason] =
            ["name", "estimate", "word", "reason"].map(|field| self.text(field));
        match word {
            "" => format!("{name}: {estimate}."),
            _ => format!("{name}: {estimate}. {word}. {reason}").trim_end().into(),
        }
    }
}
