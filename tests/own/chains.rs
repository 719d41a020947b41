//! Markov chains on typed problems, against closed forms and the known cost of a random walk.

use crate::support::{keys, number, run, score};
use dimscope::{Estimate, Options, Verdict};

const BOTH: [&str; 2] = ["metropolis", "hmc"];

fn by(method: &str, keys: &str) -> Estimate {
    let options = Options::default().workers(1).only(&[method]);
    dimscope::run_with(&format!("view=own&{keys}&with={method}"), &options).estimators[method]
        .clone()
}

fn chain(keys: &str) -> Estimate {
    by("metropolis", keys)
}

fn figure(found: &Estimate, name: &str) -> f64 {
    found.figures[name].unwrap()
}

fn assert_solves(method: &str, keys: &str, exact: f64) {
    let found = by(method, keys);
    assert!(score(&found, exact).abs() < 4.0, "{method}, {keys}: {found:?}");
    assert_eq!(
        (found.verdict, found.evaluations),
        (Some(Verdict::Ok), Some(100_000)),
        "{method}, {keys}: {found:?}"
    );
    assert!(found.n <= 80_000 && figure(&found, "rhat") < 1.01, "{method}, {keys}");
}

#[test]
fn both_find_posterior_means_and_integrals_with_nothing_tuned() {
    let logistic = keys(&[
        ("f", "beta"),
        ("p", "alpha ~ normal(0, sd=2)\nbeta ~ normal(0, sd=5)"),
        ("weight", "deaths ~ binomial(6, logistic(alpha + beta*dose))"),
        ("where", "dose = [-0.9, -0.4, 0.1, 0.8]\ndeaths = [0, 2, 3, 6]"),
    ]);
    for (keys, exact) in [
        (&*logistic, 4.155_436_283),
        ("d=9&f=x1&weight=dnorm(8,sum(x),0.1)*dnorm(3,x1-x2,0.1)", 2.380_439_644),
        ("f=x&p=normal(0,3)&weight=dnorm(7,x,0.5)", 7.0 * 9.0 / 9.25),
        ("f=x&p=beta(2,2)&weight=x^7*(1-x)^3", 9.0 / 14.0),
        // A gamma density that is not normalised, with nothing to draw from.
        ("f=x&p=box(0,inf)&weight=x^2*exp(-x/50)", 150.0),
        // Scales that differ a thousandfold, and are far narrower than the prior.
        ("d=2&f=x2&p=normal(0,100)&weight=dnorm(70,x1,0.005)*dnorm(-3,x2,5)", -3.0 / 1.0025),
        // With no weight, a box gives an integral and not a mean.
        ("d=2&f=x1*x2&p=box(0,3)", 20.25),
    ] {
        BOTH.into_iter().for_each(|method| assert_solves(method, keys, exact));
    }
    // Few of the starts have any weight.
    assert_solves("metropolis", "f=x&p=exponential(rate=1)&weight=x>3", 4.0);
}

/// A wrong Jacobian, or a wrong end, would move the mean.
#[test]
fn a_bounded_variable_keeps_its_distribution_through_its_transform() {
    for (p, mean) in [
        ("v ~ gamma(shape=0.7, rate=2)", 0.35),
        ("v ~ 1 - 2*exponential(rate=1)", -1.0),
        ("v ~ 2 + 3*beta(0.8, 2.4)", 2.75),
        ("v ~ lognormal(meanlog=0, sdlog=0.4)", 0.08f64.exp()),
        ("v ~ t(9)", 0.0),
        ("v ~ laplace(1, 2)", 1.0),
        ("v ~ pareto(shape=12, scale=11)", 12.0),
        ("v ~ 5 - weibull(shape=2, scale=2)", 5.0 - std::f64::consts::PI.sqrt()),
        ("v ~ triangular(min=0, mode=1, max=5)", 2.0),
        ("v ~ truncated(normal(0, 1), -inf, 0)", -(2.0 / std::f64::consts::PI).sqrt()),
        ("v ~ mixture(1, exponential(rate=1), 1, gamma(shape=3, rate=1))", 2.0),
        ("a ~ uniform(1, 3); v ~ uniform(a, 2*a)", 3.0),
    ] {
        let found = by("hmc", &keys(&[("f", "v"), ("p", p), ("m", "40000")]));
        assert!(score(&found, mean).abs() < 4.0 && found.ess.unwrap() > 800.0, "{p}: {found:?}");
    }
}

#[test]
fn a_spike_of_f_that_chains_on_p_have_missed_is_found_by_the_wider_pilot() {
    for seed in 0..5 {
        let found = by(
            "hmc",
            &format!("d=2&f=x1%2Bprod(dnorm(x,0.7,0.002))&p=box(0,1)&m=5000&seed={seed}"),
        );
        assert_eq!(found.verdict, Some(Verdict::Unreliable), "{found:?}");
    }
}

#[test]
fn a_discrete_variable_or_a_jump_is_named() {
    for (p, weight, named) in [
        ("a ~ normal(0, 1); count ~ poisson(3)", "exp(a)", "count is discrete"),
        ("a ~ normal(0, 1)", "exp(-a^2)*(a > 0.5)", "jump at “(a > 0.5)”"),
        ("a ~ normal(0, 1)", "exp(-round(a)^2)", "jump at “round(a)”"),
        ("a ~ exponential(rate=1)", "[1, 2] ~ uniform(0, a)", "uniform(0, a)”"),
        ("a ~ normal(0, 1); b ~ normal(sign(a), 1)", "", "jump at “sign(a)”"),
    ] {
        let keys = keys(&[("f", "a"), ("p", p), ("weight", weight), ("m", "1000")]);
        let [walk, hmc] = BOTH.map(|method| by(method, &keys));
        assert!(hmc.estimate.is_none() && hmc.reason.contains(named), "{hmc:?}");
        assert_eq!(walk.estimate.is_none(), named.contains("discrete"), "{walk:?}");
    }
    // The chains do not follow f, so it may jump.
    assert_solves("hmc", "f=x>1&weight=exp(x)", 0.5);
}

/// The rates and the moves for each effective sample are those of the textbook step, in equilibrium.
#[test]
fn on_a_normal_target_it_tunes_itself_to_the_textbooks_acceptance_and_cost() {
    for (d, acceptance, cost) in [(1, 0.4449, 4.4), (10, 0.2615, 32.0)] {
        let found = chain(&format!("d={d}&f=x1&m=5e5"));
        // Tuning leaves the rate within about 0.01, and the effective size is good to 5%.
        assert!((figure(&found, "acceptance") - acceptance).abs() < 4.0 * 0.01, "{found:?}");
        let measured = found.n as f64 / found.ess.unwrap();
        assert!((measured / cost - 1.0).abs() < 4.0 * 0.05, "{d}: {measured}");
    }
}

#[test]
fn its_intervals_allow_for_autocorrelation() {
    const RUNS: u32 = 200;
    let covers = |seed: &u32| {
        let found = chain(&format!("d=3&f=x1&m=20000&seed={seed}"));
        number(&found.estimate).abs() <= 1.96 * number(&found.std_error)
    };
    let coverage = (0..RUNS).filter(covers).count() as f64 / f64::from(RUNS);
    assert!((coverage - 0.95).abs() < 3.0 * (0.95 * 0.05 / f64::from(RUNS)).sqrt(), "{coverage}");
}

#[test]
fn chains_that_are_stuck_in_different_modes_or_too_short_are_never_trusted() {
    for seed in 0..20 {
        let keys = "f=x&p=normal(0,5)&weight=dnorm(x,-4,0.1)%2Bdnorm(x,4,0.1)&m=20000";
        let stuck = chain(&format!("{keys}&seed={seed}"));
        assert!(
            stuck.verdict == Some(Verdict::Unreliable) && stuck.reason.contains("R-hat"),
            "{stuck:?}"
        );
        let short = chain(&format!("d=50&f=x1&m=20000&seed={seed}"));
        assert_eq!(short.verdict, Some(Verdict::Unreliable), "{short:?}");
    }
}

#[test]
fn where_it_cannot_run_it_gives_no_estimate_and_says_why() {
    for (keys, cause) in [
        ("f=exp(-x^2)&p=box(-inf,inf)&q=normal(0,1)", "Write a density as the weight"),
        ("f=x&m=79", "Raise M to 80"),
        ("f=x&weight=x>5&m=2000", "found no point"),
        ("f=x&weight=sqrt(x)&m=2000", "weight is negative or not a finite number at x = −"),
        ("f=log(x)&m=2000", "f is not a finite number at x = −"),
    ] {
        let found = chain(keys);
        assert!(found.estimate.is_none() && found.reason.contains(cause), "{keys}: {found:?}");
    }
    // Proposals go further than any sample, to where these have no value.
    assert_eq!(chain("f=log(x)&p=normal(9,1)&weight=sqrt(x)&m=1e6").verdict, Some(Verdict::Ok));
}

#[test]
fn an_unbounded_box_needs_a_proposal_unless_a_chain_can_do_without() {
    let keys = "f=x^2&p=box(-inf,inf)&weight=exp(-x^4)&m=2000";
    assert!(run(&format!("{keys}&with=latin")).notices[0].contains("Give a proposal q"));
    let report = run(&format!("{keys}&with=latin,metropolis"));
    assert!(report.notices.is_empty() && report.estimators["metropolis"].estimate.is_some());
    assert!(report.estimators["latin"].reason.contains("Give a proposal q"));
    assert!(report.to_json().contains("\n      \"rhat\": 1."), "{}", report.to_json());
}

#[test]
fn chains_that_have_not_mixed_cast_no_doubt_on_other_estimates() {
    let found = run("d=500&f=sum(x^2)&m=20000&with=metropolis").estimators;
    let (chains, plain) = (&found["metropolis"], &found["plain"]);
    assert!(number(&chains.estimate) - 500.0 > 3.0 * number(&chains.std_error), "{chains:?}");
    assert_eq!([chains.verdict, plain.verdict], [Some(Verdict::Unreliable), Some(Verdict::Ok)]);
}
