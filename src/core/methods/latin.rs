//! Latin hypercube sampling (McKay, Beckman and Conover, 1979), in independent replicates.
//!
//! Each axis is cut into n strata of equal probability. A replicate has n points, one in each
//! stratum of each axis, and the strata of different axes are matched at random. That removes the
//! variance of the additive part of the integrand. At d = 1 it is stratified sampling.

use super::design::{Dependence, Design, Growth};
use super::method::Method;
use super::point_sampler::{PointSampler, needs_a_source};
use super::sampler::{BatchRange, Sampler};
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::{Estimator, EvaluationCost};
use crate::problem::{Points, Problem, Route, Source};
use crate::random::{Permutation, Stream, Variates};
use crate::summaries::Replication;
use crate::text::verdicts as words;
use crate::work::{Layout, Work};
use bytemuck::cast_slice_mut;
use std::rc::Rc;

pub const LATIN: Estimator = Estimator { name: "latin", stream: 7 };

/// As many as Sobol' points have, so that the diagnostics of replicates hold for both.
const REPLICATES: u64 = 32;
/// Each run of the convergence plot has this many times the strata of the one before it, so
/// together they take half as long again as the last.
const LADDER_RATIO: u64 = 3;
const WORK_OF_A_STRATUM: Work = Work(8.0);
/// Beside the streams of the batches.
const PERMUTATIONS_STREAM: u64 = u64::MAX - 1;
/// Uniforms are the midpoints of this many cells, which is what the inverse CDFs are accurate for.
const CELLS: f64 = (1u64 << 32) as f64;

pub struct Latin {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
}

impl Latin {
    fn strata(&self) -> u64 {
        self.budget / REPLICATES
    }

    /// Sample i is point ⌊i/32⌋ of replicate i mod 32. Lanes past the last point repeat it.
    fn place(&self, points: &mut dyn Points, range: BatchRange) {
        let (strata, mut within) = (self.strata(), Variates::new(range.stream));
        let cells_per_stratum = CELLS / strata as f64;
        points.map_uniforms(&mut |coordinate, column| {
            within.uniforms(column);
            let uniforms: &mut [f64] = cast_slice_mut(column);
            for lane in 0..uniforms.len().min(REPLICATES as usize) {
                let sample = range.first + lane as u64;
                let permutation =
                    self.permutation(range.run_stream, coordinate, sample % REPLICATES);
                let of_the_replicate = uniforms[lane..].iter_mut().step_by(REPLICATES as usize);
                for (uniform, point) in of_the_replicate.zip(sample / REPLICATES..) {
                    let stratum = f64::from(permutation.at(point.min(strata - 1) as u32));
                    let cell = ((stratum + *uniform) * cells_per_stratum).floor().min(CELLS - 1.0);
                    *uniform = (cell + 0.5) / CELLS;
                }
            }
        });
    }

    fn permutation(&self, run: Stream, coordinate: usize, replicate: u64) -> Permutation {
        let stream = run.child(PERMUTATIONS_STREAM).child(coordinate as u64).child(replicate);
        Permutation::new(self.strata() as u32, stream)
    }
}

impl Method for Latin {
    fn design(&self) -> Design {
        let replication = Replication { count: REPLICATES as usize, name: "replicate" };
        Design { dependence: Dependence::Replicated(replication), growth: Growth::Whole }
    }

    fn layout(&self) -> Layout {
        let of_a_point = self.problem.work(self.problem.best_source(), Route::Inverse);
        Layout::for_any(of_a_point + WORK_OF_A_STRATUM * self.problem.dimension() as f64)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost::default())
    }

    fn sample_count(&self, affordable: u64) -> u64 {
        affordable - affordable % REPLICATES
    }

    fn refusal(&self) -> Option<Refusal> {
        needs_a_source(&*self.problem).or(Refusal::of_a_budget(
            self.budget,
            REPLICATES,
            words::BUDGET_REPLICATES,
        ))
    }

    fn ladder(&self) -> Vec<u64> {
        let mut budgets = vec![self.budget];
        let mut strata = self.strata() / LADDER_RATIO;
        while strata > 0 && self.refusal().is_none() {
            budgets.insert(0, strata * REPLICATES);
            strata /= LADDER_RATIO;
        }
        budgets
    }

    fn source(&self) -> Option<Source> {
        Some(self.problem.best_source())
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        let place = |points: &mut dyn Points, range| self.place(points, range);
        PointSampler::boxed(self, &*self.problem, self.problem.best_source(), place)
    }
}
