//! A view's words.

use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::formula::excerpt;
use dimscope_core::settings::shared::SEED;
use dimscope_core::settings::{Domain, Name, Parameter, Settings, Value, reciprocal_text};
use dimscope_core::text::{Phrase, Text};

/// What is written about each panel.
#[derive(Clone, Copy)]
pub enum Heading {
    Tab,
    Title,
    Caption,
}

/// A view's own text, and then the text that all views share.
///
/// Phrases are asked for by their constants. Those about a declared thing (the view, a parameter,
/// a panel or an estimator) are found by its name, and `tests/declarations.rs` asks for them all.
#[derive(Clone, Copy)]
pub struct Wording(pub &'static Text);

impl Wording {
    pub fn fill(self, phrase: Phrase, slots: &[(&str, String)]) -> String {
        self.0.find(phrase.key).unwrap_or(phrase).fill(slots)
    }

    pub fn say(self, phrase: Phrase) -> String {
        self.fill(phrase, &[])
    }

    fn find(self, key: &str) -> Option<Phrase> {
        self.0.find(key).or_else(|| words::TEXT.find(key))
    }

    /// A missing key is shown in braces, for the tests to find.
    fn about(self, key: &str) -> String {
        self.find(key).map_or_else(|| format!("{{{key}}}"), |phrase| phrase.fill(&[]))
    }

    pub fn tab(self) -> String {
        self.about("tab")
    }

    pub fn title(self) -> String {
        self.about("title")
    }

    /// The problem in words.
    pub fn intro(self) -> String {
        self.about("intro")
    }

    /// The problem in symbols, as the content of a MathML element.
    pub fn formula(self) -> Option<Phrase> {
        self.find("formula")
    }

    pub fn panel(self, name: &str, heading: Heading) -> String {
        let part = match heading {
            Heading::Tab => "tab",
            Heading::Title => "title",
            Heading::Caption => "caption",
        };
        self.about(&format!("{name}.{part}"))
    }

    /// A text, or the one that takes its place for a present choice, as `picture.caption.angle`.
    fn about_choice(self, key: &str, settings: &Settings) -> String {
        let choices = settings
            .deciding()
            .filter(|(parameter, _)| matches!(parameter.domain, Domain::Choice(_)));
        let mut own = choices.filter_map(|(_, value)| self.find(&format!("{key}.{value}")));
        own.next().map_or_else(|| self.about(key), |phrase| phrase.fill(&[]))
    }

    pub fn caption(self, name: &str, settings: &Settings) -> String {
        self.about_choice(&format!("{name}.caption"), settings)
    }

    /// What a click or a drag does in a panel.
    pub fn gesture(self, name: &str) -> Option<Phrase> {
        self.find(&format!("{name}.gesture"))
    }

    /// Its name within a sentence.
    pub fn estimator(self, estimator: Estimator, settings: &Settings) -> String {
        self.about_choice(&format!("estimator.{}", estimator.name), settings)
    }

    /// What an estimator's card counts, where that says more than M does.
    pub fn count(self, estimator: Estimator) -> Option<Phrase> {
        self.find(&format!("count.{}", estimator.name))
    }

    /// A slider that a text brought goes by the name that its user gave it.
    fn of_parameter(self, part: &str, key: Name) -> String {
        key.split_once('.')
            .map_or_else(|| self.about(&format!("{part}.{key}")), |(_, own)| own.into())
    }

    pub fn label(self, parameter: &Parameter) -> String {
        self.of_parameter("label", parameter.key)
    }

    /// What an empty box for a formula says.
    pub fn hint(self, parameter: &Parameter) -> String {
        self.of_parameter("hint", parameter.key)
    }

    /// The label of the box for 1 ÷ its value.
    pub fn reciprocal(self, parameter: &Parameter) -> String {
        self.of_parameter("reciprocal", parameter.key)
    }

    /// The title of an axis along which it is swept.
    pub fn axis(self, parameter: &Parameter) -> String {
        self.of_parameter("axis", parameter.key)
    }

    /// What to call a value of a parameter.
    pub fn value_name(self, parameter: &Parameter, value: Value) -> String {
        match (self.find(&format!("{}.{value}", parameter.key)), value) {
            (_, Value::Text("")) => self.say(words::NO_VALUE),
            (_, Value::Text(text)) if parameter.domain == Domain::Text => {
                let characters: Vec<_> = text.chars().collect();
                excerpt(&characters, 0..characters.len())
            }
            (None, Value::Number(number)) if parameter.track.is_some() => {
                format::trimmed(number.into(), 6)
            }
            (Some(name), _) => name.text.into(),
            (None, Value::Number(number))
                if number.fract() == 0.0 && parameter.key != SEED.key() =>
            {
                format::count(number)
            }
            (None, Value::Number(number)) if number.fract() != 0.0 => {
                format::trimmed(number.into(), 4)
            }
            _ => value.to_string(),
        }
    }

    /// Such as `d = 10`, or `β = 0.25 (T = 4)`.
    pub fn equation(self, parameter: &Parameter, value: Value) -> String {
        let symbol = self.of_parameter("symbol", parameter.key);
        let equation = format!("{symbol} = {}", self.value_name(parameter, value));
        match parameter.reciprocal.zip(value.number()) {
            Some((name, number)) => format!("{equation} ({name} = {})", reciprocal_text(number)),
            None => equation,
        }
    }

    /// Such as "a, b and c".
    pub fn list(self, mut items: Vec<String>) -> String {
        let last = items.pop().unwrap_or_default();
        if items.is_empty() {
            return last;
        }
        self.fill(words::LIST, &[("others", items.join(", ")), ("last", last)])
    }

    /// The keys with which its tab first opens, and with which the first view opens a bare address.
    pub fn opening(self) -> &'static str {
        let preset = self.0.find("preset.opening").and_then(|preset| preset.text.split_once(" | "));
        preset.map_or("", |(_, keys)| keys)
    }

    /// Each preset's name and the keys that it sets.
    pub fn presets(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let presets = self.0.0.iter().filter(|phrase| phrase.key.starts_with("preset."));
        presets.filter_map(|preset| preset.text.split_once(" | "))
    }
}
