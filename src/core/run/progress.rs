//! A method's state, on its way from one task to the next.

use super::subject::Subject;
use crate::methods::{Conclusions, State};

#[derive(Clone)]
pub struct MethodProgress {
    /// After the steps of learning so far, and for a sequential method after the chunks so far.
    pub state: State,
    /// Of the latest state, which may be from the start of a chunk.
    pub conclusions: Conclusions,
    pub has_learned: bool,
    steps_learned: u64,
    awaits_a_step: bool,
}

impl MethodProgress {
    pub fn new(subject: &Subject) -> Self {
        Self::after(0, State::None, subject)
    }

    fn after(steps_learned: u64, state: State, subject: &Subject) -> Self {
        Self {
            conclusions: subject.method.conclusions(&state),
            has_learned: subject.method.has_learned(steps_learned, &state),
            state,
            steps_learned,
            awaits_a_step: false,
        }
    }

    pub fn has_begun(&self) -> bool {
        self.steps_learned > 0
    }

    /// The next step of learning, unless one is under way or the pace has not yet reached it.
    pub fn start_a_step(&mut self, subject: &Subject, allowed: u64) -> Option<u64> {
        let share_done = self.steps_learned as f64 / subject.method.learning().steps as f64;
        let is_due = allowed as f64 > share_done.min(1.0) * subject.cost.learning as f64;
        let starts = is_due && !self.awaits_a_step && subject.limit > 0;
        self.awaits_a_step |= starts;
        starts.then_some(self.steps_learned)
    }

    pub fn finish_a_step(&mut self, state: State, subject: &Subject) {
        *self = Self::after(self.steps_learned + 1, state, subject);
    }
}
