//! What a lecturer has hidden from the room.

use super::shared::HIDE;
use super::store::Settings;
use super::value::Value;

/// The names in the `hide` key: those of estimators, and these two.
#[derive(Clone, Copy)]
pub struct Hidden<'a>(&'a str);

impl<'a> Hidden<'a> {
    /// The answer, and everything from theory.
    pub const EXACT: &'static str = "exact";
    pub const VERDICT: &'static str = "verdict";

    pub fn of(settings: &'a Settings) -> Self {
        Self(settings.value(HIDE.key()).and_then(Value::text).unwrap_or_default())
    }

    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.0.split([',', ';', ' ']).filter(|name| !name.is_empty())
    }

    pub fn has(self, name: &str) -> bool {
        self.names().any(|hidden| hidden == name)
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The key's text with this name added, or else taken away.
    pub fn toggled(self, name: &str) -> String {
        let others = self.names().filter(|hidden| *hidden != name);
        others.chain((!self.has(name)).then_some(name)).collect::<Vec<_>>().join(",")
    }
}
