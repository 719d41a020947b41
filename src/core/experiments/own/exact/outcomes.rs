//! The values that each discrete coordinate can take, and the sum over all their combinations.

use super::integrand::TypedIntegrand;
use super::marginal::Marginal;
use super::measured::Measured;
use crate::formula::{Derived, Interpreter, Model};
use crate::numerics::Extended;
use crate::problem::calculation::{Ledger, Partial, Stop, WORK_OF_A_TASK};
use crate::random::Distribution;
use crate::work::{Layout, Work};
use bytemuck::cast_slice_mut;
use wide::f64x2;

/// So that twenty coins fit.
const MOST_OUTCOMES: f64 = 1.05e6;
const MOST_COORDINATES: usize = 20;
/// The shares of the base variates at which the ends of a range are looked for.
const FAR: f64 = 1.0 / (1u64 << 33) as f64;
const FARTHER: f64 = 1e-15;
const TRIALS: u32 = 16;
/// What lies beyond an open end is taken to be at most this many times its last value.
pub const BEYOND: f64 = 1000.0;

#[derive(Clone, Copy)]
pub struct Outcomes {
    first: f64,
    step: f64,
    pub count: usize,
    /// Whether the coordinate may go on beyond its first value, and its last.
    pub is_open: [bool; 2],
}

/// The coordinates of a block, where the point holds its base variates.
fn derived(model: &Model, block: &Derived, point: &[f64]) -> Vec<f64> {
    let mut interpreter = Interpreter::new(&model.graph, point);
    (0..block.coordinates.len())
        .map(|index| interpreter.element(block.value, index).number.to_f64())
        .collect()
}

/// A point with each base variate far out on one side. The first two have them all on the same side.
fn corner(model: &Model, trial: u32) -> Vec<f64> {
    let of = |(index, base): (usize, &Distribution)| {
        let is_high = (trial & (1 | 2 << (index % 3))).count_ones() % 2 == 1;
        let mut pair = [f64x2::splat(if is_high { 1.0 - FAR } else { FAR }); 2];
        base.invert(&mut pair);
        cast_slice_mut(&mut pair)[0]
    };
    let mut point: Vec<f64> = model.p.bases.iter().enumerate().map(of).collect();
    for block in &model.p.derived {
        let values = derived(model, block, &point);
        point[block.coordinates.clone()].copy_from_slice(&values);
    }
    point
}

impl Outcomes {
    /// For each coordinate. It is `None` for a continuous one, or one with too many.
    pub fn of_each(model: &Model) -> Vec<Option<Self>> {
        let corners: Vec<_> = (0..TRIALS).map(|trial| corner(model, trial)).collect();
        (0..model.dimension()).map(|index| Self::of(model, index, &corners)).collect()
    }

    fn of(model: &Model, coordinate: usize, corners: &[Vec<f64>]) -> Option<Self> {
        let block = model.p.derivation(coordinate)?;
        let (step, marginal) = (block.step?, Marginal::of(&model.graph, &model.p, coordinate));
        let (mut found, mut extremes) = (Vec::new(), Vec::new());
        for corner in corners.iter().take(if marginal.is_some() { 1 } else { corners.len() }) {
            let at = |share: f64| {
                let mut point = corner.clone();
                point[block.coordinates.clone()].fill(share);
                derived(model, block, &point)[coordinate - block.coordinates.start]
            };
            let ends = [at(0.0), at(1.0)];
            extremes.push([ends[0].min(ends[1]), ends[0].max(ends[1])]);
            found.extend([FARTHER, 0.1, 0.3, 0.5, 0.7, 0.9, 1.0 - FARTHER].map(at));
        }
        let extremes = marginal.map_or(extremes, |own| vec![own.support()]);
        found.extend(extremes.iter().flatten());
        found.retain(|value| value.is_finite());
        let [low, high] =
            [f64::min, f64::max].map(|pick| found.iter().copied().reduce(pick).unwrap_or(f64::NAN));
        let is_open = [0, 1].map(|side| extremes.iter().any(|own| own[side] != [low, high][side]));
        let steps = ((high - low) / step).round();
        let [before, after] =
            is_open.map(|is_open| if is_open { (steps / 2.0).ceil() + 8.0 } else { 0.0 });
        let count = Some(before + steps + after + 1.0).filter(|count| *count <= MOST_OUTCOMES)?;
        Some(Self { first: low - before * step, step, count: count as usize, is_open })
    }

    pub fn value(&self, index: usize) -> f64 {
        self.first + index as f64 * self.step
    }

    pub fn is_an_open_end(&self, index: usize) -> bool {
        (self.is_open[0] && index == 0) || (self.is_open[1] && index + 1 == self.count)
    }
}

/// Whether it is worth a try.
pub fn may_be_enumerated(model: &Model) -> bool {
    model.dimension() <= MOST_COORDINATES
        && (0..model.dimension()).all(|index| model.p.is_discrete(index))
}

/// The sums of f·w·p and of w·p.
pub fn enumerate(model: &Model, ledger: &mut Ledger) -> Result<[Measured; 2], Stop> {
    let all: Vec<_> =
        Outcomes::of_each(model).into_iter().collect::<Option<_>>().ok_or(Stop::Unsure)?;
    if all.iter().map(|own| own.count as f64).product::<f64>() > MOST_OUTCOMES {
        return Err(Stop::Unsure);
    }
    let (mut strides, mut total) = (Vec::new(), 1);
    for own in &all {
        strides.push(total);
        total *= own.count;
    }
    let mut integrand =
        TypedIntegrand::new(model, Layout::for_any(model.work + Work(1.0)).batch as usize, false);
    let (lanes, work) = (integrand.lanes, integrand.work);
    let at_once = lanes * (WORK_OF_A_TASK / (work * lanes as f64)).ceil() as usize;
    let index =
        |coordinate: usize, outcome: usize| outcome / strides[coordinate] % all[coordinate].count;
    let has_an_open_end = all.iter().any(|own| own.is_open.contains(&true));
    let (mut sums, mut mass) = (Partial::of([Extended::ZERO; 2]), Extended::ZERO);
    for start in (0..total).step_by(at_once) {
        let mut compute = || {
            let (mut own, mut mass) = (Partial::of([Extended::ZERO; 2]), 0.0);
            for first in (start..total.min(start + at_once)).step_by(lanes) {
                let results = integrand.at(lanes.min(total - first), &|at, lane| {
                    all[at].value(index(at, first + lane))
                });
                for ((mut result, ln_p), outcome) in results.into_iter().zip(first..) {
                    let is_last = has_an_open_end
                        && (0..all.len()).any(|at| all[at].is_an_open_end(index(at, outcome)));
                    result.errors = result
                        .values
                        .map(|value| value.abs() * if is_last { BEYOND } else { 1e-13 });
                    own.add(&result);
                    mass += libm::exp(ln_p);
                }
            }
            (vec![own, Partial::of([mass.into(); 2])], work * at_once as f64)
        };
        let found = ledger.next(&mut compute)?;
        sums.add(&found[0]);
        mass = mass + found[1].values[0];
    }
    let is_whole = (mass.to_f64() - 1.0).abs() < 1e-9 && sums.lost == f64::NEG_INFINITY;
    if !is_whole || (has_an_open_end && sums.values[0].is_zero()) {
        return Err(Stop::Unsure);
    }
    // A finite sum that cancels to within its rounding is 0.
    let cancels = !has_an_open_end && sums.values[0].abs() < sums.errors[0];
    let [whole, mass] =
        [0, 1].map(|which| Measured::within(sums.values[which], sums.errors[which]));
    Ok([if cancels { Measured::exactly(Extended::ZERO) } else { whole }, mass])
}
