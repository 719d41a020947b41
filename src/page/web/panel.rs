//! The tabs, caption and switches around one plot.

use super::control::Control;
use super::plot_view::PlotView;
use super::{dom, glossary, menu};
use crate::session::{Action, Session};
use crate::views::{Goal, Heading, MethodEntry, Offer};
use crate::words::common as words;
use dimscope_core::settings::Domain;
use dimscope_core::settings::shared::{SHOW, Slot};
use std::cell::{RefCell, RefMut};
use std::rc::Rc;
use web_sys::{Element, HtmlElement};

pub struct PanelView {
    slot: Slot,
    element: HtmlElement,
    /// Shared with the listeners on its canvas.
    plot: Rc<RefCell<PlotView>>,
    options: Vec<Control>,
    offers: Vec<Offer>,
    methods: Vec<MethodEntry>,
    /// The view and the panel that the tabs and switches were built for.
    built_for: (&'static str, &'static str),
}

impl PanelView {
    pub fn add(parent: &Element, slot: Slot) -> Self {
        let element = dom::add_from_template(parent, "panel");
        dom::set_attribute(&element, "data-slot", slot.name());
        let plot = PlotView::attach(slot, dom::find(&element, ".plot"));
        Self {
            slot,
            element,
            plot,
            options: Vec::new(),
            offers: Vec::new(),
            methods: Vec::new(),
            built_for: ("", ""),
        }
    }

    pub fn plot(&self) -> RefMut<'_, PlotView> {
        self.plot.borrow_mut()
    }

    fn part(&self, selector: &str) -> HtmlElement {
        dom::find(&self.element, selector)
    }

    /// A button that stays in its place is kept, with the keyboard's focus.
    pub fn show_offers(&mut self, session: &Session) {
        let offers =
            if session.shows(self.slot) { session.screen(self.slot).offers() } else { Vec::new() };
        if offers == self.offers {
            return;
        }
        let holder = self.part(".offers");
        let buttons = dom::all(&holder, "button");
        buttons.iter().skip(offers.len()).for_each(|button| button.remove());
        for (index, Offer { label, goal, is_chosen }) in offers.iter().enumerate() {
            let (action, key, value) = match goal {
                Goal::Value(key, value) => (Action::Set, &**key, value.as_str()),
                Goal::View(view, keys) => (Action::Visit, *view, keys.as_str()),
                Goal::Step => (Action::Step, "", ""),
            };
            let button = buttons
                .get(index)
                .cloned()
                .unwrap_or_else(|| dom::add_button(&holder, label, action, value));
            dom::set_text(&button, label);
            dom::set_attribute(&button, "data-action", action.name());
            dom::set_attribute(&button, "data-key", key);
            dom::set_attribute(&button, "data-value", value);
            match is_chosen {
                Some(is_chosen) => {
                    dom::set_attribute(&button, "aria-pressed", &is_chosen.to_string())
                }
                None => _ = button.remove_attribute("aria-pressed"),
            }
        }
        self.offers = offers;
    }

    /// A tab for each usual panel, and one list for the rarer ones.
    fn add_tabs(&self, session: &Session) {
        let (view, tabs) = (session.view(), self.part(".tabs"));
        dom::clear(&tabs);
        let domain =
            session.settings().parameter(self.slot.key()).map(|parameter| parameter.domain);
        let Some(Domain::Choice(names)) = domain else { return };
        let (rare, usual): (Vec<&str>, _) =
            names.iter().partition(|name| view.panel_named(name).is_rare);
        for name in usual {
            let tab =
                dom::add_button(&tabs, &view.words.panel(name, Heading::Tab), Action::Set, name);
            dom::set_attribute(&tab, "data-key", self.slot.name());
        }
        if !rare.is_empty() {
            let list = dom::add_from_template(&tabs, "more-plots");
            dom::set_attribute(&list, "name", self.slot.name());
            dom::add_placeholder(&list, words::MORE_PLOTS.text);
            for name in rare {
                dom::add_option(&list, &view.words.panel(name, Heading::Tab), name);
            }
        }
    }

    pub fn show_settings(&mut self, session: &Session) {
        let (view, settings) = (session.view(), session.settings());
        let (panel, tabs) = (view.panel(settings, self.slot), self.part(".tabs"));
        if self.built_for.0 != view.name() {
            self.add_tabs(session);
        }
        if std::mem::replace(&mut self.built_for, (view.name(), panel.name)) != self.built_for {
            dom::mark_pressed(&tabs, panel.name);
            for list in dom::all(&tabs, "select") {
                dom::choose(&list, if panel.is_rare { panel.name } else { "" });
                dom::set_attribute(&list, "data-chosen", &panel.is_rare.to_string());
            }
            let holder = self.part(".options");
            dom::clear_controls(&holder);
            let parameters = panel.options.iter().filter_map(|key| settings.parameter(*key));
            self.options =
                parameters.map(|parameter| Control::add(&holder, view, &parameter)).collect();
            self.plot().forget_picture();
        }
        let methods = session.screen(self.slot).methods();
        if methods != self.methods {
            menu::show(&self.part(".methods"), &methods);
            self.methods = methods;
        }
        glossary::set_prose(&self.part(".caption"), &session.screen(self.slot).caption());
        // The picture is of the last problem that could be run, and so are its tabs and lists.
        for option in &self.options {
            option.show(view, settings);
            option.offer(|key| (panel.names)(session.running(), key));
        }
        for tab in dom::all(&tabs, "button") {
            let own = view.panel_named(&dom::inherited(&tab, "data-value"));
            tab.set_hidden(own.name != panel.name && !(own.suits)(session.running()));
        }
        dom::set_attribute(
            &self.part("[data-action=fill]"),
            "aria-pressed",
            &(settings.get(SHOW) == self.slot.alone()).to_string(),
        );
    }
}
