//! Starting a new problem: over an example, whose other parts must not linger, or from nothing.

use super::keys::{CONTROL, CONTROL_MEAN, EXACT, F, LET, P, Q, WEIGHT, WHERE, section_of};
use super::letters;
use super::statement::Statement;
use crate::formula::Section;
use crate::settings::shared::D;
use crate::settings::{Name, Setting, Settings, Version};

pub fn cleared(settings: &Settings) -> Settings {
    let texts = [F, P, Q, WEIGHT, EXACT, WHERE, CONTROL, CONTROL_MEAN, LET].into_iter();
    let blank = settings.with(D, 1).with_version(Version::NEWEST);
    texts.fold(blank, |settings, text| settings.with(text, String::new()))
}

/// Whether a text keeps at least half of the example's, at its start and its end.
fn is_a_variant(text: &str, example: &str) -> bool {
    let start = text.chars().zip(example.chars()).take_while(|(a, b)| a == b).count();
    let end = text.chars().rev().zip(example.chars().rev()).take_while(|(a, b)| a == b).count();
    2 * (start + end).min(text.chars().count()) >= example.chars().count()
}

/// The settings once the text at `key` has been typed. If that has just replaced the f or the p of
/// one of the examples, whatever the user has not touched and was meant for the old one goes too.
pub fn over_an_example(
    before: &Settings,
    after: Settings,
    key: Name,
    examples: &[Settings],
) -> Settings {
    let keeps = |own: &Settings, example: &Settings, text: Setting<String>| {
        is_a_variant(&own.get(text), &example.get(text))
    };
    let (typed, other) = match section_of(key) {
        Some(Section::F) => (F, P),
        Some(Section::P) => (P, F),
        _ => return after,
    };
    let is_untouched = |example: &Settings, text: Setting<String>| {
        !after.text(&text.key()).is_empty() && after.text(&text.key()) == example.text(&text.key())
    };
    let is_replaced = |example: &&Settings| {
        let is_known = keeps(before, example, other)
            || [WEIGHT, WHERE].into_iter().any(|text| is_untouched(example, text));
        keeps(before, example, typed) && !keeps(&after, example, typed) && is_known
    };
    let Some(example) =
        examples.iter().filter(is_replaced).max_by_key(|own| own.get(typed) == before.get(typed))
    else {
        return after;
    };
    let stale: &[_] = match () {
        () if !keeps(before, example, other) => &[Q, EXACT, WEIGHT, WHERE, CONTROL, CONTROL_MEAN],
        // A proposal for a posterior serves any f.
        () if typed.key() == F.key() && !after.get(WEIGHT).is_empty() => &[EXACT],
        () => &[Q, EXACT, CONTROL, CONTROL_MEAN],
    };
    let stale = stale.iter().filter(|text| is_untouched(example, **text));
    without_sliders_of(
        example,
        stale.fold(after.clone(), |own, text| own.with(*text, String::new())),
        key,
    )
}

/// Those that another text than the one at `key` uses stay.
fn without_sliders_of(example: &Settings, settings: Settings, key: Name) -> Settings {
    let (statement, others) = (
        Statement::of(&settings),
        Section::ALL.into_iter().filter(|own| section_of(key) != Some(*own)),
    );
    let (used, listing) =
        (statement.listing.names_used_by(&others.collect::<Vec<_>>()), &statement.listing);
    let of_the_example = letters::read(&example.get(LET), &[], &mut Vec::new());
    let mut all = letters::read(&settings.get(LET), &listing.names, &mut Vec::new());
    all.retain(|own| {
        listing.names.contains(&own.name)
            || used.iter().any(|name| name.0 == own.name)
            || of_the_example.iter().all(|other| other.name != own.name)
    });
    settings.with(LET, letters::written(&all))
}
