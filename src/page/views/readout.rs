//! The numbers and the verdict on one estimator's card.

use super::view::View;
use crate::words::common as words;
use dimscope_core::estimators::{Judgement, Verdict};
use dimscope_core::format::{self, UNKNOWN};
use dimscope_core::numerics::Wide;
use dimscope_core::run::Series;

pub struct Readout {
    /// The verdict's name, or `rule`, or `waiting`.
    pub state: &'static str,
    /// The card's fields, by the names that `index.html` gives them.
    pub fields: [(&'static str, String); 9],
    /// What the relative error is relative to.
    pub error_help: String,
}

impl Readout {
    pub fn of(view: &View, series: &Series) -> Self {
        let reading = series.reading();
        let Judgement { verdict, mut reason } = series.judgement();
        let word = match verdict {
            None if reading.n() == 0 => words::VERDICT_WAITING,
            None => words::VERDICT_RULE,
            Some(Verdict::Ok) => words::VERDICT_OK,
            Some(Verdict::NoHits) => words::VERDICT_NO_HITS,
            Some(Verdict::InfiniteVariance) => words::VERDICT_INFINITE_VARIANCE,
            Some(Verdict::NoMean) => words::VERDICT_NO_MEAN,
            Some(_) => words::VERDICT_UNRELIABLE,
        };
        // The verdict may not look at the exact answer, but the room can, and should not be puzzled.
        let has_error_bar = reading.std_error().is_some_and(|error| !error.is_zero());
        if series.is_done()
            && verdict == Some(Verdict::Ok)
            && has_error_bar
            && reading.covers() == Some(false)
        {
            reason = format!("{reason} {}", view.words.say(words::CARD_MISSED));
        }
        let estimate = match (reading.upper_bound(), reading.estimate()) {
            (Some(bound), _) => {
                view.words.fill(words::CARD_NO_HITS, &[("bound", format::significant(bound, 3))])
            }
            (_, estimate) => {
                estimate.map_or(UNKNOWN.into(), |estimate| format::significant(estimate, 4))
            }
        };
        let counts = [("n", reading.n()), ("hits", reading.moments.hits())]
            .map(|(slot, n)| (slot, format::count(n as f64)));
        let [error_name, error_help] = if series.subject.truth.value().is_some_and(Wide::is_zero) {
            [words::CARD_REL_ERROR_ZERO, words::CARD_REL_ERROR_ZERO_HELP]
        } else {
            [words::CARD_REL_ERROR, words::CARD_REL_ERROR_HELP]
        };
        let fields = [
            ("name", view.words.estimator(series.subject.estimator)),
            ("word", view.words.say(word)),
            ("estimate", estimate),
            (
                "count",
                view.words.fill(
                    view.words.count(series.subject.estimator).unwrap_or(words::CARD_COUNT),
                    &counts,
                ),
            ),
            ("std_error", format::optional(reading.std_error())),
            ("exact_std_error", format::optional(reading.exact_std_error())),
            ("rel_error_name", view.words.say(error_name)),
            ("rel_error", reading.rel_error().map_or(UNKNOWN.into(), format::percent)),
            ("reason", reason),
        ];
        let state = word.key.trim_start_matches("verdict.");
        Self { state, fields, error_help: view.words.say(error_help) }
    }

    /// For a screen reader.
    pub fn spoken(&self) -> String {
        let [name, word, estimate, .., reason] = self.fields.each_ref().map(|(_, text)| text);
        format!("{name}: {estimate}. {word}. {reason}")
    }
}
