//! Antithetic variates and a control variate, against their variances in closed form.

use crate::support::{number, run, score};
use dimscope::{Estimate, Verdict};
use std::f64::consts::E;

fn found(keys: &str, method: &str) -> Estimate {
    run(&format!("{keys}&with={method}")).estimators[method].clone()
}

/// A variance from n terms of kurtosis κ is good to √((κ − 1)/n). These have κ under 4.
fn assert_variance(found: &Estimate, of_a_sample: f64) {
    let ratio = number(&found.std_error).powi(2) * found.n as f64 / of_a_sample;
    assert!((ratio - 1.0).abs() < 4.0 * (3.0 / found.n as f64).sqrt(), "{ratio}");
}

#[test]
fn the_mean_of_e_to_a_uniform_gains_what_the_textbook_says() {
    let variance = (E * E - 1.0) / 2.0 - (E - 1.0).powi(2);
    let keys = "f=exp(x)&p=uniform(0,1)&control=x&m=400000";
    let (pairs, control) = (found(keys, "antithetic"), found(keys, "control"));
    let [of_a_pair, of_a_residual] =
        [(variance + E - (E - 1.0).powi(2)) / 2.0, variance - 3.0 * (3.0 - E).powi(2)];
    assert_eq!(
        [variance / (2.0 * of_a_pair), variance / of_a_residual].map(|gain| (gain * 10.0).round()),
        [309.0, 614.0]
    );
    assert_variance(&pairs, of_a_pair);
    assert_variance(&control, of_a_residual);
    for own in [&pairs, &control] {
        assert_eq!((own.evaluations, own.verdict), (Some(400_000), Some(Verdict::Ok)));
        assert!(score(own, E - 1.0).abs() < 4.0);
    }
    assert_eq!(
        (pairs.n, control.figures["known_mean"].map(|mean| (mean * 1e9).round())),
        (200_000, Some(5e8))
    );
}

#[test]
fn pairs_double_the_variance_of_an_even_integrand() {
    assert_variance(&found("f=(x-0.5)^2&p=uniform(0,1)&m=200000", "antithetic"), 1.0 / 180.0);
}

#[test]
fn both_are_unbiased_for_every_kind_of_problem() {
    for (keys, answer) in [
        ("f=sqrt(x)&p=gamma(3)&control=x", 1.661_675_485_2),
        ("f=k^2&p=k~poisson(3)&control=k", 12.0),
        ("f=b^2&p=a~uniform(1,2)%0Ab~normal(a,1)&control=a", 10.0 / 3.0),
        ("d=2&f=x1*x2&p=box(0,3)&control=sum(x)", 20.25),
        ("f=x^2&weight=dnorm(1,x,1)&control=x", 0.75),
        ("f=x^2&q=normal(0.5,1.5)&control=abs(x)", 1.0),
        // From this q, the control would have another mean.
        ("f=x*(x>0)&q=exponential(rate=1)&control=x", 0.398_942_280_4),
    ] {
        for method in ["antithetic", "control"] {
            let own = found(&format!("{keys}&m=50000"), method);
            assert!(score(&own, answer).abs() < 4.0, "{keys}: {own:?}");
            assert_eq!(own.verdict, Some(Verdict::Ok), "{keys}: {own:?}");
        }
    }
}

#[test]
fn a_control_that_is_missing_or_has_no_known_mean_gives_no_estimate() {
    let hard = "d=4&f=max(x)^2&control=max(x)&p=uniform(0,1)&m=5000";
    for (keys, reason) in [("f=x^2", "needs a control"), (hard, "could not be computed")] {
        let own = found(keys, "control");
        assert_eq!((own.n, &own.estimate, own.verdict), (0, &None, None));
        assert!(own.reason.contains(reason), "{}", own.reason);
    }
    let typed = found(&format!("{hard}&control_mean=d/(d+1)"), "control");
    assert!(score(&typed, 4.0 / 6.0).abs() < 4.0 && typed.verdict == Some(Verdict::Ok));
}

#[test]
fn a_wrong_mean_or_an_undefined_control_is_never_trusted() {
    for (keys, reason) in [
        ("f=exp(x)&p=uniform(0,1)&control=x&control_mean=0.501", "given as 0.501, but it is 0.5"),
        (
            "d=4&f=max(x)^2&control=max(x)&p=uniform(0,1)&control_mean=0.75",
            "Check the control's mean",
        ),
        ("f=x^2&control=log(x)&control_mean=0", "The control is not a finite number"),
    ] {
        let own = found(keys, "control");
        assert!(own.verdict != Some(Verdict::Ok) && own.reason.contains(reason), "{own:?}");
    }
}

#[test]
fn a_correction_that_hides_a_rare_part_of_f_is_not_trusted() {
    for method in ["antithetic", "control"] {
        let own = found("f=x+(x>0.99999)&p=uniform(0,1)&control=x&m=2000", method);
        assert_eq!(own.verdict, Some(Verdict::Unreliable), "{own:?}");
    }
}

#[test]
fn a_hit_by_the_second_point_of_a_pair_is_not_called_no_hit() {
    let all = (0..40).map(|seed| found(&format!("f=x>3&m=700&seed={seed}"), "antithetic"));
    let mirrored: Vec<_> = all.filter(|own| own.hits == 0 && number(&own.estimate) > 0.0).collect();
    let is_honest =
        |own: &Estimate| own.verdict == Some(Verdict::Unreliable) && own.upper_bound.is_none();
    assert!(!mirrored.is_empty() && mirrored.iter().all(is_honest), "{mirrored:?}");
}
