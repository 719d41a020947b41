//! The controls of the side bar.

use super::control::Control;
use super::dom;
use crate::session::{Action, Session};
use dimscope_core::settings::shared::{KEYS, PACE, SEED, THEME};
use dimscope_core::settings::{Domain, Name};

#[derive(Default)]
pub struct Controls {
    view: &'static str,
    /// A text can bring other sliders within one view.
    built_for: Vec<(Name, Domain)>,
    controls: Vec<Control>,
}

impl Controls {
    pub fn show(&mut self, session: &Session) {
        let (view, settings) = (session.view(), session.settings());
        let parameters = settings.controls();
        let wanted: Vec<_> =
            parameters.iter().map(|parameter| (parameter.key, parameter.domain)).collect();
        if (self.view, &self.built_for) != (view.name(), &wanted) {
            (self.view, self.built_for) = (view.name(), wanted);
            let (holder, presets) = (dom::get("#parameters"), dom::get("#presets"));
            [&holder, &presets].into_iter().for_each(|element| dom::clear_controls(element));
            let own = parameters.iter().map(|parameter| Control::add(&holder, view, parameter));
            let shared = [SEED.key(), PACE.key(), THEME.key(), KEYS.key()]
                .map(|key| Control::existing(settings, key));
            self.controls = own.chain(shared.into_iter().flatten()).collect();
            for (name, keys) in view.words.presets() {
                dom::add_button(&presets, name, Action::Preset, keys);
            }
        }
        self.controls.iter().for_each(|control| control.show(view, settings));
    }
}
