//! Helpers for the unit tests of this crate and of the page.

use proptest::test_runner::{Config, RngSeed};

/// Property tests are seeded, so a failure repeats.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found} is not {expected}");
}

/// Chance alone fails this about once in 150,000 uses.
#[track_caller]
pub fn assert_within_error(found: f64, expected: f64, standard_error: f64) {
    let z = (found - expected) / standard_error;
    assert!(z.abs() < 4.5, "{found} is {z:.1} standard errors from {expected}");
}
