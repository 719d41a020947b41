//! The values in force.

use super::name::Name;
use super::parameter::Parameter;
use super::schema::Schema;
use super::setting::{Setting, Typed};
use super::shared::Slot;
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

    pub fn parameter(&self, key: Name) -> Option<&'static Parameter> {
        self.schema.parameters().find(|parameter| parameter.key == key)
    }

    /// The parameter with this key, or with this name for its reciprocal.
    pub fn parameter_named(&self, name: &str) -> Option<&'static Parameter> {
        let mut parameters = self.entries().map(|(parameter, _)| parameter);
        parameters.find(|parameter| *parameter.key == *name || parameter.is_reciprocal(name))
    }

    /// The value at a key that is only known at run time, if the view has that key.
    pub fn value(&self, key: Name) -> Option<Value> {
        self.entries().find(|(parameter, _)| parameter.key == key).map(|(_, value)| value)
    }

    /// `None` if the view lacks this setting.
    pub fn find<T: Typed>(&self, setting: Setting<T>) -> Option<T> {
        T::from_value(self.value(setting.key())?)
    }

    /// A view that lacks this setting behaves as if it were at its default.
    pub fn get<T: Typed>(&self, setting: Setting<T>) -> T {
        let default = setting.parameter.default;
        let value = self.find(setting).or_else(|| T::from_value(default));
        value.expect("a setting is declared with a default of its own type")
    }

    /// The name of the panel in a slot.
    pub fn panel(&self, slot: Slot) -> &str {
        self.value(slot.key()).and_then(Value::name).unwrap_or_default()
    }

    /// Numbers are clamped to their range. A key that this view lacks changes nothing.
    pub fn set_value(&mut self, key: Name, value: impl Into<Value>) {
        let mut slots = self.schema.parameters().zip(&mut self.values);
        if let Some((parameter, slot)) = slots.find(|(parameter, _)| parameter.key == key) {
            *slot = parameter.clamp(value.into());
        }
    }

    pub fn with_value(&self, key: Name, value: impl Into<Value>) -> Self {
        let mut changed = self.clone();
        changed.set_value(key, value);
        changed
    }

    pub fn with<T: Typed>(&self, setting: Setting<T>, value: T) -> Self {
        self.with_value(setting.key(), value.to_value())
    }

    /// The same experiment, with every presentation key at its default.
    pub fn experiment_only(&self) -> Self {
        let (mut plain, deciding) = (Self::defaults(self.schema), self.deciding().count());
        plain.values[..deciding].copy_from_slice(&self.values[..deciding]);
        plain
    }
}
