//! Calibrates the verdict: `cargo run --release --example calibrate [RUNS] [VIEW]`.
//!
//! Prints every setting, then the tables in `docs/verdicts.md`, and fails if it misses a target
//! given there. With the name of a view it runs that one alone, and `sobol` is the grid's Sobol'
//! points. Markov chains and typed problems are slower, and get a fifth of the runs: `design` is the list that the
//! constants were chosen on, and `own` the one that is held out. `further-design` and `further` are
//! the same for the further methods. After `design` or `own`, the names of some rows run those alone.

mod chains;
mod coverage;
mod further;
mod grid;
mod typed;

use coverage::Coverage;
use grid::Setting;
use std::process::ExitCode;
use std::sync::Mutex;

fn measure_all(settings: &[Setting], runs: u32) -> Vec<(&Setting, Coverage)> {
    let (waiting, results) = (Mutex::new(settings.iter()), Mutex::new(Vec::new()));
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(setting @ Setting { link, estimator, truth, .. }) = next() {
                    let found = Coverage::measure(link, estimator, truth.as_deref(), runs);
                    let Coverage { covered, ok, ok_and_covered, median_error, mean_ess, .. } = found;
                    println!(
                        "{link} {estimator}: {covered} cover, s.e. {median_error:.2} of the true \
                         one, {ok} ok, {ok_and_covered} of them cover, margin {:.1}, ESS {mean_ess:.0}",
                        found.margin()
                    );
                    results.lock().unwrap().push((setting, found));
                }
            });
        }
    });
    results.into_inner().unwrap()
}

/// Returns how many targets the built-in problems miss.
fn built_in(settings: &[Setting], runs: u32) -> usize {
    let results = measure_all(settings, runs);
    println!(
        "\n| view | settings | coverage when `ok` | lowest setting | sound settings \
         | their runs called `ok` | hopeless settings | their runs called `ok` |"
    );
    println!("|{}", " --- |".repeat(8));
    let misses = |name: &&str| {
        let rows = results.iter().filter(|row| row.0.group == *name || *name == "all");
        !grid::summarise(name, &rows.map(|row| row.1).collect::<Vec<_>>())
    };
    let mut groups: Vec<_> = settings.iter().map(|setting| setting.group).collect();
    groups.dedup();
    let missed = groups.into_iter().chain(["all"]).filter(misses);
    let (missed, short) = (missed.count(), results.iter().filter(|row| row.1.margin() < -3.0));
    let short = short.count();
    println!("\n{short} settings fall short of 93% by more than three standard errors.\n");
    missed + short
}

type Summarise = fn(&str, &[(&Setting, Coverage)]) -> bool;

/// For slow settings, which get a fifth of the runs.
fn one_by_one(
    settings: &[Setting],
    groups: &[&str],
    runs: u32,
    (header, summarise): (&str, Summarise),
) -> usize {
    let results = measure_all(settings, runs.div_ceil(5));
    println!("\n{header}");
    println!("|{}", " --- |".repeat(9));
    let misses = |name: &&str| {
        let rows = results.iter().filter(|row| row.0.group == *name);
        !summarise(name, &rows.copied().collect::<Vec<_>>())
    };
    let missed = groups.iter().copied().filter(misses).count();
    let short: Vec<_> = results.iter().filter(|row| typed::falls_short(&row.1)).collect();
    println!("\n{} settings fall short by themselves.", short.len());
    for (Setting { link, estimator, .. }, found) in &short {
        println!("{link} {estimator}: {} of {} ok runs cover", found.ok_and_covered, found.ok);
    }
    missed + short.len()
}

fn main() -> ExitCode {
    let is_name = |word: &String| word.starts_with(char::is_alphabetic);
    let (views, counts): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(is_name);
    let is_wanted = |view: &str| views.is_empty() || views.iter().any(|wanted| wanted == view);
    let settings = grid::settings(is_wanted);
    let lists: Vec<_> = typed::LISTS.into_iter().filter(|(name, _)| is_wanted(name)).collect();
    let further: Vec<_> = further::LISTS.into_iter().filter(|(name, _)| is_wanted(name)).collect();
    let runs = counts.first().map_or(Ok(1000), |runs| runs.parse());
    let (Ok(runs @ 1..), true) =
        (runs, lists.len() + further.len() + settings.len() > 0 || is_wanted("chains"))
    else {
        eprintln!("usage: calibrate [RUNS] [VIEW], such as `calibrate 1000 ball`");
        return ExitCode::FAILURE;
    };
    let mut missed = if settings.is_empty() { 0 } else { built_in(&settings, runs) };
    let of_typed = (typed::HEADER, typed::summarise as Summarise);
    if is_wanted("chains") {
        missed += one_by_one(
            &chains::settings(),
            &chains::GROUPS,
            runs,
            (chains::HEADER, chains::summarise),
        );
    }
    for (_, list) in lists {
        let named: Vec<_> = typed::GROUPS
            .into_iter()
            .filter(|group| views.iter().any(|own| own == group))
            .collect();
        let groups = if named.is_empty() { &typed::GROUPS[..] } else { &named };
        let mut settings = typed::settings(list);
        settings.retain(|setting| groups.contains(&setting.group));
        missed += one_by_one(&settings, groups, runs, of_typed);
    }
    for (_, lists) in further {
        missed += one_by_one(&further::settings(lists), &further::GROUPS, runs, of_typed);
    }
    println!("\n{missed} targets are missed.");
    ExitCode::from(u8::from(missed > 0))
}
