//! The values in force.

use super::parameter::Parameter;
use super::schema::Schema;
use super::value::Value;

/// A valid value for every parameter of one view.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    schema: &'static Schema,
    values: Vec<Value>,
}

impl Settings {
    pub fn defaults(schema: &'static Schema) -> Self {
        Self { schema, values: schema.parameters().map(|parameter| parameter.default).collect() }
    }

    pub fn view(&self) -> &'static str {
        self.schema.view
    }

    pub fn schema(&self) -> &'static Schema {
        self.schema
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'static Parameter, Value)> {
        self.schema.parameters().zip(self.values.iter().copied())
    }

    /// The entries that decide the numbers.
    pub fn deciding(&self) -> impl Iterator<Item = (&'static Parameter, Value)> {
        self.schema.deciding().zip(self.values.iter().copied())
    }

    pub fn parameter(&self, key: &str) -> Option<&'static Parameter> {
        self.schema.parameters().find(|parameter| parameter.key == key)
    }

    /// The parameter with this key, or with this name for its reciprocal.
    pub fn parameter_named(&self, name: &str) -> Option<&'static Parameter> {
        let mut parameters = self.entries().map(|(parameter, _)| parameter);
        parameters.find(|parameter| parameter.key == name || parameter.is_reciprocal(name))
    }

    /// # Panics
    /// If the view has no such key, which is a fault in the calling code.
    pub fn get(&self, key: &str) -> Value {
        let entry = self.entries().find(|(parameter, _)| parameter.key == key);
        entry.unwrap_or_else(|| panic!("{} has no key {key}", self.view())).1
    }

    /// `None` where the value is `auto`.
    pub fn optional_number(&self, key: &str) -> Option<f64> {
        self.get(key).number()
    }

    pub fn number(&self, key: &str) -> f64 {
        self.optional_number(key).unwrap_or_else(|| panic!("{key} is not a number"))
    }

    pub fn count(&self, key: &str) -> u64 {
        self.number(key) as u64
    }

    pub fn name(&self, key: &str) -> &'static str {
        match self.get(key) {
            Value::Name(name) => name,
            Value::Number(_) => panic!("{key} is not a name"),
        }
    }

    /// Numbers are clamped to their range. A key that this view lacks changes nothing.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) {
        let mut slots = self.schema.parameters().zip(&mut self.values);
        if let Some((parameter, slot)) = slots.find(|(parameter, _)| parameter.key == key) {
            *slot = parameter.clamp(value.into());
        }
    }

    /// The same experiment, with every presentation key at its default.
    pub fn experiment_only(&self) -> Self {
        let (mut plain, deciding) = (Self::defaults(self.schema), self.deciding().count());
        plain.values[..deciding].copy_from_slice(&self.values[..deciding]);
        plain
    }

    pub fn with(&self, key: &str, value: impl Into<Value>) -> Self {
        let mut changed = self.clone();
        changed.set(key, value);
        changed
    }
}
