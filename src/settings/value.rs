//! The value of a parameter, and how it is written.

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

    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Name(name) => Some(name),
            Self::Number(_) => None,
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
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

/// Four significant digits, in a form that a box takes back.
pub fn rounded(number: f64) -> String {
    let short = format!("{number:.3e}").parse().unwrap_or(number);
    if short < 1e6 { Value::Number(short).to_string() } else { format!("{short:e}") }
}

/// 1 ÷ `value` to four digits, for showing beside it.
pub fn reciprocal_text(value: f64) -> String {
    if value == 0.0 { "∞".into() } else { rounded(1.0 / value) }
}
