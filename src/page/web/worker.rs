//! What runs inside a worker.

use super::dom::listen;
use super::wire;
use crate::session::WorkerReply;
use dimscope_core::run::{Task, TaskRunner};
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Answers the page until the worker is ended. A panic reaches the page as an `error` event.
pub fn start_worker() {
    let scope = || js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>();
    let send = move |reply: WorkerReply| {
        scope().post_message(&wire::encoded(&reply)).expect("a reply can be posted");
    };
    let clock = scope().performance().expect("workers have a clock");
    let mut runner = TaskRunner::default();
    listen(&scope(), "message", move |event: MessageEvent| {
        let tasks: Vec<Task> = wire::decoded(&event.data()).expect("the page sends tasks");
        let start = clock.now();
        let outcomes = runner.perform_all(tasks);
        send(WorkerReply { outcomes, seconds: (clock.now() - start) / 1000.0 });
    });
}
