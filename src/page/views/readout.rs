//! The numbers and the verdict on one estimator's card.

use super::view::View;
use dimscope_core::estimators::{Judgement, Verdict};
use dimscope_core::format::{self, UNKNOWN};
use dimscope_core::numerics::Wide;
use dimscope_core::run::Series;
use dimscope_core::text::Text;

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
        let judgement = series.judgement();
        let state = judgement.name().unwrap_or(if reading.n() == 0 { "waiting" } else { "rule" });
        let Judgement { verdict, mut reason } = judgement;
        // The verdict may not look at the exact answer, but the room can, and should not be puzzled.
        let has_error_bar = reading.std_error().is_some_and(|error| !error.is_zero());
        if series.is_done()
            && verdict == Some(Verdict::Ok)
            && has_error_bar
            && reading.covers() == Some(false)
        {
            reason = format!("{reason} {}", view.words.say("card.missed"));
        }
        let estimate = match (reading.upper_bound(), reading.estimate()) {
            (Some(bound), _) => {
                view.words.fill("card.no_hits", &[("bound", format::significant(bound, 3))])
            }
            (_, estimate) => {
                estimate.map_or(UNKNOWN.into(), |estimate| format::significant(estimate, 4))
            }
        };
        let counts = [("n", reading.n()), ("hits", reading.moments.hits())]
            .map(|(slot, n)| (slot, format::count(n as f64)));
        let own_count = format!("count.{}", series.subject.estimator.name);
        let is_zero = series.subject.truth.value().is_some_and(Wide::is_zero);
        let error_key = Some("card.rel_error.zero")
            .filter(|key| is_zero && view.words.find(key).is_some())
            .unwrap_or("card.rel_error");
        let fields = [
            ("name", view.words.estimator(series.subject.estimator)),
            ("word", Text::VERDICTS.fill(&format!("word.{state}"), &[])),
            ("estimate", estimate),
            (
                "count",
                view.words.fill(
                    view.words.find(&own_count).map_or("card.count", |_| &own_count),
                    &counts,
                ),
            ),
            ("std_error", format::optional(reading.std_error())),
            ("exact_std_error", format::optional(reading.exact_std_error())),
            ("rel_error_name", view.words.say(error_key)),
            ("rel_error", reading.rel_error().map_or(UNKNOWN.into(), format::percent)),
            ("reason", reason),
        ];
        Self { state, fields, error_help: view.words.say(&format!("{error_key}.help")) }
    }

    /// For a screen reader.
    pub fn spoken(&self) -> String {
        let [name, word, estimate, .., reason] = self.fields.each_ref().map(|(_, text)| text);
        format!("{name}: {estimate}. {word}. {reason}")
    }
}
