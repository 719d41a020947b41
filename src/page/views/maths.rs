//! A view's mathematics, with the present numbers put in.
//!
//! The key of an entry in `www/maths/` is its topic, which is `problem` or an estimator, and then
//! the conditions on which it is shown: `exact` for theory, and `key=value` or `key!=value` for a setting. An entry
//! that needs an unknown number is left out.

use super::scene::{Number, Scene};
use super::style::colour_property;
use super::view::View;
use crate::words::{MATHS, common as words};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Subject;
use dimscope_core::settings::{Hidden, Name};
use dimscope_core::text::{Phrase, escaped};

/// HTML made only of the page's own files and of numbers, and so safe to put in the page.
pub struct Markup(String);

impl Markup {
    /// From code that has escaped whatever a user wrote.
    pub(super) fn written(html: String) -> Self {
        Self(html)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<Option<Phrase>> for Markup {
    fn from(phrase: Option<Phrase>) -> Self {
        Self(phrase.map_or("", |phrase| phrase.text).into())
    }
}

fn typeset(number: Extended) -> String {
    let (size, sign) = (number.abs(), if number < Extended::ZERO { "<mo>−</mo>" } else { "" });
    let is_count = size < 1e6.into() && size.to_f64().fract() == 0.0 && size >= Extended::ONE;
    let text = if is_count { format::count(size.to_f64()) } else { format::trimmed(size, 4) };
    if !text.contains(|c: char| c == '⁻' || (c.is_numeric() && !c.is_ascii())) {
        return format!("<mrow>{sign}<mn>{text}</mn></mrow>");
    }
    let power = size.scientific(4).1.to_string().replace('-', "−");
    let factor =
        text.split_once('\u{A0}').map(|(factor, _)| format!("<mn>{factor}</mn><mo>×</mo>"));
    let factor = factor.unwrap_or_default();
    format!("<mrow>{sign}{factor}<msup><mn>10</mn><mn>{power}</mn></msup></mrow>")
}

fn holds(condition: &str, scene: &Scene) -> bool {
    if let Some((key, values)) = condition.split_once("!=") {
        return !holds(&format!("{key}={values}"), scene);
    }
    match condition.split_once('=') {
        Some((key, values)) => {
            let value = Name::new(key).and_then(|key| scene.settings.value(key));
            values.split('|').any(|wanted| value.and_then(|value| value.text()) == Some(wanted))
        }
        None => !Hidden::of(scene.settings).has(condition),
    }
}

/// The entries of one file on one topic.
fn written(file: &str, topic: &str, scene: &Scene, numbers: &[Number]) -> String {
    let known = numbers.iter().filter_map(|(name, number)| Some((*name, typeset((*number)?))));
    let slots: Vec<_> = known.collect();
    let entries = MATHS.iter().filter(|(name, _)| *name == file).flat_map(|(_, text)| text.0);
    let entries = entries.filter(|entry| {
        let mut parts = entry.key.split(' ');
        parts.next() == Some(topic) && parts.all(|condition| holds(condition, scene))
    });
    entries.map(|entry| entry.fill(&slots)).filter(|markup| !markup.contains('{')).collect()
}

fn of_estimator(subject: &Subject) -> [Number; 3] {
    let variance = subject.theory.variance;
    let error = variance.map(|variance| (variance / subject.samples()).sqrt());
    [("variance", variance), ("se", error), ("n", Some(subject.samples().into()))]
}

pub fn board(view: &View, scene: &Scene) -> Markup {
    let settings = scene.settings.deciding();
    let settings =
        settings.map(|(parameter, value)| (&*parameter.key, value.number().map(Extended::from)));
    let mut numbers = (view.numbers)(scene);
    numbers.extend([("exact", scene.truth())].into_iter().chain(settings));
    let section = |colour: String, title: String, content: String| {
        format!(
            r#"<section data-colour="{colour}"><h3>{}</h3>{content}</section>"#,
            escaped(&title)
        )
    };
    // A view's own entries on a shared topic take the place of the common ones.
    let shared = |topic: &str, numbers: &[Number]| {
        let own = written(view.name(), topic, scene, numbers);
        if own.is_empty() { written("common", topic, scene, numbers) } else { own }
    };
    let problem = written(view.name(), "problem", scene, &numbers) + &shared("symbols", &numbers);
    let mut markup = section("--text".into(), scene.say(words::MATHS_PROBLEM), problem);
    for subject in scene.shown().into_iter().map(|series| &series.subject) {
        let (estimator, numbers) =
            (subject.estimator, [&numbers[..], &of_estimator(subject)].concat());
        let mut content = written(view.name(), estimator.name, scene, &numbers);
        content += &shared("estimator", &numbers);
        markup += &section(colour_property(estimator), scene.name_of(estimator), content);
    }
    Markup(markup)
}
