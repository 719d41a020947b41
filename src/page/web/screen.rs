//! Following the screen: its size, sharpness and colours, and whether the page can be seen on it.

use super::dom;
use super::inbox::send;
use crate::session::Event;
use wasm_bindgen::prelude::*;
use web_sys::{
    AddEventListenerOptions, IntersectionObserver, IntersectionObserverEntry, ResizeObserver,
};

pub fn watch() {
    // Sleep or a new projector can wipe a canvas. Not every browser says so, hence the second event.
    for event in ["contextrestored", "visibilitychange"] {
        dom::capture(event, |_: JsValue| send(Event::CanvasesWiped));
    }
    if let Ok(observer) = ResizeObserver::new(&dom::callback(|_: JsValue| send(Event::Resized))) {
        dom::all(&dom::root(), ".plot").iter().for_each(|plot| observer.observe(plot));
    }
    if let Ok(Some(scheme)) = dom::window().match_media("(prefers-color-scheme: dark)") {
        dom::listen(&scheme, "change", |_: JsValue| send(Event::ColourSchemeChanged));
    }
    dom::listen(&dom::window(), "resize", |_: JsValue| send(Event::WindowResized));
    watch_pixel_ratio();
    let on_sight = dom::callback(|entries: js_sys::Array| {
        if entries
            .iter()
            .any(|entry| entry.unchecked_into::<IntersectionObserverEntry>().is_intersecting())
        {
            send(Event::Seen);
        }
    });
    if let Ok(observer) = IntersectionObserver::new(&on_sight) {
        observer.observe(&dom::get("main"));
    }
}

/// A media query can only say that the ratio is no longer this one, so each change needs a new one.
fn watch_pixel_ratio() {
    if let Ok(Some(query)) = dom::window()
        .match_media(&format!("(resolution: {}dppx)", dom::window().device_pixel_ratio()))
    {
        let once = AddEventListenerOptions::new();
        once.set_once(true);
        let on_change = Closure::once_into_js(|| {
            send(Event::Resized);
            watch_pixel_ratio();
        });
        let _ = query.add_event_listener_with_callback_and_add_event_listener_options(
            "change",
            on_change.unchecked_ref(),
            &once,
        );
    }
}
