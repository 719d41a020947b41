//! When to ask for a frame, and whether to draw in it. Times are in milliseconds.

use super::state::Session;

/// What a frame is taken to last when there was none just before it.
pub const FRAME_SECONDS: f64 = 0.016;
/// A longer gap is a stall, which should not make the run jump.
const LONGEST_FRAME_SECONDS: f64 = 0.25;
/// After a change the old picture stays this long at most, so that a drag does not flash empty plots.
const WAIT_FOR_RESULTS: f64 = 45.0;
/// Once a run at full speed is this old its curves creep, so they are redrawn less often and the
/// time goes to sampling.
const YOUNG_RUN: f64 = 1000.0;
const CREEPING_REDRAW: f64 = 80.0;
/// The axes cover all but 1/e of their way in this time.
const EASING_SECONDS: f64 = 0.06;

#[derive(Default)]
pub struct Frames {
    /// Whether the plots and cards are behind the session.
    stale: bool,
    requested: bool,
    /// The time of the last frame, while they follow one another without a gap.
    last: Option<f64>,
    /// When the settings changed, if they have not been drawn since.
    changed_at: Option<f64>,
    /// When something other than new results last called for a redraw.
    stirred_at: f64,
    drawn_at: f64,
}

/// The share of their way that the axes go in this time.
pub fn easing(seconds: f64) -> f64 {
    1.0 - libm::exp(-seconds / EASING_SECONDS)
}

impl Frames {
    pub fn note_results(&mut self) {
        self.stale = true;
    }

    /// Calls for a redraw at the next frame.
    pub fn stir(&mut self, now: f64) {
        (self.stale, self.stirred_at) = (true, now);
    }

    pub fn note_settings(&mut self, now: f64) {
        self.changed_at.get_or_insert(now);
        self.stir(now);
    }

    pub fn note_drawing(&mut self, now: f64) {
        (self.stale, self.changed_at, self.drawn_at) = (false, None, now);
    }

    pub fn has_drawn_the_settings(&self) -> bool {
        self.changed_at.is_none()
    }

    pub fn since_drawing(&self, now: f64) -> f64 {
        now - self.drawn_at
    }

    /// Whether to ask for a frame now. One is needed to draw, and to move the brake.
    pub fn request(&mut self, braking: bool) -> bool {
        if self.requested {
            return false;
        }
        self.requested = self.stale || braking;
        self.last = self.last.filter(|_| self.requested);
        self.requested
    }

    /// Starts the frame that was asked for, and returns the seconds since the last.
    pub fn begin(&mut self, now: f64) -> f64 {
        self.requested = false;
        let since = |last: f64| ((now - last) / 1000.0).min(LONGEST_FRAME_SECONDS);
        self.last.replace(now).map_or(FRAME_SECONDS, since)
    }

    pub fn should_draw(&self, session: &Session, is_opening: bool, now: f64) -> bool {
        let just_changed = self.changed_at.is_some_and(|then| now - then < WAIT_FOR_RESULTS);
        // Drawing empty plots as the page opens would hold up the first results.
        let results_due = just_changed || is_opening;
        let creeping = now - self.stirred_at > YOUNG_RUN && !session.is_braking();
        let too_soon =
            creeping && self.since_drawing(now) < CREEPING_REDRAW && !session.is_at_rest();
        self.stale && !too_soon && (session.has_results() || !results_due)
    }
}
