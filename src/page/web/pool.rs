//! The workers: keeping them fed, and replacing those that die.

use super::app::with_app;
use super::dom;
use super::worker::Reply;
use crate::session::{Bundle, Session};
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

const MOST_WORKERS: usize = 16;
/// A worker is given its next bundle early, so that it never waits for the page, but only behind
/// one this cheap: whatever it holds must finish before a changed setting is served.
const QUEUE_BEHIND_SECONDS: f64 = 0.014;
/// A worker that is ended from outside says nothing, so silence this long counts as death.
const PATIENCE_MILLISECONDS: f64 = 2000.0;
const MOST_FAILURES_IN_A_ROW: u32 = 4;

struct Post {
    worker: Option<Worker>,
    /// Kept alive for as long as the worker may call them.
    handlers: Vec<Closure<dyn FnMut(Event)>>,
    ready: bool,
    /// Oldest first. They stay here until answered, so that a new worker can be given them again.
    bundles: VecDeque<Bundle>,
    last_heard: f64,
    failures: u32,
}

pub struct Pool {
    spawn: js_sys::Function,
    slots: Vec<Post>,
    watching: bool,
    cores: usize,
}

impl Post {
    fn post(&self, bundle: &Bundle) {
        if let (Some(worker), Ok(message)) =
            (&self.worker, serde_wasm_bindgen::to_value(&*bundle.tasks))
        {
            // If this fails the worker stays silent, and is replaced.
            let _ = worker.post_message(&message);
        }
    }

    fn has_room(&self) -> bool {
        let behind = |bundle: &Bundle| {
            self.bundles.len() == 1 && bundle.expected_seconds < QUEUE_BEHIND_SECONDS
        };
        self.ready && self.bundles.front().is_none_or(behind)
    }

    fn owes_a_reply(&self) -> bool {
        !self.ready || !self.bundles.is_empty()
    }

    fn stop(&mut self) {
        if let Some(worker) = self.worker.take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
        self.ready = false;
    }
}

impl Pool {
    pub fn new(spawn: js_sys::Function) -> Self {
        // A machine with cores to spare keeps one for drawing.
        let cores = dom::window().navigator().hardware_concurrency() as usize;
        let size = if cores > 4 { cores - 1 } else { cores }.clamp(1, MOST_WORKERS);
        let slot = |_| Post {
            worker: None,
            handlers: Vec::new(),
            ready: false,
            bundles: VecDeque::new(),
            last_heard: 0.0,
            failures: 0,
        };
        let mut pool = Self { spawn, slots: (0..size).map(slot).collect(), watching: false, cores };
        (0..size).for_each(|number| pool.start(number));
        pool
    }

    pub fn size(&self) -> usize {
        self.slots.len()
    }

    pub fn takes_every_core(&self) -> bool {
        self.size() >= self.cores
    }

    pub fn has_a_ready_worker(&self) -> bool {
        self.slots.iter().any(|slot| slot.ready)
    }

    pub fn is_idle(&self) -> bool {
        self.slots.iter().all(|slot| slot.bundles.is_empty())
    }

    pub fn in_flight(&mut self) -> impl Iterator<Item = &mut Bundle> {
        self.slots.iter_mut().flat_map(|slot| &mut slot.bundles)
    }

    /// Replies cannot be heard while the page is busy, so that silence is not held against anyone.
    pub fn excuse_silence(&mut self) {
        self.slots.iter_mut().for_each(|slot| slot.last_heard = dom::now());
    }

    pub fn has_failed(&self) -> bool {
        self.slots.iter().any(|slot| slot.failures > MOST_FAILURES_IN_A_ROW)
    }

    fn start(&mut self, number: usize) {
        let slot = &mut self.slots[number];
        slot.last_heard = dom::now();
        let Ok(worker) = self.spawn.call0(&JsValue::NULL).map(Worker::unchecked_from_js) else {
            return self.replace(number);
        };
        slot.handlers = vec![
            Closure::new(move |event: Event| {
                let reply =
                    serde_wasm_bindgen::from_value(event.unchecked_into::<MessageEvent>().data());
                with_app(move |app| match reply {
                    Ok(reply) => app.stale |= app.pool.receive(number, reply, &mut app.session),
                    Err(_) => app.pool.replace(number),
                });
            }),
            Closure::new(move |event: Event| {
                event.prevent_default();
                with_app(move |app| app.pool.replace(number));
            }),
        ];
        worker.set_onmessage(Some(slot.handlers[0].as_ref().unchecked_ref()));
        worker.set_onerror(Some(slot.handlers[1].as_ref().unchecked_ref()));
        slot.worker = Some(worker);
    }

    fn replace(&mut self, number: usize) {
        self.slots[number].stop();
        self.slots[number].failures += 1;
        if self.has_failed() {
            self.slots.iter_mut().for_each(Post::stop);
        } else {
            self.start(number);
        }
    }

    /// Returns whether the screen changed.
    fn receive(&mut self, number: usize, reply: Reply, session: &mut Session) -> bool {
        let slot = &mut self.slots[number];
        slot.last_heard = dom::now();
        let Reply::Done { outcomes, seconds } = reply else {
            slot.ready = true;
            slot.bundles.iter().for_each(|bundle| slot.post(bundle));
            return false;
        };
        slot.failures = 0;
        slot.bundles.pop_front().is_some_and(|bundle| session.accept(&bundle, outcomes, seconds))
    }

    /// Hands out all the work that there is room for, to idle workers first.
    pub fn feed(&mut self, session: &mut Session) {
        for held in 0..2 {
            for (number, slot) in self.slots.iter_mut().enumerate() {
                if let Some(bundle) = (slot.bundles.len() == held && slot.has_room())
                    .then(|| session.next_bundle(number))
                    .flatten()
                {
                    if held == 0 {
                        slot.last_heard = dom::now();
                    }
                    slot.post(&bundle);
                    slot.bundles.push_back(bundle);
                }
            }
        }
        if !self.watching && !self.has_failed() && self.slots.iter().any(Post::owes_a_reply) {
            self.watching = true;
            dom::after(PATIENCE_MILLISECONDS / 4.0, || {
                with_app(|app| app.pool.replace_the_silent())
            });
        }
    }

    fn replace_the_silent(&mut self) {
        self.watching = false;
        for number in 0..self.size() {
            // Patience grows with each failure, in case the machine is merely slow.
            let slot = &self.slots[number];
            let patience = PATIENCE_MILLISECONDS * f64::from(1 + slot.failures);
            if slot.owes_a_reply() && dom::now() - slot.last_heard > patience {
                self.replace(number);
            }
        }
    }
}
