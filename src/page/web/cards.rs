//! A card for each estimator, under a heading with the lecturer's switches.

use super::{dom, glossary};
use crate::session::Session;
use crate::views::{Field, Interval, colour_property, style_of};
use dimscope_core::estimators::Estimator;
use dimscope_core::settings::Hidden;
use dimscope_core::settings::shared::{PIN, Slot};
use web_sys::HtmlElement;

#[derive(Default)]
pub struct Cards {
    built_for: Vec<Estimator>,
    rows: Vec<Row>,
}

/// One estimator's card, and the line with its error that a phone keeps in view.
struct Row {
    card: HtmlElement,
    error: HtmlElement,
}

impl Row {
    fn add(estimator: Estimator) -> Self {
        let [card, error] = [("#cards", "card"), ("#errors", "error")].map(|(holder, template)| {
            let element = dom::add_from_template(&dom::get(holder), template);
            dom::set_attribute(&element, "data-marker", style_of(estimator).marker.name());
            dom::set_style(&element, "--own", &format!("var({})", colour_property(estimator)));
            element
        });
        dom::set_attribute(&card, "data-estimator", estimator.name);
        dom::set_attribute(&card, "data-value", estimator.name);
        glossary::mark_terms(&card);
        Self { card, error }
    }

    fn remove(&self) {
        self.card.remove();
        self.error.remove();
    }
}

fn fill_fields(within: &HtmlElement, fields: &[Field]) {
    for place in dom::all(within, "[data-field]") {
        let name = place.get_attribute("data-field").unwrap_or_default();
        let Some((_, text)) = fields.iter().find(|(field, _)| *field == name) else { continue };
        match place.has_attribute("data-terms") {
            true => glossary::set_prose(&place, text),
            false => dom::set_text(&place, text),
        }
    }
}

fn place_interval(strip: &HtmlElement, interval: Option<Interval>) {
    let style = interval.map(|Interval { estimate, sampled: [from, to], expected }| {
        let [low, high] = expected.unwrap_or_default();
        format!("--at:{estimate:.3};--from:{from:.3};--to:{to:.3};--low:{low:.3};--high:{high:.3}")
    });
    // Through the object model, which a strict content policy allows.
    strip.style().set_css_text(&style.unwrap_or_default());
    let is_high = interval.is_some_and(|interval| interval.estimate > 0.5);
    dom::set_attribute(strip, "data-high", &is_high.to_string());
    dom::set_attribute(strip, "data-drawn", &interval.is_some().to_string());
}

impl Cards {
    pub fn show_settings(&mut self, session: &Session) {
        let (holder, settings) = (dom::get("#cards"), session.settings());
        let estimators: Vec<_> = session
            .scene(Slot::Main)
            .included()
            .iter()
            .map(|series| series.subject.estimator)
            .collect();
        if estimators != self.built_for {
            self.rows.iter().for_each(Row::remove);
            self.rows = estimators.iter().copied().map(Row::add).collect();
            self.built_for = estimators;
        }
        holder.set_hidden(session.withholds_cards());
        dom::get("#errors").set_hidden(session.withholds_cards());
        for switch in dom::all(&holder, ".switch") {
            let is_hidden = Hidden::of(settings).has(&dom::inherited(&switch, "data-value"));
            dom::set_attribute(&switch, "aria-pressed", &(!is_hidden).to_string());
        }
        let is_pinned = !settings.get(PIN).is_empty();
        dom::set_attribute(
            &dom::find(&holder, "[data-action=pin]"),
            "aria-pressed",
            &is_pinned.to_string(),
        );
    }

    pub fn fill(&self, session: &Session) {
        let (readouts, heading) = (session.readouts(), dom::get("#cards .heading"));
        fill_fields(&heading, &readouts.heading);
        dom::set_attribute(&dom::find(&heading, ".relative"), "title", &readouts.error_help);
        if let Some(columns) = &readouts.empty_columns {
            dom::set_attribute(&dom::get("#cards"), "data-empty", &columns.join(" "));
        }
        let lines = readouts.cards.iter().filter(|card| card.is_shown).count();
        dom::set_style(&dom::get("main"), "--errors", &lines.to_string());
        for (Row { card, error }, readout) in self.rows.iter().zip(&readouts.cards) {
            for element in [card, error] {
                dom::set_attribute(element, "data-verdict", readout.state);
                fill_fields(element, &readout.fields);
            }
            error.set_hidden(!readout.is_shown);
            dom::set_attribute(card, "data-truth", &readouts.has_truth.to_string());
            place_interval(&dom::find(card, ".strip"), readout.interval);
        }
    }
}
