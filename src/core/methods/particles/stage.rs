//! One distribution of the bridge, with the moves that the pilot chose for it.

use super::bridge::Bridge;
use super::gaussian::Reference;
use super::redraw::Redraw;
use serde::{Deserialize, Serialize};

/// The worse of two kinds of move still gets one turn in this many.
const LONGEST_PERIOD: u64 = 8;

/// The first two reach every direction. The others move along one line, to change the score.
#[derive(Clone, Copy, PartialEq)]
pub enum MoveKind {
    AboutP,
    AboutTheFit,
    /// Toward the centre of the fit, or away. Other moves stick at the top of a peak.
    Radial,
    Shift,
    Scale,
}

impl MoveKind {
    /// Those that the pilot tries in turn, each along a line after one that is not.
    pub fn all(bridge: Bridge) -> [Self; 4] {
        match bridge {
            Bridge::Powers => [Self::AboutP, Self::Radial, Self::AboutTheFit, Self::Radial],
            Bridge::Levels => [Self::AboutP, Self::Shift, Self::AboutTheFit, Self::Scale],
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BridgeStage {
    pub threshold: f64,
    /// A score that weights are measured from, so that they stay within a double's range.
    pub origin: f64,
    pub fitted: Reference,
    pub redraw: Redraw,
    /// Of the first three kinds of move.
    pub steps: [f64; 3],
    /// How far each kind moved the scores in the pilot.
    pub jumps: [f64; 5],
}

impl BridgeStage {
    /// Each kind gets turns roughly in proportion to its jumps.
    pub fn kind_at(&self, sweep: u64, bridge: Bridge) -> MoveKind {
        let jumps = |kind: MoveKind| self.jumps[kind as usize];
        let better_first =
            |[a, b]: [MoveKind; 2]| if jumps(b) > jumps(a) { [b, a] } else { [a, b] };
        let period = |ratio: f64| ((ratio + 1.5) as u64).clamp(2, LONGEST_PERIOD);
        let [about_p, one, about_the_fit, other] = MoveKind::all(bridge);
        let ([line, _], wide) =
            (better_first([one, other]), better_first([about_p, about_the_fit]));
        let ratio = jumps(line) / jumps(wide[0]);
        let of_lines = match bridge {
            _ if ratio < 0.5 => 1,
            Bridge::Powers => 2,
            Bridge::Levels => period(ratio),
        };
        if sweep % of_lines < of_lines - 1 {
            return line;
        }
        let of_the_others = period(jumps(wide[0]) / jumps(wide[1]));
        wide[usize::from(sweep / of_lines % of_the_others == of_the_others - 1)]
    }
}
