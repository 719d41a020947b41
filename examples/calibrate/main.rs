//! Calibrates the verdict on a broad grid: `cargo run --release --example calibrate [RUNS]`.
//!
//! Prints every setting, then the table in `docs/verdicts.md`. Fails if the runs called `ok` at
//! any setting cover the truth less than 93% of the time, beyond three standard errors.

mod coverage;

use coverage::Coverage;
use std::process::ExitCode;
use std::sync::Mutex;

struct Setting {
    view: &'static str,
    link: String,
    estimator: &'static str,
    truth: Option<String>,
}

fn grid() -> Vec<Setting> {
    let mut all = Vec::new();
    let mut add = |view, keys: String, estimators: &[&'static str], sizes: &[u32]| {
        // Where nobody knows E|m|, a run a hundred times as long as any other stands in for it.
        let longest = |link: String| dimscope::run(&link).estimators["plain"].estimate.clone();
        let unknown = dimscope::run(&format!("view={view}&{keys}&m=1")).exact.is_none();
        let truth =
            unknown.then(|| longest(format!("view={view}&{keys}&m=300k&seed=4e9"))).flatten();
        for (estimator, m) in
            estimators.iter().flat_map(|name| sizes.iter().map(move |m| (name, m)))
        {
            all.push(Setting {
                view,
                link: format!("view={view}&{keys}&m={m}"),
                estimator,
                truth: truth.clone(),
            });
        }
    };
    let sizes = [30, 100, 300, 1000, 3000, 10_000, 30_000];
    for (d, f) in [1, 2, 3, 5, 7, 10, 20, 100].into_iter().flat_map(|d| [(d, "signed"), (d, "abs")])
    {
        add("product", format!("d={d}&f={f}"), &["plain", "importance", "optimal"], &sizes);
        for sq2 in [0.7, 0.9, 1.1, 6.0] {
            add("product", format!("d={d}&f={f}&sq2={sq2}"), &["importance"], &sizes[1..6]);
        }
    }
    for d in [1, 2, 3, 5, 8, 10, 12, 20, 100] {
        add("ball", format!("d={d}"), &["plain", "importance"], &sizes);
        for factor in [0.2, 0.5, 2.0, 5.0] {
            add(
                "ball",
                format!("d={d}&sq2={}", factor / f64::from(d)),
                &["importance"],
                &sizes[1..6],
            );
        }
    }
    add("ball", "d=1000".into(), &["importance"], &sizes[1..5]);
    for f in ["bump", "kink", "box", "sine", "wave"] {
        for d in [1, 2, 5, 10, 20, 50] {
            add("grid", format!("d={d}&f={f}"), &["plain"], &sizes[..6]);
        }
    }
    for (l, f) in [
        (3, "magnetisation"),
        (4, "magnetisation"),
        (6, "magnetisation"),
        (4, "energy"),
        (6, "energy"),
    ] {
        for (beta, betaq) in [(0.1, 0.0), (0.3, 0.2), (0.44, 0.5), (0.55, 0.4), (0.7, 0.8)] {
            add(
                "ising",
                format!("l={l}&f={f}&beta={beta}&betaq={betaq}"),
                &["plain", "importance"],
                &[150, 500, 2000],
            );
        }
    }
    for dist in ["uniform", "die", "exponential"] {
        add("lln", format!("dist={dist}"), &["plain"], &sizes);
    }
    for alpha in [1.5, 2.1, 2.5, 3.0, 3.5, 4.0, 5.0] {
        add("lln", format!("dist=pareto&alpha={alpha}"), &["plain"], &sizes);
    }
    all
}

fn print_summary(name: &str, rows: &[&Coverage]) {
    let total =
        |count: fn(&Coverage) -> u32| rows.iter().map(|row| f64::from(count(row))).sum::<f64>();
    let often_ok = rows.iter().filter(|row| 2 * row.ok >= row.runs);
    let lowest =
        often_ok.map(|row| f64::from(row.ok_and_covered) / f64::from(row.ok)).fold(1.0, f64::min);
    println!(
        "| {name} | {} | {:.1}% | {:.0}% | {:.1}% | {:.1}% |",
        rows.len(),
        100.0 * total(|row| row.covered) / total(|row| row.runs),
        100.0 * total(|row| row.ok) / total(|row| row.runs),
        100.0 * total(|row| row.ok_and_covered) / total(|row| row.ok),
        100.0 * lowest,
    );
}

fn main() -> ExitCode {
    let Ok(runs) = std::env::args().nth(1).map_or(Ok(1000), |runs| runs.parse()) else {
        eprintln!("usage: calibrate [RUNS], where RUNS is a whole number such as 1000");
        return ExitCode::FAILURE;
    };
    let (waiting, results) = (Mutex::new(grid().into_iter()), Mutex::new(Vec::new()));
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(Setting { view, link, estimator, truth }) = next() {
                    let found = Coverage::measure(&link, estimator, truth.as_deref(), runs);
                    let Coverage { ok, ok_and_covered, .. } = found;
                    println!(
                        "{link} {estimator}: {ok} ok, {ok_and_covered} of them cover, margin {:.1}",
                        found.margin()
                    );
                    results.lock().unwrap().push((view, found));
                }
            });
        }
    });
    let results = results.into_inner().unwrap();
    println!(
        "\n| view | settings | coverage of all runs | called `ok` | coverage when `ok` | lowest setting |"
    );
    println!("| --- | --- | --- | --- | --- | --- |");
    for name in ["product", "ball", "grid", "ising", "lln", "all"] {
        let rows = results.iter().filter(|(view, _)| *view == name || name == "all");
        print_summary(name, &rows.map(|(_, row)| row).collect::<Vec<_>>());
    }
    let short = results.iter().filter(|(_, row)| row.margin() < -3.0).count();
    println!("\n{short} settings fall short of 93% by more than three standard errors.");
    ExitCode::from(u8::from(short > 0))
}
