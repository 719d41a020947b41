//! The line that says how the run is going.

use super::state::Session;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::settings::choices;
use dimscope_core::settings::shared::M;

/// A rate measured over less time than this is too rough to quote.
const LEAST_SECONDS_TIMED: f64 = 0.7;

choices! {
    pub enum Phase {
        Running = "running",
        Paused = "paused",
        Waiting = "waiting",
        OnlySidesLeft = "side",
        Done = "done",
    }
}

#[derive(Debug)]
pub struct Status {
    pub phase: Phase,
    pub text: String,
    /// The share of the progress bar that is filled.
    pub progress: f64,
}

/// Judges the time that a run has left from the progress that it has made.
#[derive(Default)]
pub struct Countdown {
    /// A time in milliseconds, and the progress then.
    start: Option<(f64, f64)>,
}

impl Countdown {
    pub fn reset(&mut self) {
        self.start = None;
    }

    fn seconds_left(&mut self, progress: f64, now: f64) -> Option<f64> {
        let (then, progress_then) = *self.start.get_or_insert((now, progress));
        let seconds = (now - then) / 1000.0;
        (seconds > LEAST_SECONDS_TIMED && progress > progress_then)
            .then(|| ((1.0 - progress) / (progress - progress_then) * seconds).ceil())
    }

    pub fn status(&mut self, session: &Session, now: f64) -> Status {
        let (progress, paused) = (session.main().progress(), session.playback.is_paused());
        let held_back = paused || session.is_braking();
        if held_back {
            self.reset();
        }
        let left = if held_back { None } else { self.seconds_left(progress, now) };
        let (phase, phrase) = match () {
            () if session.is_done() => (Phase::Done, words::STATUS_DONE),
            () if paused => (Phase::Paused, words::STATUS_PAUSED),
            () if session.playback.unseen => (Phase::Waiting, words::STATUS_WAITING),
            () if session.main().is_done() => (Phase::OnlySidesLeft, words::STATUS_SIDE),
            () if held_back => (Phase::Running, words::STATUS_UNFOLDING),
            () if left.is_some() => (Phase::Running, words::STATUS_LONG),
            () => (Phase::Running, words::STATUS_RUNNING),
        };
        let slots = [
            ("percent", format!("{:.0}", (100.0 * progress).floor())),
            ("time", left.map(|seconds| format::duration(seconds.into())).unwrap_or_default()),
            ("n", format::count(session.reached() as f64)),
        ];
        let decades = |n: u64| libm::log10(n as f64 + 1.0);
        let unfolded = decades(session.reached()) / decades(session.settings().get(M));
        let text = session.view().words.fill(phrase, &slots);
        Status { phase, text, progress: if held_back { unfolded } else { progress } }
    }
}
