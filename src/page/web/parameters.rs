//! A view's formulas and sliders, in the side bar or under a figure of an article.

use super::control::Control;
use super::dom;
use super::editor::Editor;
use crate::session::Session;
use dimscope_core::settings::{Name, Parameter};
use web_sys::HtmlElement;

pub struct Parameters {
    formulas: HtmlElement,
    sliders: HtmlElement,
    view: &'static str,
    editors: Vec<Editor>,
    /// A text can bring other sliders within one view, or stretch one.
    built_for: Vec<(Name, Option<[f64; 2]>)>,
    controls: Vec<Control>,
}

impl Parameters {
    pub fn within(formulas: HtmlElement, sliders: HtmlElement) -> Self {
        let (editors, built_for, controls) = Default::default();
        Self { formulas, sliders, view: "", editors, built_for, controls }
    }

    pub fn show(&mut self, session: &Session) {
        let (view, settings) = (session.view(), session.settings());
        let is_formula = |parameter: &Parameter| parameter.grammar.is_some();
        let (formulas, others): (Vec<_>, Vec<_>) =
            view.sidebar(settings).into_iter().partition(is_formula);
        if std::mem::replace(&mut self.view, view.name()) != view.name() {
            dom::clear_controls(&self.formulas);
            let add = |formula| Editor::add(&self.formulas, view, formula);
            self.editors = formulas.iter().map(add).collect();
            self.built_for.clear();
        }
        let wanted: Vec<_> =
            others.iter().map(|parameter| (parameter.key, parameter.track)).collect();
        if self.built_for != wanted {
            let holder = &self.sliders;
            let focused =
                dom::document().active_element().filter(|element| holder.contains(Some(element)));
            let focused = focused.and_then(|element| element.get_attribute("name"));
            dom::clear_controls(holder);
            self.controls = others.iter().map(|own| Control::add(holder, view, own)).collect();
            // A number beyond a slider's end makes a new slider, and the keyboard stays in its box.
            for name in focused.filter(|_| !self.built_for.is_empty()).iter() {
                dom::all(holder, &format!("[name='{name}']"))
                    .iter()
                    .for_each(|field| _ = field.focus());
            }
            self.built_for = wanted;
        }
        self.editors.iter_mut().for_each(|editor| editor.show(session));
        self.controls.iter().for_each(|control| control.show(view, settings));
    }
}
