//! The integrands at Sobol' points. These are doubles, since their error soon falls below the
//! rounding of a single.

use super::integrand::{Integrand, TestFunction};
use crate::methods::Sketch;
use crate::numerics::elementary::{sine_of_each, small_sine_of_each};
use crate::numerics::simd::constants;
use crate::numerics::{BATCH, Doubles, Terms};
use crate::random::SCRAMBLES;
use crate::random::{Sobol, Stream};
use std::f64::consts::FRAC_PI_2;
use wide::f64x2;

/// A factor of `sine` is at least 10⁻¹⁰, and a term's value must stay above 10⁻¹⁰⁰.
const FACTORS_A_POWER: u64 = 8;

#[inline(never)]
fn fold(totals: &mut Doubles, column: &Doubles, step: impl Fn(f64x2, f64x2) -> f64x2) {
    for (total, x) in totals.0.iter_mut().zip(&column.0) {
        *total = step(*total, *x);
    }
}

pub fn evaluate(
    &Integrand { family, d, constant }: &Integrand,
    mut points: Sobol,
    terms: &mut Terms,
) {
    let [half, third, one, quarter_turn] = constants![f64x2: 0.5, 1.0 / 3.0, 1.0, FRAC_PI_2];
    let (mut totals, mut column) = (Doubles::ZERO, Doubles::ZERO);
    terms.reset();
    for index in 1..=d {
        points.next_column(&mut column);
        match family {
            TestFunction::Bump => {
                fold(&mut totals, &column, move |sum, x| sum + (x - half) * (x - half))
            }
            TestFunction::Kink => fold(&mut totals, &column, move |sum, x| sum + (x - third).abs()),
            TestFunction::Box => fold(&mut totals, &column, f64x2::fast_max),
            TestFunction::Wave => fold(&mut totals, &column, |sum, x| sum + x),
            // sin πx = 1 − 2 sin²(π(x − ½)/2).
            TestFunction::Sine => {
                fold(&mut totals, &column, move |_, x| (x - half) * quarter_turn);
                small_sine_of_each(&mut totals.0);
                fold(&mut terms.values, &totals, move |product, s| product * (one - (s + s) * s));
                if index.is_multiple_of(FACTORS_A_POWER) {
                    terms.normalise();
                }
            }
        }
    }
    let constant = f64x2::splat(constant);
    match family {
        TestFunction::Bump | TestFunction::Kink => {
            column.fill_with(|pair| -constant * totals.0[pair]);
            terms.set_exp(&column);
        }
        TestFunction::Box => terms.update(|pair, _| one & totals.0[pair].simd_le(constant)),
        TestFunction::Wave => sine_of_each(&totals.0, true, &mut terms.values.0),
        TestFunction::Sine => {}
    }
}

/// Of the first scramble alone, since 32 of them together look no more even than random points.
pub fn sketches(run: Stream, first: u64) -> Vec<Sketch> {
    let ([mut xs, mut ys], mut all) = ([Doubles::ZERO; 2], Vec::new());
    let start = first * SCRAMBLES as u64;
    for first in (start..).step_by(BATCH).take(SCRAMBLES) {
        let mut points = Sobol::new(run, first);
        points.next_column(&mut xs);
        points.next_column(&mut ys);
        all.extend((0..BATCH).step_by(SCRAMBLES).map(|at| [xs[at] as f32, ys[at] as f32, 0.0]));
    }
    all
}
