//! `window.dimscope`.

use super::app::{App, ask_app, with_app};
use super::dom;
use crate::words::common as words;
use dimscope_core::run::{Options, Report};
use js_sys::{Array, Error, Function, Object, Promise, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// A promise that `dimscope.run` has made.
pub struct Promised {
    script: u64,
    resolve: Function,
    reject: Function,
}

fn to_js(report: &Report) -> JsValue {
    report
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .expect("a report is plain data")
}

fn read_arguments(link: &JsValue, options: &JsValue) -> Result<(String, Options), &'static str> {
    let link = link
        .as_string()
        .ok_or("dimscope.run: the link must be a string, such as \"view=ball&d=10\"")?;
    let option = |name: &str| {
        Reflect::get(options, &name.into()).ok().filter(|value| !value.is_null_or_undefined())
    };
    let workers = option("workers").map(|workers| {
        let count = workers.as_f64().filter(|count| *count >= 1.0);
        count.map(|count| count as usize).ok_or("dimscope.run: workers must be a number, 1 or more")
    });
    let only = option("only").map(|only| {
        let names = if Array::is_array(&only) { Array::from(&only) } else { Array::of1(&only) };
        let names: Option<Vec<_>> = names.iter().map(|name| name.as_string()).collect();
        names.ok_or("dimscope.run: only must be a list of estimator names, such as [\"plain\"]")
    });
    let mut options = Options::default().workers(workers.transpose()?.unwrap_or(usize::MAX));
    if let Some(only) = only.transpose()? {
        options = options.only(&only.iter().map(String::as_str).collect::<Vec<_>>());
    }
    Ok((link, options))
}

fn run(link: JsValue, options: JsValue) -> Promise {
    Promise::new(&mut |resolve, reject| match read_arguments(&link, &options) {
        Ok((link, options)) => with_app(move |app| {
            let script = app.promises.iter().map(|promise| promise.script + 1).max().unwrap_or(0);
            app.session.start_script(script, &link, &options);
            app.promises.push(Promised { script, resolve, reject });
        }),
        Err(message) => drop(reject.call1(&JsValue::NULL, &Error::new(message))),
    })
}

fn report() -> JsValue {
    with_app(App::take_dragged_values);
    ask_app(|app| to_js(&app.session.report())).unwrap_or(JsValue::NULL)
}

pub fn publish() {
    let api = Object::new();
    let _ = Reflect::set(
        &api,
        &"run".into(),
        &Closure::<dyn Fn(JsValue, JsValue) -> Promise>::new(run).into_js_value(),
    );
    let _ = Reflect::set(
        &api,
        &"report".into(),
        &Closure::<dyn Fn() -> JsValue>::new(report).into_js_value(),
    );
    let _ = Reflect::set(&dom::window(), &"dimscope".into(), &api);
}

impl App {
    pub fn keep_promises(&mut self) {
        for (script, report) in self.session.finished_scripts() {
            for promise in self.promises.extract_if(.., |promise| promise.script == script) {
                let _ = promise.resolve.call1(&JsValue::NULL, &to_js(&report));
            }
        }
        if self.pool.has_failed() {
            for promise in self.promises.drain(..) {
                let _ = promise
                    .reject
                    .call1(&JsValue::NULL, &Error::new(&words::WORKERS_FAILED.fill(&[])));
            }
        }
    }
}
