//! Exact answers, the report's shape, and the corners of every range.

use crate::{run_one, sign_and_log10};
use dimscope::{Options, Verdict, run, run_with};
use serde_json::{Value, json};

#[track_caller]
fn assert_same_number(found: &Option<String>, expected: &Value, link: &str) {
    let (found, expected) = (found.as_deref().unwrap(), expected.as_str().unwrap());
    let ((sign, log10), (expected_sign, expected_log10)) =
        (sign_and_log10(found), sign_and_log10(expected));
    let agrees = log10 == expected_log10 || (log10 - expected_log10).abs() < 1e-11;
    assert!(sign == expected_sign && agrees, "{link}: {found} is not {expected}");
}

#[test]
fn answers_and_variances_match_the_reference() {
    let reference: Value = serde_json::from_str(include_str!("../data/reference.json")).unwrap();
    for case in
        ["product", "ball", "grid"].iter().flat_map(|view| reference[view].as_array().unwrap())
    {
        let link = case["link"].as_str().unwrap();
        let report = run(&format!("{link}#m=1"));
        assert_same_number(&report.exact, &case["exact"], link);
        for (estimator, sd) in case["sd"].as_object().unwrap() {
            assert_same_number(&report.estimators[estimator].exact_std_error, sd, link);
        }
        if !case["midpoint"].is_null() {
            assert_same_number(&run(link).estimators["midpoint"].estimate, &case["midpoint"], link);
        }
    }
}

#[test]
fn the_means_of_the_space_view_match_the_reference() {
    let reference: Value = serde_json::from_str(include_str!("../data/space.json")).unwrap();
    for case in reference.as_array().unwrap() {
        let link = case["link"].as_str().unwrap();
        assert_same_number(&run(&format!("{link}&m=1")).exact, &case["exact"], link);
    }
    assert_same_number(&run("view=space&f=angle&d=1&m=1").exact, &json!("1"), "on a line");
    for f in ["angle", "nearest"] {
        let report = run(&format!("view=space&f={f}&m=200"));
        assert_eq!((report.exact, report.estimators["plain"].basis), (None, "sample"));
    }
}

#[test]
fn ising_energies_are_right_at_a_given_temperature() {
    for (temperature, energy) in [(4.0, -0.566151), (3.0, -0.886879), (0.5, -1.9999991)] {
        let report = run_one(&format!("view=ising&l=6&f=energy&T={temperature}&m=1"), "plain");
        let found: f64 = report.exact.unwrap().parse().unwrap();
        let last_digit = if temperature < 1.0 { 1e-7 } else { 1e-6 };
        assert!((found - energy).abs() <= last_digit / 2.0, "T = {temperature}: {found}");
    }
}

#[test]
fn the_midpoint_rule_takes_the_largest_whole_grid() {
    for (d, m, cells) in [
        (3, 1000, 1000),
        (3, 999, 729),
        (5, 16_807, 16_807),
        (1, 7, 7),
        (20, 1_000_000, 1),
        (1000, 9, 1),
    ] {
        let report = run_one(&format!("view=grid&d={d}&m={m}"), "midpoint");
        let rule = &report.estimators["midpoint"];
        assert_eq!((rule.n, rule.verdict, &rule.std_error), (cells, None, &None));
    }
}

#[test]
fn no_corner_of_the_ranges_gives_nan_or_a_false_zero() {
    let mut links = Vec::new();
    for d in [1, 2, 1000] {
        for (sp2, sq2) in
            [(0.01, 0.01), (0.01, 100.0), (100.0, 0.01), (100.0, 100.0), (2.0, 1.000000001)]
        {
            links.extend(["signed", "abs"].map(|f| format!("d={d}&sp2={sp2}&sq2={sq2}&f={f}")));
        }
        links.extend(["0.0001", "auto", "10"].map(|sq2| format!("view=ball&d={d}&sq2={sq2}")));
        links.extend(
            ["bump", "kink", "box", "sine", "wave"].map(|f| format!("view=grid&d={d}&f={f}")),
        );
    }
    for (beta, betaq) in
        [(0.0, 0.0), (0.0, 2.0), (2.0, 0.0), (1.0, 1.0), (2.0, 2.0), (0.1, 0.9), (1e-12, 0.3)]
    {
        for l in [3, 4, 5, 63, 64] {
            links.extend(
                ["energy", "magnetisation"]
                    .map(|f| format!("view=ising&l={l}&beta={beta}&betaq={betaq}&f={f}")),
            );
        }
    }
    links.extend(
        [0.5, 1.0, 2.0, 2.000001, 5.0].map(|alpha| format!("view=lln&dist=pareto&alpha={alpha}")),
    );
    for (link, m) in links.iter().flat_map(|link| [(link, 1), (link, 31)]) {
        let report = run(&format!("{link}&m={m}"));
        assert!(report.notices.is_empty() && !report.to_json().contains("NaN"), "{link}");
        for (name, found) in &report.estimators {
            let estimate = found.estimate.as_deref().unwrap();
            assert!(
                estimate != "inf" && found.khat.into_iter().chain(found.ess).all(f64::is_finite),
                "{link}"
            );
            if !link.contains("ising") {
                assert_eq!(estimate == "0", found.hits == 0, "{link} {name}");
            }
            if link.starts_with("d=") {
                assert_eq!(found.hits, m, "{link} {name}");
            }
        }
    }
}

#[test]
fn the_report_has_the_documented_shape() {
    let report: Value =
        serde_json::from_str(&run("view=ball&d=1000&m=100&theme=dark").to_json()).unwrap();
    assert_eq!(report["link"], "view=ball&d=1000&sq2=auto&m=100&seed=1&v=2");
    assert_eq!(
        report["settings"],
        json!({"view": "ball", "d": 1000, "sq2": "auto", "m": 100, "seed": 1, "v": 2})
    );
    assert_eq!((&report["notices"], &report["done"]), (&json!([]), &json!(true)));
    assert!(report["exact"].as_str().unwrap().starts_with("3.079837565955"));
    let plain = &report["estimators"]["plain"];
    assert_eq!(
        (&plain["estimate"], &plain["std_error"], &plain["verdict"]),
        (&json!("0"), &Value::Null, &json!("no_hits"))
    );
    assert_eq!(plain["rel_error"], "1.00000000000000e0");
}

#[test]
fn unknown_and_infinite_answers_are_told_apart() {
    assert_eq!(run("view=ising&l=5&m=1").exact, None);
    assert_eq!(run("view=lln&dist=cauchy&m=1").exact, None);
    assert_eq!(run("view=lln&dist=pareto&alpha=1&m=1").exact.as_deref(), Some("inf"));
}

#[test]
fn threads_and_other_estimators_change_no_digit() {
    let link = "view=product&d=200&m=100000";
    let all = run_with(link, &Options::default().workers(2));
    assert_eq!(all.estimators["importance"], run_one(link, "importance").estimators["importance"]);
    assert_eq!(all.estimators["optimal"].verdict, Some(Verdict::Ok));
    assert!(
        run_with(link, &Options::default().only(&["midpoint"])).notices[0]
            .contains("plain, importance, optimal")
    );
}
