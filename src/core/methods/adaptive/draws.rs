//! Points from a map of each axis, with their importance weights.

use super::axis::{AxisMap, Curves, PIECES};
use crate::methods::range::BatchRange;
use crate::methods::remote::{REMOTE, evaluate_anywhere};
use crate::numerics::{Doubles, Terms};
use crate::problem::{Fill, Points, Problem};
use crate::random::{EDGE, Variates};
use crate::summaries::Batch;
use std::f64::consts::TAU;
use wide::f64x2;

/// The product of this many slopes stays within a double's range.
const SLOPES_AT_ONCE: usize = 8;
const NORMAL_RANGE: [f64; 2] = [-1e4, 1e4];
const UNIFORM_RANGE: [f64; 2] = [1e-100, 1.0 - f64::EPSILON / 2.0];

pub struct MappedPoints<'a> {
    pub points: Box<dyn Points + 'a>,
    curves: Vec<Option<Curves>>,
    are_uniform: Vec<bool>,
    pub is_weighted: bool,
    /// Of p's density to the proposal's.
    pub ratios: Terms,
    /// The largest square of a point's normal scores.
    furthest: Doubles,
    pub batch: Batch,
}

impl<'a> MappedPoints<'a> {
    pub fn new(problem: &'a dyn Problem, lanes: usize, maps: &[AxisMap]) -> Self {
        Self {
            points: problem.points(problem.starting_source(), lanes, None),
            curves: maps.iter().map(AxisMap::curves).collect(),
            are_uniform: maps.iter().map(|map| map.is_identity() || !map.is_normal).collect(),
            is_weighted: problem.is_weighted(),
            ratios: Terms::default(),
            furthest: Doubles::ZERO,
            batch: Batch::default(),
        }
    }

    /// `fill` gives uniforms.
    pub fn place(&mut self, fill: Fill) {
        let Self { points, curves, are_uniform, ratios, furthest, .. } = self;
        let (mut squares, mut mapped, mut normal) = (Doubles::ZERO, 0, 0.0);
        ratios.reset();
        *furthest = Doubles::ZERO;
        points.map_scores(are_uniform, &mut |axis, column| {
            fill(axis, column);
            let Some(curves) = &curves[axis] else { return };
            let range = if are_uniform[axis] { UNIFORM_RANGE } else { NORMAL_RANGE };
            curves.map(column, &mut ratios.values.0, range);
            mapped += 1;
            if mapped % SLOPES_AT_ONCE == 0 {
                ratios.normalise();
            }
            if !are_uniform[axis] {
                normal += 1.0;
                for ((z, sum), most) in column.iter().zip(&mut squares.0).zip(&mut furthest.0) {
                    (*sum, *most) = (*sum + *z * *z, most.fast_max(*z * *z));
                }
            }
        });
        ratios.normalise();
        let power = f64x2::splat(f64::from(PIECES.ilog2()) * mapped as f64);
        ratios.powers.0.iter_mut().for_each(|own| *own += power);
        if normal > 0.0 {
            let (constant, mut densities) =
                (f64x2::splat(normal * libm::log(TAU)), Terms::default());
            squares.0.iter_mut().for_each(|sum| *sum = -(*sum + constant) * f64x2::HALF);
            densities.set_exp(&squares);
            ratios.multiply(&densities);
        }
    }

    /// Leaves in the batch the terms that points from p would have.
    pub fn evaluate(&mut self, count: usize) -> Result<(), String> {
        let is_remote = |lane: usize| self.furthest[lane] > REMOTE * REMOTE;
        evaluate_anywhere(&mut *self.points, count, &mut self.batch, &is_remote)
    }
}

pub fn random_columns(range: BatchRange) -> impl FnMut(&mut [f64x2]) {
    let mut variates = Variates::new(range.stream);
    let [least, most] = [EDGE, 1.0 - EDGE].map(f64x2::splat);
    move |column| {
        variates.uniforms(column);
        column.iter_mut().for_each(|share| *share = share.fast_max(least).fast_min(most));
    }
}
