//! The boxes for formulas. They outlive every change of the sliders, so typing never loses its place.

use super::dom;
use crate::session::Session;
use crate::views::{AsRead, View, as_read};
use dimscope_core::experiments::Remark;
use dimscope_core::settings::{Name, Parameter, Value};
use web_sys::{Element, HtmlElement, HtmlInputElement};

/// A mistake is shown with this many characters on each side.
const CONTEXT: usize = 18;
const MOST_MARKED: usize = 60;

pub struct Editor {
    key: Name,
    element: HtmlElement,
    /// What its reading now holds, which a moving slider seldom changes.
    markup: String,
}

impl Editor {
    pub fn add(parent: &Element, view: &View, parameter: &Parameter) -> Self {
        let (element, key) = (dom::add_from_template(parent, "formula"), parameter.key);
        let field: Element = dom::find(&element, "input");
        dom::set_attribute(&element, "data-key", &key);
        dom::set_text(&dom::find(&element, "label span"), &view.words.label(parameter));
        dom::set_attribute(&field, "name", &key);
        dom::set_attribute(&field, "placeholder", &view.words.hint(parameter));
        // Each figure of an article may have a formula with this key.
        let about = format!("about-{key}{}", dom::inherited(parent, "data-section"));
        dom::set_attribute(&field, "aria-describedby", &about);
        dom::set_attribute(&dom::find(&element, ".about"), "id", &about);
        Self { key, element, markup: String::new() }
    }

    pub fn show(&mut self, session: &Session) {
        let (settings, key) = (session.settings(), self.key);
        let text = settings.value(key).and_then(Value::text).unwrap_or_default();
        self.element.set_hidden(!(session.view().applies)(settings, key));
        let field: HtmlInputElement = dom::find(&self.element, "input");
        // A space that has just been typed is not part of the setting, and must stay.
        if settings.with_value(key, Value::Text(&field.value())) != *settings {
            field.set_value(text);
        }
        dom::set_attribute(&field, "value", &field.value());

        let remark = session.remarks().iter().find(|remark| remark.key == key);
        let is_wrong = remark.is_some_and(|remark| remark.is_fatal);
        dom::set_attribute(&field, "aria-invalid", &is_wrong.to_string());
        dom::set_attribute(
            &self.element,
            "data-empty",
            &(text.is_empty() && !is_wrong).to_string(),
        );
        self.show_remark(text, remark);
        let read = as_read(settings, key).filter(|_| !is_wrong);
        dom::set_text(&self.part(".note"), read.as_ref().map_or("", |read| &read.note));
        match read {
            Some(AsRead { markup, .. }) if markup.as_str() == self.markup => {}
            Some(AsRead { markup, .. }) => {
                dom::set_markup(&self.part(".typeset"), &markup);
                self.markup = markup.as_str().into();
            }
            None => {
                dom::clear(&self.part(".typeset"));
                self.markup.clear();
            }
        }
    }

    fn part(&self, selector: &str) -> HtmlElement {
        dom::find(&self.element, selector)
    }

    fn show_remark(&self, text: &str, remark: Option<&Remark>) {
        dom::set_text(&self.part(".remark"), remark.map_or("", |remark| &remark.text));
        let span =
            remark.filter(|remark| remark.is_fatal).map_or(0..0, |remark| remark.span.clone());
        self.part(".place").set_hidden(span.is_empty());
        let (count, end) = (text.chars().count(), span.end.min(span.start + MOST_MARKED));
        let cut = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let before = dots(span.start > CONTEXT).to_owned()
            + &cut(span.start.saturating_sub(CONTEXT), span.start);
        let after = cut(end, end + CONTEXT) + dots(end + CONTEXT < count);
        for (selector, part) in
            [(".before", before), ("mark", cut(span.start, end)), (".after", after)]
        {
            self.part(selector).set_text_content(Some(if span.is_empty() { "" } else { &part }));
        }
    }
}
