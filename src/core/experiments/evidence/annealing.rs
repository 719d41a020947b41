//! Neal's annealed importance sampling. Coordinates are independent, so each is a particle of its
//! own, and a run's weight is the product of d particles' weights.

use super::model::DataModel;
use super::weighing::WORK_OF_A_MOVE;
use crate::diagnostics::Refusal;
use crate::estimators::EvaluationCost;
use crate::methods::particles::ANNEALED;
use crate::methods::{Design, Draw, Drawn, FusedSampler, Kernel, Method, Sampler, State};
use crate::numerics::simd::constants;
use crate::numerics::{BATCH, Doubles, Extended};
use crate::problem::Sample;
use crate::random::{Stream, Variates};
use crate::text::verdicts as words;
use crate::work::Layout;
use wide::f64x2;

/// A batch is the whole runs in this many particles, or else one run.
const PARTICLES_A_BATCH: usize = 512;

#[derive(Clone, Copy)]
pub struct Ladder {
    pub model: DataModel,
    /// K. The first point takes one evaluation, and each move takes another.
    pub steps: u64,
}

impl Ladder {
    pub fn inverse_temperature(self, step: u64) -> f64 {
        let share = step as f64 / self.steps as f64;
        share * share
    }

    /// The standard deviation of a Metropolis proposal.
    pub fn step_size(self, inverse_temperature: f64) -> f64 {
        2.4 / (1.0 + inverse_temperature / self.model.noise).sqrt()
    }

    /// Takes a column of particles from the prior to the posterior, and returns the logarithms of
    /// their weights. `watch` sees them at the start of each step, from 1.
    #[inline(never)]
    pub fn climb(self, stream: Stream, watch: &mut dyn FnMut(u64, &Doubles)) -> Doubles {
        let (mut variates, [half]) = (Variates::new(stream), constants![f64x2: 0.5]);
        let [mut xs, mut logs, mut log_weights, mut tries, mut their_logs, mut bars] =
            [Doubles::ZERO; 6];
        variates.box_muller(&mut xs.0);
        self.model.ln_likelihoods(&xs, &mut logs);
        for step in 1..=self.steps {
            watch(step, &xs);
            let (inverse_temperature, rise) = (
                self.inverse_temperature(step),
                f64x2::splat(self.inverse_temperature(step) - self.inverse_temperature(step - 1)),
            );
            for pair in 0..BATCH / 2 {
                log_weights.0[pair] += rise * logs.0[pair];
            }
            if step == self.steps {
                break;
            }
            let (step_size, inverse_temperature) = (
                f64x2::splat(self.step_size(inverse_temperature)),
                f64x2::splat(inverse_temperature),
            );
            variates.box_muller(&mut bars.0);
            tries.fill_with(|pair| xs.0[pair] + step_size * bars.0[pair]);
            self.model.ln_likelihoods(&tries, &mut their_logs);
            variates.logs(&mut bars.0);
            for pair in 0..BATCH / 2 {
                let (x, tried) = (xs.0[pair], tries.0[pair]);
                let (log, their_log) = (logs.0[pair], their_logs.0[pair]);
                let gain = inverse_temperature * (their_log - log) + half * (x * x - tried * tried);
                let moves = bars.0[pair].simd_lt(gain);
                (xs.0[pair], logs.0[pair]) = (moves.select(tried, x), moves.select(their_log, log));
            }
        }
        log_weights
    }

    /// The logarithms of the weights of the first `count` runs of a batch.
    pub fn runs(self, stream: Stream, d: usize, count: usize) -> Doubles {
        let mut totals = Doubles::ZERO;
        for (column, first) in (0..).zip((0..count * d).step_by(BATCH)) {
            let logs = self.climb(stream.child(column), &mut |_, _| {});
            for (particle, log) in (first..count * d).zip(logs.iter()) {
                totals[particle / d] += log;
            }
        }
        totals
    }
}

#[derive(Clone, Copy)]
pub struct Annealed {
    pub ladder: Ladder,
    pub d: usize,
    pub budget: u64,
}

impl Method for Annealed {
    fn design(&self) -> Design {
        Design::INDEPENDENT
    }

    fn layout(&self) -> Layout {
        let runs = (PARTICLES_A_BATCH / self.d).clamp(1, BATCH) as u64;
        Layout::in_batches_of(runs, WORK_OF_A_MOVE * (self.d as u64 * self.ladder.steps) as f64)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost { learning: 0, each: self.ladder.steps })
    }

    fn refusal(&self) -> Option<Refusal> {
        Refusal::of_a_budget(self.budget, self.ladder.steps, words::BUDGET_RUN)
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        FusedSampler::boxed(*self, ANNEALED, self.design())
    }
}

impl Kernel for Annealed {
    fn draw(&self, Draw { range, terms, .. }: Draw) {
        terms.set_exp(&self.ladder.runs(range.stream, self.d, range.count));
    }

    /// A run has no one point, and its weight is all of its term.
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let run = |term: &Extended| Sample { point: Vec::new(), f: Extended::ONE, weight: *term };
        drawn.terms.iter().map(run).collect()
    }
}
