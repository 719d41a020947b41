//! The controls of the side bar.

use super::control::Control;
use super::dom;
use super::editor::Editor;
use crate::session::Session;
use crate::views::{Preset, View};
use crate::words::common as words;
use dimscope_core::settings::shared::{KEYS, PACE, SEED, THEME};
use dimscope_core::settings::{Name, Parameter};

#[derive(Default)]
pub struct Controls {
    view: &'static str,
    editors: Vec<Editor>,
    /// A text can bring other sliders within one view, or stretch one.
    built_for: Vec<(Name, Option<[f64; 2]>)>,
    controls: Vec<Control>,
    switches: Vec<Control>,
    presets: Vec<Preset>,
}

impl Controls {
    pub fn show(&mut self, session: &Session) {
        let (view, settings) = (session.view(), session.settings());
        let is_formula = |parameter: &Parameter| parameter.grammar.is_some();
        let (formulas, others): (Vec<_>, Vec<_>) =
            view.sidebar(settings).into_iter().partition(is_formula);
        if std::mem::replace(&mut self.view, view.name()) != view.name() {
            let [holder, switches] = ["#formulas", "#switches"].map(dom::get);
            [&holder, &switches].into_iter().for_each(|element| dom::clear_controls(element));
            self.editors =
                formulas.iter().map(|formula| Editor::add(&holder, view, formula)).collect();
            let add = |parameter| Control::add(&switches, view, parameter);
            self.switches = view.estimator_switches(settings).iter().map(add).collect();
            self.list_presets(view);
            self.built_for.clear();
        }
        let wanted: Vec<_> =
            others.iter().map(|parameter| (parameter.key, parameter.track)).collect();
        if self.built_for != wanted {
            let holder = dom::get("#parameters");
            let focused =
                dom::document().active_element().filter(|element| holder.contains(Some(element)));
            let focused = focused.and_then(|element| element.get_attribute("name"));
            dom::clear_controls(&holder);
            let own = others.iter().map(|parameter| Control::add(&holder, view, parameter));
            let shared = [SEED.key(), PACE.key(), THEME.key(), KEYS.key()]
                .map(|key| Control::existing(settings, key));
            self.controls = own.chain(shared.into_iter().flatten()).collect();
            // A number beyond a slider's end makes a new slider, and the keyboard stays in its box.
            for name in focused.filter(|_| !self.built_for.is_empty()).iter() {
                dom::all(&holder, &format!("[name='{name}']"))
                    .iter()
                    .for_each(|field| _ = field.focus());
            }
            self.built_for = wanted;
        }
        self.editors.iter_mut().for_each(|editor| editor.show(session));
        self.controls.iter().chain(&self.switches).for_each(|control| control.show(view, settings));
        let shown = self.presets.iter().find(|preset| preset.is_shown_by(settings));
        dom::choose(&dom::get("[name=preset]"), shown.map_or("", |preset| preset.keys));
    }

    fn list_presets(&mut self, view: &View) {
        let list = dom::get("[name=preset]");
        dom::clear(&list);
        dom::add_placeholder(&list, words::CHOOSE_A_PRESET.text);
        self.presets = Preset::all(view);
        self.presets.iter().for_each(|preset| dom::add_option(&list, preset.name, preset.keys));
    }
}
