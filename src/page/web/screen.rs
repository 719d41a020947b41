//! Following the screen: its size, sharpness and colours, and whether the page can be seen on it.

use super::app::{App, with_app};
use super::panel::PanelView;
use super::{canvas, dom};
use wasm_bindgen::prelude::*;
use web_sys::{
    AddEventListenerOptions, Event, IntersectionObserver, IntersectionObserverEntry, ResizeObserver,
};

fn redraw() {
    with_app(App::stir);
}

/// Sleep or a new projector can wipe a canvas. Not every browser says so, hence the second event.
fn repaint_wiped_canvases() {
    let repaint = dom::callback(|_: Event| {
        with_app(|app| app.panels.iter_mut().for_each(PanelView::forget_picture));
        redraw();
    });
    for event in ["contextrestored", "visibilitychange"] {
        // Captured, because the first does not bubble.
        let _ = dom::document().add_event_listener_with_callback_and_bool(event, &repaint, true);
    }
}

pub fn watch() {
    repaint_wiped_canvases();
    if let Ok(observer) = ResizeObserver::new(&dom::callback(|_: JsValue| redraw())) {
        dom::all(&dom::root(), ".plot").iter().for_each(|plot| observer.observe(plot));
    }
    if let Ok(Some(scheme)) = dom::window().match_media("(prefers-color-scheme: dark)") {
        dom::listen(&scheme, "change", |_: Event| with_app(|app| app.act(|_| ())));
    }
    // The size of type follows that of the window.
    dom::listen(&dom::window(), "resize", |_: Event| {
        with_app(|app| {
            app.theme = canvas::page_theme();
            app.stir();
        })
    });
    watch_pixel_ratio();
    let on_sight = dom::callback(|entries: js_sys::Array| {
        if entries
            .iter()
            .any(|entry| entry.unchecked_into::<IntersectionObserverEntry>().is_intersecting())
        {
            with_app(|app| app.session.playback.unseen = false);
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
            redraw();
            watch_pixel_ratio();
        });
        let _ = query.add_event_listener_with_callback_and_add_event_listener_options(
            "change",
            on_change.unchecked_ref(),
            &once,
        );
    }
}
