//! A lesson on paper. Its steps are sampled one after another, and then it is printed.

use super::state::Session;
use crate::lesson::Lesson;
use dimscope_core::settings::shared::Answer;
use std::rc::Rc;

/// A longer run is printed as far as it has got.
const PATIENCE_MILLISECONDS: f64 = 20_000.0;

pub struct Worksheet {
    pub lesson: Rc<Lesson>,
    /// For each step, whether its answer is printed.
    pub answers: Vec<Answer>,
    /// Those of the steps that have been sampled.
    pub finished: Vec<Session>,
    /// The step that is being sampled, and since when.
    present: Option<(Session, f64)>,
}

impl Worksheet {
    pub(super) fn new(lesson: Rc<Lesson>, answers: Vec<Answer>) -> Self {
        Self { lesson, answers, finished: Vec::new(), present: None }
    }

    pub fn is_ready(&self) -> bool {
        self.finished.len() == self.answers.len()
    }

    pub(super) fn present(&mut self) -> Option<&mut Session> {
        self.present.as_mut().map(|(session, _)| session)
    }

    /// Goes on to the next step that needs sampling. Returns whether any step was finished.
    pub(super) fn advance(&mut self, screen: &mut Session, now: f64) -> bool {
        let before = self.finished.len();
        loop {
            let is_over = |(session, since): &mut (Session, f64)| {
                session.is_done() || now - *since > PATIENCE_MILLISECONDS
            };
            self.finished.extend(self.present.take_if(is_over).map(|(session, _)| session));
            let index = self.finished.len();
            let Some(answer) = self.answers.get(index).filter(|_| self.present.is_none()) else {
                return index > before;
            };
            let mut session = screen.for_step(&self.lesson, index as u64 + 1, *answer);
            session.playback.hurry();
            self.present = Some((session, now));
        }
    }

    /// For a printer that will not wait: each step that is left gets a share of `patience` seconds.
    pub(super) fn finish_here(
        &mut self,
        screen: &mut Session,
        clock: impl Fn() -> f64,
        patience: f64,
    ) {
        let deadline = clock() + patience;
        self.present = None;
        for index in self.finished.len()..self.answers.len() {
            let mut session = screen.for_step(&self.lesson, index as u64 + 1, self.answers[index]);
            // Most steps are quick, so a slow one may take more than an equal share.
            let share = (deadline - clock()) / (self.answers.len() - index).isqrt() as f64;
            session.finish_here([], &clock, share);
            self.finished.push(session);
        }
    }
}
