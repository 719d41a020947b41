//! One live figure of an article: its plots, its sliders and its estimates.

use super::cards::CardTable;
use super::panel::PanelView;
use super::parameters::Parameters;
use super::{chrome, dom};
use crate::plot::Theme;
use crate::session::{Session, Status};
use dimscope_core::settings::shared::Slot;
use web_sys::HtmlElement;

pub struct FigureView {
    element: HtmlElement,
    panels: [PanelView; 2],
    parameters: Parameters,
    cards: CardTable,
}

impl FigureView {
    pub fn add(parent: &HtmlElement) -> Self {
        let element = dom::add_from_template(parent, "figure");
        let part = |selector| dom::find::<HtmlElement>(&element, selector);
        Self {
            panels: Slot::BOTH.map(|slot| PanelView::add(&part(".plots"), slot)),
            parameters: Parameters::within(part(".formulas"), part(".parameters")),
            cards: CardTable::within(part(".cards")),
            element,
        }
    }

    fn part(&self, selector: &str) -> HtmlElement {
        dom::find(&self.element, selector)
    }

    pub fn show_settings(&mut self, session: &Session) {
        for slot in Slot::BOTH {
            self.part(&format!("[data-slot={}]", slot.name())).set_hidden(!session.shows(slot));
        }
        self.panels.iter_mut().for_each(|panel| panel.show_settings(session));
        self.parameters.show(session);
        self.cards.show_settings(session);
        self.part("[data-action=tour-return]").set_hidden(!session.has_strayed());
        self.show_sentence(session);
    }

    /// The answer stays above the figure, and this says what the reader's own settings show.
    fn show_sentence(&self, session: &Session) {
        let sentence = self.part(".sentence");
        match session.answer() {
            Some(_) => dom::clear(&sentence),
            None => chrome::show_message(&sentence, session),
        }
    }

    /// Returns whether the axes have further to ease.
    pub fn draw(&self, session: &Session, status: &Status, theme: &Theme, easing: f64) -> bool {
        self.cards.fill(session);
        if session.has_a_running_sentence() {
            self.show_sentence(session);
        }
        dom::set_text(&self.part(".notices"), &session.shown_notices().join("\n"));
        dom::set_text(&self.part(".status"), &status.text);
        dom::set_attribute(&self.part(".playback"), "data-playback", status.phase.name());
        self.panels
            .each_ref()
            .map(|panel| panel.plot().draw(session, theme, easing))
            .contains(&true)
    }

    pub fn panels(&self) -> &[PanelView] {
        &self.panels
    }
}
