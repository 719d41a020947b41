//! A card for each estimator.

use super::dom;
use crate::session::Session;
use crate::views::{Readout, colour_property, style_of};
use dimscope_core::estimators::Estimator;
use web_sys::HtmlElement;

#[derive(Default)]
pub struct Cards {
    built_for: Vec<Estimator>,
    elements: Vec<HtmlElement>,
}

impl Cards {
    pub fn build(&mut self, session: &Session) {
        let estimators: Vec<_> =
            session.main().leading().iter().map(|series| series.subject.estimator).collect();
        if estimators == self.built_for {
            return;
        }
        let holder = dom::get("#cards");
        dom::clear(&holder);
        let card = |&estimator: &Estimator| {
            let card = dom::add_from_template(&holder, "card");
            dom::set_attribute(&card, "data-estimator", estimator.name);
            dom::set_attribute(&card, "data-marker", style_of(estimator).marker.name());
            dom::set_style(&card, "--own", &format!("var({})", colour_property(estimator)));
            card
        };
        self.elements = estimators.iter().map(card).collect();
        self.built_for = estimators;
    }

    pub fn fill(&self, session: &Session) {
        for (card, series) in self.elements.iter().zip(session.main().leading()) {
            let readout = Readout::of(session.view(), series);
            dom::set_attribute(card, "data-verdict", readout.state);
            dom::set_attribute(&dom::find(card, ".relative dt"), "title", &readout.error_help);
            for (field, text) in &readout.fields {
                dom::set_text(&dom::find(card, &format!("[data-field={field}]")), text);
            }
        }
    }
}
