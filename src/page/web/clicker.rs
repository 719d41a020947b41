//! A presenter's clicker, which sends PageDown and PageUp or else the arrow keys.

use super::app::{Action, App, with_app};
use super::dom;
use super::events::source;
use super::keys::perform;
use crate::session::Session;
use dimscope_core::settings::shared::TOUR;
use web_sys::{Event, KeyboardEvent};

/// How the focus got to where it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Keyboard,
    Pointer,
    /// By the pointer, and Enter has since ended the typing.
    Entered,
}

impl Focus {
    /// In a talk, a control that was only clicked or dragged leaves the arrows to the clicker.
    pub fn yields_arrows(self, session: &Session, event: &Event) -> bool {
        let in_a_box = source(event, "[type=text], textarea").is_some();
        (dom::is_embedded() || session.is_on_tour())
            && (self == Self::Entered || (self == Self::Pointer && !in_a_box))
    }

    fn after_key(self, key: &str) -> Self {
        match key {
            "Tab" => Self::Keyboard,
            _ if self == Self::Keyboard || key.starts_with("Arrow") || key.starts_with("Page") => {
                self
            }
            "Enter" => Self::Entered,
            _ => Self::Pointer,
        }
    }
}

pub fn follow_the_focus() {
    dom::listen(&dom::document(), "pointerdown", |_: Event| {
        with_app(|app| app.focus = Focus::Pointer)
    });
    // A Tab that brings the focus into a frame is seen there only as it is released.
    for name in ["keydown", "keyup"] {
        dom::listen(&dom::document(), name, |event: KeyboardEvent| {
            with_app(move |app| app.focus = app.focus.after_key(&event.key()));
        });
    }
}

fn is_forward(key: &str) -> bool {
    matches!(key, "PageDown" | "ArrowRight" | "ArrowDown")
}

/// It drives the tour; in a frame with no tour it belongs to the slides.
pub fn press(app: &App, key: &str) -> Option<Action> {
    let (step, forward) = (app.session.settings().get(TOUR), is_forward(key));
    let touring = step > 0 && (forward || step > 1 || !app.session.is_asking());
    let scrolls = dom::root().scroll_height() > dom::root().client_height() + 1;
    let vertical = matches!(key, "ArrowUp" | "ArrowDown");
    let sideways = matches!(key, "ArrowLeft" | "ArrowRight");
    match () {
        // An answer that is longer than the window must stay within the keyboard's reach.
        () if scrolls && vertical && !dom::is_embedded() => None,
        () if touring => perform(if forward { "tour-forward" } else { "tour-back" }, "", ""),
        () if dom::is_embedded() => Some(hand_to_parent(key)),
        () if scrolls && !(sideways && app.session.is_on_tour()) => None,
        () if forward => perform("tour-forward", "", ""),
        // Taken and ignored, or it would move whichever slider has the focus.
        () => Some(Box::new(|_| ())),
    }
}

/// The message is reveal.js's own form; `source` and `key` are for other decks.
fn hand_to_parent(key: &str) -> Action {
    let method = if is_forward(key) { "next" } else { "prev" };
    let message = format!(r#"{{"method":"{method}","args":[],"source":"dimscope","key":"{key}"}}"#);
    Box::new(move |_| {
        if let Ok(Some(parent)) = dom::window().parent() {
            let _ = parent.post_message(&message.into(), "*");
            let _ = parent.focus();
        }
    })
}
