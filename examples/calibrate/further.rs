//! The calibration of the methods that correct their terms, learn a proposal, or move particles.

use crate::grid::Setting;

pub const GROUPS: [&str; 6] =
    ["antithetic", "control", "adaptive", "adaptive, Sobol'", "annealed", "splitting"];
/// Each has the usual problems, and then the hard ones.
pub const LISTS: [(&str, [&str; 2]); 2] = [
    ("further-design", [include_str!("design.txt"), include_str!("hard-design.txt")]),
    ("further", [include_str!("held-out.txt"), include_str!("hard-held-out.txt")]),
];

/// For each group, its estimator, its keys, and its budgets for the usual and the hard problems.
const RUNS: [(&str, &str, [&[u32]; 2]); 6] = [
    ("antithetic", "", [&[10_000], &[]]),
    ("control", "&control=x1", [&[10_000], &[]]),
    ("adaptive", "", [&[10_000], &[100_000]]),
    ("adaptive", "&sobol=on", [&[50_000], &[100_000]]),
    ("annealed", "", [&[50_000], &[100_000, 500_000]]),
    ("splitting", "", [&[50_000], &[100_000, 500_000]]),
];

/// A method is left out where it refuses the problem, and a peak's methods on a rare event.
pub fn settings(lists: [&str; 2]) -> Vec<Setting> {
    let mut all = Vec::new();
    for (hardness, list) in lists.into_iter().enumerate() {
        let lines = list.lines().filter(|line| !line.starts_with('#'));
        for (easy, keys) in lines.filter_map(|line| line.split_once(" | ")) {
            let runs = |estimator: &str, more: &str| {
                let report =
                    dimscope::run(&format!("view=own&{keys}{more}&with={estimator}&m=2000"));
                assert!(report.exact.is_some() || !more.is_empty(), "{keys}: {:?}", report.notices);
                report.estimators.get(estimator).is_some_and(|found| found.n > 0)
            };
            let is_a_rare_event = hardness == 1 && runs("splitting", "");
            for (group, (estimator, more, budgets)) in GROUPS.into_iter().zip(RUNS) {
                if is_a_rare_event && estimator != "splitting" || !runs(estimator, more) {
                    continue;
                }
                all.extend(budgets[hardness].iter().map(|m| Setting {
                    group,
                    link: format!("view=own&{keys}{more}&with={estimator}&m={m}"),
                    estimator,
                    truth: None,
                    is_easy: easy.contains("plain") && !keys.contains("&q="),
                }));
            }
        }
    }
    all
}
