//! The midpoint rule, evaluated cell by cell.

use super::integrand::Integrand;
use crate::estimators::Estimator;
use crate::methods::{
    Dependence, Design, Draw, Drawn, FusedSampler, Growth, Kernel, Method, Sampler, State,
};
use crate::numerics::{Extended, Terms};
use crate::problem::Sample;
use crate::work::Layout;

pub const MIDPOINT: Estimator = Estimator { name: "midpoint", stream: 3 };

pub struct Midpoint {
    pub integrand: Integrand,
    pub budget: u64,
}

impl Method for Midpoint {
    fn design(&self) -> Design {
        Design { dependence: Dependence::Deterministic, growth: Growth::Whole }
    }

    fn layout(&self) -> Layout {
        Layout::of_coordinates(28)
    }

    fn ladder(&self) -> Vec<u64> {
        ladder(self.integrand.d, self.budget)
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        let cells = Cells {
            integrand: self.integrand,
            per_axis: cells_per_axis(self.integrand.d, self.budget),
        };
        FusedSampler::boxed(cells, MIDPOINT, self.design())
    }
}

struct Cells {
    integrand: Integrand,
    per_axis: u64,
}

impl Kernel for Cells {
    fn draw(&self, Draw { range, terms, .. }: Draw) {
        evaluate(&self.integrand, self.per_axis, range.first, range.count, terms);
    }

    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        drawn.terms.iter().map(|term| Sample::unweighted(Vec::new(), *term)).collect()
    }
}

/// The largest k with k^d ≤ m.
pub fn cells_per_axis(d: u64, m: u64) -> u64 {
    let fits = |k: u64| k.checked_pow(d as u32).is_some_and(|cells| cells <= m);
    // A floating root can be off by one either way.
    let guess = libm::pow(m as f64, 1.0 / d as f64) as u64 + 1;
    (1..=guess).rev().find(|k| fits(*k)).unwrap_or(1)
}

/// Cell counts up to the finest grid within `m`, far enough apart that together they cost only a
/// few times as much as the last.
pub fn ladder(d: u64, m: u64) -> Vec<u64> {
    let mut sizes = Vec::new();
    let mut budget = m;
    while budget > 0 {
        let cells = cells_per_axis(d, budget).pow(d as u32);
        sizes.push(cells);
        budget = if cells > 1_000_000 { cells / 3 } else { cells * 3 / 5 };
    }
    sizes.reverse();
    sizes
}

/// Puts the integrand at the centres of `count` cells, from cell `first` on, into `terms`.
fn evaluate(integrand: &Integrand, k: u64, first: u64, count: usize, terms: &mut Terms) {
    let d = integrand.d as usize;
    let mut rest = first;
    let mut cells_along = vec![0; d];
    for cell in &mut cells_along {
        (*cell, rest) = (rest % k, rest / k);
    }
    // An odometer: sums[j] covers axes j and up, so most steps recompute a single term.
    let mut sums = vec![0.0; d + 1];
    let mut stale = d;
    for index in 0..count {
        for axis in (0..stale).rev() {
            sums[axis] =
                sums[axis + 1] + integrand.term((cells_along[axis] as f64 + 0.5) / k as f64);
        }
        terms.set(index, Extended::from(integrand.value(sums[0])));
        stale = cells_along.iter().position(|cell| cell + 1 < k).map_or(d, |axis| axis + 1);
        cells_along[..stale - 1].fill(0);
        cells_along[stale - 1] += 1;
    }
}
