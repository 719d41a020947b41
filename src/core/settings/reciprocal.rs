//! A parameter written as its reciprocal, as physicists write T for β.

use super::name::Name;
use super::number;
use super::parameter::{Domain, Parameter};
use super::reading::Complaint;
use super::value::Value;

const INFINITE: [&str; 4] = ["inf", "infinity", "infinite", "∞"];

impl Parameter {
    /// Reads text given under one of the parameter's names. `T = 4` is a reciprocal under either.
    pub fn read_named<'a>(&self, name: &str, text: &'a str) -> Result<Value<'a>, Complaint> {
        let (Some(own), Domain::Real { max, .. }) = (self.reciprocal, self.domain) else {
            return self.read(text);
        };
        let word = number::plain(text).to_lowercase();
        let (word, text) = match after_name(&word, own) {
            Some(rest) => (rest, rest),
            None if self.is_reciprocal(name) => (word.as_str(), text),
            None => return self.read(text),
        };
        if INFINITE.contains(&word) {
            return Ok(0.0.into());
        }
        // A word such as `critical` stands for the same setting under both names.
        if let Some(value) = self.alias(word) {
            return Ok(value);
        }
        let inverted = |value: Value| value.number().map_or(self.default, |x| (1.0 / x).into());
        let range = Domain::Real { min: 1.0 / max, max: f64::INFINITY };
        let form = Self { key: Name::declared(own), domain: range, ..*self };
        let reading = match word.strip_suffix('k').map(|number| form.read(number)) {
            Some(Ok(Value::Number(kelvin))) => Err(form.ambiguity(text, [kelvin, 1000.0 * kelvin])),
            _ => form.read(text),
        };
        reading.map(inverted).map_err(|problem| Complaint {
            nearest: problem.nearest.map(inverted),
            of_reciprocal: true,
            ..problem
        })
    }
}

/// The `4` of `tq = 4`, `t: 4` or `t4`, where `name` is `Tq`.
fn after_name<'a>(word: &'a str, name: &str) -> Option<&'a str> {
    let name = name.to_lowercase();
    let rest = word.strip_prefix(&name).or_else(|| word.strip_prefix(&name[..1]))?;
    let is_separator = |c: char| matches!(c, '=' | ':' | ' ');
    rest.starts_with(|c: char| is_separator(c) || c.is_ascii_digit())
        .then(|| rest.trim_start_matches(is_separator))
}
