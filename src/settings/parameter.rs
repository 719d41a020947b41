//! One parameter: its range, its default, and how text becomes its value.

use super::number::{self, Unreadable};
use super::reciprocal_text;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Name(&'static str),
}

impl Value {
    pub const AUTO: Self = Self::Name("auto");

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Name(_) => None,
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&'static str> for Value {
    fn from(name: &'static str) -> Self {
        Self::Name(name)
    }
}

/// The shortest text that reads back as the same value.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) if *number != 0.0 && *number < 1e-6 => write!(f, "{number:e}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => f.write_str(name),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Integer { min: f64, max: f64 },
    Real { min: f64, max: f64 },
    Choice(&'static [&'static str]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: &'static str,
    pub kind: Kind,
    pub default: Value,
    /// Words that stand for a value.
    pub aliases: &'static [(&'static str, Value)],
    /// The values at evenly spaced places on its slider; empty if it has none.
    pub stops: &'static [f64],
    /// The name under which 1 ÷ its value is also read and shown.
    pub reciprocal: Option<&'static str>,
}

/// What was wrong with some text, and the nearest valid value if it named one.
#[derive(Debug, PartialEq)]
pub struct Problem {
    pub(super) complaint: String,
    pub nearest: Option<Value>,
    /// Whether the text gave the reciprocal, so that the message should too.
    pub(super) of_reciprocal: bool,
}

impl Problem {
    /// The whole message, given the value that is in force after all.
    pub fn notice(&self, used: Value) -> String {
        let reciprocal = used.number().filter(|_| self.of_reciprocal).map(reciprocal_text);
        format!("{} Using {}.", self.complaint, reciprocal.unwrap_or_else(|| used.to_string()))
    }
}

/// Text from a user, shortened and safe to show within a sentence.
pub(super) fn quoted(text: &str) -> String {
    let changes_direction =
        |c: char| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let visible = text.trim().chars().filter(|c| !c.is_control() && !changes_direction(*c));
    let start: String = visible.clone().take(40).collect();
    format!("“{start}{}”", if visible.count() > 40 { "…" } else { "" })
}

impl Parameter {
    const fn new(key: &'static str, kind: Kind, default: Value) -> Self {
        Self { key, kind, default, aliases: &[], stops: &[], reciprocal: None }
    }

    pub const fn integer(key: &'static str, min: f64, max: f64, default: f64) -> Self {
        Self::new(key, Kind::Integer { min, max }, Value::Number(default))
    }

    pub const fn real(key: &'static str, min: f64, max: f64, default: f64) -> Self {
        Self::new(key, Kind::Real { min, max }, Value::Number(default))
    }

    /// The first name is the default.
    pub const fn choice(key: &'static str, names: &'static [&'static str]) -> Self {
        Self::new(key, Kind::Choice(names), Value::Name(names[0]))
    }

    pub const fn sliding(self, stops: &'static [f64]) -> Self {
        Self { stops, ..self }
    }

    pub const fn also(self, aliases: &'static [(&'static str, Value)]) -> Self {
        Self { aliases, ..self }
    }

    pub const fn with_reciprocal(self, name: &'static str) -> Self {
        Self { reciprocal: Some(name), ..self }
    }

    pub(super) fn alias(&self, word: &str) -> Option<Value> {
        self.aliases.iter().find(|(alias, _)| *alias == word).map(|(_, value)| *value)
    }

    pub(super) fn clamp(&self, value: Value) -> Value {
        // Adding 0 turns −0 into 0.
        match (self.kind, value) {
            (Kind::Integer { min, max }, Value::Number(x)) => {
                (x.round().clamp(min, max) + 0.0).into()
            }
            (Kind::Real { min, max }, Value::Number(x)) => (x.clamp(min, max) + 0.0).into(),
            _ => value,
        }
    }

    fn allowed(&self) -> String {
        let range = |noun, min: f64, max: f64| {
            let words: String =
                self.aliases.iter().map(|(word, _)| format!(", or {word}")).collect();
            let max = if max >= 1e6 {
                crate::format::grouped(&max.to_string())
            } else {
                Value::from(max).to_string()
            };
            format!("a {noun} from {} to {max}{words}", Value::from(min))
        };
        match self.kind {
            Kind::Integer { min, max } => range("whole number", min, max),
            Kind::Real { min, max } => range("number", min, max),
            Kind::Choice(names) => format!("one of {}", names.join(", ")),
        }
    }

    fn problem(&self, text: &str, cause: &str, nearest: Option<Value>) -> Problem {
        let given = if text.trim().is_empty() { "the value".into() } else { quoted(text) };
        let complaint = format!("{}: {given} {cause}; it must be {}.", self.key, self.allowed());
        Problem { complaint, nearest, of_reciprocal: false }
    }

    pub(super) fn ambiguity(&self, text: &str, meanings: [f64; 2]) -> Problem {
        let [one, other] = meanings.map(Value::from);
        self.problem(text, &format!("could mean {one} or {other}"), None)
    }

    pub fn read(&self, text: &str) -> Result<Value, Problem> {
        let problem = |cause, nearest| self.problem(text, cause, nearest);
        let word = number::plain(text).to_lowercase();
        if let Some(value) = self.alias(&word) {
            return Ok(value);
        }
        if word.is_empty() {
            return Err(problem("is empty", None));
        }
        let (range, whole) = match self.kind {
            Kind::Integer { min, max } => (min..=max, true),
            Kind::Real { min, max } => (min..=max, false),
            Kind::Choice(names) => {
                let as_number = number::read(text, true, f64::MAX).ok();
                let matches = |name: &str| {
                    name == word || (as_number.is_some() && as_number == name.parse().ok())
                };
                let name = names.iter().copied().find(|name| matches(name));
                return name.map(Value::Name).ok_or_else(|| problem("is not a known name", None));
            }
        };
        match number::read(text, whole, *range.end()) {
            Ok(x) if !range.contains(&x) => {
                Err(problem("is out of range", Some(self.clamp(x.into()))))
            }
            Ok(x) if whole && x.fract() != 0.0 => {
                Err(problem("has a fraction", Some(self.clamp(x.into()))))
            }
            Ok(x) => Ok(self.clamp(x.into())),
            Err(Unreadable::NotANumber) => Err(problem("is not a number", None)),
            Err(Unreadable::Ambiguous(one, other)) => Err(self.ambiguity(text, [one, other])),
        }
    }
}
