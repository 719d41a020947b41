//! One distribution of the bridge, with the moves that the pilot chose for it.

use super::bridge::Bridge;
use super::redraw::Redraw;
use super::reference::Reference;
use serde::{Deserialize, Serialize};

/// The worse kind of move still gets one turn in this many.
const LONGEST_PERIOD: u64 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum MoveKind {
    AboutP,
    AboutTheFit,
    Shift,
    Scale,
}

impl MoveKind {
    pub fn all(bridge: Bridge) -> &'static [Self] {
        match bridge {
            Bridge::Powers => &[Self::AboutP, Self::AboutTheFit],
            Bridge::Levels => &[Self::AboutP, Self::Shift, Self::AboutTheFit, Self::Scale],
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    pub threshold: f64,
    /// A score that weights are measured from, so that they stay within a double's range.
    pub origin: f64,
    pub fitted: Reference,
    pub redraw: Redraw,
    /// Of the first two kinds of move.
    pub steps: [f64; 2],
    /// How far each kind moved the scores in the pilot.
    pub jumps: [f64; 4],
}

impl Stage {
    /// The best kind takes turns with moves about p, which reach every direction. Their turns are
    /// in proportion to their jumps.
    pub fn kind_at(&self, sweep: u64, bridge: Bridge) -> MoveKind {
        let jumps = |kind: &MoveKind| self.jumps[*kind as usize];
        let others = MoveKind::all(bridge)[1..].iter().copied();
        let best = others.max_by(|a, b| jumps(a).total_cmp(&jumps(b))).unwrap_or(MoveKind::AboutP);
        let mut both = [best, MoveKind::AboutP];
        if jumps(&both[1]) > jumps(&best) {
            both.reverse();
        }
        let period = ((jumps(&both[0]) / jumps(&both[1]) + 1.5) as u64).clamp(2, LONGEST_PERIOD);
        both[usize::from(sweep % period == period - 1)]
    }
}
