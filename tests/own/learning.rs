//! The methods that learn, against the reference problems and closed forms.

use crate::support::{keys, number, run, score};
use dimscope::{Estimate, Options, Verdict};
use serde_json::Value;

const METHODS: [&str; 3] = ["adaptive", "annealed", "splitting"];

fn found(keys: &str, method: &str, seed: u32) -> Estimate {
    let link = format!("view=own&{keys}&with={method}&seed={seed}");
    dimscope::run_with(&link, &Options::default().workers(1).only(&[method])).estimators[method]
        .clone()
}

fn reference() -> Value {
    serde_json::from_str(include_str!("../data/methods.json")).unwrap()
}

/// Its keys, and its answer.
fn stated(problem: &Value) -> (String, f64) {
    let texts = problem["keys"].as_object().unwrap().iter();
    let text = |value: &Value| value.as_str().map_or(value.to_string(), String::from);
    let pairs: Vec<_> = texts.map(|(key, value)| keys(&[(key, &text(value))])).collect();
    (pairs.join("&"), problem["exact"].as_str().unwrap().parse().unwrap())
}

#[test]
fn adaptive_sampling_has_under_half_the_error_of_vegas_on_peaks() {
    let mut product = 1.0;
    for problem in reference()["peaks"].as_array().unwrap() {
        let (keys, answer) = stated(problem);
        let error = |seed| {
            (number(&found(&format!("{keys}&sobol=on"), "adaptive", seed).estimate) / answer - 1.0)
                .abs()
        };
        let mut errors: Vec<_> = (0..21).map(error).collect();
        errors.sort_by(f64::total_cmp);
        let ratio = errors[10] / problem["vegas"].as_f64().unwrap();
        assert!(ratio < 2.0, "{keys}: {ratio}");
        product *= ratio;
    }
    assert!(product.powf(0.25) < 0.5, "{product}");
}

#[test]
fn adaptive_sampling_is_not_trusted_when_it_has_found_one_of_two_peaks() {
    let (keys, answer) = stated(&reference()["two_peaks"]);
    for (seed, sobol) in (0..10).zip(["on", "off"].into_iter().cycle()) {
        let own = found(&format!("{keys}&sobol={sobol}"), "adaptive", seed);
        assert!((number(&own.estimate) / answer - 0.5).abs() < 0.01, "{own:?}");
        assert!(own.verdict == Some(Verdict::Unreliable) && own.reason.contains("peak"), "{own:?}");
    }
}

#[test]
fn particles_reach_every_reference_problem_to_twelve_per_cent() {
    let all = reference();
    let rare = all["rare"].as_array().unwrap().iter().map(|own| (own, "splitting", 500_000));
    let peaked = [&all["two_peaks"], &all["tied"]["evidence"], &all["tied"]["posterior"]];
    for (problem, method, m) in rare.chain(peaked.map(|own| (own, "annealed", 1_000_000))) {
        let (keys, answer) = stated(problem);
        let own = found(&format!("{keys}&m={m}"), method, 1);
        assert!(
            own.verdict == Some(Verdict::Ok) && score(&own, answer).abs() < 4.0,
            "{keys}: {own:?}"
        );
        assert!(number(&own.std_error) < 0.12 * answer, "{keys}: {own:?}");
        assert!((m - 64..=m).contains(&own.evaluations.unwrap()));
    }
}

/// A small bias in a move or a weight shows only in the mean of many runs.
#[test]
fn the_mean_of_many_short_runs_is_the_answer() {
    const RUNS: u32 = 150;
    for (method, keys, answer) in [
        ("splitting", "d=3&f=sum(x)>3.5*sqrt(d)", 2.326_290_790_355e-4),
        ("splitting", "d=4&f=sum(x^2)>24", 13.0 * (-12.0f64).exp()),
        ("splitting", "d=4&f=sum(x^2)<0.02", 1.0 - 1.01 * (-0.01f64).exp()),
        ("splitting", "f=max(x-9,0)&p=exponential(rate=1)", (-9.0f64).exp()),
        ("splitting", "d=10&f=sum(x)>=9&p=bernoulli(0.3)", 0.3f64.powi(9) * 7.3),
        (
            "annealed",
            "d=3&f=x1*exp(-10*sum((x-1)^2))",
            20.0 / 21f64.powf(2.5) * (-30.0f64 / 21.0).exp(),
        ),
        ("annealed", "d=3&f=exp(-20*(sum(x)-1)^2)", (-20.0f64 / 121.0).exp() / 11.0),
        ("adaptive", "d=3&f=exp(sum(x)/2)", 0.375f64.exp()),
        ("adaptive", "d=3&f=x1/sqrt(x2)*cos(x3)&p=box(0,1)", 1f64.sin()),
    ] {
        let error =
            |seed| number(&found(&format!("{keys}&m=20000"), method, seed).estimate) / answer - 1.0;
        let errors: Vec<_> = (0..RUNS).map(error).collect();
        let [sum, squares] =
            [1, 2].map(|power| errors.iter().map(|own| own.powi(power)).sum::<f64>());
        assert!(sum.abs() < 4.0 * squares.sqrt(), "{keys}: {}", sum / squares.sqrt());
    }
}

#[test]
fn they_work_with_named_discrete_dependent_and_improper_distributions() {
    for (keys, answer) in [
        ("f=k>=9&p=k~poisson(2)", 2.374_473_282_6e-4),
        ("f=b>4&p=a~normal(0,1)%0Ab~normal(a,1)", 2.338_867_490_5e-3),
        ("f=w[1]+w[2]>5&p=w~mvnormal([0,0],[[1,0.5],[0.5,1]])", 1.946_208_561_4e-3),
        ("f=(x>2)*exp(-x)&p=box(0,inf)&q=exponential(rate=0.5)", (-2.0f64).exp()),
    ] {
        for method in METHODS {
            let own = found(&format!("{keys}&m=200000"), method, 1);
            assert!(score(&own, answer).abs() < 4.0, "{keys}, {method}: {own:?}");
        }
    }
}

#[test]
fn an_answer_beyond_the_range_of_a_double_keeps_its_digits() {
    for method in ["adaptive", "annealed"] {
        let own = found("d=2&f=exp(-2000-5*sum((x-1)^2))", method, 1);
        assert!(number(&own.rel_error) < 0.05 && own.verdict == Some(Verdict::Ok), "{own:?}");
    }
}

#[test]
fn each_says_what_it_needs() {
    for (method, keys, reason) in [
        ("splitting", "f=x^2", "needs an event"),
        ("splitting", "f=x>3&weight=exp(-x^2)", "has a weight"),
        ("splitting", "f=x>3&m=1999", "Raise M to 2,000"),
        ("annealed", "f=x^2&m=10", "Raise M to 2,000"),
        ("adaptive", "f=x^2&m=999", "Raise M to 1,000"),
    ] {
        let own = found(keys, method, 1);
        assert_eq!((own.n, own.evaluations, &own.estimate, own.verdict), (0, Some(0), &None, None));
        assert!(own.reason.contains(reason), "{}", own.reason);
    }
}

#[test]
fn none_learns_its_way_around_an_undefined_value_or_a_missing_part() {
    for method in METHODS {
        let undefined = found("f=sqrt(x)*(x>1 or x<-2.5)", method, 1);
        assert!(
            undefined.estimate.is_none() && undefined.reason.contains("not a finite"),
            "{undefined:?}"
        );
        let cut = found("f=(abs(x)>1)*exp(-x^2)&p=box(-inf,inf)&q=exponential(rate=1)", method, 1);
        assert_eq!(cut.verdict, Some(Verdict::Unreliable), "{cut:?}");
    }
    for seed in 0..5 {
        let misled = found("d=2&f=(x1>5) or (1000*x2<-4000)", "splitting", seed);
        let far = found("d=2&f=x1>7 or 100*x2<-550&m=300000", "splitting", seed);
        let lost = found("d=4&f=1+prod(dnorm(x,0.5,0.005))&p=box(0,1)", "annealed", seed);
        assert_eq!([misled.verdict, far.verdict, lost.verdict], [Some(Verdict::Unreliable); 3]);
    }
}

#[test]
fn a_typed_answer_changes_no_estimate() {
    let estimates = |exact: &str| {
        let link = format!(
            "d=3&f=max(x)>3&control=x1&exact={exact}&with=antithetic,control,adaptive,annealed,splitting&m=9000"
        );
        run(&link)
            .estimators
            .into_values()
            .map(|own| (own.estimate, own.verdict))
            .collect::<Vec<_>>()
    };
    assert_eq!(estimates(""), estimates("7"));
}
