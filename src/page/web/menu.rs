//! The list of methods under a plot.

use super::{cards, dom};
use crate::views::MethodEntry;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// Its buttons are kept, and with them the keyboard's focus.
pub fn show(menu: &HtmlElement, entries: &[MethodEntry]) {
    menu.set_hidden(entries.is_empty());
    let (list, chosen) =
        (dom::find::<Element>(menu, "div"), entries.iter().filter(|own| own.is_chosen).count());
    dom::set_text(
        &dom::find(menu, "summary b"),
        &if chosen > 0 { chosen.to_string() } else { String::new() },
    );
    let buttons = dom::all(&list, "button");
    for (index, entry) in entries.iter().enumerate() {
        let button =
            buttons.get(index).cloned().unwrap_or_else(|| dom::add_from_template(&list, "method"));
        dom::set_text(&dom::find(&button, "b"), &entry.label);
        dom::set_text(&dom::find(&button, "small"), &entry.hint);
        dom::set_attribute(&button, "data-method", entry.estimator.name);
        dom::set_attribute(&button, "data-key", &entry.toggle.0);
        dom::set_attribute(&button, "data-value", &entry.toggle.1);
        dom::set_attribute(&button, "data-suited", &entry.is_suited.to_string());
        dom::set_attribute(&button, "aria-pressed", &entry.is_chosen.to_string());
        cards::set_marker(&button, entry.estimator);
    }
}

/// A press or the focus anywhere else closes an open list, and so does Escape.
pub fn attach() {
    for name in ["pointerdown", "focusin", "keydown"] {
        dom::capture(name, move |event: web_sys::Event| {
            let is_escape =
                event.dyn_ref::<web_sys::KeyboardEvent>().is_some_and(|own| own.key() == "Escape");
            let target = event.target().and_then(|own| own.dyn_into::<web_sys::Node>().ok());
            for menu in dom::all(&dom::root(), ".methods[open]") {
                if is_escape {
                    event.stop_propagation();
                    dom::focus_quietly(&dom::find(&menu, "summary"));
                }
                if is_escape || (name != "keydown" && !menu.contains(target.as_ref())) {
                    let _ = menu.remove_attribute("open");
                }
            }
        });
    }
}
