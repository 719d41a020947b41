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
            "q never samples below 0, where half of the weight lies.",
        ),
        ("f=x^2&q=uniform(-9,2)", "q never samples above 2, where 13% of the integral lies."),
        (
            "d=2&f=prod(x>3)&q=3+exponential; 3.01+exponential",
            "q never samples x2 below 3.01, where 3.2% of",
        ),
        ("d=2&f=sum(x)>6&q=2+exponential", "below 2, where part of the integral lies."),
        ("d=3&f=min(x)>4&q=4.05+exponential", "below 4.05, where 19% of"),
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
fn a_gap_far_below_the_error_bar_gets_a_remark_and_no_distrust() {
    for keys in [
        "f=x^2&q=uniform(-14.5,14.5)",
        "d=3&f=prod(x>2)*exp(-sum(x))&q=uniform(2,9)",
        "d=2&f=sum(x^2)&q=uniform(-9,9)",
        "f=x&weight=dnorm(1,x,1)&q=uniform(-8,8)",
    ] {
        let found = &runs(&format!("{keys}&m=3e5"), "importance", 1)[0];
        assert_eq!(found.verdict, Some(Verdict::Ok), "{keys}: {found:?}");
        assert!(found.reason.contains("q never") && found.reason.contains("far smaller"), "{keys}");
    }
    // 1.5 × 10⁻⁵ of the integral is lost among random points, but not among even ones.
    let report = run("f=x^2&q=uniform(-5,5)&sobol=on&m=65536");
    assert_eq!(report.estimators["importance"].verdict, Some(Verdict::Ok));
    assert!(report.estimators["sobol"].reason.starts_with("q never samples"));
}

#[test]
fn sobol_points_are_doubted_for_a_jump_only_where_there_is_one() {
    let doubts = |keys: &str| {
        let all = runs(&format!("{keys}&sobol=on&m=8192"), "sobol", 20);
        all.iter().filter(|found| found.reason.contains("discontinuous")).count()
    };
    for keys in [
        "f=exp(-x^2)&p=box(-inf,inf)&q=normal(0,1)",
        "d=2&f=exp(-sum(x))+exp(-2*sum(x))&p=box(0,inf)&q=exponential(rate=0.5)",
        "f=x^2&p=uniform(0,1)&q=beta(2,1)",
        "f=x>4&q=4+exponential(rate=4)",
        "f=(x>0.3)*(x-0.3)&p=box(0,1)",
    ] {
        assert_eq!(doubts(keys), 0, "{keys}");
    }
    for keys in ["f=x+(x>0.50002)&p=box(0,1)", "f=x&p=uniform(0,1)&q=uniform(0,2.0001)"] {
        assert!(doubts(keys) > 0, "{keys}");
    }
}

#[test]
fn a_formula_with_a_slider_and_no_random_variable_is_warned_of_and_not_trusted() {
    for keys in [
        "f=P(Z>5)&let=Z:1",
        "f=Y^2&sobol=on&where=Y=2",
        "f=x&weight=dnorm(3,mu,0.5)&q=t(5)&let=mu:2",
    ] {
        let report = run(&format!("{keys}&m=1e4"));
        let warning = "does not depend on a random variable";
        assert!(report.notices.iter().any(|notice| notice.contains(warning)), "{keys}");
        for found in report.estimators.values() {
            assert!(found.verdict != Some(Verdict::Ok) && found.reason.contains(warning), "{keys}");
        }
    }
    assert!(run("d=3&f=sum(x^2)/n&let=n:1&m=10").notices[0].contains("coordinates is d"));
    assert!(run("f=mean(x)^2&m=10").notices[0].contains("not the samples"));
    assert_eq!(run("f=mean(x^2)&m=10").notices, [""; 0]);
    assert_eq!(run("f=1&p=box(0,a)&let=a:2&m=1000").estimators["plain"].verdict, Some(Verdict::Ok));
}

#[test]
fn a_heavy_tail_is_distrusted_on_every_seed_and_a_light_one_on_few() {
    let trusted = |keys: &str, estimator| {
        let all = runs(keys, estimator, 40);
        all.iter().filter(|found| found.verdict == Some(Verdict::Ok)).count()
    };
    let tied = "d=2&f=x1*x2&weight=exp(-(x1^2+x2^2-1.8*x1*x2)/0.38)&p=box(-inf,inf)&q=normal(0,1)";
    for (keys, estimator) in [
        ("f=x^(-1/3)&p=box(0,1)&sobol=on&m=16384", "sobol"),
        ("f=x^-0.25&p=box(0,1)&sobol=on&m=16384", "sobol"),
        ("f=x^-0.3&p=box(0,1)&weight=1+x&sobol=on&m=16384", "sobol"),
        ("d=2&f=x1^2+x2^2&q=normal(0,sd=0.8)&sobol=on", "sobol"),
        ("d=2&f=1/norm(x)&m=30000", "plain"),
        (tied, "importance"),
    ] {
        assert_eq!(trusted(keys, estimator), 0, "{keys}");
    }
    for keys in
        ["f=exp(-x^2)&p=box(-inf,inf)&q=normal(0,1)", "d=3&f=sum(x^2)", "f=log(x)&p=box(0,1)"]
    {
        assert!(trusted(&format!("{keys}&sobol=on&m=16384"), "sobol") >= 36, "{keys}");
    }
}

#[test]
fn samples_that_round_to_a_pole_are_not_trusted() {
    // The answer is 0, but 1 − x cannot be under 10⁻¹⁶.
    let biased = &runs("f=log(x/(1-x))&p=beta(0.01,0.01)&m=1e4", "plain", 1)[0];
    assert!(number(&biased.estimate) < -30.0 && biased.reason.contains("rounded to an end"));
    for keys in ["d=2&f=sum(x^2)&p=beta(0.01,0.01)", "f=log(x)&p=gamma(0.01,rate=0.01)"] {
        assert_eq!(runs(&format!("{keys}&m=1e4"), "plain", 1)[0].verdict, Some(Verdict::Ok));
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
        let report = run(&format!("d=3&f=atan(sum(x))&q=normal(0,1.2)&m=500&seed={seed}"));
        let [a, b] = ["plain", "importance"].map(|name| &report.estimators[name]);
        let gap = (number(&a.estimate) - number(&b.estimate))
            / number(&a.std_error).hypot(number(&b.std_error));
        assert_eq!(a.reason.contains("differ by"), gap.abs() > 3.0);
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

#[test]
fn an_event_with_no_hits_has_the_upper_bound_of_the_rule_of_three() {
    for keys in
        ["f=x>6", "f=x1>6", "f=abs(x)>6", "f=P(x>6)", "f=all(x>6)&d=3", "f=z>6&p=z~normal(0,1)"]
    {
        let report = dimscope::run(&format!("view=own&{keys}&m=10000"));
        let bound: f64 =
            report.estimators["plain"].upper_bound.as_ref().expect(keys).parse().unwrap();
        assert!((bound - (1.0 - libm::pow(0.05, 1e-4))).abs() < 1e-12, "{keys}: {bound}");
    }
}
