//! The density that chains explore, and its gradient by automatic differentiation.

use crate::support::keys;
use dimscope_core::experiments::{self, own::Formulas};
use dimscope_core::numerics::abreast::{CHAINS, Each};
use dimscope_core::problem::Problem;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const NUDGE: f64 = 1e-5;

/// Against central differences, at random points of the unbounded coordinates.
fn assert_its_gradient_is_right(p: &str, weight: &str, definitions: &str) {
    let texts = [("f", "1"), ("p", p), ("weight", weight), ("where", definitions)];
    let settings = experiments::read(&format!("view=own&d=4&{}", keys(&texts))).0;
    let target = Formulas::read(&settings)
        .unwrap_or_else(|remarks| panic!("{p}, {weight}: {}", remarks[0].text))
        .target();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut row = |_| Each::from([(); CHAINS].map(|()| random.random_range(-1.5..1.5)));
    let position: Vec<_> = (0..target.dimension()).map(&mut row).collect();
    let mut gradient = position.clone();
    target.evaluate(&position, &mut gradient);
    for (index, found) in gradient.iter().enumerate() {
        let [above, below] = [NUDGE, -NUDGE].map(|nudge| {
            let mut moved = position.clone();
            moved[index] += Each::splat(nudge);
            Each::from(target.evaluate(&moved, &mut []).ln_density)
        });
        let expected = (above - below) / (2.0 * NUDGE);
        let errors = ((*found - expected).abs() / (expected.abs() + 1.0)).to_array();
        assert!(
            errors.iter().all(|error| *error < 1e-5),
            "{p}, {weight}, {index}: {found} is not {expected}"
        );
    }
}

#[test]
fn of_every_function() {
    // a is any number, b is positive, and c is between 0 and 1.
    let p = "a ~ normal(0, 1); b ~ lognormal(0, 0.5); c ~ beta(2, 3)";
    let formulas = "a*b - c/b; b^a; b^2.5 + a^3 - b^-2; 2^a; sqrt(b) + abs(a); log(b) + log2(c) + log10(b*c); \
        expm1(a) + log1p(c); sin(a)*cos(b) + tan(c); atan(a*b) + atan2(a, b); tanh(a) + sinh(c) - cosh(a); \
        asin(c) + acos(c*c); asinh(a) + acosh(1 + b) + atanh(c); erf(a) + erfc(b); gamma(b) + lgamma(c); \
        lbeta(b, c) + lchoose(5 + b, c); logistic(a) + logit(c); hypot(a, b); max(a, c) - min(b, 1); \
        clip(a, -1, c); dnorm(a, c, b) + pnorm(c, a, b); qnorm(c); pgamma(b, 1 + c) + pbeta(c, b, 2); \
        qgamma(c, shape=2, scale=b); pt(a, 3 + b); ifelse(a > 0, log(a), sqrt(-a)); (a > 0)*sqrt(a) + (a < 0)/sqrt(-a); \
        floor(a)*b + mod(b, 0.7); c(a, b, c)[1 + floor(3*c)]";
    for formula in formulas.split("; ") {
        assert_its_gradient_is_right(p, &format!("exp({formula})"), "");
        assert_its_gradient_is_right(p, &format!("1 + ({formula})^2"), "");
    }
}

#[test]
fn of_lists_and_of_weights_beyond_a_double() {
    for weight in [
        "exp(-sum(diff(x)^2))",
        "prod(1 + x^2)/norm(x)",
        "exp(max(cumsum(x)) - sum(cumprod(x)))",
        "exp(median(x) + sort(x)[1] - var(x))",
        "exp(-x @ [[2, 1, 0, 0], [1, 2, 1, 0], [0, 1, 2, 1], [0, 0, 1, 2]] @ x)",
        "prod(dnorm(x, 30, 0.5))",
        "exp(-900*sum(x^2)) + exp(-900*sum((x - 1)^2))",
    ] {
        assert_its_gradient_is_right("normal(0, 1)", weight, "");
    }
}

#[test]
fn of_every_distribution_as_a_prior_with_fixed_and_with_random_parameters() {
    let laws = "normal(1, sd=B); lognormal(meanlog=0, sdlog=B); uniform(0, B); box(0, B); box(B, inf); box(-inf, B); \
        exponential(rate=B); gamma(shape=B, rate=2); beta(B, 3); t(B); cauchy(0, B); laplace(1, B); chisq(B); \
        weibull(shape=B, scale=2); gumbel(1, B); pareto(shape=3, scale=B); triangular(min=0, mode=B/3, max=B); \
        truncated(normal(0, 1), -1, B); mixture(1, normal(-1, 1), B, normal(2, 1)); 1 - 2*exponential(rate=B)";
    for (law, parameter) in laws.split("; ").flat_map(|law| [(law, "1.5"), (law, "b")]) {
        let p = format!("b ~ gamma(shape=4, rate=3); v ~ {}", law.replace('B', parameter));
        assert_its_gradient_is_right(&p, "exp(sin(v))", "");
    }
    assert_its_gradient_is_right("mvnormal([0, 1], [[1, 0.6], [0.6, 2]])", "", "");
}

#[test]
fn of_likelihoods() {
    let p = "a ~ normal(0, 1); b ~ lognormal(0, 0.5); c ~ beta(2, 3)";
    for weight in [
        "y ~ normal(a + c*k, sd=b)",
        "y ~ gamma(shape=b, rate=c)",
        "y ~ weibull(shape=b, scale=1 + c)",
        "y ~ t(2 + b)",
        "k ~ poisson(b*y)",
        "k ~ binomial(6, logistic(a + b*y))",
        "y ~ mixture(c, normal(a, 1), 1 - c, normal(2, sd=b))",
    ] {
        assert_its_gradient_is_right(p, weight, "y = [0.4, 1.3, 2.2]; k = [0, 2, 6]");
    }
}
