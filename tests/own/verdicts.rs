//! Verdicts that need the formula, or another estimator. `examples/calibrate` measures them all.

use crate::support::{number, run};
use dimscope::{Estimate, Verdict};

fn runs(keys: &str, estimator: &str, seeds: u32) -> Vec<Estimate> {
    (0..seeds)
        .map(|seed| run(&format!("{keys}&seed={seed}")).estimators[estimator].clone())
        .collect()
}

#[test]
fn a_gap_in_the_proposal_is_named_in_the_users_terms() {
    for (keys, reason) in [
        (
            "f=x^2*(x>=1)&weight=1&q=exponential",
            "q never goes below 0, where half of the weight lies.",
        ),
        ("f=x^2&q=uniform(-9,2)", "q never goes above 2, where 13% of the integral lies."),
        (
            "d=2&f=prod(x>3)&q=3+exponential; 3.01+exponential",
            "q never takes x2 below 3.01, where 3.2% of",
        ),
        ("d=2&f=sum(x)>6&q=2+exponential", "below 2, where part of the integral lies."),
        ("d=3&f=min(x)>4&q=4.05+exponential", "below 4.05, where part"),
        ("d=3&f=norm(x)<1&p=box(-1,1)&q=uniform(-1,0.9)", "above 0.9, where part"),
    ] {
        let found = &runs(&format!("{keys}&m=1e4"), "importance", 1)[0];
        assert!(
            found.verdict == Some(Verdict::Unreliable) && found.reason.contains(reason),
            "{keys}: {found:?}"
        );
    }
    // Nothing lies where these never go.
    for keys in ["f=x>4&q=4+exponential", "d=3&f=min(x)>2&q=2+exponential(rate=2)"] {
        assert_eq!(runs(&format!("{keys}&m=1e4"), "importance", 1)[0].verdict, Some(Verdict::Ok));
    }
}

#[test]
fn a_mode_that_the_proposal_never_meets_is_found_without_theory() {
    let keys =
        "d=2&f=prod(dnorm(x,0,0.5))+prod(dnorm(x,6,1))&p=box(-inf,inf)&q=normal(0,0.6)&m=1e4";
    for found in runs(keys, "importance", 10) {
        assert!((number(&found.estimate) - 1.0).abs() < 0.1, "it looks converged, on half of 2");
        assert_eq!((found.verdict, found.basis), (Some(Verdict::Unreliable), "sample"));
    }
}

#[test]
fn estimators_that_disagree_are_not_both_trusted() {
    let mut pairs = 0;
    for seed in 0..1000 {
        let report = run(&format!("d=2&f=atan(sum(x))&q=normal(0,1.2)&m=500&seed={seed}"));
        let [a, b] = ["plain", "importance"].map(|name| &report.estimators[name]);
        let gap = (number(&a.estimate) - number(&b.estimate))
            / number(&a.std_error).hypot(number(&b.std_error));
        assert_eq!(a.reason.contains("disagree by"), gap.abs() > 3.0);
        assert_eq!(b.verdict == Some(Verdict::Ok), gap.abs() <= 3.0);
        pairs += usize::from(gap.abs() > 3.0);
    }
    assert!(pairs > 0);
}

#[test]
fn self_normalised_intervals_cover_as_the_delta_method_says() {
    const RUNS: u32 = 400;
    // The posterior of each coordinate is N(1, ½).
    let all = runs("d=2&f=sum(x)&weight=prod(dnorm(2,x,1))&q=t(5)+1&m=4000", "importance", RUNS);
    let scores = all.iter().map(|found| (number(&found.estimate) - 2.0) / number(&found.std_error));
    let (sum, squares) = scores.fold((0.0, 0.0), |(sum, squares), z| (sum + z, squares + z * z));
    let runs = f64::from(RUNS);
    assert!(sum.abs() < 4.5 * runs.sqrt() && (squares - runs).abs() < 4.5 * (2.0 * runs).sqrt());
    assert!(all.iter().filter(|found| found.verdict == Some(Verdict::Ok)).count() >= 360);
}

#[test]
fn equal_terms_are_trusted_only_with_theory() {
    let perfect = &runs("f=exp(x)&q=normal(1,1)&m=1000", "importance", 1)[0];
    assert_eq!((perfect.verdict, perfect.std_error.as_deref()), (Some(Verdict::Ok), Some("0")));
    for keys in ["d=2&f=sum(x)<9", "f=x<6"] {
        assert_eq!(
            runs(&format!("{keys}&m=1000"), "plain", 1)[0].verdict,
            Some(Verdict::Unreliable)
        );
    }
}

#[test]
fn every_view_gives_its_basis() {
    for (link, estimator, basis) in [
        ("view=ball", "plain", "theory"),
        ("view=lln&dist=cauchy", "plain", "theory"),
        ("view=ising&l=5", "plain", "sample"),
        ("view=grid", "midpoint", "sample"),
    ] {
        assert_eq!(dimscope::run(&format!("{link}&m=10")).estimators[estimator].basis, basis);
    }
}
