use super::exact::{boltzmann_sum, census, kaufman};
use super::lattice::{self, CRITICAL_BETA};
use super::model::Ising;
use super::sampler::ExactSampler;
use crate::estimators::Truth;
use crate::experiments::experiment::Experiment;
use crate::experiments::link::read;
use crate::random::Stream;
use crate::reference::*;
use crate::testing::*;
use std::collections::BTreeMap;

fn samples(l: usize, beta: f64, count: u64) -> impl Iterator<Item = Vec<u8>> {
    let mut sampler = ExactSampler::new(l, beta);
    (0..count).map(move |index| {
        let mut spins = Vec::new();
        sampler.sample(Stream::new(1).child(index), &mut spins);
        spins
    })
}

/// Pearson's χ², with rare classes pooled, against its mean and spread.
fn assert_fits(observed_and_expected: impl Iterator<Item = (f64, f64)>) {
    let (mut classes, rare): (Vec<_>, Vec<_>) =
        observed_and_expected.partition(|class| class.1 >= 10.0);
    classes.push(rare.iter().fold((0.0, 0.0), |sum, class| (sum.0 + class.0, sum.1 + class.1)));
    classes.retain(|class| class.1 > 0.0);
    let chi_square: f64 =
        classes.iter().map(|(seen, expected)| (seen - expected).powi(2) / expected).sum();
    let freedom = classes.len() as f64 - 1.0;
    assert_within_error(chi_square, freedom, (2.0 * freedom).sqrt());
}

#[test]
fn exact_values_match_the_reference() {
    for case in reference("ising") {
        let ising = Ising::new(&read(case["link"].as_str().unwrap()).0);
        let thermal = kaufman(ising.l, ising.beta).unwrap();
        assert_close(thermal.z.log10() * std::f64::consts::LN_10, number_in(&case["ln_z"]), 1e-12);
        assert_close(thermal.energy / ising.sites(), number_in(&case["energy"]), 1e-11);
        match ising.truth() {
            Truth::Known(mean) => {
                assert_close(mean.to_f64(), number_in(&case["magnetisation"]), 1e-8)
            }
            truth => assert!(truth == Truth::Unknown && ising.l > 4),
        }
    }
}

#[test]
fn kaufman_matches_enumeration_at_every_temperature() {
    for l in [3, 4] {
        for beta in [-0.7, -CRITICAL_BETA, -0.1, 0.0, 1e-9, 0.2, CRITICAL_BETA, 1.0, 2.0, 4.0, 6.0]
        {
            let sum =
                |power| boltzmann_sum(census(l).unwrap(), beta, |h, _| f64::from(h).powi(power));
            let thermal = kaufman(l, beta).unwrap();
            assert_close(thermal.z.to_f64(), sum(0), 1e-10);
            assert!((thermal.energy - sum(1) / sum(0)).abs() < 1e-9);
            assert_close(thermal.variance + thermal.energy.powi(2), sum(2) / sum(0), 1e-9);
        }
    }
}

#[test]
fn all_512_states_of_the_smallest_lattice_are_drawn_as_often_as_they_should_be() {
    for beta in [0.0, 0.2, CRITICAL_BETA, 0.7] {
        let mut counts = [0.0; 512];
        for spins in samples(3, beta, 200_000) {
            counts[spins.iter().rev().fold(0, |state, spin| 2 * state + usize::from(*spin))] += 1.0;
        }
        // Written out again here, so that a fault in the lattice cannot hide in both.
        let weight = |state: usize| {
            let spin = |row: usize, column: usize| {
                (state >> (row % 3 * 3 + column % 3) & 1) as f64 * 2.0 - 1.0
            };
            let bonds = (0..9).map(|i| spin(i / 3, i) * (spin(i / 3 + 1, i) + spin(i / 3, i + 1)));
            libm::exp(beta * bonds.sum::<f64>())
        };
        let z: f64 = (0..512).map(weight).sum();
        assert_fits((0..512).map(|state| (counts[state], 200_000.0 * weight(state) / z)));
    }
}

#[test]
fn energy_and_magnetisation_have_the_enumerated_joint_distribution() {
    let (lattice, census) = (lattice::Lattice::new(4), census(4).unwrap());
    let mut counts = BTreeMap::new();
    for spins in samples(4, CRITICAL_BETA, 200_000) {
        *counts.entry(lattice.measure(&spins)).or_insert(0.0) += 1.0;
    }
    let sum = |keep: &dyn Fn((i32, i32)) -> bool| {
        boltzmann_sum(census, CRITICAL_BETA, |h, m| keep((h, m)).into())
    };
    assert_fits(census.keys().map(|class| {
        (
            counts.get(class).copied().unwrap_or(0.0),
            200_000.0 * sum(&|other| other == *class) / sum(&|_| true),
        )
    }));
}

#[test]
fn sampled_energy_matches_kaufman_on_large_lattices() {
    let critical = CRITICAL_BETA;
    for (l, beta, count) in [
        (16, critical, 10_000),
        (32, critical, 1500),
        (64, critical, 60),
        (64, 1.0, 60),
        (64, 1.4, 400),
        (15, 0.3, 3000),
    ] {
        let (lattice, thermal) = (lattice::Lattice::new(l), kaufman(l, beta).unwrap());
        let total: f64 =
            samples(l, beta, count).map(|spins| f64::from(lattice.measure(&spins).0)).sum();
        assert_within_error(
            total / count as f64,
            thermal.energy,
            (thermal.variance / count as f64).sqrt(),
        );
    }
}
