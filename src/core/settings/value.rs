//! The value of a parameter, and how it is written.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Number(f64),
    /// The name of a choice, `auto`, or what a user wrote.
    Text(&'a str),
}

impl<'a> Value<'a> {
    pub const AUTO: Self = Self::Text("auto");

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Text(_) => None,
        }
    }

    pub fn text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Number(_) => None,
        }
    }
}

impl From<f64> for Value<'_> {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// The shortest text that reads back as the same value.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) if *number != 0.0 && !(1e-6..1e16).contains(&number.abs()) => {
                write!(f, "{number:e}")
            }
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

/// Four significant digits, in a form that a box takes back.
pub fn rounded(number: f64) -> String {
    let short = format!("{number:.3e}").parse().unwrap_or(number);
    if short.abs() < 1e6 { Value::Number(short).to_string() } else { format!("{short:e}") }
}

/// 1 ÷ `value` to four digits, for showing beside it.
pub fn reciprocal_text(value: f64) -> String {
    if value == 0.0 { "∞".into() } else { rounded(1.0 / value) }
}
