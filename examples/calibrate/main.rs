//! Calibrates the verdict on a broad grid: `cargo run --release --example calibrate [RUNS]`.
//!
//! Prints every setting, then the table in `docs/verdicts.md`, and fails if it misses a target
//! given there.

mod coverage;
mod grid;

use coverage::Coverage;
use grid::{Setting, grid};
use std::process::ExitCode;
use std::sync::Mutex;

fn percent(rows: &[Coverage], part: fn(&Coverage) -> u32, whole: fn(&Coverage) -> u32) -> f64 {
    let total = |count: fn(&Coverage) -> u32| rows.iter().map(count).map(f64::from).sum::<f64>();
    100.0 * total(part) / total(whole)
}

/// Prints a row of the table, and says whether it meets the targets.
fn summarise(name: &str, rows: &[Coverage]) -> bool {
    let sound: Vec<_> = rows.iter().copied().filter(Coverage::is_sound).collect();
    let hopeless = rows.iter().filter(|row| row.is_hopeless());
    let hopeless_ok: u32 = hopeless.clone().map(|row| row.ok).sum();
    let recognised = percent(&sound, |row| row.ok, |row| row.runs);
    let covering = percent(rows, |row| row.ok_and_covered, |row| row.ok);
    let often_ok = rows.iter().filter(|row| 2 * row.ok >= row.runs);
    let lowest =
        often_ok.map(|row| f64::from(row.ok_and_covered) / f64::from(row.ok)).fold(1.0, f64::min);
    println!(
        "| {name} | {} | {covering:.1}% | {:.1}% | {} | {recognised:.1}% | {} | {hopeless_ok} |",
        rows.len(),
        100.0 * lowest,
        sound.len(),
        hopeless.count(),
    );
    covering >= 93.0 && recognised >= 85.0 && hopeless_ok == 0
}

fn measure_all(runs: u32) -> Vec<(&'static str, Coverage)> {
    let (waiting, results) = (Mutex::new(grid().into_iter()), Mutex::new(Vec::new()));
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(Setting { view, link, estimator, truth }) = next() {
                    let found = Coverage::measure(&link, estimator, truth.as_deref(), runs);
                    let Coverage { covered, ok, ok_and_covered, median_error, .. } = found;
                    println!(
                        "{link} {estimator}: {covered} cover, s.e. {median_error:.2} of the true \
                         one, {ok} ok, {ok_and_covered} of them cover, margin {:.1}",
                        found.margin()
                    );
                    results.lock().unwrap().push((view, found));
                }
            });
        }
    });
    results.into_inner().unwrap()
}

fn main() -> ExitCode {
    let Ok(runs @ 1..) = std::env::args().nth(1).map_or(Ok(1000), |runs| runs.parse()) else {
        eprintln!("usage: calibrate [RUNS], where RUNS is a whole number such as 1000");
        return ExitCode::FAILURE;
    };
    let results = measure_all(runs);
    println!(
        "\n| view | settings | coverage when `ok` | lowest setting | sound settings \
         | their runs called `ok` | hopeless settings | their runs called `ok` |"
    );
    println!("|{}", " --- |".repeat(8));
    let mut missed = 0;
    for name in ["product", "ball", "grid", "ising", "lln", "all"] {
        let rows = results.iter().filter(|(view, _)| *view == name || name == "all");
        missed += u32::from(!summarise(name, &rows.map(|(_, row)| *row).collect::<Vec<_>>()));
    }
    let short = results.iter().filter(|(_, row)| row.margin() < -3.0).count();
    println!("\n{missed} rows miss a target.");
    println!("{short} settings fall short of 93% by more than three standard errors.");
    ExitCode::from(u8::from(missed > 0 || short > 0))
}
