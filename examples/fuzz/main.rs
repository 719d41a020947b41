//! Fuzzes the formula and link readers, and runs random problems:
//! `cargo run --profile test --example fuzz [INPUTS] [FIRST SEED]`.
//!
//! That profile checks for overflow. `tests/own/fuzz.rs` keeps a quick part, and what was found.

mod checks;
mod inputs;

use inputs::Inputs;
use std::panic::catch_unwind;
use std::process::ExitCode;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

/// A whole run costs about this many readings.
const READINGS_A_RUN: u64 = 2000;
const LONGEST: Duration = Duration::from_secs(30);
const MOST_FAILURES: usize = 10;

/// The input that a check makes from a seed.
type Describe = fn(u64) -> String;

#[derive(Default)]
struct Outcome {
    tried: u64,
    sound: u64,
    failures: Vec<u64>,
    slowest: (Duration, u64),
}

/// Ends the program if one input takes too long, since its thread cannot be stopped.
fn watch(seeds: &mpsc::Receiver<u64>, describe: Describe) {
    let mut last = 0;
    loop {
        match seeds.recv_timeout(LONGEST) {
            Ok(seed) => last = seed,
            Err(mpsc::RecvTimeoutError::Disconnected) => return,
            Err(mpsc::RecvTimeoutError::Timeout) => {
                println!("seed {last} hangs: {:?}", describe(last));
                std::process::exit(1);
            }
        }
    }
}

fn fuzz(check: fn(u64) -> bool, describe: Describe, seeds: std::ops::Range<u64>) -> Outcome {
    let shared = Mutex::new((seeds, Outcome::default()));
    let next = || {
        let (seeds, outcome) = &mut *shared.lock().unwrap();
        seeds.next().filter(|_| outcome.failures.len() < MOST_FAILURES)
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            let (starts, started) = mpsc::channel();
            scope.spawn(move || watch(&started, describe));
            let (next, shared) = (&next, &shared);
            scope.spawn(move || {
                while let Some(seed) = next() {
                    starts.send(seed).unwrap();
                    let start = Instant::now();
                    let (result, time) = (catch_unwind(|| check(seed)), start.elapsed());
                    let outcome = &mut shared.lock().unwrap().1;
                    outcome.tried += 1;
                    outcome.slowest = outcome.slowest.max((time, seed));
                    match result {
                        Ok(is_sound) => outcome.sound += u64::from(is_sound),
                        Err(_) => outcome.failures.push(seed),
                    }
                }
            });
        }
    });
    shared.into_inner().unwrap().1
}

fn main() -> ExitCode {
    let number = |index, default| std::env::args().nth(index).map_or(Ok(default), |it| it.parse());
    let (Ok(count), Ok(first)) = (number(1, 10_000_000), number(2, 0)) else {
        eprintln!("usage: fuzz [INPUTS] [FIRST SEED], where both are whole numbers");
        return ExitCode::FAILURE;
    };
    let mut has_failed = false;
    let problem: Describe = |seed| Inputs::new(seed).problem();
    for (name, check, describe, count) in [
        ("runs", checks::run as fn(u64) -> bool, problem, count / READINGS_A_RUN),
        (
            "formulas",
            checks::formula,
            |seed| format!("{:?}", Inputs::new(seed).damaged_text()),
            count,
        ),
        ("links", checks::link, |seed| Inputs::new(seed).link(), count),
    ] {
        let start = Instant::now();
        let Outcome { tried, sound, failures, slowest } =
            fuzz(check, describe, first..first + count);
        let time = start.elapsed();
        println!("{name}: {tried} in {time:.0?}, {sound} sound, slowest {slowest:.0?}");
        for seed in &failures {
            println!("seed {seed} failed: {:?}", describe(*seed));
        }
        has_failed |= !failures.is_empty();
    }
    ExitCode::from(u8::from(has_failed))
}
