//! Ways to combine each sample's coordinates as the columns go by.

use super::variates::{Column, VECTORS};
use super::{Shape, Stream};
use crate::numerics::{BATCH, Terms};
use bytemuck::cast_slice;
use wide::f32x4;

pub trait Reducer {
    /// The next `N` coordinates of every sample.
    fn take<const N: usize>(&mut self, columns: &[Column; N]);
    /// Called after every few columns, and after the last.
    fn carry(&mut self) {}
}

/// Folds each column's `term` into `partial` with `combine`.
#[inline(always)]
fn fold<const N: usize>(
    partial: &mut Column,
    columns: &[Column; N],
    term: impl Fn(f32x4) -> f32x4,
    combine: impl Fn(f32x4, f32x4) -> f32x4,
) {
    for (index, partial) in partial.iter_mut().enumerate() {
        *partial = columns.iter().fold(*partial, |all, column| combine(all, term(column[index])));
    }
}

/// Σ term(xⱼ).
pub struct Sum<F> {
    term: F,
    partial: Column,
    pub totals: [f64; BATCH],
}

impl<F: Fn(f32x4) -> f32x4> Sum<F> {
    pub fn of(term: F) -> Self {
        Self { term, partial: [f32x4::ZERO; VECTORS], totals: [0.0; BATCH] }
    }
}

impl<F: Fn(f32x4) -> f32x4> Reducer for Sum<F> {
    fn take<const N: usize>(&mut self, columns: &[Column; N]) {
        fold(&mut self.partial, columns, &self.term, |sum, term| sum + term);
    }

    fn carry(&mut self) {
        for (total, partial) in self.totals.iter_mut().zip(cast_slice::<_, f32>(&self.partial)) {
            *total += f64::from(*partial);
        }
        self.partial.fill(f32x4::ZERO);
    }
}

/// ∏ factor(xⱼ), built up in `terms`.
pub struct Product<'a, F> {
    factor: F,
    partial: Column,
    terms: &'a mut Terms,
    carries: u32,
}

impl<'a, F: Fn(f32x4) -> f32x4> Product<'a, F> {
    pub fn of(factor: F, terms: &'a mut Terms) -> Self {
        terms.values.fill(1.0);
        terms.powers.fill(0.0);
        Self { factor, partial: [f32x4::ONE; VECTORS], terms, carries: 0 }
    }
}

impl<F: Fn(f32x4) -> f32x4> Reducer for Product<'_, F> {
    fn take<const N: usize>(&mut self, columns: &[Column; N]) {
        fold(&mut self.partial, columns, &self.factor, |product, factor| product * factor);
    }

    fn carry(&mut self) {
        let partials = cast_slice::<_, f32>(&self.partial);
        for (value, partial) in self.terms.values.iter_mut().zip(partials) {
            *value *= f64::from(*partial);
        }
        self.partial.fill(f32x4::ONE);
        self.carries += 1;
        if self.carries.is_multiple_of(8) {
            self.terms.normalise();
        }
    }
}

/// max xⱼ.
pub struct Largest(Column);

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
    fn take<const N: usize>(&mut self, columns: &[Column; N]) {
        fold(&mut self.0, columns, |x| x, f32x4::fast_max);
    }
}

impl<A: Reducer, B: Reducer> Reducer for (A, B) {
    fn take<const N: usize>(&mut self, columns: &[Column; N]) {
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
    fn take<const N: usize>(&mut self, columns: &[Column; N]) {
        self.extend_from_slice(cast_slice(columns));
    }
}

/// The first two coordinates that this stream gives each sample, whatever the dimension.
pub fn first_two(shape: Shape, stream: Stream) -> impl Iterator<Item = [f32; 2]> {
    let mut columns = Vec::new();
    shape.draw(stream, 2, &mut columns);
    (0..BATCH).map(move |index| [columns[0][index], columns[1][index]])
}
