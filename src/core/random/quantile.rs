//! The quantiles of the gamma and beta distributions, as ln x and ln(x/(1 − x)).
//!
//! On those scales both densities are log-concave, and so are their tails. Newton's method on the
//! logarithm of the nearer tail therefore converges from anywhere.

use libm::{exp, expm1, lgamma, log, log1p};

const MOST_STEPS: usize = 100;
/// The step after one of this many widths would be lost in rounding.
const LAST_STEP: f64 = 1e-7;

/// The logarithms of a density and of one of its tails, at some place.
struct Local {
    density: f64,
    tail: f64,
    is_lower: bool,
}

/// 1/(b₀ + a₁/(b₁ + a₂/(b₂ + …))), by Lentz's method.
fn continued_fraction(first: f64, part: &dyn Fn(f64) -> [f64; 2]) -> f64 {
    let (mut value, mut above, mut below) = (1.0 / first, f64::INFINITY, 1.0 / first);
    for k in (1..20_000).map(f64::from) {
        let [a, b] = part(k);
        (above, below) = (b + a / above, 1.0 / (b + a * below));
        value *= above * below;
        if (above * below - 1.0).abs() < 3e-16 {
            break;
        }
    }
    value
}

/// `longest` limits a step upward, since the gamma's upper tail is too steep to come back from.
fn solve(share: f64, mode: f64, width: f64, longest: f64, local: &dyn Fn(f64) -> Local) -> f64 {
    let (is_lower, goal) = (share < 0.5, log(share.min(1.0 - share)));
    // Tukey's approximation to the normal quantile.
    let z = 4.91 * (libm::pow(share, 0.14) - libm::pow(1.0 - share, 0.14));
    let mut position = mode + width.min(1.0) * z;
    for _ in 0..MOST_STEPS {
        let here = local(position);
        let tail = if here.is_lower == is_lower { here.tail } else { log(-expm1(here.tail)) };
        let step = (goal - tail) * exp(tail - here.density) * if is_lower { 1.0 } else { -1.0 };
        position += step.min(longest);
        if step.abs() < LAST_STEP * width.min(1.0) {
            break;
        }
    }
    position
}

pub fn log_gamma_quantile(shape: f64, share: f64) -> f64 {
    let constant = lgamma(shape);
    solve(share, log(shape), shape.sqrt().recip(), 2.0, &|position| {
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
    })
}

pub fn logit_beta_quantile(a: f64, b: f64, share: f64) -> f64 {
    let constant = lgamma(a) + lgamma(b) - lgamma(a + b);
    let ln_logistic = |position: f64| position.min(0.0) - log1p(exp(-position.abs()));
    solve(share, log(a / b), (1.0 / a + 1.0 / b).sqrt(), f64::INFINITY, &|position| {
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
    })
}
