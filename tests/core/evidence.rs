//! The evidence view: its answers, its budgets, and its estimators over many seeds.

use crate::{in_units, run_one, sign_and_log10};
use dimscope::{Options, Verdict, run, run_with};
use serde_json::Value;

#[test]
fn the_answer_and_the_priors_spread_are_the_reference_values() {
    let all: Vec<Value> = serde_json::from_str(include_str!("../data/evidence.json")).unwrap();
    assert_eq!(all.len(), 3);
    for problem in all {
        let report = run(&format!("{}&m=1", problem["link"].as_str().unwrap()));
        let spread = &report.estimators["plain"].exact_std_error;
        for (found, expected) in
            [(&report.exact, &problem["exact"]), (spread, &problem["sd"]["plain"])]
        {
            let share = in_units(found, sign_and_log10(expected.as_str().unwrap()).1);
            assert!((share - 1.0).abs() < 1e-10, "{problem}: {share}");
        }
    }
}

#[test]
fn every_estimator_is_unbiased_and_has_its_exact_standard_error() {
    for keys in ["d=3", "d=2&f=one&y=0.7&steps=5", "d=4&y=2.5&noise=3&steps=2"] {
        for name in ["plain", "adaptive", "annealed"] {
            let errors = (0..400).map(|seed| {
                let report = run_one(&format!("view=evidence&{keys}&m=4000&seed={seed}"), name);
                let found = &report.estimators[name];
                let [estimate, exact, error] =
                    [&found.estimate, &report.exact, &found.exact_std_error]
                        .map(|x| in_units(x, 0.0));
                (estimate - exact) / error
            });
            let errors: Vec<_> = errors.collect();
            let moment = |power| errors.iter().map(|z| z.powi(power)).sum::<f64>() / 400.0;
            assert!(moment(1).abs() < 4.0 / 20.0, "{keys} {name}: mean {}", moment(1));
            let tolerance = 4.0 * (moment(4) - moment(2).powi(2)).sqrt() / 20.0;
            assert!((moment(2) - 1.0).abs() < tolerance, "{keys} {name}: {}", moment(2));
        }
    }
}

#[test]
fn learning_and_moves_are_paid_from_the_budget_at_any_worker_count() {
    let link = "view=evidence&d=130&steps=70&m=5000";
    let report = run_with(link, &Options::default().workers(1));
    let counts = ["plain", "adaptive", "annealed"].map(|name| &report.estimators[name]);
    let counts = counts.map(|found| (found.n, found.evaluations.unwrap()));
    assert_eq!(counts, [(5000, 5000), (5000 - 7 * 256, 5000), (71, 71 * 70)]);
    assert_eq!(report, run_with(link, &Options::default().workers(2)));
    assert!(!run("m=1").to_json().contains("evaluations"));
}

#[test]
fn at_d_100_annealing_reaches_a_tenth_within_its_budget() {
    let found = &run_one("view=evidence&d=100&m=2e5", "annealed").estimators["annealed"];
    let unit = sign_and_log10(found.estimate.as_ref().unwrap()).1;
    assert!(
        in_units(&found.exact_std_error, unit) < 0.06 && in_units(&found.std_error, unit) < 0.1
    );
    assert_eq!(found.verdict, Some(Verdict::Ok));
}

#[test]
fn a_budget_too_small_gives_a_notice_and_no_estimate() {
    let report = run("view=evidence&steps=500&m=499");
    for (name, cause) in [("adaptive", "1,537 or more"), ("annealed", "which takes 500")] {
        let found = &report.estimators[name];
        assert_eq!(
            (found.n, found.evaluations, &found.estimate, found.verdict),
            (0, Some(0), &None, None)
        );
        assert!(found.reason.contains(cause), "{}", found.reason);
        assert!(report.notices.contains(&format!("m: {}", found.reason)));
    }
    assert_eq!(run("view=evidence&steps=500&m=500").estimators["annealed"].n, 1);
}
