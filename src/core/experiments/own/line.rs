//! One coordinate of a product, as functions on a line, and the panels that cover it.

use super::breakpoints::{Survey, distinct};
use super::distributions::Distributions;
use super::factors::Part;
use super::formulas::Formulas;
use crate::formula::{Scope, Tree};
use crate::numerics::Extended;
use crate::numerics::quadrature::{Height, LineFunction, Mesh};
use crate::problem::BySource;
use crate::random::Distribution;
use std::cell::Cell;

/// The operations that one coordinate may take, for its breakpoints and again for its panels. That
/// is about a tenth of a second.
const MOST_OPERATIONS: usize = 3_000_000;
const OPERATIONS_BESIDES_FORMULAS: usize = 15;

/// Everything at one point. All but x are logarithms.
#[derive(Clone, Copy)]
pub struct Ordinates {
    pub x: f64,
    /// Of its size.
    pub f: f64,
    pub is_negative: bool,
    pub weight: f64,
    pub p: f64,
    /// Of the densities that points are drawn from.
    pub drawn: BySource<f64>,
}

/// A product of factors, from their logarithms. A factor of 0 overrules all others.
pub fn product(logs: &[f64], is_negative: bool) -> Height {
    let (log, strain) =
        logs.iter().fold((0.0, 0.0), |(sum, size), log| (sum + log, size + log.abs()));
    let log = match () {
        () if logs.contains(&f64::NEG_INFINITY) => f64::NEG_INFINITY,
        // Huge logarithms that cancel leave nothing but their rounding.
        () if strain > 1e9 && f64::abs(log) < 1e-7 * strain => f64::NAN,
        () => log,
    };
    Height { log, is_negative, noise: f64::EPSILON * (2.0 + strain) }
}

impl Ordinates {
    /// f·w·p.
    pub fn integrand(&self) -> Height {
        product(&[self.f, self.weight, self.p], self.is_negative)
    }

    /// w·p.
    pub fn mass(&self) -> Height {
        product(&[self.weight, self.p], false)
    }
}

pub struct Line {
    /// This coordinate's factors of f and of the weight.
    factors: [Tree; 2],
    /// Counted from 1.
    pub coordinate: usize,
    pub p: Distribution,
    pub q: Option<Distribution>,
}

impl LineFunction<Ordinates> for Line {
    fn at(&self, x: f64) -> Ordinates {
        self.node(x)
    }

    /// That of f·w. For a huge exponential, which is surely huge, it is that of the logarithm.
    fn blur(&self, x: f64) -> f64 {
        let of_a_factor = |tree| {
            let log = self.value(tree, x).abs().ln().abs();
            let leeway = if log.is_finite() && log > 700.0 { log } else { 1.0 };
            self.scope(&[x]).relative_error(tree) / leeway
        };
        self.factors.iter().map(of_a_factor).sum()
    }
}

fn size(tree: &Tree) -> usize {
    1 + tree.parts.iter().map(size).sum::<usize>()
}

impl Line {
    /// `None` if the problem is not a product.
    pub fn of(formulas: &Formulas, problem: &Distributions, index: usize) -> Option<Self> {
        let (scope, one) = (formulas.reader.scope(), Tree::number(1.0));
        let factor = |tree| Some(scope.folded(&Part::Coordinate(index + 1).of(tree, scope.d)?));
        let factors = [factor(&formulas.f)?, factor(formulas.weight.as_ref().unwrap_or(&one))?];
        Some(Self {
            factors,
            coordinate: index + 1,
            p: problem.p[index],
            q: problem.q.as_ref().map(|q| q[index]),
        })
    }

    fn value(&self, tree: &Tree, x: f64) -> Extended {
        self.scope(&[x]).number(tree)
    }

    fn scope<'a>(&self, x: &'a [f64; 1]) -> Scope<'a> {
        Scope { d: 1, sliders: &[], x, coordinate: Some(self.coordinate) }
    }

    pub fn node(&self, x: f64) -> Ordinates {
        let p = self.p.ln_density(x);
        let factor = |which: usize, is_needed: bool| {
            if is_needed { self.value(&self.factors[which], x) } else { Extended::ZERO }
        };
        let weight = factor(1, p > f64::NEG_INFINITY);
        let f = factor(0, !weight.is_zero());
        let target =
            if self.p.normalised() == self.p { p } else { self.p.normalised().ln_density(x) };
        let proposal = self.q.map_or(f64::NEG_INFINITY, |q| q.ln_density(x));
        let drawn = BySource { target, proposal };
        Ordinates {
            x,
            f: f.abs().ln(),
            is_negative: f < Extended::ZERO,
            weight: weight.ln(),
            p,
            drawn,
        }
    }

    pub fn mesh(&self) -> Option<Mesh<'_, Ordinates>> {
        let distributions: Vec<_> = [self.p].into_iter().chain(self.q).collect();
        let (cost, spent) = (self.factors.iter().map(size).sum::<usize>(), Cell::new(0));
        let survey = Survey {
            value: &|tree, x| {
                spent.set(spent.get() + size(tree));
                self.value(tree, x)
            },
            importance: &|x| {
                spent.set(spent.get() + cost);
                let node = self.node(x);
                [node.integrand().log, node.p]
            },
            is_flat: !self.p.can_be_drawn(),
            is_spent: &|| spent.get() > MOST_OPERATIONS,
        };
        let mut breakpoints = survey.breakpoints(&self.factors, &distributions)?;
        for distribution in &distributions {
            breakpoints.extend(distribution.support);
            breakpoints.push(distribution.bulk().0);
        }
        let spreads = distributions.iter().map(|distribution| distribution.bulk().1);
        let scales = [spreads.clone().fold(1.0, f64::min), spreads.fold(1.0, f64::max)];
        let most_points = MOST_OPERATIONS / (cost + OPERATIONS_BESIDES_FORMULAS);
        Mesh::new(&distinct(&breakpoints), scales, most_points, self)
    }
}
