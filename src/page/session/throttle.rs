//! A limit on the work handed out after a change. Where the workers take every core, they would
//! otherwise leave the page none on which to draw their first results.

/// Enough for a first picture, and little enough to be over within a frame.
const SECONDS_PER_WORKER: f64 = 0.005;

#[derive(Default)]
pub struct Throttle {
    /// The seconds of work that may still be handed out, while there is a limit.
    left: Option<f64>,
}

impl Throttle {
    pub fn impose(&mut self, workers: usize) {
        self.left = Some(SECONDS_PER_WORKER * workers as f64);
    }

    pub fn spend(&mut self, seconds: f64) {
        self.left = self.left.map(|left| left - seconds);
    }

    pub fn is_spent(&self) -> bool {
        self.left.is_some_and(|left| left <= 0.0)
    }

    pub fn lift(&mut self) {
        self.left = None;
    }
}
