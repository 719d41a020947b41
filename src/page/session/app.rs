//! The whole state of the page.

use super::address::{Address, Change};
use super::article::Article;
use super::drafts::Drafts;
use super::effect::Effect;
use super::event::{Errand, Timer};
use super::focus::Focus;
use super::frames::{self, Frames};
use super::host::Host;
use super::pool::WorkerPool;
use super::state::Session;
use super::status::Countdown;
use super::worksheet::Worksheet;
use crate::lesson::Lesson;
use dimscope_core::settings::shared::{SHOW, Show};
use dimscope_core::settings::{Name, Settings};
use std::rc::Rc;

/// A screen reader hears the results once they have been still for this long.
const REST_MILLISECONDS: f64 = 600.0;
/// Safari 16's fault was in its optimising compiler, which takes over once a run has warmed it.
const ARITHMETIC_MILLISECONDS: f64 = 1000.0;

pub struct App {
    pub(super) host: Rc<dyn Host>,
    /// The screen's. An article's figures have their own.
    pub(super) session: Session,
    pub(super) article: Option<Article>,
    pub(super) worksheet: Option<Worksheet>,
    pub(super) drafts: Drafts,
    /// The screen from which the editor began to play its draft.
    pub(super) left_for_a_preview: Option<Settings>,
    /// A staged screen whose place a step of the draft has taken.
    pub(super) set_aside: Option<Settings>,
    /// The lesson that the dialog for sharing one was opened for.
    pub(super) handed_on: Option<Rc<Lesson>>,
    pub(super) pool: WorkerPool,
    pub(super) frames: Frames,
    pub(super) address: Address,
    pub(super) focus: Focus,
    /// The settings as a pointer came down on a control that it changes at once.
    pub(super) before_touch: Option<Settings>,
    /// Whether a draw has been asked for and not yet answered.
    pub(super) drawing: bool,
    pub(super) effects: Vec<Effect>,
    pub(super) key_is_down: bool,
    was_on_stage: bool,
    countdown: Countdown,
    /// What the controls and the address show.
    pub(super) shown: Option<Settings>,
    /// How the settings last changed.
    change: Change,
    /// The newest values of a drag, held until those before them have been drawn once.
    dragged: Vec<(Name, f64)>,
}

impl App {
    pub(super) fn new(host: Rc<dyn Host>) -> Self {
        let (now, mut effects) = (host.now(), Vec::new());
        let pool = WorkerPool::start(host.cores(), now, &mut effects);
        let mut session = Session::empty(pool.size());
        session.open_with(&host.own_lesson(), &host.address());
        session.playback.unseen = host.is_embedded();
        effects.push(Effect::After(ARITHMETIC_MILLISECONDS, Timer::Arithmetic));
        let (address, drafts) = (Address::new(&*host), Drafts::start(&*host));
        session.shows_more = drafts.present().is_some();
        effects.extend(drafts.present().map(|_| Effect::ShowDraft));
        Self {
            host,
            session,
            article: None,
            worksheet: None,
            drafts,
            left_for_a_preview: None,
            set_aside: None,
            handed_on: None,
            pool,
            frames: Frames::default(),
            address,
            focus: Focus::Keyboard,
            before_touch: None,
            drawing: false,
            effects,
            countdown: Countdown::default(),
            shown: None,
            change: Change::Arrival,
            key_is_down: false,
            was_on_stage: false,
            dragged: Vec::new(),
        }
    }

    /// The one that the controls act on: the screen's, or that of an article's figure in use.
    pub fn session(&self) -> &Session {
        self.article.as_ref().and_then(Article::live).unwrap_or(&self.session)
    }

    pub(super) fn session_mut(&mut self) -> &mut Session {
        self.article.as_mut().and_then(Article::live_mut).unwrap_or(&mut self.session)
    }

    pub fn screen(&self) -> &Session {
        &self.session
    }

    pub fn article(&self) -> Option<&Article> {
        self.article.as_ref()
    }

    pub fn worksheet(&self) -> Option<&Worksheet> {
        self.worksheet.as_ref()
    }

    pub fn drafts(&self) -> &Drafts {
        &self.drafts
    }

    pub fn handed_on(&self) -> Option<&Rc<Lesson>> {
        self.handed_on.as_ref()
    }

    /// Has the controls and the address written again, even if no setting has changed.
    pub(super) fn refresh(&mut self, change: Change) {
        self.take_dragged_values();
        (self.shown, self.change) = (None, change);
    }

    /// The session, for a deliberate act.
    pub(super) fn act(&mut self) -> &mut Session {
        // An article's figures are not in its address, so Back has nothing of theirs to undo.
        self.refresh(if self.article.is_some() { Change::Drag } else { Change::Finished });
        self.session_mut()
    }

    pub(super) fn act_on_the_screen(&mut self) -> &mut Session {
        self.refresh(Change::Finished);
        &mut self.session
    }

    /// The session, for an act that a dialog may have offered.
    pub(super) fn leave_dialogs(&mut self) -> &mut Session {
        self.effects.push(Effect::Errand(Errand::CloseDialogs));
        self.act_on_the_screen()
    }

    /// Opens the address that the browser has gone to.
    pub(super) fn arrive(&mut self) {
        let link = self.host.address();
        self.address.note_arrival(&link);
        self.refresh(Change::Arrival);
        self.session.open_with(&self.host.own_lesson(), &link);
        (self.article, self.left_for_a_preview) = (None, None);
    }

    pub(super) fn type_in(&mut self, name: &str, text: &str) {
        self.act().enter(name, text);
        self.session_mut().playback.hurry();
        self.change = Change::Typing;
    }

    /// Makes what has been dragged one change, for Back to undo.
    pub(super) fn finish_drag(&mut self) {
        if self.change == Change::Drag || !self.dragged.is_empty() {
            self.act();
        }
    }

    pub(super) fn drag(&mut self, values: impl IntoIterator<Item = (Name, f64)>) {
        for (key, value) in values {
            self.dragged.retain(|(older, _)| *older != key);
            self.dragged.push((key, value));
        }
        if self.frames.has_drawn_the_settings() || self.host.is_hidden() {
            self.take_dragged_values();
        }
    }

    pub(super) fn take_dragged_values(&mut self) {
        if !self.dragged.is_empty() {
            let values = std::mem::take(&mut self.dragged);
            self.session_mut().set_all(&values);
            self.session_mut().playback.hurry();
            self.change = Change::Drag;
        }
    }

    /// Lets time pass for every run that is on screen, or lets each go at full speed.
    pub(super) fn advance(&mut self, seconds: f64, hurries: bool) {
        let figures = self.article.iter_mut().flat_map(Article::in_view);
        for session in figures.chain([&mut self.session]) {
            if hurries && !session.playback.unseen {
                session.playback.hurry();
            }
            session.advance(seconds);
        }
    }

    pub(super) fn show_settings(&mut self) {
        let settings = self.session.settings().clone();
        self.effects.push(Effect::ShowSettings);
        let is_on_stage = settings.get(SHOW) != Show::Both;
        if std::mem::replace(&mut self.was_on_stage, is_on_stage) && !is_on_stage {
            self.effects.push(Effect::FullScreen(false));
        }
        let link = match &self.article {
            Some(article) => self.session.link_to_article(article.step_in_view()),
            None => self.session.link_to(&settings),
        };
        self.address.write(link, self.change, &*self.host, &mut self.effects);
        self.frames.note_settings(self.host.now());
        self.countdown.reset();
        self.shown = Some(self.session().settings().clone());
    }

    /// `seconds` is the time that the axes have had to ease.
    pub(super) fn draw(&mut self, seconds: f64) {
        let now = self.host.now();
        let easing = if self.host.wants_stillness() { 1.0 } else { frames::easing(seconds) };
        let status = self.countdown.status(&self.session, now);
        self.effects.push(Effect::Draw { easing, status });
        if self.session.is_at_rest() && self.article.is_none() {
            let timer = Timer::Rest(self.session.settings().link());
            self.effects.push(Effect::After(REST_MILLISECONDS, timer));
        }
        self.frames.note_drawing(now);
        self.drawing = true;
    }
}
