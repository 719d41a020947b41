//! One view, as the page sees it.

use super::panel::Panel;
use super::scene::{Number, Scene};
use super::wording::Wording;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{SEED, SHOW, Show, Slot, UI, Ui, WITH_SOBOL};
use dimscope_core::settings::{Hidden, Name, Parameter, Schema, Settings, Value};
use dimscope_core::text::Phrase;

/// A phrase, and the slots that only its view can fill.
pub type Said = (Phrase, Vec<(&'static str, String)>);

pub struct View {
    pub schema: &'static Schema,
    pub words: Wording,
    pub(super) panels: &'static [Panel],
    pub sentence: fn(&Scene) -> String,
    /// Its own sentence about a pinned run and the present one, where the usual one does not fit.
    pub(super) comparison: fn(&Scene, &Scene) -> Option<Said>,
    /// Whether its plots divide errors by the size of the answer.
    pub(super) has_relative_errors: fn(&Scene) -> bool,
    /// Whether any of its estimators weighs its samples.
    pub(super) has_weights: fn(&Settings) -> bool,
    /// What its maths quotes, besides the settings, the answer and each estimator's variance.
    pub(super) numbers: fn(&Scene) -> Vec<Number>,
    /// Whether a parameter has any effect at these settings.
    pub applies: fn(&Settings, Name) -> bool,
}

impl View {
    pub fn name(&self) -> &'static str {
        self.schema.view
    }

    /// Its defaults, but for these keys.
    pub fn settings_with(&self, keys: &str) -> Settings {
        experiments::read(&format!("view={}&{keys}", self.name())).0
    }

    pub fn panel(&self, settings: &Settings, slot: Slot) -> &'static Panel {
        self.panel_named(settings.panel(slot))
    }

    pub fn panel_named(&self, name: &str) -> &'static Panel {
        self.panels.iter().find(|panel| panel.name == name).expect("every tab has a panel")
    }

    /// The controls that act on the whole view. The others stand under the plots that they change.
    pub fn sidebar(&self, settings: &Settings) -> Vec<Parameter> {
        let mut controls = settings.controls();
        controls.retain(|own| self.panels.iter().all(|panel| !panel.options.contains(&own.key)));
        controls
    }

    /// The switches of whole estimators, which the sidebar has among its rarer controls.
    pub fn estimator_switches(&self, settings: &Settings) -> Vec<Parameter> {
        let estimators = experiments::build(settings).estimators();
        let is_one = |own: &&Parameter| estimators.iter().any(|one| one.name == &*own.key);
        self.schema.presentation.iter().filter(is_one).copied().collect()
    }

    /// What decides the numbers, with each slider that a text brings in the place of that text.
    pub(super) fn entries<'a>(&self, settings: &'a Settings) -> Vec<(Parameter, Value<'a>)> {
        let parameters = settings.controls().into_iter().chain([SEED.parameter]);
        parameters
            .filter_map(|parameter| Some((parameter, settings.value(parameter.key)?)))
            .collect()
    }

    /// The settings in one line, for an exported figure.
    pub fn describe(&self, settings: &Settings) -> String {
        let mut entries = self.entries(settings);
        entries.retain(|(parameter, value)| {
            *value != Value::Text("")
                && !parameter.is_left_out_at(*value)
                && (parameter.key == WITH_SOBOL.key() || (self.applies)(settings, parameter.key))
        });
        let parts = entries.iter().map(|(parameter, value)| self.words.equation(parameter, *value));
        parts.collect::<Vec<_>>().join(",  ")
    }
}

/// Whether a slider that moves only this estimator is worth its room. On the stage it is not,
/// while that estimator is hidden.
pub(super) fn is_worth_a_slider(settings: &Settings, estimator: Estimator) -> bool {
    settings.get(SHOW) == Show::Both || !Hidden::of(settings).has(estimator.name)
}

/// On the stage and in a slide, the switch for Sobol' points is there only if the link asked for them.
pub(super) fn offers_sobol(settings: &Settings) -> bool {
    settings.get(WITH_SOBOL) || has_room_for_methods(settings)
}

pub(super) fn has_room_for_methods(settings: &Settings) -> bool {
    settings.get(SHOW) == Show::Both && settings.get(UI) == Ui::Full
}
