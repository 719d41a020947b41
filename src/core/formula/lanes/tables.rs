//! The tails and quantiles of a distribution whose parameters are constants, from a table.

use super::functions::Application;
use crate::formula::operation::Op::{self, *};
use crate::numerics::elementary::{exp_of_each, ln_of_each};
use crate::numerics::simd::constants;
use crate::numerics::{Column, Doubles, Piecewise, normal_quantiles};
use crate::random::{Count, CountTable, ShapedFamily};
use std::rc::Rc;
use wide::f64x2;

/// A normal quantile in lanes needs a tail of at least this.
const LEAST_TAIL: f64 = 1e-10;

pub enum DistributionTable {
    Counts(CountTable),
    /// As [`ShapedFamily::quantiles`] gives.
    Quantiles(Rc<Piecewise>),
    /// As [`ShapedFamily::log_odds`] gives.
    LogOdds(Rc<Piecewise>),
}

impl DistributionTable {
    /// Each part is given if it is a constant.
    pub fn of(op: Op, parts: &[Option<f64>]) -> Option<Self> {
        Some(match (op, parts) {
            (PoissonQuantile, &[_, Some(mean)]) => Self::Counts(Count::Poisson { mean }.table()?),
            (BinomialQuantile, &[_, Some(trials), Some(chance)]) => {
                Self::Counts(Count::Binomial { trials, chance }.table()?)
            }
            (GammaQuantile, &[_, Some(shape)]) => {
                Self::Quantiles(ShapedFamily::Gamma(shape).quantiles()?)
            }
            (BetaQuantile, &[_, Some(a), Some(b)]) => {
                Self::Quantiles(ShapedFamily::Beta(a, b).quantiles()?)
            }
            (GammaBelow | GammaAbove, &[Some(shape), _]) => {
                Self::LogOdds(ShapedFamily::Gamma(shape).log_odds()?)
            }
            (BetaBelow, &[Some(a), Some(b), _]) => {
                Self::LogOdds(ShapedFamily::Beta(a, b).log_odds()?)
            }
            _ => return None,
        })
    }

    #[inline(never)]
    pub fn apply(&self, op: Op, parts: [&Column; 3], out: &mut Column) {
        let (application, pairs) = (Application { op, parts }, out.values.len());
        match self {
            Self::Counts(table) => {
                table.quantiles(&application.doubles(0, pairs), out.rewrite());
                application.mend_gaps(out);
            }
            Self::Quantiles(table) => quantiles(table, application, out),
            Self::LogOdds(table) => tails(table, application, out),
        }
    }
}

fn quantiles(table: &Piecewise, application: Application, out: &mut Column) {
    let (signed_tails, [sign]) =
        (application.doubles(0, out.values.len()), constants![f64x2: -0.0]);
    let sizes: Vec<_> = signed_tails.iter().map(|tail| tail.abs()).collect();
    let mut positions = sizes.clone();
    normal_quantiles(&mut positions);
    positions.iter_mut().zip(&*signed_tails).for_each(|(z, tail)| *z ^= *tail & sign);
    table.apply(&mut positions);
    match application.op {
        GammaQuantile => exp_of_each(&positions, out.rewrite()),
        _ => out.rewrite().copy_from_slice(&positions),
    }
    application.mend(&sizes, [LEAST_TAIL, 1.0 - LEAST_TAIL], out);
    if application.op == GammaQuantile {
        application.mend(&positions, [-700.0, 700.0], out);
    }
}

fn tails(table: &Piecewise, application: Application, out: &mut Column) {
    let (xs, [zero, one, never]) =
        (application.doubles(2, out.values.len()), constants![f64x2: 0.0, 1.0, f64::MIN_POSITIVE]);
    let [mut positions, mut log_odds] = [Doubles::ZERO; 2];
    let (positions, log_odds) = (&mut positions.0[..xs.len()], &mut log_odds.0[..xs.len()]);
    for (position, x) in positions.iter_mut().zip(&*xs) {
        let x = if application.op == BetaBelow { *x / (one - *x) } else { *x };
        // What is not a positive number goes outside the table.
        *position = x.simd_gt(zero).select(x, never);
    }
    ln_of_each(positions);
    log_odds.copy_from_slice(positions);
    table.apply(log_odds);
    if application.op != GammaAbove {
        log_odds.iter_mut().for_each(|own| *own = zero - *own);
    }
    exp_of_each(log_odds, out.rewrite());
    out.values.iter_mut().for_each(|odds| *odds = one / (one + *odds));
    application.mend(positions, table.span, out);
}
