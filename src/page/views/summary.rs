//! The sentence while something is hidden. It says only what is on screen.

use super::notation::Notation;
use super::scene::Scene;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::summaries::Z_95;

pub fn sentence(scene: &Scene) -> String {
    let notation = Notation::of(scene);
    let estimates = scene.shown().into_iter().filter_map(|series| {
        let reading = series.reading();
        let slots = [
            ("name", scene.name_in_a_sentence(series.subject.estimator)),
            ("estimate", notation.write(Some(reading.estimate()?))),
            ("half", notation.write(reading.std_error().map(|error| error * Z_95))),
            ("n", format::count(reading.n() as f64)),
        ];
        let phrase = match () {
            () if reading.upper_bound().is_some() => words::SUMMARY_NO_HITS,
            () if reading.std_error().is_some() => words::SUMMARY_INTERVAL,
            () => words::SUMMARY_ESTIMATE,
        };
        Some(scene.words.fill(phrase, &slots))
    });
    let estimates: Vec<_> = estimates.collect();
    let (count, estimates) = (estimates.len().to_string(), scene.words.list(estimates));
    let first = match scene.shown().is_empty() {
        true => words::SUMMARY_NONE,
        false if estimates.is_empty() => words::SUMMARY_WAITING,
        false => words::SUMMARY,
    };
    let second = match scene.truth() {
        Some(_) => Some(words::SUMMARY_EXACT),
        None => (!scene.shows_theory()).then_some(words::SUMMARY_HIDDEN),
    };
    let slots =
        [("count", count), ("estimates", estimates), ("exact", notation.write(scene.truth()))];
    let sentences = [first].into_iter().chain(second).map(|part| scene.words.fill(part, &slots));
    sentences.collect::<Vec<_>>().join(" ")
}
