//! Routing the browser's events to the app. Listeners sit on the document, so controls can be
//! rebuilt without leaving any behind.

use super::app::{App, with_app};
use super::panel::PanelView;
use super::{address, clicker, dom, export, keys, screen, share};
use crate::session::Session;
use crate::words::common as words;
use dimscope_core::settings::shared::{SEED, SHOW, Show, Slot, TOUR};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlDialogElement, HtmlInputElement, PointerEvent};

/// The element that an event came from, or its nearest ancestor that matches.
pub fn source(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// An attribute of an element or of its nearest ancestor that has it.
pub fn inherited(element: &Element, attribute: &str) -> String {
    let holder = element.closest(&format!("[{attribute}]")).ok().flatten();
    holder.and_then(|holder| holder.get_attribute(attribute)).unwrap_or_default()
}

pub fn attach() {
    let (window, document) = (dom::window(), dom::document());
    dom::listen(&document, "click", |event: Event| {
        if let Some(button) = source(&event, "[data-action]") {
            let [action, key, value, slot] = ["data-action", "data-key", "data-value", "data-slot"]
                .map(|name| inherited(&button, name));
            with_app(move |app| {
                app.perform(&action, if key.is_empty() { &slot } else { &key }, &value)
            });
        }
    });
    dom::listen(&dom::get("#open-full"), "click", share::open_in_a_tab);
    dom::listen(&document, "input", |event: Event| {
        if let Some(range) = source(&event, "[type=range]") {
            let (key, position) = (
                inherited(&range, "data-key"),
                range.unchecked_into::<HtmlInputElement>().value_as_number(),
            );
            with_app(move |app| {
                app.drag(app.controls.slider_value(&key, position as usize).into_iter().collect())
            });
        }
    });
    dom::listen(&document, "change", |event: Event| {
        if let Some(field) = source(&event, "[name]") {
            let text = js_sys::Reflect::get(&field, &"value".into())
                .ok()
                .and_then(|value| value.as_string());
            // A box that loses focus because its view has gone must not write into the next view.
            with_app(move |app| {
                if field.is_connected() {
                    app.perform("set", &inherited(&field, "name"), &text.unwrap_or_default());
                }
            });
        }
    });
    dom::listen(&document, "keydown", keys::on_key);
    clicker::follow_the_focus();
    undo_touches_that_scroll();
    for name in ["pointerdown", "pointermove", "pointerup", "pointercancel", "pointerout"] {
        dom::listen(&document, name, on_pointer);
    }
    dom::listen(&window, "hashchange", |_: Event| {
        let link = address::given();
        with_app(move |app| {
            app.address.forget_pending();
            app.act(|session| session.open(&link));
        });
    });
    dom::listen(&document, "fullscreenchange", |_: Event| {
        if dom::document().fullscreen_element().is_none() {
            with_app(|app| app.perform("set", "show", "both"));
        }
    });
    screen::watch();
}

/// A slider or a sweep takes a value as the finger lands, before it is known to be scrolling.
fn undo_touches_that_scroll() {
    dom::listen(&dom::document(), "pointerdown", |event: Event| {
        let sets_a_value = source(&event, "[type=range], [data-pick=column]").is_some();
        with_app(move |app| {
            app.take_dragged_values();
            app.before_touch = sets_a_value.then(|| app.session.settings().clone());
        });
    });
    dom::listen(&dom::document(), "pointercancel", |event: PointerEvent| {
        with_app(move |app| {
            if let Some(before) =
                app.before_touch.take().filter(|_| event.pointer_type() == "touch")
            {
                app.act(|session| session.adopt(before));
                app.session.playback.hurry();
            }
        });
    });
}

fn on_pointer(event: PointerEvent) {
    let Some(canvas) = source(&event, "canvas") else { return };
    let (kind, slot) = (event.type_(), inherited(&canvas, "data-slot"));
    let place = [event.client_x(), event.client_y()].map(f64::from);
    with_app(move |app| {
        let Some(panel) = Slot::named(&slot).and_then(|slot| app.panel(slot)) else { return };
        match kind.as_str() {
            // A finger leaves as it lifts, and its reading should stay.
            "pointerout" if event.pointer_type() == "touch" => {}
            "pointerout" | "pointercancel" => panel.point_at(None),
            _ => panel.point_at(Some(place)),
        }
        let pressed = kind == "pointerdown"
            && event.button() == 0
            && panel.is_over_data()
            && panel.pick().is_some();
        if pressed {
            let _ = canvas.set_pointer_capture(event.pointer_id());
        }
        let was_held = panel.held;
        panel.held = pressed || (was_held && kind == "pointermove");
        let picked = if panel.held { panel.picked() } else { Vec::new() };
        if was_held {
            app.stir();
        }
        app.drag(picked);
    });
}

pub fn open_dialog(name: &str) {
    let _ = dom::get(&format!("dialog#{name}")).unchecked_into::<HtmlDialogElement>().show_modal();
}

impl App {
    pub fn panel(&mut self, slot: Slot) -> Option<&mut PanelView> {
        self.panels.iter_mut().find(|panel| panel.slot == slot)
    }

    /// Does what a button or a shortcut asks. `key` is a parameter's key, or a panel's slot.
    pub fn perform(&mut self, action: &str, key: &str, value: &str) {
        self.take_dragged_values();
        let settings = self.session.settings().clone();
        match action {
            "set" => self.act(|session| session.enter(key, value)),
            "view" if value == settings.view() => {}
            "view" => self.travel(|session| session.visit_view(value, "")),
            "preset" => self.travel(|session| session.visit_view(settings.view(), value)),
            "play" => self.act(Session::toggle_play),
            "step" => self.act(Session::step),
            "restart" => self.act(Session::restart),
            "seed" => self.act(|session| match getrandom::u32() {
                Ok(seed) => session.set_all(&[(SEED.key(), seed.into())]),
                Err(_) => session.notices = vec![words::SEED_FAILED.fill(&[])],
            }),
            "tour" if settings.get(TOUR) > 0 => self.travel(Session::leave_tour),
            "tour" | "tour-forward" => self.travel(Session::tour_forward),
            "tour-back" => self.travel(Session::tour_back),
            "dismiss" => self.act(|session| session.notices.clear()),
            "fill" => self.toggle_fill(key),
            "dialog" => {
                share::prepare(&self.session);
                export::prepare(&self.session);
                open_dialog(value);
            }
            // Not by a form, which a sandbox would forbid.
            "close" => dom::all(&dom::root(), "dialog")
                .into_iter()
                .for_each(|dialog| dialog.unchecked_into::<HtmlDialogElement>().close()),
            "download" => export::warn_of_blocking(),
            "copy" => share::copy(value),
            "export" => export::save(self, Slot::named(key).unwrap_or(Slot::Main), value),
            _ => {}
        }
    }

    fn toggle_fill(&mut self, slot: &str) {
        let (document, filled) = (dom::document(), self.session.settings().get(SHOW) != Show::Both);
        self.act(|session| session.enter("show", if filled { "both" } else { slot }));
        if filled && document.fullscreen_element().is_some() {
            document.exit_fullscreen();
        } else if !filled && document.fullscreen_enabled() {
            // Where the browser refuses, the plot still fills the window.
            if let Ok(promise) = dom::call(&dom::root(), "requestFullscreen", &JsValue::UNDEFINED) {
                dom::when_settled(promise, |_| ());
            }
        }
    }
}
