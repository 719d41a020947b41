//! A lesson's text in the page. It is built node by node, and never parsed as HTML.

use super::{dom, glossary, loader};
use crate::lesson::{self, Node};
use crate::words::lessons as words;
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

const HTML: &str = "http://www.w3.org/1999/xhtml";
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
/// The property in which an element keeps the Markdown that it shows.
const SOURCE: &str = "markdown";

pub fn set_line(element: &Element, markdown: &str) {
    set(element, markdown, "span", lesson::inline);
}

pub fn set_paragraphs(element: &Element, markdown: &str) {
    set(element, markdown, "div", lesson::paragraphs);
}

fn set(element: &Element, markdown: &str, tag: &str, read: fn(&str) -> Vec<Node>) {
    let shown = element.first_child().and_then(|own| Reflect::get(&own, &SOURCE.into()).ok());
    if shown.is_some_and(|shown| shown == markdown) {
        return;
    }
    dom::clear(element);
    dom::set_attribute(element, "dir", "auto");
    if !markdown.trim().is_empty() {
        let holder: Element = dom::create(tag);
        dom::set_attribute(&holder, "class", "prose");
        let _ = Reflect::set(&holder, &SOURCE.into(), &markdown.into());
        let _ = element.append_child(&holder);
        add_nodes(&holder, &read(markdown), HTML);
    }
}

fn add_nodes(parent: &Element, nodes: &[Node], namespace: &str) {
    for node in nodes {
        match node {
            Node::Text(text) if takes_terms(parent, namespace) => glossary::add_prose(parent, text),
            Node::Text(text) => _ = parent.append_with_str_1(text),
            Node::Tex { source, is_display } => add_tex(parent, source, *is_display),
            Node::Element { tag, attributes, children } => {
                let element = dom::document().create_element_ns(Some(namespace), tag);
                let element: HtmlElement = element.expect("the tag is ours").unchecked_into();
                for (name, value) in attributes {
                    match *name {
                        // Through the object model, which a strict content policy allows.
                        "style" => element.style().set_css_text(value),
                        _ => dom::set_attribute(&element, name, value),
                    }
                }
                let _ = parent.append_child(&element);
                add_nodes(&element, children, namespace);
            }
        }
    }
}

/// A tap on these is for something else.
fn takes_terms(parent: &Element, namespace: &str) -> bool {
    namespace == HTML && matches!(parent.closest("a, button, code, pre"), Ok(None))
}

/// It stands as it was typed until it has been typeset, and stays so if that fails.
fn add_tex(parent: &Element, source: &str, is_display: bool) {
    let holder = dom::add_from_template(parent, "tex");
    holder.set_text_content(Some(source));
    dom::set_attribute(&holder, "data-display", &is_display.to_string());
    loader::typeset(source, is_display, move |result| {
        let markup = result.as_deref().filter(|result| result.starts_with("<math"));
        if let Some(nodes) = markup.and_then(lesson::mathml) {
            dom::clear(&holder);
            add_nodes(&holder, &nodes, MATHML);
            return dom::set_attribute(&holder, "data-tex", "set");
        }
        let mistake = result.clone().filter(|_| markup.is_none());
        dom::set_attribute(
            &holder,
            "title",
            &mistake.unwrap_or_else(|| words::TEX_FAILED.fill(&[])),
        );
        dom::set_attribute(&holder, "data-tex", "wrong");
    });
}

/// Calls `then` once every formula so far has been typeset, or has failed.
pub fn when_typeset(then: impl FnOnce() + 'static) {
    match dom::all(&dom::root(), "[data-tex=waiting]").is_empty() {
        true => then(),
        // Formulas are typeset in order.
        false => loader::typeset("", false, |_| then()),
    }
}
