//! Ways to combine each sample's coordinates as the columns go by.

use super::stream::Stream;
use super::variates::{Reducer, Singles, VECTORS, Variate};
use crate::numerics::simd::{constants, promote};
use crate::numerics::{BATCH, Doubles, Terms};
use bytemuck::cast_slice;
use wide::{f32x4, f64x2};

/// Folds each column's `term` into `partial` with `combine`.
#[inline(never)]
fn fold<const N: usize>(
    partial: &mut Singles,
    columns: &[Singles; N],
    term: &impl Fn(f32x4) -> f32x4,
    combine: impl Fn(f32x4, f32x4) -> f32x4,
) {
    let mut step = |index: usize| {
        let first = combine(partial[index], term(columns[0][index]));
        partial[index] = if N == 2 { combine(first, term(columns[N - 1][index])) } else { first };
    };
    for index in 0..VECTORS / 2 {
        step(2 * index);
        step(2 * index + 1);
    }
}

/// Moves `partial` into `totals` with `combine`, and starts it again from `identity`.
#[inline(never)]
fn carry(
    partial: &mut Singles,
    totals: &mut Doubles,
    [identity]: [f32x4; 1],
    combine: impl Fn(f64x2, f64x2) -> f64x2,
) {
    for (index, partial) in partial.iter_mut().enumerate() {
        let [low, high] = promote(std::mem::replace(partial, identity));
        totals.0[2 * index] = combine(totals.0[2 * index], low);
        totals.0[2 * index + 1] = combine(totals.0[2 * index + 1], high);
    }
}

#[inline(always)]
fn carry_sum(partial: &mut Singles, totals: &mut Doubles) {
    carry(partial, totals, constants![f32x4: 0.0], |total, partial| total + partial);
}

/// Σ term(xⱼ).
pub struct Sum<F> {
    term: F,
    partial: Singles,
    pub totals: Doubles,
}

impl<F: Fn(f32x4) -> f32x4> Sum<F> {
    #[inline(always)]
    pub fn of(term: F) -> Self {
        Self { term, partial: const { [f32x4::ZERO; VECTORS] }, totals: Doubles::ZERO }
    }
}

impl<F: Fn(f32x4) -> f32x4> Reducer for Sum<F> {
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        fold(&mut self.partial, columns, &self.term, |sum, term| sum + term);
    }

    fn carry(&mut self) {
        carry_sum(&mut self.partial, &mut self.totals);
    }
}

/// Σ xⱼ² over `count` variates of each sample.
#[inline(always)]
pub fn sum_of_squares(shape: Variate, stream: Stream, count: usize) -> Doubles {
    let mut squares = Sum::of(|x| x * x);
    shape.draw(stream, count, &mut squares);
    squares.totals
}

/// Σ term(xⱼ, yⱼ), for two points whose coordinates are drawn in turn.
pub struct PairSum<F> {
    term: F,
    partial: Singles,
    pub totals: Doubles,
}

impl<F: Fn(f32x4, f32x4) -> f32x4> PairSum<F> {
    #[inline(always)]
    pub fn of(term: F) -> Self {
        Self { term, partial: const { [f32x4::ZERO; VECTORS] }, totals: Doubles::ZERO }
    }
}

impl<F: Fn(f32x4, f32x4) -> f32x4> Reducer for PairSum<F> {
    #[inline(never)]
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        let [xs, ys] = columns.as_slice() else { unreachable!("two points have 2d coordinates") };
        let mut step = |index: usize| self.partial[index] += (self.term)(xs[index], ys[index]);
        for index in 0..VECTORS / 2 {
            step(2 * index);
            step(2 * index + 1);
        }
    }

    fn carry(&mut self) {
        carry_sum(&mut self.partial, &mut self.totals);
    }
}

/// ∏ factor(xⱼ), built up in `terms`.
pub struct RunningProduct<'a, F> {
    factor: F,
    partial: Singles,
    terms: &'a mut Terms,
    carries: u32,
}

impl<'a, F: Fn(f32x4) -> f32x4> RunningProduct<'a, F> {
    #[inline(always)]
    pub fn of(factor: F, terms: &'a mut Terms) -> Self {
        terms.reset();
        Self { factor, partial: const { [f32x4::ONE; VECTORS] }, terms, carries: 0 }
    }
}

impl<F: Fn(f32x4) -> f32x4> Reducer for RunningProduct<'_, F> {
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        fold(&mut self.partial, columns, &self.factor, |product, factor| product * factor);
    }

    fn carry(&mut self) {
        carry(
            &mut self.partial,
            &mut self.terms.values,
            constants![f32x4: 1.0],
            |total, partial| total * partial,
        );
        self.carries += 1;
        if self.carries.is_multiple_of(8) {
            self.terms.normalise();
        }
    }
}

/// max xⱼ.
pub struct Largest(Singles);

impl Default for Largest {
    fn default() -> Self {
        Self([f32x4::splat(f32::MIN); VECTORS])
    }
}

impl Largest {
    pub fn values(&self) -> &[f32] {
        cast_slice(&self.0)
    }
}

impl Reducer for Largest {
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        fold(&mut self.0, columns, &|x| x, f32x4::fast_max);
    }
}

impl<A: Reducer, B: Reducer> Reducer for (&mut A, &mut B) {
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        self.0.take(columns);
        self.1.take(columns);
    }

    fn carry(&mut self) {
        self.0.carry();
        self.1.carry();
    }
}

/// Keeps every column.
impl Reducer for Vec<[f32; BATCH]> {
    fn take<const N: usize>(&mut self, columns: &[Singles; N]) {
        self.extend_from_slice(cast_slice(columns));
    }
}

/// The first two coordinates that this stream gives each sample, whatever the dimension.
pub fn first_two(shape: Variate, stream: Stream) -> impl Iterator<Item = [f32; 2]> {
    let mut columns = Vec::new();
    shape.draw(stream, 2, &mut columns);
    (0..BATCH).map(move |index| [columns[0][index], columns[1][index]])
}
