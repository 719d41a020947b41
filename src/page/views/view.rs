//! One view, as the page sees it.

use super::panel::Panel;
use super::scene::Scene;
use super::wording::Wording;
use dimscope_core::settings::shared::Slot;
use dimscope_core::settings::{Name, Schema, Settings};

pub struct View {
    pub schema: &'static Schema,
    pub words: Wording,
    pub(super) panels: &'static [Panel],
    pub sentence: fn(&Scene) -> String,
    /// Whether a parameter has any effect at these settings.
    pub applies: fn(&Settings, Name) -> bool,
}

impl View {
    pub fn name(&self) -> &'static str {
        self.schema.view
    }

    pub fn panel(&self, settings: &Settings, slot: Slot) -> &'static Panel {
        let name = settings.panel(slot);
        self.panels.iter().find(|panel| panel.name == name).expect("every tab has a panel")
    }

    /// The settings in one line, for an exported figure.
    pub fn describe(&self, settings: &Settings) -> String {
        let entries =
            settings.deciding().filter(|(parameter, _)| (self.applies)(settings, parameter.key));
        let parts = entries.map(|(parameter, value)| self.words.equation(parameter, value));
        parts.collect::<Vec<_>>().join(",  ")
    }
}
