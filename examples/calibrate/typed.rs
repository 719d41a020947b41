//! The calibration of typed problems, with and without exact moments.

use crate::coverage::Coverage;
use crate::grid::{Setting, lowest_coverage, percent};

pub const GROUPS: [&str; 6] = ["sample", "theory", "sobol", "latin", "metropolis", "hmc"];
/// The verdicts' constants are chosen on the first, and the second is only reported on.
pub const LISTS: [(&str, &str); 2] =
    [("design", include_str!("design.txt")), ("own", include_str!("held-out.txt"))];

/// Of each setting's `ok` runs.
const LEAST_COVERAGE: f64 = 0.92;
/// That of three standard errors.
const LEAST_CHANCE: f64 = 0.00135;

/// Each problem is grouped by the basis that its report gives. Sobol' points are a group of their
/// own, and should find easy what the estimator with the same terms does.
pub fn settings(list: &str) -> Vec<Setting> {
    let mut all = Vec::new();
    let lines = list.lines().filter(|line| !line.starts_with('#'));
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
        // No problem was labelled for a Markov chain.
        for (method, is_easy) in
            [("latin", easy.contains(same_terms)), ("metropolis", false), ("hmc", false)]
        {
            let link = format!("view=own&{keys}&with={method}");
            if dimscope::run(&format!("{link}&m=1000")).estimators[method].n == 0 {
                continue;
            }
            all.extend([10_000, 100_000].map(|m| Setting {
                group: method,
                link: format!("{link}&m={m}"),
                estimator: method,
                truth: None,
                is_easy,
            }));
        }
    }
    all
}

/// The binomial chance of so many misses among the `ok` runs or more, at the least coverage.
fn chance_of_its_misses(found: &Coverage) -> f64 {
    let (n, odds) = (f64::from(found.ok), (1.0 - LEAST_COVERAGE) / LEAST_COVERAGE);
    let (mut log, mut fewer) = (n * LEAST_COVERAGE.ln(), 0.0);
    for misses in (0..found.ok - found.ok_and_covered).map(f64::from) {
        fewer += log.exp();
        log += (odds * (n - misses) / (misses + 1.0)).ln();
    }
    1.0 - fewer
}

/// Whether its `ok` runs cover too seldom for chance, or it is hopeless and has any.
pub fn falls_short(found: &Coverage) -> bool {
    chance_of_its_misses(found) < LEAST_CHANCE || (found.is_hopeless() && found.ok > 0)
}

pub const HEADER: &str = "| basis | settings | coverage of all runs | coverage when `ok` | lowest setting \
    | easy settings | their runs called `ok` | hopeless settings | their runs called `ok` |";

/// Prints a row of the table, and says whether it meets the targets.
pub fn summarise(name: &str, rows: &[(&Setting, Coverage)]) -> bool {
    let of = |wanted: fn(&(&Setting, Coverage)) -> bool| -> Vec<_> {
        rows.iter().filter(|row| wanted(row)).map(|row| row.1).collect()
    };
    let (all, easy, hopeless) =
        (of(|_| true), of(|row| row.0.is_easy), of(|row| row.1.is_hopeless()));
    let bare = percent(&all, |row| row.covered, |row| row.runs);
    let covering = percent(&all, |row| row.ok_and_covered, |row| row.ok);
    let recognised = percent(&easy, |row| row.ok, |row| row.runs);
    let of_the_easy = if easy.is_empty() { "n/a".into() } else { format!("{recognised:.1}%") };
    let fooled: u32 = hopeless.iter().map(|row| row.ok).sum();
    println!(
        "| `{name}` | {} | {bare:.1}% | {covering:.1}% | {:.1}% | {} | {of_the_easy} | {} | {fooled} |",
        all.len(),
        lowest_coverage(&all),
        easy.len(),
        hopeless.len(),
    );
    covering >= 93.0 && (easy.is_empty() || recognised >= 90.0)
}
