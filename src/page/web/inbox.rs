//! Where events wait their turn. Whatever raises one knows nothing of the page that applies it.

use crate::session::Event;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

pub struct Delivery {
    pub event: Event,
    /// The browser's own event, if the page may want to claim it.
    pub origin: Option<web_sys::Event>,
}

thread_local! {
    static LETTERS: RefCell<VecDeque<Delivery>> = const { RefCell::new(VecDeque::new()) };
    /// Absent before the page has started, and while it is reading.
    static READER: Cell<Option<fn(Delivery)>> = const { Cell::new(None) };
}

/// Has `reader` read every letter from now on, starting with those that are waiting.
pub fn open(reader: fn(Delivery)) {
    while let Some(letter) = LETTERS.with_borrow_mut(VecDeque::pop_front) {
        reader(letter);
    }
    READER.set(Some(reader));
}

/// It is read now or, if the browser raised it in the middle of another, just after that.
pub fn deliver(letter: Delivery) {
    LETTERS.with_borrow_mut(|letters| letters.push_back(letter));
    if let Some(reader) = READER.take() {
        open(reader);
    }
}

pub fn send(event: Event) {
    deliver(Delivery { event, origin: None });
}
