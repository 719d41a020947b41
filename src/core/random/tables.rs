//! Tables of the quantiles and the tails of the gamma, beta and t distributions.
//!
//! On the scales of `quantile.rs` a quantile is a smooth function of the normal score, so a few
//! hundred solutions by Newton's method give all the others to about 12 digits.

use super::quantile::{Tails, beta_tails, gamma_tails, log_gamma_quantile, logit_beta_quantile};
use crate::numerics::{Piecewise, normal_cdf};
use libm::{erf, exp, log};
use std::cell::RefCell;
use std::f64::consts::SQRT_2;
use std::rc::Rc;

/// Beyond the score of any Sobol' point.
const FURTHEST_SCORE: f64 = 6.5;
/// A shape near 0 has quantiles far below this, which would take too many pieces.
const FURTHEST_POSITION: f64 = 30.0;
/// Enough for a different shape in each coordinate of p and of q.
const MOST_KEPT: usize = 2048;

#[derive(Clone, Copy)]
pub enum ShapedFamily {
    Gamma(f64),
    Beta(f64, f64),
    /// With its degrees of freedom.
    T(f64),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Quantiles,
    LogOdds,
}

type Entry = ((Kind, [u64; 2]), Option<Rc<Piecewise>>);

thread_local! {
    /// A program is compiled again for every task, and a table takes about a millisecond to make.
    /// These are in the order of their keys.
    static KEPT: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

impl ShapedFamily {
    /// Of a normal score z, it gives ln x for a gamma, ln(x/(1 − x)) for a beta, and ln(x/z) for a t.
    pub fn quantiles(self) -> Option<Rc<Piecewise>> {
        let span = || [-FURTHEST_SCORE, FURTHEST_SCORE];
        self.table(Kind::Quantiles, &span, &|z| self.position_at(z))
    }

    /// Of such a position of a gamma or a beta, it gives ln(F/(1 − F)).
    pub fn log_odds(self) -> Option<Rc<Piecewise>> {
        let end = |z: f64| self.position_at(z).clamp(-FURTHEST_POSITION, FURTHEST_POSITION);
        self.table(Kind::LogOdds, &|| [-FURTHEST_SCORE, FURTHEST_SCORE].map(end), &|position| {
            let logistic = |position: f64| 1.0 / (1.0 + exp(-position));
            let tails = match self {
                Self::Beta(a, b) if position > 0.0 => {
                    beta_tails(b, a, logistic(-position)).swapped()
                }
                Self::Beta(a, b) => beta_tails(a, b, logistic(position)),
                Self::Gamma(shape) => gamma_tails(shape, exp(position)),
                Self::T(_) => Tails::of(f64::NAN),
            };
            (tails.below / tails.above).ln()
        })
    }

    fn position_at(self, z: f64) -> f64 {
        let tails = Tails { below: normal_cdf(z), above: normal_cdf(-z) };
        match self {
            Self::Gamma(shape) => log_gamma_quantile(shape, tails),
            Self::Beta(a, b) => logit_beta_quantile(a, b, tails),
            Self::T(df) => {
                let both = Tails {
                    below: normal_cdf(-z.abs()) * 2.0,
                    above: erf(z.abs() / SQRT_2).into(),
                };
                0.5 * (log(df) - logit_beta_quantile(df / 2.0, 0.5, both)) - log(z.abs())
            }
        }
    }

    fn table(
        self,
        kind: Kind,
        span: &dyn Fn() -> [f64; 2],
        function: &dyn Fn(f64) -> f64,
    ) -> Option<Rc<Piecewise>> {
        // No shape is 0, so that tells the families apart.
        let (key, shapes) = match self {
            Self::Gamma(shape) => ([shape, 0.0], [shape; 2]),
            Self::Beta(a, b) => ([a, b], [a, b]),
            Self::T(df) => ([0.0, df], [df; 2]),
        };
        if !shapes.iter().all(|shape| (0.005..=1e6).contains(shape)) {
            return None;
        }
        // The solutions themselves lose the digits of a large shape's ln Γ.
        let tolerance = 1e-12 * (shapes[0].max(shapes[1]) / 50.0).max(1.0);
        KEPT.with_borrow_mut(|kept| {
            if kept.len() > MOST_KEPT {
                kept.clear();
            }
            let key = (kind, key.map(f64::to_bits));
            let index = kept.binary_search_by_key(&key, |entry| entry.0).unwrap_or_else(|index| {
                kept.insert(
                    index,
                    (key, Piecewise::fitted(span(), tolerance, function).map(Rc::new)),
                );
                index
            });
            kept[index].1.clone()
        })
    }
}
