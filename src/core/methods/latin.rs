//! Latin hypercube sampling (McKay, Beckman and Conover, 1979), in independent replicates.
//!
//! Each axis is cut into n strata of equal probability. A replicate has n points, one in each
//! stratum of each axis, and the strata of different axes are matched at random. That removes the
//! variance of the additive part of the integrand. At d = 1 it is stratified sampling.
//!
//! A sketch is the uniforms of the first two axes.

use super::design::{Dependence, Design, Growth};
use super::method::Method;
use super::point_sampler::{PointSampler, needs_a_source};
use super::range::BatchRange;
use super::sampler::{Sampler, Sketch};
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::{Estimator, EvaluationCost};
use crate::problem::{Points, Problem, Route, Source};
use crate::random::{EDGE, Permutation, Variates};
use crate::summaries::Replication;
use crate::text::verdicts as words;
use crate::work::{Layout, Work};
use bytemuck::cast_slice;
use std::rc::Rc;
use wide::f64x2;

pub const LATIN: Estimator = Estimator { name: "latin", stream: 7 };

/// As many as Sobol' points have, so that the diagnostics of replicates hold for both.
pub const REPLICATES: u64 = 32;
/// Each run of the convergence plot has this many times the strata of the one before it, so
/// together they take half as long again as the last.
const LADDER_RATIO: u64 = 3;
const WORK_OF_A_STRATUM: Work = Work(2.0);
/// Beside the streams of the batches.
const PERMUTATIONS_STREAM: u64 = u64::MAX - 1;
const ROTATIONS_STREAM: u64 = u64::MAX - 2;
const PAIRS: usize = REPLICATES as usize / 2;

pub struct Latin {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
}

impl Latin {
    fn strata(&self) -> u64 {
        self.budget / REPLICATES
    }

    /// Sample i is point ⌊i/32⌋ of replicate i mod 32. Lanes past the last point repeat it.
    ///
    /// The replicates share one permutation of each axis, which each rotates by a random amount of
    /// its own. Given the permutations, they are then independent and unbiased.
    fn place(
        &self,
        points: &mut dyn Points,
        range: BatchRange,
        sketches: Option<&mut Vec<Sketch>>,
    ) {
        let (strata, mut within) = (self.strata(), Variates::new(range.stream));
        let mut of_the_run = Variates::new(range.run_stream.child(ROTATIONS_STREAM));
        let (mut rotations, mut shown) = ([f64x2::ZERO; PAIRS], Vec::new());
        let [count, width] = [strata as f64, 1.0 / strata as f64].map(f64x2::splat);
        let [least, most] = [EDGE, 1.0 - EDGE].map(f64x2::splat);
        // A batch of under 32 lanes has only some of the replicates.
        let skipped = (range.first % REPLICATES) as usize / 2;
        points.map_uniforms(&mut |coordinate, column| {
            let stream = range.run_stream.child(PERMUTATIONS_STREAM).child(coordinate as u64);
            let permutation = Permutation::new(strata as u32, stream);
            of_the_run.uniforms(&mut rotations);
            rotations.iter_mut().for_each(|rotation| *rotation = (*rotation * count).floor());
            within.uniforms(column);
            for (row, point) in column.chunks_mut(PAIRS).zip(range.first / REPLICATES..) {
                let shared = f64x2::splat(permutation.at(point.min(strata - 1) as u32).into());
                for (uniform, rotation) in row.iter_mut().zip(&rotations[skipped..]) {
                    let turned = shared + *rotation;
                    let stratum = turned - (turned.simd_ge(count) & count);
                    *uniform = ((stratum + *uniform) * width).fast_max(least).fast_min(most);
                }
            }
            if sketches.is_some() && coordinate < 2 {
                shown.push(cast_slice::<_, f64>(column).to_vec());
            }
        });
        if let Some(sketches) = sketches {
            let at = |axis: usize, lane: usize| shown.get(axis).map_or(0.0, |own| own[lane] as f32);
            sketches.extend((0..range.count).map(|lane| [at(0, lane), at(1, lane), 0.0]));
        }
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
        PointSampler::boxed(
            self,
            &*self.problem,
            self.problem.best_source(),
            |points, range, sketches| {
                self.place(points, range, sketches);
            },
        )
    }
}
