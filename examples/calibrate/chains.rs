//! The calibration of the view of Markov chains.

use crate::coverage::Coverage;
use crate::grid::{Setting, lowest_coverage, percent};

pub const GROUPS: [&str; 4] = ["metropolis", "gibbs", "langevin", "hmc"];

/// R̂ passes 1.01 by chance alone until each of the 8 chains has well over 100 effective samples.
const LONG_ENOUGH: f64 = 1600.0;

const TARGETS: [&str; 18] = [
    "d=1",
    "d=3&step=1",
    "d=10",
    "d=10&step=0.2",
    "d=10&step=2",
    "d=30&start=15",
    "d=100&step=1",
    "d=2&rho=0.95",
    "d=20&rho=0.7",
    "d=20&shape=stretched",
    "d=5&shape=stretched&step=0.3",
    "d=2&shape=banana",
    "d=5&shape=banana&step=0.3",
    "d=2&shape=funnel",
    "d=4&shape=funnel&step=0.5",
    "d=2&shape=modes&gap=1.5",
    "d=5&shape=modes",
    "d=2&shape=modes&gap=10&start=5&step=1",
];

pub fn settings() -> Vec<Setting> {
    let mut all = Vec::new();
    for (target, estimator) in TARGETS.into_iter().flat_map(|own| GROUPS.map(|name| (own, name))) {
        for (f, m) in ["mean", "square"].into_iter().flat_map(|f| [1e4, 1e5, 5e5].map(|m| (f, m))) {
            let link = format!("view=chains&{target}&f={f}&m={m}");
            // Chains that stay in one of two far modes are right about x₁², but must not be trusted.
            let is_easy =
                estimator == "gibbs" || !target.contains("modes") || target.contains("gap=1.5");
            all.push(Setting { group: estimator, link, estimator, truth: None, is_easy });
        }
    }
    all
}

pub const HEADER: &str = "| sampler | settings | coverage of all runs | coverage when `ok` | lowest setting \
    | sound settings, and their runs called `ok` | of those, the long ones that can mix | hopeless settings | their runs called `ok` |";

/// Prints a row of the table, and says whether it meets the targets.
pub fn summarise(name: &str, rows: &[(&Setting, Coverage)]) -> bool {
    let of = |wanted: fn(&Coverage) -> bool| -> Vec<_> {
        rows.iter().map(|row| row.1).filter(wanted).collect()
    };
    let (all, sound, hopeless) = (of(|_| true), of(Coverage::is_sound), of(Coverage::is_hopeless));
    let is_long = |row: &&(&Setting, Coverage)| {
        row.0.is_easy && row.1.is_sound() && row.1.mean_ess >= LONG_ENOUGH
    };
    let long: Vec<_> = rows.iter().filter(is_long).map(|row| row.1).collect();
    let called_ok = |rows: &[Coverage]| percent(rows, |row| row.ok, |row| row.runs);
    let covering = percent(&all, |row| row.ok_and_covered, |row| row.ok);
    println!(
        "| `{name}` | {} | {:.1}% | {covering:.1}% | {:.1}% | {}: {:.1}% | {}: {:.1}% | {} | {} |",
        all.len(),
        percent(&all, |row| row.covered, |row| row.runs),
        lowest_coverage(&all),
        sound.len(),
        called_ok(&sound),
        long.len(),
        called_ok(&long),
        hopeless.len(),
        hopeless.iter().map(|row| row.ok).sum::<u32>(),
    );
    covering >= 93.0 && called_ok(&long) >= 85.0
}
