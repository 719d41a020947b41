//! What the pictures show of a run of chains. None of it affects a digit.

use super::kept::KeptDraws;
use crate::numerics::abreast::{CHAINS, PerChain};
use crate::numerics::mixing::SplitChains;
use crate::numerics::packed;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

const MOVES_KEPT: usize = 100;
/// A longer path is drawn through only so many of its points.
const POINTS_OF_A_PATH: u64 = 32;
const MOST_TRACED: usize = 500;
const LAGS: usize = 160;
/// Thinned draws that are less alike than this are too far apart to show how the correlation falls.
const RESOLVED: f64 = 0.5;

/// A proposal of the first chain, in its first two coordinates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShownMove {
    /// From where the chain was to the proposal.
    #[serde(with = "packed")]
    pub path: Vec<[f64; 2]>,
    pub is_accepted: bool,
    /// That it would be accepted. An exact draw has none.
    pub chance: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChainHistory {
    /// The latest, oldest first.
    pub moves: VecDeque<ShownMove>,
    /// All that have been shown.
    pub move_count: u64,
    /// Where the first chain is, once it has started.
    pub place: Option<[f64; 2]>,
    /// The evaluations that the run will have made when it next has a move to show.
    pub next_move_at: u64,
    unfinished: ShownMove,
    /// The evaluations at moves that are evenly spaced, and each chain's term there.
    pub traced_at: Vec<u64>,
    #[serde(with = "packed")]
    pub traces: Vec<PerChain>,
    /// A move is traced once in 2 to this power.
    halvings: u32,
    moves_to_skip: u64,
    /// Of each chain's terms after the warm-up.
    pub means: PerChain,
    /// Lags in moves, each with the terms' autocorrelation.
    #[serde(with = "packed")]
    pub autocorrelations: Vec<[f64; 2]>,
}

impl ChainHistory {
    /// A point of a path that is `length` steps long, and has `steps` behind it.
    pub fn pass(&mut self, place: [f64; 2], steps: u64, length: u64) {
        if self.unfinished.path.is_empty() {
            self.unfinished.path.extend(self.place);
        }
        if (length - steps).is_multiple_of(length.div_ceil(POINTS_OF_A_PATH)) {
            self.unfinished.path.push(place);
        }
    }

    pub fn end_a_move(&mut self, is_accepted: bool, chance: Option<f64>) {
        let oldest = if self.moves.len() == MOVES_KEPT { self.moves.pop_front() } else { None };
        let ShownMove { path, .. } =
            std::mem::replace(&mut self.unfinished, oldest.unwrap_or_default());
        self.unfinished.path.clear();
        self.place = path.last().copied().filter(|_| is_accepted).or(self.place);
        self.moves.push_back(ShownMove { path, is_accepted, chance });
        self.move_count += 1;
    }

    pub fn moves_a_trace(&self) -> u64 {
        1 << self.halvings
    }

    /// `terms` is called only for a move that is traced.
    pub fn trace(&mut self, tick: u64, terms: impl FnOnce() -> PerChain) {
        if self.moves_to_skip > 0 {
            self.moves_to_skip -= 1;
            return;
        }
        if self.traces.len() == MOST_TRACED {
            self.traces = self.traces.iter().copied().step_by(2).collect();
            self.traced_at = self.traced_at.iter().copied().step_by(2).collect();
            self.halvings += 1;
        }
        self.traces.push(terms());
        self.traced_at.push(tick * CHAINS as u64);
        self.moves_to_skip = self.moves_a_trace() - 1;
    }

    /// Once the kept draws are too thin, the curve stays as an earlier part of the run gave it.
    pub fn correlate(&mut self, kept: &KeptDraws) {
        let (split, spacing) = (SplitChains::of(kept.thinned()), kept.block_length() as f64);
        if spacing == 1.0 || split.autocorrelation(1) >= RESOLVED {
            // To three autocorrelation times, beyond which there is only noise.
            let reach = (3.0 * split.autocorrelation_time()).max(8.0) as usize;
            let reach = reach.min(kept.thinned().len() / 2 - 1);
            let lags = (1..=reach).step_by(reach.div_ceil(LAGS));
            let later = lags.map(|lag| [lag as f64 * spacing, split.autocorrelation(lag)]);
            self.autocorrelations = [[0.0, 1.0]].into_iter().chain(later).collect();
        }
    }
}
