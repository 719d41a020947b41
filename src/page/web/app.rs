//! The running page: every event changes the session, and the page then follows it.

use super::address::{self, Address};
use super::api::{self, Promised};
use super::chrome::Chrome;
use super::clicker::Focus;
use super::controls::Controls;
use super::panel::PanelView;
use super::pool::Pool;
use super::{canvas, dom, events, print};
use crate::plot::Theme;
use crate::session::Session;
use crate::words::common as words;
use dimscope_core::settings::shared::Slot;
use dimscope_core::settings::{Name, Settings};
use std::cell::RefCell;
use std::collections::VecDeque;

/// After a change the old picture stays this long at most, so that a drag does not flash empty plots.
const WAIT_FOR_RESULTS_MILLISECONDS: f64 = 45.0;

const FRAME_SECONDS: f64 = 0.016;
const LONGEST_RATION_MILLISECONDS: f64 = 100.0;
/// Once a run at full speed is this old its curves creep, so they are redrawn less often and the
/// time goes to sampling.
const YOUNG_RUN_MILLISECONDS: f64 = 1000.0;
const CREEPING_REDRAW_MILLISECONDS: f64 = 80.0;

pub type Action = Box<dyn FnOnce(&mut App)>;

thread_local! {
    static APP: RefCell<Option<App>> = const { RefCell::new(None) };
    static ACTIONS: RefCell<VecDeque<Action>> = const { RefCell::new(VecDeque::new()) };
}

/// Runs `action` now, or, if the browser raised its event in the middle of another, just after that.
pub fn with_app(action: impl FnOnce(&mut App) + 'static) {
    ACTIONS.with_borrow_mut(|actions| actions.push_back(Box::new(action)));
    APP.with(|app| {
        if let Some(app) = app.try_borrow_mut().ok().as_mut().and_then(|app| app.as_mut()) {
            while let Some(action) = ACTIONS.with_borrow_mut(VecDeque::pop_front) {
                action(app);
                app.follow_session();
            }
        }
    });
}

pub fn ask_app<T>(question: impl FnOnce(&App) -> T) -> Option<T> {
    APP.with(|app| app.try_borrow().ok()?.as_ref().map(question))
}

pub struct App {
    pub session: Session,
    pub pool: Pool,
    pub address: Address,
    pub promises: Vec<Promised>,
    pub panels: [PanelView; 2],
    pub controls: Controls,
    pub theme: Theme,
    /// Whether the plots and cards are behind the session.
    pub stale: bool,
    /// The settings as a pointer came down on a control that it changes at once.
    pub before_touch: Option<Settings>,
    pub focus: Focus,
    chrome: Chrome,
    /// What the controls and the address show.
    shown: Option<Settings>,
    /// The newest values of a drag, held until those before them have been drawn once.
    dragged: Vec<(Name, f64)>,
    dragging: bool,
    undrawn_since: Option<f64>,
    on_frame: js_sys::Function,
    frame_requested: bool,
    last_frame: Option<f64>,
    /// When something other than new results last called for a redraw, and when one last happened.
    stirred_at: f64,
    drawn_at: f64,
    new_history_entry: bool,
}

/// Starts the page. `spawn` makes a worker.
pub fn start_page(spawn: js_sys::Function) {
    std::panic::set_hook(Box::new(|fault| {
        web_sys::console::error_1(&fault.to_string().into());
        dom::show_failure(&words::PAGE_FAILED.fill(&[("fault", fault.to_string())]));
    }));
    let pool = Pool::new(spawn);
    let mut session = Session::new(&address::given(), pool.size());
    session.playback.unseen = dom::is_embedded();
    dom::set_attribute(&dom::root(), "data-state", "running");
    dom::set_attribute(&dom::root(), "data-framed", &dom::is_embedded().to_string());
    APP.set(Some(App {
        session,
        pool,
        address: Address::new(),
        promises: Vec::new(),
        panels: Slot::BOTH.map(PanelView::new),
        controls: Controls::default(),
        theme: canvas::page_theme(),
        stale: true,
        before_touch: None,
        focus: Focus::Keyboard,
        chrome: Chrome::new(),
        shown: None,
        dragged: Vec::new(),
        dragging: false,
        undrawn_since: None,
        on_frame: dom::callback(|_: wasm_bindgen::JsValue| with_app(App::frame)),
        frame_requested: false,
        last_frame: None,
        stirred_at: 0.0,
        drawn_at: 0.0,
        new_history_entry: false,
    }));
    events::attach();
    print::attach();
    with_app(|_| ());
    api::publish();
}

impl App {
    /// A deliberate act by the user. The controls are rewritten even if it changed nothing.
    pub fn act(&mut self, change: impl FnOnce(&mut Session)) {
        self.take_dragged_values();
        change(&mut self.session);
        (self.shown, self.dragging) = (None, false);
    }

    /// An act that Back should undo.
    pub fn travel(&mut self, change: impl FnOnce(&mut Session)) {
        self.act(change);
        self.new_history_entry = true;
    }

    /// Asks for a redraw at the next frame.
    pub fn stir(&mut self) {
        (self.stale, self.stirred_at) = (true, dom::now());
    }

    pub fn drag(&mut self, values: Vec<(Name, f64)>) {
        self.dragged.retain(|(key, _)| values.iter().all(|(newer, _)| newer != key));
        self.dragged.extend(values);
        if self.undrawn_since.is_none() || dom::document().hidden() {
            self.take_dragged_values();
        }
    }

    pub fn take_dragged_values(&mut self) {
        if !self.dragged.is_empty() {
            self.session.set_all(&std::mem::take(&mut self.dragged));
            self.session.playback.hurry();
            self.dragging = true;
        }
    }

    fn follow_session(&mut self) {
        // A hidden tab gets no frames to move the brake, and nobody is watching it.
        if !self.session.playback.unseen && dom::document().hidden() {
            self.session.playback.hurry();
        }
        self.session.advance(0.0);
        let changed = self.shown.as_ref() != Some(self.session.settings());
        if changed && self.pool.takes_every_core() && !dom::document().hidden() {
            self.make_room_to_draw();
        }
        self.pool.feed(&mut self.session);
        self.keep_promises();
        if self.pool.has_failed() {
            return dom::show_failure(&words::WORKERS_FAILED.fill(&[]));
        }
        if changed {
            self.show_settings();
        } else if self.session.ration.is_spent()
            && self.pool.is_idle()
            && self.session.has_results()
        {
            // Nothing more can arrive, so there is no reason to wait for a frame.
            self.draw(dom::now(), FRAME_SECONDS);
            return self.follow_session();
        }
        if (self.stale || self.session.is_braking())
            && !std::mem::replace(&mut self.frame_requested, true)
        {
            let _ = dom::window().request_animation_frame(&self.on_frame);
        }
    }

    /// Busy workers would leave the page no core on which to draw their first results.
    fn make_room_to_draw(&mut self) {
        self.session.ration.impose(self.pool.size());
        // A frame that is scrolled out of sight is never drawn.
        dom::after(LONGEST_RATION_MILLISECONDS, || {
            with_app(|app| {
                if dom::now() - app.drawn_at > LONGEST_RATION_MILLISECONDS / 2.0 {
                    app.session.ration.lift();
                }
            });
        });
    }

    fn show_settings(&mut self) {
        let settings = self.session.settings().clone();
        if self.chrome.show_settings(&self.session) {
            self.theme = canvas::page_theme();
        }
        self.controls.show(&self.session);
        self.panels.iter_mut().for_each(|panel| panel.show_settings(&self.session));
        self.address.write(
            settings.link(),
            std::mem::take(&mut self.new_history_entry),
            self.dragging,
        );
        self.undrawn_since.get_or_insert_with(dom::now);
        self.shown = Some(settings);
        self.stir();
    }

    /// Brings the page up to date at once, for a printer, which waits for no frame.
    pub fn draw_now(&mut self) {
        self.show_settings();
        self.draw(dom::now(), f64::INFINITY);
    }

    fn frame(&mut self) {
        let now = dom::now();
        let seconds =
            self.last_frame.map_or(FRAME_SECONDS, |last| ((now - last) / 1000.0).min(0.25));
        if wants_stillness() {
            self.session.playback.hurry();
        }
        self.session.advance(seconds);
        self.frame_requested = false;
        let just_changed =
            self.undrawn_since.is_some_and(|since| now - since < WAIT_FOR_RESULTS_MILLISECONDS);
        // Drawing empty plots as the page opens would hold up the first worker's first task.
        let results_due = just_changed || !self.pool.has_a_ready_worker();
        let creeping = now - self.stirred_at > YOUNG_RUN_MILLISECONDS && !self.session.is_braking();
        let too_soon = creeping
            && now - self.drawn_at < CREEPING_REDRAW_MILLISECONDS
            && !self.session.is_at_rest();
        if self.stale && !too_soon && (self.session.has_results() || !results_due) {
            self.draw(now, seconds);
        }
        self.last_frame = (self.stale || self.session.is_braking()).then_some(now);
    }

    /// `seconds` is the time that the axes have had to ease.
    fn draw(&mut self, now: f64, seconds: f64) {
        self.chrome.show_progress(&self.session, now);
        let easing = if wants_stillness() { 1.0 } else { 1.0 - libm::exp(-seconds / 0.06) };
        let moving =
            self.panels.each_mut().map(|panel| panel.draw(&self.session, &self.theme, easing));
        (self.stale, self.undrawn_since, self.drawn_at) = (false, None, now);
        self.session.ration.lift();
        if moving.contains(&true) {
            self.stir();
        }
        self.take_dragged_values();
    }
}

fn wants_stillness() -> bool {
    dom::media_matches("(prefers-reduced-motion: reduce)")
}
