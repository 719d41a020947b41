//! Keeping the state in the address, with an entry in the history for each finished change.

use super::effect::Effect;
use super::event::Timer;
use super::host::Host;

/// Safari throws after 100 updates in 30 seconds. These allow at most 90.
const BURST: f64 = 30.0;
const UPDATES_A_SECOND: f64 = 2.0;

/// How the state came to change.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    /// The browser went to this address, and has its entry already.
    Arrival,
    /// It is still going on.
    Drag,
    /// It goes on until the box is entered or left, but Back should undo it meanwhile too.
    Typing,
    /// Back should undo it.
    Finished,
}

struct Pending {
    link: String,
    /// Whether it gets a history entry of its own.
    new_entry: bool,
    change: Change,
}

pub struct Address {
    allowance: f64,
    counted_at: f64,
    /// What the present entry held before any drag that is going on.
    settled: String,
    /// The address as the page last read it or wrote it.
    known: String,
    /// Whether the present entry was made for typing that is still going on.
    holds_typing: bool,
    pending: Option<Pending>,
    timer_set: bool,
}

impl Address {
    pub fn new(host: &dyn Host) -> Self {
        let (counted_at, settled, known) = (host.now(), String::new(), host.address());
        Self {
            allowance: BURST,
            counted_at,
            settled,
            known,
            holds_typing: false,
            pending: None,
            timer_set: false,
        }
    }

    /// The browser has gone to this address, and nothing older may be written over it.
    pub fn note_arrival(&mut self, address: &str) {
        (self.known, self.pending) = (address.into(), None);
    }

    pub fn write(
        &mut self,
        link: String,
        change: Change,
        host: &dyn Host,
        effects: &mut Vec<Effect>,
    ) {
        self.holds_typing &= change == Change::Typing;
        if change == Change::Arrival || self.holds_typing {
            self.settled.clone_from(&link);
        }
        // A frame shares its history with the slides around it, so it adds nothing to that.
        let new_entry = matches!(change, Change::Finished | Change::Typing)
            && link != self.settled
            && !host.is_embedded();
        self.pending = Some(Pending { link, new_entry, change });
        // An update costs the browser milliseconds, which a drag needs for its picture.
        if !matches!(change, Change::Drag | Change::Typing) {
            self.flush(host, effects);
        }
        self.flush_later(effects);
    }

    pub fn on_timer(&mut self, host: &dyn Host, effects: &mut Vec<Effect>) {
        self.timer_set = false;
        self.flush(host, effects);
        self.flush_later(effects);
    }

    fn flush(&mut self, host: &dyn Host, effects: &mut Vec<Effect>) {
        // The address changes before the event that tells of it. If none comes, the next try writes.
        if std::mem::replace(&mut self.known, host.address()) != self.known {
            return;
        }
        let earned = (host.now() - self.counted_at) / 1000.0 * UPDATES_A_SECOND;
        (self.allowance, self.counted_at) = (BURST.min(self.allowance + earned), host.now());
        let Some(Pending { link, new_entry, change }) =
            self.pending.take_if(|_| self.allowance >= 2.0)
        else {
            return;
        };
        self.known = format!("#{link}");
        // A drag has written over the present entry, which must get back what Back returns to.
        let present = if new_entry { &self.settled } else { &link };
        if host.address() != format!("#{present}") {
            self.allowance -= 1.0;
            effects.push(Effect::WriteAddress { link: present.clone(), new_entry: false });
        }
        if new_entry {
            self.allowance -= 1.0;
            self.settled.clone_from(&link);
            self.holds_typing = change == Change::Typing;
            effects.push(Effect::WriteAddress { link, new_entry });
        }
    }

    fn flush_later(&mut self, effects: &mut Vec<Effect>) {
        if self.pending.is_some() && !std::mem::replace(&mut self.timer_set, true) {
            effects.push(Effect::After(1000.0 / UPDATES_A_SECOND, Timer::Address));
        }
    }
}
