//! The values in force.

use super::name::Name;
use super::number::{plain, plain_lines};
use super::parameter::{Domain, Parameter};
use super::schema::Schema;
use super::setting::{Setting, Typed};
use super::shared::Slot;
use super::value::Value;
use super::version::Version;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
enum Stored {
    Number(f64),
    Text(Cow<'static, str>),
}

impl Stored {
    fn declared(value: Value<'static>) -> Self {
        match value {
            Value::Number(number) => Self::Number(number),
            Value::Text(text) => Self::Text(text.into()),
        }
    }

    /// The nearest value that the parameter can take, if there is one.
    fn nearest(parameter: &Parameter, value: Value) -> Option<Self> {
        match (parameter.domain, parameter.clamp(value)) {
            // As a link would give it back.
            (Domain::Text, value) => {
                let tidied = if parameter.grammar.is_some() { plain_lines } else { plain };
                Some(Self::Text(tidied(&value.to_string()).into()))
            }
            (Domain::Choice(names), value) => {
                let name = names.iter().find(|name| Value::Text(name) == value)?;
                Some(Self::Text((*name).into()))
            }
            (_, Value::Number(number)) => Some(Self::Number(number)),
            (_, Value::Text(word)) => parameter.alias(word).map(Self::declared),
        }
    }

    fn value(&self) -> Value<'_> {
        match self {
            Self::Number(number) => Value::Number(*number),
            Self::Text(text) => Value::Text(text),
        }
    }
}

/// A valid value for every parameter of one view.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    schema: &'static Schema,
    values: Vec<Stored>,
    pub(super) version: Version,
}

impl Settings {
    pub fn defaults(schema: &'static Schema) -> Self {
        let values = schema.parameters().map(|parameter| Stored::declared(parameter.default));
        Self { schema, values: values.collect(), version: Version::NEWEST }
    }

    pub fn version(&self) -> Version {
        self.version
    }

    pub fn with_version(self, version: Version) -> Self {
        Self { version, ..self }
    }

    pub fn view(&self) -> &'static str {
        self.schema.view
    }

    /// The declared parameters, which are those that a link has.
    pub fn entries(&self) -> impl Iterator<Item = (&'static Parameter, Value<'_>)> {
        self.schema.parameters().zip(self.values.iter().map(Stored::value))
    }

    /// The entries that decide the numbers.
    pub fn deciding(&self) -> impl Iterator<Item = (&'static Parameter, Value<'_>)> {
        self.entries().take(self.schema.deciding().count())
    }

    /// Those of them that links and reports have.
    pub fn stated(&self) -> impl Iterator<Item = (&'static Parameter, Value<'_>)> {
        self.deciding().filter(|(parameter, value)| !parameter.is_left_out_at(*value))
    }

    /// The experiment's own parameters, with the sliders that a text brings in the place of it.
    pub fn controls(&self) -> Vec<Parameter> {
        let own = self.entries().take(self.schema.experiment.len());
        own.flat_map(|(parameter, _)| self.brought(parameter).unwrap_or(vec![*parameter])).collect()
    }

    fn brought_sliders(&self) -> impl Iterator<Item = Parameter> {
        self.schema.parameters().filter_map(|parameter| self.brought(parameter)).flatten()
    }

    fn brought(&self, holder: &Parameter) -> Option<Vec<Parameter>> {
        Some((holder.brings?.sliders)(&|key| self.text(key)))
    }

    /// Empty if the view has no text at this key.
    pub fn text(&self, key: &str) -> &str {
        let entry = self.entries().find(|(parameter, _)| *parameter.key == *key);
        entry.and_then(|(_, value)| value.text()).unwrap_or_default()
    }

    fn parameters(&self) -> impl Iterator<Item = Parameter> {
        self.schema.parameters().copied().chain(self.brought_sliders())
    }

    pub fn parameter(&self, key: Name) -> Option<Parameter> {
        self.parameters().find(|parameter| parameter.key == key)
    }

    /// The parameter with this key, or with this name for its reciprocal.
    pub fn parameter_named(&self, name: &str) -> Option<Parameter> {
        self.parameters().find(|parameter| parameter.answers_to(name))
    }

    /// The value at a key that is only known at run time, if the view has that key.
    pub fn value(&self, key: Name) -> Option<Value<'_>> {
        match self.schema.index_of(key) {
            Some((index, _)) => Some(self.values[index].value()),
            None => Some(self.brought_sliders().find(|slider| slider.key == key)?.default),
        }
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
        self.value(slot.key()).and_then(Value::text).unwrap_or_default()
    }

    /// Numbers are clamped to their range. A key or a name that this view lacks changes nothing.
    pub fn set_value(&mut self, key: Name, value: Value) {
        if let Some((index, parameter)) = self.schema.index_of(key) {
            if let Some(stored) = Stored::nearest(parameter, value) {
                self.values[index] = stored;
            }
        } else {
            for (holder, text) in self.texts_with_slider_moved(key, value).unwrap_or_default() {
                self.set_value(holder, Value::Text(&text));
            }
        }
    }

    fn texts_with_slider_moved(&self, key: Name, to: Value) -> Option<Vec<(Name, String)>> {
        self.schema.parameters().find_map(|holder| {
            let slider = self.brought(holder)?.into_iter().find(|slider| slider.key == key)?;
            Some((holder.brings?.moved)(&|key| self.text(key), key, slider.clamp(to).number()?))
        })
    }

    pub fn with_value(&self, key: Name, value: Value) -> Self {
        let mut changed = self.clone();
        changed.set_value(key, value);
        changed
    }

    pub fn with<T: Typed>(&self, setting: Setting<T>, value: T) -> Self {
        self.with_value(setting.key(), value.to_value())
    }

    /// The same experiment, with every presentation key at its default.
    pub fn experiment_only(&self) -> Self {
        Self::defaults(self.schema).with_experiment_of(self)
    }

    /// This presentation of another experiment of the same view.
    pub fn with_experiment_of(&self, other: &Self) -> Self {
        assert_eq!(self.schema, other.schema);
        let (mut mixed, deciding) = (self.clone(), self.deciding().count());
        mixed.values[..deciding].clone_from_slice(&other.values[..deciding]);
        mixed.with_version(other.version)
    }
}
