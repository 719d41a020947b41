//! The tails of the gamma and beta distributions, and their quantiles as ln x and ln(x/(1 − x)).
//!
//! On those scales both densities are log-concave, and so are their tails. Newton's method on the
//! logarithm of the nearer tail therefore converges from anywhere.

use crate::numerics::Extended;
use libm::{exp, expm1, lgamma, log, log1p};

const MOST_STEPS: usize = 100;
/// The step after one of this many widths would be lost in rounding.
const LAST_STEP: f64 = 1e-7;

/// The probabilities below a place and above it. The smaller one has all its digits.
#[derive(Clone, Copy)]
pub struct Tails {
    pub below: Extended,
    pub above: Extended,
}

impl Tails {
    pub fn of(below: f64) -> Self {
        Self { below: below.into(), above: (1.0 - below).into() }
    }

    /// From the lower tail, or else from the upper tail negated.
    pub fn signed(tail: Extended) -> Self {
        let tails = Self { below: tail.abs(), above: Extended::ONE - tail.abs() };
        if tail < Extended::ZERO { tails.swapped() } else { tails }
    }

    pub fn swapped(self) -> Self {
        Self { below: self.above, above: self.below }
    }
}

/// The logarithms of a density and of one of its tails, at some place.
struct Local {
    density: f64,
    tail: f64,
    is_lower: bool,
}

impl Local {
    fn tails(self) -> Tails {
        let own = Extended::exp(self.tail.clamp(-1e11, 0.0));
        let tails = Tails { below: own, above: (-expm1(self.tail.min(0.0))).into() };
        if self.is_lower { tails } else { tails.swapped() }
    }
}

/// 1/(b₀ + a₁/(b₁ + a₂/(b₂ + …))), by Lentz's method.
fn continued_fraction(first: f64, part: &dyn Fn(f64) -> [f64; 2]) -> f64 {
    let (mut value, mut above, mut below) = (1.0 / first, f64::INFINITY, 1.0 / first);
    // A convergent may be 0 or infinite, as for the gamma at x = shape + 1. The next is finite again.
    let off_zero = |part: f64| if part == 0.0 { 1e-30 } else { part };
    for k in (1..20_000).map(f64::from) {
        let [a, b] = part(k);
        (above, below) = (off_zero(b + a / above), 1.0 / off_zero(b + a * below));
        value *= above * below;
        if (above * below - 1.0).abs() < 3e-16 || value.is_nan() {
            break;
        }
    }
    value
}

/// `longest` limits a step upward, since the gamma's upper tail is too steep to come back from.
fn solve(tails: Tails, mode: f64, width: f64, longest: f64, local: &dyn Fn(f64) -> Local) -> f64 {
    let (is_lower, goal) = (tails.below < tails.above, tails.below.min(tails.above).ln());
    if goal == f64::NEG_INFINITY {
        return if is_lower { goal } else { -goal };
    }
    // Tukey's approximation to the normal quantile.
    let z = 4.91 * (libm::pow(tails.below.to_f64(), 0.14) - libm::pow(tails.above.to_f64(), 0.14));
    let mut position = mode + width.min(1.0) * z;
    for _ in 0..MOST_STEPS {
        let here = local(position);
        let tail = if here.is_lower == is_lower { here.tail } else { log(-expm1(here.tail)) };
        let step = (goal - tail) * exp(tail - here.density) * if is_lower { 1.0 } else { -1.0 };
        let before = position;
        position += step.min(longest);
        // With a tiny shape the place is so far out that no step can change it.
        if step.abs() < LAST_STEP * width.min(1.0) || position == before || position.is_nan() {
            break;
        }
    }
    position
}

fn gamma_at(shape: f64) -> impl Fn(f64) -> Local {
    let constant = lgamma(shape);
    move |position| {
        let x = exp(position);
        let (density, is_lower) = (shape * position - x - constant, x < shape + 1.0);
        let ratio = match is_lower {
            true => continued_fraction(shape, &|k| {
                [
                    if k as u32 & 1 == 1 { -(shape + (k - 1.0) / 2.0) } else { k / 2.0 } * x,
                    shape + k,
                ]
            }),
            false => continued_fraction(x + 1.0 - shape, &|k| {
                [k * (shape - k), x + 1.0 - shape + 2.0 * k]
            }),
        };
        Local { density, tail: density + log(ratio), is_lower }
    }
}

fn beta_at(a: f64, b: f64) -> impl Fn(f64) -> Local {
    let constant = lgamma(a) + lgamma(b) - lgamma(a + b);
    let ln_logistic = |position: f64| position.min(0.0) - log1p(exp(-position.abs()));
    move |position| {
        let (ln_x, ln_rest) = (ln_logistic(position), ln_logistic(-position));
        let (density, is_lower) =
            (a * ln_x + b * ln_rest - constant, position < log((a + 1.0) / (b + 1.0)));
        let (a, b, x) = if is_lower { (a, b, exp(ln_x)) } else { (b, a, exp(ln_rest)) };
        let ratio = continued_fraction(1.0, &|k| {
            let half = (k / 2.0).floor();
            let above =
                if k == 2.0 * half { half * (b - half) } else { -(a + half) * (a + b + half) };
            [above * x / ((a + k - 1.0) * (a + k)), 1.0]
        });
        Local { density, tail: density + log(ratio / a), is_lower }
    }
}

pub fn log_gamma_quantile(shape: f64, tails: Tails) -> f64 {
    solve(tails, log(shape), shape.sqrt().recip(), 2.0, &gamma_at(shape))
}

pub fn logit_beta_quantile(a: f64, b: f64, tails: Tails) -> f64 {
    solve(tails, log(a / b), (1.0 / a + 1.0 / b).sqrt(), f64::INFINITY, &beta_at(a, b))
}

/// The regularised incomplete gamma functions.
pub fn gamma_tails(shape: f64, x: f64) -> Tails {
    match x {
        _ if !(shape > 0.0 && shape.is_finite()) || x.is_nan() => Tails::of(f64::NAN),
        ..=0.0 => Tails::of(0.0),
        1e300.. => Tails::of(1.0),
        _ => gamma_at(shape)(log(x)).tails(),
    }
}

/// The regularised incomplete beta function, and its complement.
pub fn beta_tails(a: f64, b: f64, x: f64) -> Tails {
    match x {
        _ if !(a > 0.0 && b > 0.0 && (a + b).is_finite()) || x.is_nan() => Tails::of(f64::NAN),
        ..=0.0 => Tails::of(0.0),
        1.0.. => Tails::of(1.0),
        _ => beta_at(a, b)(log(x) - log1p(-x)).tails(),
    }
}
