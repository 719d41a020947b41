//! Turning clicks, typing and keys into events. Listeners sit on the document, so controls can be
//! rebuilt without leaving any behind.

use super::dom::inherited;
use super::inbox::{self, Delivery, send};
use super::{dom, menu, share};
use crate::session::{Action, Button, Event, Keystroke, Target};
use dimscope_core::settings::Name;
use dimscope_core::settings::shared::Slot;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlInputElement, HtmlTextAreaElement, KeyboardEvent, PointerEvent};

/// The element that an event came from, or its nearest ancestor that matches.
fn source(event: &web_sys::Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Sends what each of the document's events of this name means, if anything.
fn translate<T: JsCast + 'static>(name: &str, meaning: fn(&T) -> Option<Event>) {
    dom::listen(&dom::document(), name, move |event: T| meaning(&event).into_iter().for_each(send));
}

pub fn attach() {
    menu::attach();
    translate("click", click);
    translate("input", slide);
    translate("input", typing);
    translate("change", entry);
    // A box of several lines reports no change until it is left.
    translate("keyup", |event: &KeyboardEvent| {
        source(event, ".formula textarea")
            .filter(|_| event.key() == "Enter")
            .and_then(|_| entry(event))
    });
    translate("change", |event| source(event, "select").map(|_| Event::ListChanged));
    // A Tab that brings the focus into a frame is seen there only as it is released.
    translate("keyup", |event: &KeyboardEvent| Some(Event::KeyUp(event.key())));
    // Captured, so that the touch is undone before its plot reports a finished change.
    dom::capture("pointercancel", |event: PointerEvent| {
        if event.pointer_type() == "touch" {
            send(Event::TouchScrolled);
        }
    });
    translate("fullscreenchange", |_: &JsValue| {
        dom::document().fullscreen_element().is_none().then_some(Event::LeftFullScreen)
    });
    dom::listen(&dom::document(), "keydown", |event: KeyboardEvent| {
        inbox::deliver(Delivery {
            event: Event::KeyDown(keystroke(&event)),
            origin: Some(event.into()),
        });
    });
    // Captured, so that it comes before the value that a plot takes from the same press.
    dom::capture("pointerdown", |event: web_sys::Event| {
        let sets_a_value = source(&event, "[type=range], [data-pick=column]").is_some();
        send(Event::PointerDown { sets_a_value });
    });
    dom::listen(&dom::window(), "hashchange", |_: JsValue| send(Event::AddressChanged));
    dom::listen(&dom::get("#open-full"), "click", share::open_in_a_tab);
}

fn click(event: &web_sys::Event) -> Option<Event> {
    let element = source(event, "[data-action]:not([aria-disabled=true])")?;
    // Selecting a card's numbers ends in a click, which should not hide them.
    let selection = dom::window().get_selection().ok().flatten();
    if source(event, "button, a").is_none() && selection.is_some_and(|text| !text.is_collapsed()) {
        return None;
    }
    let [action, key, value, slot] = ["data-action", "data-key", "data-value", "data-slot"]
        .map(|name| inherited(&element, name));
    Button { action: Action::named(&action)?, key, value, slot: Slot::named(&slot) }.event()
}

fn slide(event: &web_sys::Event) -> Option<Event> {
    let range: HtmlInputElement = source(event, "[type=range]")?.unchecked_into();
    let key = Name::new(&inherited(&range, "data-key"))?;
    Some(Event::Slide { key, position: range.value_as_number() as usize })
}

fn typing(event: &web_sys::Event) -> Option<Event> {
    let field: HtmlTextAreaElement = source(event, ".formula textarea")?.unchecked_into();
    Some(Event::Type { name: field.name(), text: field.value() })
}

fn entry(event: &web_sys::Event) -> Option<Event> {
    if source(event, "[type=range]").is_some() {
        return Some(Event::SliderReleased);
    }
    // A box that loses focus because its view has gone must not write into the next view.
    let field =
        source(event, "[name]").filter(|field| inherited(field, "data-retired").is_empty())?;
    let text = js_sys::Reflect::get(&field, &"value".into()).ok()?.as_string()?;
    Some(Event::Enter { name: inherited(&field, "name"), text })
}

fn keystroke(event: &KeyboardEvent) -> Keystroke {
    let within = |selector| source(event, selector);
    // Printing can take the focus out of a dialog that stays open.
    let is_open = |dialog| !dom::all(&dom::root(), &format!("{dialog}[open]")).is_empty();
    let target = if is_open("#steps") {
        Target::Steps
    } else if is_open("dialog") {
        Target::Dialog
    } else if within("#editor").is_some_and(|editor| editor.client_width() > 0) {
        Target::Editor { is_a_box: within("textarea, [type=text]").is_some() }
    } else if let Some(plot) = within("canvas[role=application]") {
        Target::Plot(["data-across", "data-up"].map(|name| inherited(&plot, name)))
    } else if let Some(field) =
        within("[type=text]").map(JsCast::unchecked_into::<HtmlInputElement>)
    {
        let typed = Some(field.value()).filter(|text| *text != field.default_value());
        Target::Box { name: field.name(), typed }
    } else if within(".formula textarea").is_some() {
        Target::Formula
    } else if within("select").is_some() {
        Target::List
    } else if within("input").is_some() {
        Target::Slider
    } else if within("button, a, summary").is_some() {
        Target::Button
    } else {
        Target::Page
    };
    let modified = event.ctrl_key() || event.meta_key() || event.alt_key();
    Keystroke { key: event.key(), shift: event.shift_key(), modified, target }
}
