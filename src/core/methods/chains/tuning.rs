//! The size and the shape of the steps. They change only in the warm-up, so that afterwards the
//! chains keep the target invariant.

use super::algorithm::{Algorithm, PATH};
use super::decision::{Decision, chains_in};
use super::metric::Metric;
use super::schedule::Schedule;
use super::site::Site;
use super::window::Window;
use crate::numerics::abreast::{CHAINS, Each, PerChain, exp_of, in_order, total_of};
use crate::numerics::packed;
use serde::{Deserialize, Serialize};

/// These first windows measure the scales alone, from the gradients if there are any.
const WINDOWS_OF_GRADIENTS: usize = 2;
/// From this window on, a divergent path is a sign of the target's shape, and not of a distant start.
const FIRST_SETTLED_WINDOW: usize = 4;
const BACK_OFF: f64 = 0.8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepTuning {
    /// Each chain has its own until the last window, since one that is still far from the target
    /// needs other steps than the rest.
    pub steps: PerChain,
    /// No step may be longer, since a longer one has diverged.
    ceiling: f64,
    pub metric: Metric,
    /// The leapfrog steps of the next Hamiltonian path.
    pub leapfrog_steps: u64,
    /// The standard deviation along `widest`, in units of the metric.
    width: f64,
    /// A unit vector. Each window turns it toward the direction in which the target is widest, as
    /// one step of the power method. A dense metric leaves no such direction.
    #[serde(with = "packed")]
    widest: Vec<f64>,
    window: Window,
    window_number: usize,
    /// In the present window.
    moves: u64,
    accepted: f64,
}

impl StepTuning {
    pub fn new(schedule: &Schedule) -> Self {
        let Schedule { d, algorithm, .. } = *schedule;
        let has_a_direction = algorithm == Algorithm::Hamiltonian && !schedule.is_dense();
        let mut tuning = Self {
            steps: [schedule.first_step(); CHAINS],
            metric: Metric::identity(d, schedule.is_dense()),
            ceiling: 1e150,
            leapfrog_steps: 1,
            width: 1.0,
            widest: vec![(1.0 / d as f64).sqrt(); if has_a_direction { d } else { 0 }],
            window: Window::default(),
            window_number: 0,
            moves: 0,
            accepted: 0.0,
        };
        tuning.count_leapfrog_steps(schedule);
        tuning
    }

    fn usual_step(&self) -> f64 {
        let sorted = in_order(self.steps);
        (sorted[CHAINS / 2 - 1] * sorted[CHAINS / 2]).sqrt()
    }

    fn count_leapfrog_steps(&mut self, schedule: &Schedule) {
        if schedule.algorithm == Algorithm::Hamiltonian {
            let most = schedule.most_leapfrog_steps(self.window_number);
            let wanted = PATH * self.width / self.usual_step();
            self.leapfrog_steps = wanted.min(most).round().max(1.0) as u64;
        }
    }

    /// After a move of the warm-up, whose proposals had these log acceptance ratios.
    pub fn adapt(&mut self, schedule: &Schedule, tick: u64, decision: Decision, here: &Site) {
        let (chances, end) =
            (exp_of(decision.ln_ratios.fast_min(Each::ZERO)), schedule.end_of(self.window_number));
        self.moves += 1;
        self.accepted += total_of(chances);
        // Robbins and Monro's method, on the logarithm. The gain starts afresh in each window.
        let gain = libm::pow(self.moves as f64 + 1.0, -0.6);
        let change = match end {
            Some(_) => (chances - schedule.wanted_acceptance()) * (2.0 * gain),
            None => Each::splat(
                gain * (total_of(chances) / CHAINS as f64 - schedule.wanted_acceptance()),
            ),
        };
        for chain in
            chains_in(decision.divergent).filter(|_| self.window_number >= FIRST_SETTLED_WINDOW)
        {
            self.ceiling = self.ceiling.min(BACK_OFF * self.steps[chain]);
        }
        let steps = Each::from(self.steps) * exp_of(change);
        self.steps =
            steps.fast_min(Each::splat(self.ceiling)).fast_max(Each::splat(1e-150)).to_array();
        if let Some(end) = end {
            self.measure(schedule, here);
            if tick >= end {
                self.end_window(schedule);
            }
        }
        self.count_leapfrog_steps(schedule);
    }

    fn goes_by_gradients(&self, schedule: &Schedule) -> bool {
        schedule.algorithm.uses_gradients() && self.window_number < WINDOWS_OF_GRADIENTS
    }

    fn measure(&mut self, schedule: &Schedule, here: &Site) {
        // A random walk needs many times d moves to get anywhere.
        let every = match schedule.algorithm {
            Algorithm::Metropolis => schedule.d.div_ceil(4).min(16),
            Algorithm::Gibbs => return,
            _ => 1,
        };
        if self.moves.is_multiple_of(every as u64) {
            if self.goes_by_gradients(schedule) {
                let mut slopes = vec![Each::ZERO; schedule.d];
                self.metric.kick(&mut slopes, Each::ONE, &here.gradient);
                self.window.slopes.add(&slopes);
            }
            let mut white = self.metric.whitened(&here.position);
            if !schedule.is_dense() {
                let parts = white.iter().zip(&self.widest);
                white.push(parts.fold(Each::ZERO, |sum, (own, share)| sum + *own * *share));
            }
            self.window.add(&white, schedule.is_dense());
        }
    }

    fn end_window(&mut self, schedule: &Schedule) {
        let window = std::mem::take(&mut self.window);
        let is_a_walk = schedule.algorithm == Algorithm::Metropolis;
        let factor = match schedule.is_dense() && !self.goes_by_gradients(schedule) {
            true => window.factor(self.accepted / if is_a_walk { schedule.d as f64 } else { 1.0 }),
            false => window.scales(schedule.d),
        };
        if let Some(factor) = factor {
            let growth = self.metric.refine(&factor, schedule.d);
            self.steps = self.steps.map(|step| step / growth);
            self.ceiling /= growth;
            self.turn(&window, &factor);
        }
        (self.window_number, self.moves, self.accepted) = (self.window_number + 1, 0, 0.0);
        if schedule.end_of(self.window_number).is_none() {
            self.steps = [self.usual_step(); CHAINS];
        }
    }

    /// The metric has just been multiplied by these scales.
    fn turn(&mut self, window: &Window, scales: &[f64]) {
        if self.widest.is_empty() {
            return;
        }
        let length = |vector: &[f64]| vector.iter().map(|own| own * own).sum::<f64>().sqrt();
        let (variance, mut next) = window.along_the_last();
        let measured: Vec<_> =
            self.widest.iter().zip(scales).map(|(own, scale)| own * scale).collect();
        self.width = (variance.sqrt() / length(&measured)).max(1.0);
        next.iter_mut().zip(scales).for_each(|(own, scale)| *own /= scale);
        let size = length(&next);
        if size.is_normal() {
            self.widest = next.iter().map(|own| own / size).collect();
        }
    }
}
