//! The calibration of typed problems, with and without exact moments.

use crate::coverage::Coverage;
use crate::grid::{Setting, percent};

pub const GROUPS: [&str; 3] = ["sample", "theory", "sobol"];

/// Each problem is grouped by the basis that its report gives. Sobol' points are a group of their
/// own, and should find easy what the estimator with the same terms does.
pub fn settings() -> Vec<Setting> {
    let mut all = Vec::new();
    let lines = include_str!("typed.txt").lines().filter(|line| !line.starts_with('#'));
    for (easy, keys) in lines.filter_map(|line| line.split_once(" | ")) {
        let report = dimscope::run(&format!("view=own&{keys}&m=1"));
        assert!(report.notices.is_empty() && report.exact.is_some(), "{keys}");
        for estimator in ["plain", "importance"] {
            let Some(found) = report.estimators.get(estimator) else { continue };
            all.extend([1000, 10_000, 100_000].map(|m| Setting {
                group: found.basis,
                link: format!("view=own&{keys}&m={m}"),
                estimator,
                truth: None,
                is_easy: easy.contains(estimator),
            }));
        }
        let same_terms = if keys.contains("&q=") { "importance" } else { "plain" };
        all.extend([1000, 8192, 30_000].map(|m| Setting {
            group: "sobol",
            link: format!("view=own&{keys}&sobol=on&m={m}"),
            estimator: "sobol",
            truth: None,
            is_easy: easy.contains(same_terms),
        }));
    }
    all
}

/// Prints a row of the table, and says whether it meets the targets.
pub fn summarise(name: &str, rows: &[(&Setting, Coverage)]) -> bool {
    let of = |wanted: fn(&(&Setting, Coverage)) -> bool| -> Vec<_> {
        rows.iter().filter(|row| wanted(row)).map(|row| row.1).collect()
    };
    let (all, easy, hopeless) =
        (of(|_| true), of(|row| row.0.is_easy), of(|row| row.1.is_hopeless()));
    let bare = percent(&all, |row| row.covered, |row| row.runs);
    let covering = percent(&all, |row| row.ok_and_covered, |row| row.ok);
    let [recognised, fooled] =
        [&easy, &hopeless].map(|rows| percent(rows, |row| row.ok, |row| row.runs));
    println!(
        "| `{name}` | {} | {bare:.1}% | {covering:.1}% | {} | {recognised:.1}% | {} | {fooled:.1}% |",
        all.len(),
        easy.len(),
        hopeless.len(),
    );
    covering >= 93.0 && recognised >= 90.0
}
