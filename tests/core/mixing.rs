//! R̂ and the effective sample size: against ArviZ, and from a run's bounded memory against all its draws.

use dimscope_core::experiments;
use dimscope_core::methods::chains::{HMC, METROPOLIS};
use dimscope_core::numerics::abreast::{CHAINS, Each};
use dimscope_core::numerics::mixing::{SplitChains, rank_normalised_rhat};
use dimscope_core::run::Draws;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

/// R̂ and the effective sample size.
fn diagnosed(draws: &[f64]) -> [f64; 2] {
    let rows: Vec<_> = draws.as_chunks::<CHAINS>().0.iter().map(|row| Each::from(*row)).collect();
    let split = SplitChains::of(&rows);
    [rank_normalised_rhat(&rows), split.count() / split.autocorrelation_time()]
}

#[test]
fn both_are_those_of_arviz() {
    let file: Value = serde_json::from_str(include_str!("../data/arviz.json")).unwrap();
    for case in file["cases"].as_array().unwrap() {
        let draws: Vec<f64> =
            case["draws"].as_str().unwrap().split(' ').map(|x| x.parse().unwrap()).collect();
        for (found, key) in diagnosed(&draws).into_iter().zip(["rhat", "ess"]) {
            let expected = case[key].as_f64().unwrap();
            assert!(
                (found / expected - 1.0).abs() < 1e-8,
                "{}: {key} {found}, not {expected}",
                case["name"]
            );
        }
    }
}

#[test]
fn a_report_has_those_of_its_listed_draws_and_nearly_so_once_they_are_thinned() {
    // A sum of autocorrelations is good to about √(20/ESS), and the two sums stop at different lags.
    for (keys, estimator, is_thinned) in [
        ("d=5&m=9000", METROPOLIS, false),
        ("d=30&rho=0.8&f=square&m=20000", HMC, false),
        ("d=5&m=300000", METROPOLIS, true),
        ("d=3&f=square&m=100000", HMC, true),
    ] {
        let link = format!("view=chains&{keys}");
        let (mut draws, mut terms) =
            (Draws::of(&experiments::read(&link).0, estimator, u64::MAX), Vec::new());
        while draws.reading().n() < draws.subject.limit {
            terms.extend(draws.next_batch().iter().map(|own| own.1.to_f64()));
        }
        let (found, [rhat, ess]) =
            (&crate::run_one(&link, estimator.name).estimators[estimator.name], diagnosed(&terms));
        let [of_rhat, of_ess] =
            if is_thinned { [0.003, 3.0 * (20.0 / ess).sqrt().max(0.05)] } else { [1e-9; 2] };
        assert_eq!(found.n, terms.len() as u64);
        assert!(
            (found.figures["rhat"].unwrap() - rhat).abs() < of_rhat,
            "{keys}: {found:?}, {rhat}"
        );
        assert!((found.ess.unwrap() / ess - 1.0).abs() < of_ess, "{keys}: {found:?}, {ess}");
    }
}

#[test]
fn an_autoregression_has_its_known_autocorrelation_time() {
    const ROWS: usize = 4000;
    for (seed, correlation) in [-0.5, 0.3, 0.9].into_iter().enumerate() {
        let (mut rows, time) = (vec![Each::ZERO; ROWS], (1.0 + correlation) / (1.0 - correlation));
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed as u64);
        rows.fill_with(|| Each::from([(); CHAINS].map(|()| random.random_range(-1.0..1.0))));
        (1..ROWS).for_each(|row| rows[row] = rows[row] + rows[row - 1] * correlation);
        let found = SplitChains::of(&rows[100..]).autocorrelation_time();
        let noise = (20.0 * f64::max(time, 2.0) / (ROWS * CHAINS) as f64).sqrt();
        assert!((found / time - 1.0).abs() < 3.0 * noise, "{correlation}: {found}");
    }
}
