//! The browser as the session's host, and its address bar.

use super::dom;
use crate::session::{Host, Storage, StorageFault};
use wasm_bindgen::JsValue;

pub struct Browser;

impl Host for Browser {
    fn now(&self) -> f64 {
        dom::window().performance().map_or(0.0, |clock| clock.now())
    }

    fn cores(&self) -> usize {
        dom::window().navigator().hardware_concurrency() as usize
    }

    fn is_embedded(&self) -> bool {
        dom::is_embedded()
    }

    fn is_hidden(&self) -> bool {
        dom::document().hidden()
    }

    fn wants_stillness(&self) -> bool {
        dom::media_matches("(prefers-reduced-motion: reduce)")
    }

    fn scrolls(&self) -> bool {
        dom::root().scroll_height() > dom::root().client_height() + 1
    }

    fn address(&self) -> String {
        let location = dom::window().location();
        location.search().unwrap_or_default() + &location.hash().unwrap_or_default()
    }

    fn computes_rightly(&self) -> bool {
        dimscope_core::run::gives_the_known_digits()
    }

    fn random_seed(&self) -> Option<u32> {
        getrandom::u32().ok()
    }

    fn own_lesson(&self) -> String {
        dom::inherited(&dom::get("#own-lesson"), "content")
    }

    fn date(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn stored(&self, storage: Storage, key: &str) -> Option<String> {
        open(storage)?.get_item(key).ok()?
    }

    fn store(&self, storage: Storage, key: &str, text: Option<&str>) -> Result<(), StorageFault> {
        let storage = open(storage).ok_or(StorageFault::Refused)?;
        let outcome =
            text.map_or_else(|| storage.remove_item(key), |text| storage.set_item(key, text));
        outcome.map_err(|error| match js_sys::Reflect::get(&error, &"name".into()) {
            Ok(name) if name == "QuotaExceededError" => StorageFault::Full,
            _ => StorageFault::Refused,
        })
    }

    fn stored_keys(&self) -> Vec<String> {
        let Some(storage) = open(Storage::Local) else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}

/// A sandbox or a privacy setting makes even asking for it throw.
fn open(storage: Storage) -> Option<web_sys::Storage> {
    match storage {
        Storage::Local => dom::window().local_storage().ok()?,
        Storage::Session => dom::window().session_storage().ok()?,
    }
}

/// This page's address with `link` as its fragment.
pub fn with_link(link: &str) -> String {
    let address = dom::window().location().href().unwrap_or_default();
    format!("{}#{link}", address.split(['?', '#']).next().unwrap_or_default())
}

/// A path on this computer means nothing to anyone else, and may give away its owner's name.
pub fn is_from_disk() -> bool {
    dom::window().location().protocol().is_ok_and(|protocol| protocol == "file:")
}

/// For paper and pictures. From disk, it is what to add to the address of any copy.
pub fn for_others(link: &str) -> String {
    if is_from_disk() { format!("#{link}") } else { with_link(link) }
}

pub fn write_address(link: &str, new_entry: bool) {
    let Ok(history) = dom::window().history() else { return };
    let address = with_link(link);
    // Some sandboxes refuse. Share still gives the right link there.
    let _ = if new_entry {
        history.push_state_with_url(&JsValue::NULL, "", Some(&address))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&address))
    };
}

pub fn set_full_screen(wanted: bool) {
    let document = dom::document();
    if !wanted && document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    } else if wanted && document.fullscreen_enabled() {
        // Where the browser refuses, the plot still fills the window.
        if let Ok(promise) = dom::call(&dom::root(), "requestFullscreen", &JsValue::UNDEFINED) {
            dom::when_settled(promise, |_| ());
        }
    }
}

/// The message is reveal.js's own form; `source` and `key` are for other decks.
pub fn turn_slide(key: &str, forward: bool) {
    let method = if forward { "next" } else { "prev" };
    let message = format!(r#"{{"method":"{method}","args":[],"source":"dimscope","key":"{key}"}}"#);
    if let Ok(Some(parent)) = dom::window().parent() {
        let _ = parent.post_message(&message.into(), "*");
        let _ = parent.focus();
    }
}
