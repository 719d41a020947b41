//! The brake that lets a room watch a run unfold.

use dimscope_core::settings::shared::{M, PACE, Pace};
use dimscope_core::settings::{Settings, round_step};

#[derive(Default)]
pub struct Playback {
    /// log₁₀ of the samples that the pace allows so far.
    decades: f64,
    paused_at: Option<u64>,
    sides_held: bool,
    /// An embedded frame samples nothing for the screen until it is seen.
    pub unseen: bool,
}

impl Playback {
    pub fn is_paused(&self) -> bool {
        self.paused_at.is_some()
    }

    pub fn rewind(&mut self) {
        self.decades = 0.0;
        self.paused_at = self.paused_at.map(|_| 1);
    }

    pub fn play(&mut self) {
        if let Some(n) = self.paused_at.take() {
            self.decades = libm::log10(n as f64);
        }
        self.sides_held = false;
    }

    pub fn pause_at(&mut self, n: u64) {
        (self.paused_at, self.sides_held) = (Some(n), true);
    }

    /// One sample at a time up to 5, then 10, 20, 50, 100 and so on.
    pub fn step_from(&mut self, reached: u64) {
        let n = self.paused_at.unwrap_or(0).max(reached);
        self.pause_at(if n < 5 {
            n + 1
        } else {
            round_step(2.5 * round_step(n as f64)).round() as u64
        });
    }

    /// To where a move ends. If the run has yet to reach an earlier step, the move is added to that.
    pub fn step_a_move(&mut self, reached: u64, end: u64) {
        let pending = self.paused_at.filter(|at| *at >= end);
        self.pause_at(pending.map_or(end, |at| at + (end - reached)));
    }

    pub fn release_sides(&mut self) {
        self.sides_held = false;
    }

    /// Lets the rest of this run go at full speed.
    pub fn hurry(&mut self) {
        self.decades = f64::INFINITY;
    }

    /// Moves the brake on, evenly in log N.
    pub fn advance(&mut self, settings: &Settings, seconds: f64) {
        let whole_run = match settings.get(PACE) {
            Pace::Max => return self.hurry(),
            Pace::Slow => 15.0,
            Pace::Normal => 4.0,
        };
        if !self.is_paused() && !self.unseen {
            self.decades += libm::log10(settings.get(M) as f64).max(1.0) * seconds / whole_run;
        }
    }

    pub fn main_allowance(&self) -> u64 {
        if self.unseen { 0 } else { self.paused_at.unwrap_or(libm::exp10(self.decades) as u64) }
    }

    pub fn side_allowance(&self) -> u64 {
        if self.unseen || self.sides_held { 0 } else { u64::MAX }
    }

    /// Whether time passing will allow more of a run of `m` samples.
    pub fn is_braking(&self, m: u64) -> bool {
        !self.is_paused() && !self.unseen && self.main_allowance() < m
    }
}
