//! A view's words.

use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::settings::shared::SEED;
use dimscope_core::settings::{Parameter, Value, reciprocal_text};
use dimscope_core::text::{self, Text};
pub const COMMON: Text = Text(include_str!("../../../www/text/common.txt"));

#[derive(Clone, Copy)]
pub struct Wording(pub Text);

impl Wording {
    pub fn find(&self, key: &str) -> Option<&'static str> {
        self.0.find(key).or_else(|| COMMON.find(key))
    }

    pub fn fill(&self, key: &str, slots: &[(&str, String)]) -> String {
        text::fill(self.find(key).unwrap_or_else(|| panic!("no text for {key}")), slots)
    }

    pub fn say(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    pub fn estimator(&self, estimator: Estimator) -> String {
        self.say(&format!("estimator.{}", estimator.name))
    }

    /// What to call a value of a parameter.
    pub fn value_name(&self, parameter: &Parameter, value: Value) -> String {
        match (self.find(&format!("{}.{value}", parameter.key)), value) {
            (Some(name), _) => name.into(),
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
    pub fn equation(&self, parameter: &Parameter, value: Value) -> String {
        let symbol = self.say(&format!("symbol.{}", parameter.key));
        let equation = format!("{symbol} = {}", self.value_name(parameter, value));
        match parameter.reciprocal.zip(value.number()) {
            Some((name, number)) => format!("{equation} ({name} = {})", reciprocal_text(number)),
            None => equation,
        }
    }

    /// Each preset's name and the keys that it sets.
    pub fn presets(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0
            .entries()
            .filter(|(key, _)| key.starts_with("preset."))
            .filter_map(|(_, preset)| preset.split_once(" | "))
    }
}
