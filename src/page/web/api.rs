//! `window.dimscope`.

use super::dom;
use super::inbox::send;
use crate::session::Event;
use dimscope_core::run::{Options, Report};
use js_sys::{Array, Error, Function, Object, Promise, Reflect};
use serde::Serialize;
use std::cell::{Cell, RefCell};
use wasm_bindgen::prelude::*;

/// A promise that `dimscope.run` has made.
struct Promised {
    ticket: u64,
    resolve: Function,
    reject: Function,
}

thread_local! {
    static PROMISES: RefCell<Vec<Promised>> = const { RefCell::new(Vec::new()) };
    static TICKETS_GIVEN: Cell<u64> = const { Cell::new(0) };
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
        Ok((link, options)) => {
            let ticket = TICKETS_GIVEN.replace(TICKETS_GIVEN.get() + 1);
            PROMISES
                .with_borrow_mut(|promises| promises.push(Promised { ticket, resolve, reject }));
            send(Event::RunScript { ticket, link, options });
        }
        Err(message) => drop(reject.call1(&JsValue::NULL, &Error::new(message))),
    })
}

pub fn publish(report: fn() -> Option<Report>) {
    let report = move || report().as_ref().map_or(JsValue::NULL, to_js);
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

pub fn answer(ticket: u64, result: Result<Box<Report>, String>) {
    let take = |promises: &mut Vec<Promised>| {
        promises.extract_if(.., |promise| promise.ticket == ticket).next()
    };
    let Some(Promised { resolve, reject, .. }) = PROMISES.with_borrow_mut(take) else { return };
    let _ = match result {
        Ok(report) => resolve.call1(&JsValue::NULL, &to_js(&report)),
        Err(message) => reject.call1(&JsValue::NULL, &Error::new(&message)),
    };
}
