//! Latin hypercube sampling, against Stein's variance and the formula for stratified sampling.

use crate::support::{number, run};
use dimscope::Verdict;
use std::f64::consts::E;

const SEEDS: u32 = 100;

/// The root-mean-square error over the seeds, and that of the reported standard errors.
fn errors(keys: &str, exact: f64) -> [f64; 2] {
    let mut squares = [0.0; 2];
    for seed in 0..SEEDS {
        let found = &run(&format!("{keys}&with=latin&seed={seed}")).estimators["latin"];
        squares[0] += (number(&found.estimate) - exact).powi(2);
        squares[1] += number(&found.std_error).powi(2);
    }
    squares.map(|sum| (sum / f64::from(SEEDS)).sqrt())
}

/// A root-mean-square of k normal errors is good to 1/√(2k). A standard error rests on 31 of them,
/// and is widened by 1.04.
fn assert_error_is(keys: &str, exact: f64, expected: f64) {
    let [actual, reported] = errors(keys, exact);
    let tolerance = |count: u32| 4.0 / (2.0 * f64::from(count)).sqrt();
    assert!((actual / expected - 1.0).abs() < tolerance(SEEDS), "{keys}: {actual} for {expected}");
    let claimed = reported / expected / (2.0395 / 1.96);
    assert!((claimed - 1.0).abs() < tolerance(31 * SEEDS), "{keys}: {reported} for {expected}");
}

#[test]
fn on_a_line_the_error_is_that_of_stratified_sampling() {
    // Each of n strata has a variance of f′²/(12n²).
    let mean_square_slope = (E * E - 1.0) / 2.0;
    for strata in [25u32, 200] {
        let variance = mean_square_slope / (12.0 * f64::from(strata).powi(3)) / 32.0;
        assert_error_is(
            &format!("f=exp(x)&p=box(0,1)&m={}", 32 * strata),
            E - 1.0,
            variance.sqrt(),
        );
    }
}

#[test]
fn the_additive_part_is_removed_and_an_interaction_is_left_as_it_is() {
    // Of this f only (x1 − ½)(x2 − ½) is not additive, and its variance is 1/144.
    let keys = "d=3&f=x1*x2+x3&p=uniform(0,1)&exact=0.75&m=6400";
    assert_error_is(keys, 0.75, (1.0f64 / 144.0 / 6400.0).sqrt());
}

#[test]
fn it_draws_from_the_proposal_and_divides_by_the_weights() {
    let found = &run("f=x&p=normal(0,3)&weight=dnorm(7,x,0.5)&q=7+t(4)&with=latin&m=20000");
    let (latin, importance) = (&found.estimators["latin"], &found.estimators["importance"]);
    let error = number(&latin.estimate) - 7.0 * 9.0 / 9.25;
    assert!(error.abs() < 4.0 * number(&latin.std_error), "{latin:?}");
    assert!(number(&latin.std_error) < number(&importance.std_error) / 20.0, "{latin:?}");
}

#[test]
fn it_spends_whole_replicates_of_its_budget_or_says_why_not() {
    let found =
        |m: u32| run(&format!("f=x^2&p=box(0,1)&with=latin&m={m}")).estimators["latin"].clone();
    let ample = found(1000);
    assert_eq!((ample.n, ample.evaluations, ample.verdict), (992, Some(992), Some(Verdict::Ok)));
    let short = found(31);
    assert_eq!((short.n, &short.estimate, short.verdict), (0, &None, None));
    assert!(short.reason.contains("Raise M to 32"), "{}", short.reason);
}

#[test]
fn the_list_is_read_as_people_write_it_and_an_unknown_name_is_refused_by_name() {
    for list in ["latin", "Latin", "latin,", "plain,%20LATIN;latin"] {
        let report = run(&format!("m=40&with={list}"));
        assert!(report.notices.is_empty() && report.link.contains("&with=latin&"), "{report:?}");
    }
    let report = run("m=40&with=lattin,sobol");
    assert!(
        report.notices[0].starts_with("with: “lattin”")
            && report.notices[0].contains("control, latin")
    );
    assert!(report.link.contains("&sobol=on&m=") && report.estimators.len() == 3, "{report:?}");
    assert!(!run("m=40").link.contains("with"));
}
