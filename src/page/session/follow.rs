//! What follows from the state after any event: work for the workers, and changes to the page.

use super::app::App;
use super::article::Article;
use super::effect::Effect;
use super::event::Timer;
use super::frames::FRAME_SECONDS;
use super::host::Host;
use super::worksheet::Worksheet;
use crate::words::common as words;
use std::rc::Rc;

/// A throttle ends with the first picture, but a frame that is scrolled out of sight is never drawn.
pub(super) const LONGEST_THROTTLE_MILLISECONDS: f64 = 100.0;

impl App {
    /// The page at the host's address, and what must be done to start it.
    pub fn start(host: Rc<dyn Host>) -> (Self, Vec<Effect>) {
        let mut app = Self::new(host);
        let effects = app.follow_up();
        (app, effects)
    }

    /// All that must be done for the page and the workers to match the state. While a draw is
    /// unanswered the workers are given nothing new, so that it has a core to itself.
    pub(super) fn follow_up(&mut self) -> Vec<Effect> {
        if self.pool.has_failed() {
            self.give_up();
        } else if !self.drawing {
            self.follow_session();
        }
        std::mem::take(&mut self.effects)
    }

    fn give_up(&mut self) {
        let message = words::WORKERS_FAILED.fill(&[]);
        for ticket in self.session.abandon_scripts() {
            self.effects.push(Effect::Answer { ticket, result: Err(message.clone()) });
        }
        self.effects.push(Effect::Fail(message));
    }

    fn follow_session(&mut self) {
        let (now, hidden) = (self.host.now(), self.host.is_hidden());
        self.return_from_a_preview();
        self.follow_the_article();
        self.follow_the_worksheet(now);
        let changed = self.shown.as_ref() != Some(self.session().settings());
        if changed && self.pool.takes_every_core() && !hidden {
            self.session.throttle.impose(self.pool.size());
            self.effects.push(Effect::After(LONGEST_THROTTLE_MILLISECONDS, Timer::Throttle));
        }
        // A hidden tab gets no frames to move the brake, and nobody is watching it.
        self.advance(0.0, hidden);
        let mut sessions = vec![&mut self.session];
        sessions.extend(self.article.iter_mut().flat_map(Article::in_view));
        sessions.extend(self.worksheet.iter_mut().flat_map(Worksheet::present));
        self.pool.feed(&mut sessions, now, &mut self.effects);
        let is_braking = sessions.iter().any(|session| session.is_braking());
        for (ticket, report) in self.session.finished_scripts() {
            self.effects.push(Effect::Answer { ticket, result: Ok(report.into()) });
        }
        if changed {
            self.show_settings();
        } else if self.session.throttle.is_spent()
            && self.pool.is_idle()
            && self.session.has_results()
        {
            // Nothing more can arrive, so there is no reason to wait for a frame.
            return self.draw(FRAME_SECONDS);
        }
        if self.frames.request(is_braking) {
            self.effects.push(Effect::RequestFrame);
        }
    }
}
