//! The settings that each view last had, so that a visit to another loses nothing.

use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::READ;

#[derive(Default)]
pub struct Memory(Vec<Settings>);

impl Memory {
    pub fn of(&self, view: &str) -> Option<&Settings> {
        self.0.iter().find(|settings| settings.view() == view)
    }

    pub fn keep(&mut self, settings: &Settings) {
        self.0.retain(|older| older.view() != settings.view());
        self.0.push(settings.with(READ, false));
    }
}
