//! What each view shows: its panels, its live sentence and its text. Nothing here knows a browser.

mod ball;
mod common;
mod grid;
mod ising;
mod lln;
mod plan;
mod product;
mod readout;
mod style;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod tour;

pub use plan::Plan;
pub use readout::Readout;
pub use style::{colour_properties, colour_property, style_of};
pub use table::Table;

use crate::plot::Figure;
use dimscope_core::estimators::{Estimator, Theory};
use dimscope_core::format;
use dimscope_core::run::Study;
use dimscope_core::settings::shared::{M, SEED, SHOW, Show, Slot, UI, Ui};
use dimscope_core::settings::{Name, Parameter, Settings, Value, reciprocal_text};
use dimscope_core::text::{self, Text};

pub const COMMON: Text = Text(include_str!("../../../www/text/common.txt"));
pub static ALL: [&View; 5] = [&product::VIEW, &ball::VIEW, &grid::VIEW, &ising::VIEW, &lln::VIEW];

/// Whether the panel in this slot is on screen.
pub fn shows(settings: &Settings, slot: Slot) -> bool {
    match (settings.get(SHOW), settings.get(UI)) {
        (Show::Both, Ui::Min) => slot == Slot::Main,
        (show, _) => show == Show::Both || show == slot.alone(),
    }
}

pub struct View {
    pub name: &'static str,
    pub text: Text,
    panels: &'static [Panel],
    sentence: fn(&Scene) -> String,
    /// Whether a parameter has any effect at these settings.
    pub applies: fn(&Settings, Name) -> bool,
}

pub struct Panel {
    pub name: &'static str,
    /// The keys of the switches under the plot.
    pub options: &'static [Name],
    /// What it samples besides the main run.
    pub plan: Option<fn(&Settings) -> Plan>,
    pub figure: fn(&Scene) -> Figure,
    /// The numbers behind the figure.
    pub table: fn(&Scene) -> Table,
}

impl Panel {
    const fn new(
        name: &'static str,
        figure: fn(&Scene) -> Figure,
        table: fn(&Scene) -> Table,
    ) -> Self {
        Self { name, options: &[], plan: None, figure, table }
    }

    const fn sampling(self, plan: fn(&Settings) -> Plan) -> Self {
        Self { plan: Some(plan), ..self }
    }

    const fn with(self, options: &'static [Name]) -> Self {
        Self { options, ..self }
    }
}

impl View {
    pub fn of(settings: &Settings) -> &'static Self {
        ALL.iter().find(|view| view.name == settings.view()).expect("every schema has a view")
    }

    pub fn panel(&self, settings: &Settings, slot: Slot) -> &'static Panel {
        let name = settings.panel(slot);
        self.panels.iter().find(|panel| panel.name == name).expect("every tab has a panel")
    }

    /// This view's text, or else the text that all views share.
    pub fn find(&self, key: &str) -> Option<&'static str> {
        self.text.find(key).or_else(|| COMMON.find(key))
    }

    pub fn fill(&self, key: &str, slots: &[(&str, String)]) -> String {
        text::fill(self.find(key).unwrap_or_else(|| panic!("no text for {key}")), slots)
    }

    pub fn say(&self, key: &str) -> String {
        self.fill(key, &[])
    }

    pub fn estimator(&self, estimator: Estimator) -> String {
        self.say(&format!("estimator.{}", estimator.name))
    }

    /// What to call a value of a parameter.
    pub fn value_name(&self, parameter: &Parameter, value: Value) -> String {
        match (self.find(&format!("{}.{value}", parameter.key)), value) {
            (Some(name), _) => name.into(),
            (None, Value::Number(number))
                if number.fract() == 0.0 && parameter.key != SEED.key() =>
            {
                format::count(number)
            }
            (None, Value::Number(number)) if number.fract() != 0.0 => {
                format::trimmed(number.into(), 4)
            }
            _ => value.to_string(),
        }
    }

    /// Such as `d = 10`, or `β = 0.25 (T = 4)`.
    pub fn equation(&self, parameter: &Parameter, value: Value) -> String {
        let symbol = self.say(&format!("symbol.{}", parameter.key));
        let equation = format!("{symbol} = {}", self.value_name(parameter, value));
        match parameter.reciprocal.zip(value.number()) {
            Some((name, number)) => format!("{equation} ({name} = {})", reciprocal_text(number)),
            None => equation,
        }
    }

    /// The settings in one line, for an exported figure.
    pub fn describe(&self, settings: &Settings) -> String {
        let entries =
            settings.deciding().filter(|(parameter, _)| (self.applies)(settings, parameter.key));
        let parts = entries.map(|(parameter, value)| self.equation(parameter, value));
        parts.collect::<Vec<_>>().join(",  ")
    }

    /// Each preset's name and the keys that it sets.
    pub fn presets(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.text
            .entries()
            .filter(|(key, _)| key.starts_with("preset."))
            .filter_map(|(_, preset)| preset.split_once(" | "))
    }
}

/// Everything that a panel may draw from.
pub struct Scene<'a> {
    pub view: &'static View,
    pub settings: &'a Settings,
    pub main: &'a Study,
    /// The panel's own study, which is empty if it has no plan.
    pub side: &'a Study,
    pub workers: usize,
}

impl Scene<'_> {
    pub fn m(&self) -> f64 {
        self.settings.get(M) as f64
    }

    /// The present value of a parameter, as [`View::equation`] writes it.
    pub fn equation(&self, parameter: &Parameter) -> String {
        let value = self.settings.value(parameter.key).unwrap_or(parameter.default);
        self.view.equation(parameter, value)
    }

    pub fn shows(&self, panel: &Panel) -> bool {
        let holds = |slot| self.settings.panel(slot) == panel.name && shows(self.settings, slot);
        Slot::BOTH.into_iter().any(holds)
    }

    /// What the main run worked out at its start, which is too costly to repeat in each frame.
    fn theory(&self, estimator: Estimator) -> Theory {
        self.main.of(estimator).next().expect("the view has this estimator").subject.theory
    }

    pub fn sentence(&self) -> String {
        (self.view.sentence)(self)
    }
}
