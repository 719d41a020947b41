//! A check that this machine's arithmetic gives the digits that every other does.

use super::study::Study;
use crate::estimators::Detail;
use crate::experiments;

/// A link, an estimator and its estimate. Between them they use the normal sampler, the functions
/// in lanes and Sobol' points. `tests/data/digits-v1.json` has the same.
const KNOWN: [[&str; 3]; 3] = [
    ["view=product&d=1&m=1000&seed=0&v=1", "importance", "-1.73277302365550e-2"],
    [
        "view=own&f=exp(mean(cumsum(x))/sqrt(d))&d=16&m=3001&seed=13&v=1",
        "plain",
        "1.18499600461345e0",
    ],
    ["view=grid&d=3&f=wave&sobol=on&m=33&seed=5&v=1", "sobol", "-1.16101934444265e-1"],
];

/// Without a verdict, whose pilot samples would cost more than the run.
fn gives([link, estimator, digits]: [&str; 3]) -> bool {
    let settings = experiments::read(link).0;
    let mut estimators = experiments::build(&settings).estimators();
    estimators.retain(|own| own.name == estimator);
    let mut study = Study::main(&settings, &estimators, Detail::Total);
    study.advance_here(u64::MAX);
    let found = study.series.first().and_then(|run| run.reading().estimate());
    found.is_some_and(|found| found.decimal() == digits)
}

/// It takes a few milliseconds.
pub fn gives_the_known_digits() -> bool {
    KNOWN.into_iter().all(gives)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn the_known_digits_are_given_and_one_wrong_digit_is_noticed() {
        assert!(gives_the_known_digits());
        for [link, estimator, digits] in KNOWN {
            let other = if digits.contains("5e") {
                digits.replace("5e", "6e")
            } else {
                digits.replace("0e", "1e")
            };
            assert!(!gives([link, estimator, &other]), "{link}");
        }
    }
}
