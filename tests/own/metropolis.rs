//! Markov chains on typed problems, against closed forms and the known cost of a random walk.

use crate::support::{number, run};
use dimscope::{Estimate, Verdict};

fn chain(keys: &str) -> Estimate {
    run(&format!("{keys}&with=metropolis")).estimators["metropolis"].clone()
}

fn figure(found: &Estimate, name: &str) -> f64 {
    found.figures[name].unwrap()
}

#[test]
fn it_finds_posterior_means_and_integrals_with_nothing_tuned() {
    for (keys, exact) in [
        ("f=x&p=normal(0,3)&weight=dnorm(7,x,0.5)", 7.0 * 9.0 / 9.25),
        ("f=x&p=beta(2,2)&weight=x^7*(1-x)^3", 9.0 / 14.0),
        // A gamma density that is not normalised, with nothing to draw from.
        ("f=x&p=box(0,inf)&weight=x^2*exp(-x/50)", 150.0),
        // Scales that differ a thousandfold, and are far narrower than the prior.
        ("d=2&f=x2&p=normal(0,100)&weight=dnorm(70,x1,0.005)*dnorm(-3,x2,5)", -3.0 / 1.0025),
        // Few of the starts have any weight.
        ("f=x&p=exponential(rate=1)&weight=x>3", 4.0),
        // With no weight, a box gives an integral and not a mean.
        ("d=2&f=x1*x2&p=box(0,3)", 20.25),
    ] {
        let found = chain(&format!("{keys}&m=400000"));
        let error = number(&found.estimate) - exact;
        assert!(error.abs() < 4.0 * number(&found.std_error), "{keys}: {found:?}");
        assert_eq!(
            (found.verdict, found.evaluations),
            (Some(Verdict::Ok), Some(400_000)),
            "{keys}"
        );
        assert!(found.n < 400_000 && figure(&found, "rhat") < 1.01, "{keys}");
    }
}

/// The rates and the moves for each effective sample are those of the textbook step, in equilibrium.
#[test]
fn on_a_normal_target_it_tunes_itself_to_the_textbooks_acceptance_and_cost() {
    for (d, acceptance, cost) in [(1, 0.4449, 4.4), (10, 0.2615, 32.0)] {
        let found = chain(&format!("d={d}&f=x1&m=2e6"));
        // Tuning leaves each chain's rate within about 0.03, and batch means are good to 12%.
        assert!((figure(&found, "acceptance") - acceptance).abs() < 4.0 * 0.03 / 4.0, "{found:?}");
        let measured = found.n as f64 / found.ess.unwrap();
        assert!((measured / cost - 1.0).abs() < 4.0 * 0.12, "{d}: {measured}");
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
        ("f=x&m=47", "Raise M to 48"),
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
    assert!(number(&chains.estimate) - 500.0 > 4.0 * number(&chains.std_error), "{chains:?}");
    assert_eq!([chains.verdict, plain.verdict], [Some(Verdict::Unreliable), Some(Verdict::Ok)]);
}
