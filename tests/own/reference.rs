//! The fifteen problems of `data/problems.json`, whose answers come from mpmath.

use crate::support::ratio;
use dimscope::Verdict;
use serde_json::Value;

fn problems() -> Vec<Value> {
    let problems: Vec<Value> = serde_json::from_str(include_str!("../data/problems.json")).unwrap();
    assert_eq!(problems.len(), 15);
    problems
}

#[test]
fn quadrature_gives_each_answer_and_each_sd() {
    for problem in problems() {
        let link = problem["link"].as_str().unwrap();
        let report = dimscope::run(&format!("{link}&m=1"));
        assert_eq!(report.notices, [""; 0], "{link}");
        assert_eq!(report.exact.is_some(), problem["computed"] == true, "{link}");
        if let Some(exact) = &report.exact {
            let error = ratio(exact, problem["exact"].as_str().unwrap()) - 1.0;
            assert!(error.abs() < 1e-9, "{link}: {exact}");
        }
        for (name, sd) in problem["sd"].as_object().unwrap() {
            let (found, sd) = (&report.estimators[name], sd.as_str().unwrap());
            let found_sd = found.exact_std_error.as_deref().unwrap_or_else(|| panic!("{link}"));
            assert!(
                found_sd == sd || (ratio(found_sd, sd) - 1.0).abs() < 1e-9,
                "{link}: {found_sd}"
            );
            assert_eq!(found.basis, "theory");
            assert_eq!(found.verdict == Some(Verdict::InfiniteVariance), sd == "inf");
        }
    }
}

#[test]
fn trusted_estimates_are_right_and_the_traps_are_never_trusted() {
    let mut trusted = 0;
    for problem in problems() {
        let (link, exact) = (problem["link"].as_str().unwrap(), problem["exact"].as_str().unwrap());
        for (seed, m) in (1..=8).zip([100, 1000, 10_000, 100_000].into_iter().cycle()) {
            let m = if link.contains("d=1000") { m / 10 } else { m };
            for (name, found) in dimscope::run(&format!("{link}&m={m}&seed={seed}")).estimators {
                if found.verdict == Some(Verdict::Ok) {
                    assert!(
                        !problem["never_ok"].as_array().unwrap().contains(&name.clone().into()),
                        "{link}"
                    );
                    let error = found.std_error.unwrap();
                    let z = ratio(&found.estimate.unwrap(), &error) - ratio(exact, &error);
                    assert!(z.abs() < 4.5, "{link}, {name}, seed {seed}: {z}");
                    trusted += 1;
                }
            }
        }
    }
    assert!(trusted > 60, "{trusted}");
}
