//! The keyboard: shortcuts, and arrows on plots and boxes.

use super::app::{Action, App, ask_app, with_app};
use super::clicker;
use super::events::{inherited, source};
use crate::plot::Pick;
use crate::views::VIEWS;
use dimscope_core::settings::shared::{KEYS, SHOW, Show, UI, Ui};
use web_sys::KeyboardEvent;

pub fn on_key(event: KeyboardEvent) {
    if event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
        || source(&event, "dialog[open]").is_some()
    {
        return;
    }
    let Some(action) = ask_app(|app| action_for(app, &event)).flatten() else { return };
    event.prevent_default();
    with_app(action);
}

pub fn perform(action: &'static str, key: &str, value: &str) -> Option<Action> {
    let (key, value) = (key.to_string(), value.to_string());
    Some(Box::new(move |app| app.perform(action, &key, &value)))
}

fn action_for(app: &App, event: &KeyboardEvent) -> Option<Action> {
    let (key, settings) = (event.key(), app.session.settings());
    match key.as_str() {
        "PageDown" | "PageUp" => clicker::press(app, &key),
        "ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown" => arrow(app, event, &key),
        "Escape" if settings.get(SHOW) != Show::Both && settings.get(UI) == Ui::Full => {
            perform("fill", "", "")
        }
        "Escape" => {
            Some(Box::new(|app| app.panels.iter_mut().for_each(|panel| panel.point_at(None))))
        }
        _ if !settings.get(KEYS) || source(event, "[type=text], select, textarea").is_some() => {
            None
        }
        " " if source(event, "button, a").is_some() => None,
        _ => shortcut(app, event, &key.to_lowercase()),
    }
}

fn arrow(app: &App, event: &KeyboardEvent, key: &str) -> Option<Action> {
    if !app.focus.yields_arrows(&app.session, event) {
        let nudged = nudge(app, event, key);
        if nudged.is_some() || source(event, "input, select, textarea").is_some() {
            return nudged;
        }
    }
    clicker::press(app, key).filter(|_| !event.shift_key())
}

fn shortcut(app: &App, event: &KeyboardEvent, key: &str) -> Option<Action> {
    let settings = app.session.settings();
    match key {
        " " | "p" => perform("play", "", ""),
        "s" => perform("step", "", ""),
        "r" => perform("restart", "", ""),
        "n" => perform("seed", "", ""),
        _ if settings.get(UI) == Ui::Min => None,
        "t" => perform("tour", "", ""),
        "f" => perform("fill", if event.shift_key() { "side" } else { "main" }, ""),
        "?" => perform("dialog", "", "help"),
        _ => perform("view", "", VIEWS.get(key.parse::<usize>().ok()?.checked_sub(1)?)?.name()),
    }
}

/// Arrows move the point on a plot, and step the number in a box.
fn nudge(app: &App, event: &KeyboardEvent, key: &str) -> Option<Action> {
    let (vertical, upward) =
        (matches!(key, "ArrowUp" | "ArrowDown"), matches!(key, "ArrowUp" | "ArrowRight"));
    let parameter = if let Some(canvas) = source(event, "canvas") {
        let slot = inherited(&canvas, "data-slot");
        match app.panels.iter().find(|panel| panel.slot.name() == slot)?.pick()? {
            Pick::Point(keys) => keys[usize::from(vertical)].to_string(),
            Pick::Column(key, _) => key.to_string(),
        }
    } else {
        inherited(&source(event, "[type=text]").filter(|_| vertical)?, "name")
    };
    Some(Box::new(move |app| {
        app.take_dragged_values();
        app.drag(
            app.controls.nudged(app.session.settings(), &parameter, upward).into_iter().collect(),
        );
    }))
}
