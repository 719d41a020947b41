//! The web workers themselves. The session's pool decides when each is started and what it is given.

use super::inbox::send;
use super::wire;
use crate::session::Event;
use dimscope_core::run::Task;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

struct Running {
    worker: Worker,
    /// Kept alive for as long as the worker may call them.
    _handlers: [Closure<dyn FnMut(web_sys::Event)>; 2],
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

pub struct WebWorkers {
    spawn: js_sys::Function,
    workers: Vec<Option<Running>>,
}

impl WebWorkers {
    pub fn new(spawn: js_sys::Function) -> Self {
        Self { spawn, workers: Vec::new() }
    }

    pub fn start(&mut self, number: usize) {
        self.workers.resize_with(self.workers.len().max(number + 1), || None);
        self.workers[number] = None;
        let Ok(worker) = self.spawn.call0(&JsValue::NULL).map(Worker::unchecked_from_js) else {
            return send(Event::WorkerFailed(number));
        };
        let on_message = Closure::new(move |event: web_sys::Event| {
            let reply = wire::decoded(&event.unchecked_into::<MessageEvent>().data());
            send(reply.map_or(Event::WorkerFailed(number), |reply| Event::Reply {
                worker: number,
                reply,
            }));
        });
        let on_error = Closure::new(move |event: web_sys::Event| {
            event.prevent_default();
            send(Event::WorkerFailed(number));
        });
        worker.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        worker.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        self.workers[number] = Some(Running { worker, _handlers: [on_message, on_error] });
    }

    pub fn post(&self, number: usize, tasks: &[Task]) {
        if let Some(Some(running)) = self.workers.get(number) {
            // If this fails the worker stays silent, and is replaced.
            let _ = running.worker.post_message(&wire::encoded(tasks));
        }
    }

    pub fn stop(&mut self) {
        self.workers.clear();
    }
}
