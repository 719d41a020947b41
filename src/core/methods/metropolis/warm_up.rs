//! The moves before the first sample, in which the chains find the target and tune their proposals.
//! The proposals are then fixed, so that the chains keep the target invariant.

use super::chains::{CHAINS, Chains, Move, RunningVariance, sorted};
use crate::problem::TargetDensity;
use crate::random::{Stream, Variates};

/// Beside the streams of the batches.
const STREAM: u64 = u64::MAX - 1;
/// A trusted chain has 100 effective samples in the other four fifths of its budget, so this share
/// is at least 25 autocorrelation times.
const BUDGET_OVER_WARM_UP: u64 = 5;
/// An autocorrelation time is about 3d moves on a normal target, so longer would gain nothing.
const MOST_MOVES: u64 = 20_000;
const MOST_MOVES_PER_COORDINATE: u64 = 500;
/// In percent of the warm-up. The scales are measured over windows that double, so that the last
/// has forgotten the start. What follows it tunes the step sizes alone.
const WINDOW_ENDS: [u64; 4] = [10, 25, 45, 85];
/// Fewer moves say too little of a variance.
const SHORTEST_WINDOW: u64 = 20;

pub struct Schedule {
    moves: u64,
    moves_a_task: u64,
}

/// The best rate on a normal target falls from 0.44 at d = 1 toward 0.234.
fn wanted_acceptance(d: usize) -> f64 {
    0.234 + 0.206 / d as f64
}

impl Schedule {
    /// `budget` is the evaluations of one chain.
    pub fn new(budget: u64, d: usize, moves_a_task: u64) -> Self {
        let most = MOST_MOVES + MOST_MOVES_PER_COORDINATE * d as u64;
        Self { moves: (budget / BUDGET_OVER_WARM_UP).clamp(1, most), moves_a_task }
    }

    /// With those of the starts.
    pub fn evaluations(&self) -> u64 {
        (1 + self.moves) * CHAINS as u64
    }

    pub fn tasks(&self) -> u64 {
        self.moves.div_ceil(self.moves_a_task)
    }

    /// The moves of the window that has this one.
    fn window_of(&self, index: u64) -> std::ops::Range<u64> {
        let ends = WINDOW_ENDS.map(|percent| self.moves * percent / 100);
        let start = ends.into_iter().rfind(|end| *end <= index).unwrap_or(0);
        start..ends.into_iter().find(|end| *end > index).unwrap_or(self.moves)
    }

    /// The first task starts the chains.
    pub fn perform(
        &self,
        task: u64,
        chains: Option<Chains>,
        target: &mut dyn TargetDensity,
        run: Stream,
    ) -> Chains {
        let mut variates = Variates::new(run.child(STREAM).child(task));
        let mut chains = chains.unwrap_or_else(|| Chains::start(target, &mut variates));
        let first = task * self.moves_a_task;
        for index in first..self.moves.min(first + self.moves_a_task) {
            let window = self.window_of(index);
            let count = index + 1 - window.start;
            let moves = chains.move_once(target, &mut variates);
            tune_step_sizes(&mut chains, &moves, count);
            if window.end < self.moves {
                measure(&mut chains, count);
            }
            if index + 1 == window.end {
                end_window(&mut chains, count);
            }
        }
        chains
    }
}

/// By Robbins and Monro's method, on the logarithm. Each chain has its own, since one that is still
/// far from the target needs longer steps than the others. The gain starts afresh in each window.
fn tune_step_sizes(chains: &mut Chains, moves: &[Move; CHAINS], count: u64) {
    let gain = 2.0 * libm::pow(count as f64 + 1.0, -0.6);
    let wanted = wanted_acceptance(chains.scales.len());
    for (chain, own) in moves.iter().enumerate() {
        if chains.is_inside(chain) {
            let chance = libm::exp(own.ln_ratio.min(0.0));
            chains.step_sizes[chain] *= libm::exp(gain * (chance - wanted));
        }
    }
}

fn measure(chains: &mut Chains, count: u64) {
    chains.window.resize(chains.positions.len(), [RunningVariance::default(); CHAINS]);
    for (spreads, xs) in chains.window.iter_mut().zip(&chains.positions) {
        spreads.iter_mut().zip(xs).for_each(|(spread, x)| spread.add(*x, count as f64));
    }
}

fn end_window(chains: &mut Chains, count: u64) {
    let window = std::mem::take(&mut chains.window);
    // The median chain's, so that neither a straggler nor a stuck chain sets it.
    let spread = |each: &[RunningVariance; CHAINS]| {
        sorted(each.map(|own| own.deviations))[CHAINS / 2].sqrt()
    };
    let spreads: Vec<_> = window.iter().map(spread).collect();
    if count >= SHORTEST_WINDOW && !spreads.is_empty() && spreads.iter().all(|own| own.is_normal())
    {
        rescale(&mut chains.scales, &spreads);
    }
    gather_the_lost(chains);
}

/// The scales keep their geometric mean, so that the step sizes stay about right.
fn rescale(scales: &mut [f64], spreads: &[f64]) {
    let mean_log =
        |all: &[f64]| all.iter().map(|own| libm::log(*own)).sum::<f64>() / all.len() as f64;
    let factor = libm::exp(mean_log(scales) - mean_log(spreads));
    scales.iter_mut().zip(spreads).for_each(|(scale, spread)| *scale = spread * factor);
}

/// A chain that has still not found the support starts again where one of the others is.
fn gather_the_lost(chains: &mut Chains) {
    let (inside, lost): (Vec<_>, Vec<_>) = (0..CHAINS).partition(|chain| chains.is_inside(*chain));
    for (chain, guide) in lost.into_iter().zip(inside.into_iter().cycle()) {
        chains.positions.iter_mut().for_each(|xs| xs[chain] = xs[guide]);
        chains.current[chain] = chains.current[guide];
        chains.step_sizes[chain] = chains.step_sizes[guide];
    }
}
