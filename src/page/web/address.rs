//! Keeping the state in the address without flooding the history.

use super::app::with_app;
use super::dom;
use wasm_bindgen::JsValue;

/// Safari throws after 100 updates in 30 seconds. These allow at most 90.
const BURST: f64 = 30.0;
const UPDATES_A_SECOND: f64 = 2.0;

pub struct Address {
    allowance: f64,
    counted_at: f64,
    /// A link that is not yet written, and whether it gets a history entry of its own.
    pending: Option<(String, bool)>,
    timer_set: bool,
}

/// The query and the fragment, as they stand.
pub fn given() -> String {
    let location = dom::window().location();
    location.search().unwrap_or_default() + &location.hash().unwrap_or_default()
}

/// This page's address with `link` as its fragment.
pub fn with_link(link: &str) -> String {
    let address = dom::window().location().href().unwrap_or_default();
    format!("{}#{link}", address.split(['?', '#']).next().unwrap_or_default())
}

impl Address {
    pub fn new() -> Self {
        Self { allowance: BURST, counted_at: dom::now(), pending: None, timer_set: false }
    }

    pub fn write(&mut self, link: String, new_entry: bool, dragging: bool) {
        // A frame shares its history with the slides around it, so it adds nothing to that.
        let new_entry = new_entry && !dom::is_embedded();
        if new_entry {
            self.flush();
        }
        self.pending =
            Some((link, new_entry || self.pending.as_ref().is_some_and(|pending| pending.1)));
        // An update costs the browser milliseconds, which a drag needs for its picture.
        if dragging { self.flush_later() } else { self.flush() }
    }

    /// The user has gone to another address, so what was waiting is out of date.
    pub fn forget_pending(&mut self) {
        self.pending = None;
    }

    fn flush(&mut self) {
        let now = dom::now();
        self.allowance =
            BURST.min(self.allowance + (now - self.counted_at) / 1000.0 * UPDATES_A_SECOND);
        self.counted_at = now;
        self.pending.take_if(|(link, _)| given() == format!("#{link}"));
        if let (Some((link, new_entry)), Ok(history)) =
            (self.pending.take_if(|_| self.allowance >= 1.0), dom::window().history())
        {
            self.allowance -= 1.0;
            let update = if new_entry {
                web_sys::History::push_state_with_url
            } else {
                web_sys::History::replace_state_with_url
            };
            // Some sandboxes refuse. Share still gives the right link there.
            let _ = update(&history, &JsValue::NULL, "", Some(&with_link(&link)));
        }
        self.flush_later();
    }

    fn flush_later(&mut self) {
        if self.pending.is_some() && !std::mem::replace(&mut self.timer_set, true) {
            dom::after(1000.0 / UPDATES_A_SECOND, || {
                with_app(|app| {
                    app.address.timer_set = false;
                    app.address.flush();
                });
            });
        }
    }
}
