//! Keeping the state in the address without flooding the history.

use super::effect::Effect;
use super::event::Timer;
use super::host::Host;

/// Safari throws after 100 updates in 30 seconds. These allow at most 90.
const BURST: f64 = 30.0;
const UPDATES_A_SECOND: f64 = 2.0;

struct Pending {
    link: String,
    /// Whether it gets a history entry of its own.
    new_entry: bool,
}

/// How the state came to change.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Drag,
    Act,
    /// An act that Back should undo.
    Journey,
}

pub struct Address {
    allowance: f64,
    counted_at: f64,
    pending: Option<Pending>,
    timer_set: bool,
}

impl Address {
    pub fn new(now: f64) -> Self {
        Self { allowance: BURST, counted_at: now, pending: None, timer_set: false }
    }

    pub fn write(
        &mut self,
        link: String,
        change: Change,
        host: &dyn Host,
        effects: &mut Vec<Effect>,
    ) {
        // A frame shares its history with the slides around it, so it adds nothing to that.
        let new_entry = change == Change::Journey && !host.is_embedded();
        let mut current = host.address();
        if new_entry {
            self.flush(&mut current, host.now(), effects);
        }
        let owes_an_entry = self.pending.as_ref().is_some_and(|pending| pending.new_entry);
        self.pending = Some(Pending { link, new_entry: new_entry || owes_an_entry });
        // An update costs the browser milliseconds, which a drag needs for its picture.
        if change != Change::Drag {
            self.flush(&mut current, host.now(), effects);
        }
        self.flush_later(effects);
    }

    /// The user has gone to another address, so what was waiting is out of date.
    pub fn forget_pending(&mut self) {
        self.pending = None;
    }

    pub fn on_timer(&mut self, host: &dyn Host, effects: &mut Vec<Effect>) {
        self.timer_set = false;
        self.flush(&mut host.address(), host.now(), effects);
        self.flush_later(effects);
    }

    /// `current` is the address as it will be once the effects so far are done.
    fn flush(&mut self, current: &mut String, now: f64, effects: &mut Vec<Effect>) {
        let earned = (now - self.counted_at) / 1000.0 * UPDATES_A_SECOND;
        (self.allowance, self.counted_at) = (BURST.min(self.allowance + earned), now);
        self.pending.take_if(|pending| *current == format!("#{}", pending.link));
        if let Some(Pending { link, new_entry }) = self.pending.take_if(|_| self.allowance >= 1.0) {
            self.allowance -= 1.0;
            *current = format!("#{link}");
            effects.push(Effect::WriteAddress { link, new_entry });
        }
    }

    fn flush_later(&mut self, effects: &mut Vec<Effect>) {
        if self.pending.is_some() && !std::mem::replace(&mut self.timer_set, true) {
            effects.push(Effect::After(1000.0 / UPDATES_A_SECOND, Timer::Address));
        }
    }
}
