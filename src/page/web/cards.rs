//! A card for each estimator, under a heading with the lecturer's switches.

use super::{dom, glossary};
use crate::session::Session;
use crate::views::{CardField, Cure, Interval, colour_property, style_of};
use dimscope_core::estimators::Estimator;
use dimscope_core::settings::Hidden;
use dimscope_core::settings::shared::{PIN, Slot};
use web_sys::HtmlElement;

pub struct CardTable {
    /// It has the heading already.
    holder: HtmlElement,
    /// The screen's own cards have a line each with the error, which a phone keeps in view.
    errors: Option<HtmlElement>,
    built_for: Vec<Estimator>,
    rows: Vec<Row>,
}

/// One estimator's card, and its line.
struct Row {
    card: HtmlElement,
    error: Option<HtmlElement>,
}

impl Row {
    fn add(cards: &CardTable, estimator: Estimator) -> Self {
        let card = dom::add_from_template(&cards.holder, "card");
        let error = cards.errors.as_ref().map(|errors| dom::add_from_template(errors, "error"));
        dom::set_attribute(&card, "data-estimator", estimator.name);
        dom::set_attribute(&card, "data-value", estimator.name);
        glossary::mark_terms(&card);
        let row = Self { card, error };
        row.elements().for_each(|element| set_marker(element, estimator));
        row
    }

    fn elements(&self) -> impl Iterator<Item = &HtmlElement> {
        [&self.card].into_iter().chain(&self.error)
    }
}

/// Gives an element the estimator's colour, and the shape of any marker in it.
pub fn set_marker(element: &HtmlElement, estimator: Estimator) {
    dom::set_style(element, "--shape", &style_of(estimator).marker.clip_path());
    dom::set_style(element, "--own", &format!("var({})", colour_property(estimator)));
}

fn fill_fields(within: &HtmlElement, fields: &[CardField]) {
    for element in dom::all(within, "[data-field]") {
        let name = element.get_attribute("data-field").unwrap_or_default();
        let Some((_, text)) = fields.iter().find(|(field, _)| *field == name) else { continue };
        match element.has_attribute("data-terms") {
            true => glossary::set_prose(&element, text),
            false => dom::set_text(&element, text),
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

fn show_cure(element: &HtmlElement, cure: Option<&Cure>) {
    element.set_hidden(cure.is_none());
    if let Some(Cure { label, why, change: (key, value), .. }) = cure {
        let button: HtmlElement = dom::find(element, "button");
        dom::set_text(&button, label);
        dom::set_attribute(&button, "data-key", key);
        dom::set_attribute(&button, "data-value", value);
        dom::set_text(&dom::find(element, "span"), why);
    }
}

impl CardTable {
    pub fn of_the_screen() -> Self {
        let (holder, errors) = (dom::get("#cards"), Some(dom::get("#errors")));
        Self { holder, errors, built_for: Vec::new(), rows: Vec::new() }
    }

    /// For another figure, under a copy of the screen's heading.
    pub fn within(holder: HtmlElement) -> Self {
        let heading = dom::get("#cards .heading").clone_node_with_deep(true);
        let _ = heading.and_then(|heading| holder.append_child(&heading));
        Self { holder, errors: None, built_for: Vec::new(), rows: Vec::new() }
    }

    pub fn show_settings(&mut self, session: &Session) {
        let (holder, settings) = (self.holder.clone(), session.settings());
        let estimators: Vec<_> = session
            .scene(Slot::Main)
            .included()
            .iter()
            .map(|series| series.subject.estimator)
            .collect();
        if estimators != self.built_for {
            self.rows.iter().flat_map(Row::elements).for_each(|element| element.remove());
            self.rows = estimators.iter().map(|estimator| Row::add(self, *estimator)).collect();
            self.built_for = estimators;
        }
        holder.set_hidden(session.withholds_cards());
        self.errors.iter().for_each(|errors| errors.set_hidden(session.withholds_cards()));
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
        let (readouts, heading) =
            (session.readouts(), dom::find::<HtmlElement>(&self.holder, ".heading"));
        fill_fields(&heading, &readouts.heading);
        dom::set_attribute(&dom::find(&heading, ".relative"), "title", &readouts.error_help);
        if let Some(columns) = &readouts.empty_columns {
            dom::set_attribute(&self.holder, "data-empty", &columns.join(" "));
        }
        let lines =
            readouts.cards.iter().filter(|card| card.is_shown && !readouts.is_crowded).count();
        if self.errors.is_some() {
            dom::set_style(&dom::get("main"), "--errors", &lines.to_string());
        }
        dom::set_attribute(&self.holder, "data-crowded", &readouts.is_crowded.to_string());
        dom::set_attribute(&self.holder, "data-chains", &readouts.has_only_chains.to_string());
        for (row @ Row { card, error }, readout) in self.rows.iter().zip(&readouts.cards) {
            for element in row.elements() {
                dom::set_attribute(element, "data-verdict", readout.state);
                fill_fields(element, &readout.fields);
            }
            error
                .iter()
                .for_each(|error| error.set_hidden(!readout.is_shown || readouts.is_crowded));
            dom::set_attribute(card, "data-truth", &readouts.has_truth.to_string());
            let is_beside =
                |cure: &&Cure| cure.beside.name == dom::inherited(card, "data-estimator");
            show_cure(&dom::find(card, ".cure"), readouts.cure.as_ref().filter(is_beside));
            place_interval(&dom::find(card, ".strip"), readout.interval);
        }
    }
}
