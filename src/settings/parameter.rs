//! One parameter: its key, its range and its default.

use super::name::Name;
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Integer { min: f64, max: f64 },
    Real { min: f64, max: f64 },
    Choice(&'static [&'static str]),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    pub key: Name,
    pub domain: Domain,
    pub default: Value,
    /// Words that stand for a value.
    pub aliases: &'static [(&'static str, Value)],
    /// The values at evenly spaced places on its slider; empty if it has none.
    pub stops: &'static [f64],
    /// The name under which 1 ÷ its value is also read and shown.
    pub reciprocal: Option<&'static str>,
}

impl Parameter {
    pub(super) const fn new(key: &'static str, domain: Domain, default: Value) -> Self {
        Self {
            key: Name::declared(key),
            domain,
            default,
            aliases: &[],
            stops: &[],
            reciprocal: None,
        }
    }

    /// The first name is the default.
    pub const fn choice(key: &'static str, names: &'static [&'static str]) -> Self {
        Self::new(key, Domain::Choice(names), Value::Name(names[0]))
    }

    pub fn is_reciprocal(&self, name: &str) -> bool {
        self.reciprocal.is_some_and(|own| own.eq_ignore_ascii_case(name))
    }

    pub(super) fn alias(&self, word: &str) -> Option<Value> {
        self.aliases.iter().find(|(alias, _)| *alias == word).map(|(_, value)| *value)
    }

    pub(super) fn clamp(&self, value: Value) -> Value {
        // Adding 0 turns −0 into 0.
        match (self.domain, value) {
            (Domain::Integer { min, max }, Value::Number(x)) => {
                (x.round().clamp(min, max) + 0.0).into()
            }
            (Domain::Real { min, max }, Value::Number(x)) => (x.clamp(min, max) + 0.0).into(),
            _ => value,
        }
    }
}
