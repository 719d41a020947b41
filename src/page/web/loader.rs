//! What `www/loader.js` does for the page, since only it knows where the files are.

use super::dom;
use js_sys::{Array, Function, Object, Reflect};
use std::cell::RefCell;
use wasm_bindgen::{JsCast, JsValue};

thread_local! {
    static LOADER: RefCell<JsValue> = const { RefCell::new(JsValue::UNDEFINED) };
}

pub fn keep(loader: Object) {
    LOADER.set(loader.into());
}

fn function(name: &str) -> Function {
    LOADER
        .with_borrow(|loader| Reflect::get(loader, &name.into()))
        .unwrap_or_default()
        .unchecked_into()
}

fn ask(name: &str, arguments: &Array, then: impl FnOnce(Option<String>) + 'static) {
    let promise = function(name).apply(&JsValue::NULL, arguments).unwrap_or_default();
    dom::when_settled(promise, |text| then(text.and_then(|text| text.as_string())));
}

/// It returns a new worker.
pub fn spawner() -> Function {
    function("spawn")
}

/// Gives MathML, or else a sentence about the mistake, or `None` if the typesetter failed.
pub fn typeset(tex: &str, is_display: bool, then: impl FnOnce(Option<String>) + 'static) {
    ask("typeset", &Array::of2(&tex.into(), &is_display.into()), then);
}

/// Gives the text of `dimscope.html`, if it can be had.
pub fn single_file(then: impl FnOnce(Option<String>) + 'static) {
    ask("singleFile", &Array::new(), then);
}
