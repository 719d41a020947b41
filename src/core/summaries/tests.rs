use super::groups::student_95;
use super::*;
use crate::numerics::Extended;
use crate::random::Stream;
use crate::testing::{assert_close, assert_within_error, seeded};
use proptest::prelude::*;
use rand::RngExt;
use statrs::distribution::{ContinuousCDF, StudentsT};
use statrs::statistics::Statistics as _;

/// Each sample is f and its weight.
fn summarised(samples: &[(f64, f64)], batch_size: usize, groups: Option<usize>) -> Summary {
    let parts = samples.chunks(batch_size).zip((0..).step_by(batch_size)).map(|(part, first)| {
        let mut batch = Batch { first, ..Batch::default() };
        for (lane, (f, weight)) in part.iter().enumerate() {
            batch.terms.set(lane, (f * weight).into());
            batch.weights.set(lane, (*weight).into());
        }
        let pooled = Pooled::of(Average::Ratio, &batch, part.len(), None);
        match groups {
            Some(count) => Summary::Replicated(pooled, Groups::of(&batch, part.len(), count, true)),
            None => Summary::Independent(pooled),
        }
    });
    parts.reduce(|earlier, later| later.after(Some(earlier))).unwrap()
}

fn samples() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((1.0..5.0, 0.01..3.0), 40..600)
}

fn ratio(samples: &[(f64, f64)]) -> (f64, f64) {
    let weight: f64 = samples.iter().map(|(_, weight)| weight).sum();
    (samples.iter().map(|(f, weight)| f * weight).sum::<f64>() / weight, weight)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_ratio_has_the_delta_methods_error_however_it_is_batched(
        samples in samples(),
        batch_size in 1..=256usize,
    ) {
        let ((estimate, weight), n) = (ratio(&samples), samples.len() as f64);
        let squares: f64 = samples.iter().map(|(f, w)| (w * (f - estimate)).powi(2)).sum();
        let found = summarised(&samples, batch_size, None).statistics(Extended::ONE);
        assert_close(found.estimate.unwrap().to_f64(), estimate, 1e-12);
        let std_error = (squares * n / (n - 1.0)).sqrt() / weight;
        assert_close(found.std_error().unwrap().to_f64(), std_error, 1e-10);
    }

    #[test]
    fn replicates_give_students_interval_however_they_are_batched(
        samples in samples(),
        batch_size in 1..=256usize,
        count in 11..=32usize,
    ) {
        let ((estimate, weight), mut residuals) = (ratio(&samples), vec![0.0; count]);
        for (index, (f, weight)) in samples.iter().enumerate() {
            residuals[index % count] += weight * (f - estimate);
        }
        let (squares, count) = (residuals.iter().map(|e| e * e).sum::<f64>(), count as f64);
        let t = StudentsT::new(0.0, 1.0, count - 1.0).unwrap().inverse_cdf(0.975);
        let margin = t * (squares * count / (count - 1.0)).sqrt() / weight;
        let found = summarised(&samples, batch_size, Some(count as usize));
        assert_close(found.statistics(Extended::ONE).std_error().unwrap().to_f64() * Z_95, margin, 5e-5);
    }
}

#[test]
fn students_t_is_that_of_the_tables() {
    assert_eq!([10, 15, 31].map(student_95), [2.2281, 2.1314, 2.0395]);
}

const CHAINS: usize = 16;

/// `value` gives the next sample of a chain, from that chain's number and the number of its move.
fn chains(
    moves: usize,
    batch_size: usize,
    mut value: impl FnMut(usize, usize) -> f64,
) -> ChainSums {
    let batches = (0..moves * CHAINS).step_by(batch_size).map(|first| {
        let mut batch = Batch { first: first as u64, ..Batch::default() };
        for sample in first..first + batch_size {
            batch.terms.set(sample - first, value(sample % CHAINS, sample / CHAINS).into());
        }
        ChainSums::of(&batch, &vec![true; batch_size], CHAINS, None)
    });
    let merged = |mut whole: ChainSums, later| {
        whole.merge(&later);
        whole
    };
    batches.reduce(merged).unwrap()
}

#[test]
fn an_autoregression_has_its_known_effective_size() {
    const MOVES: usize = 1 << 14;
    for (seed, correlation) in [0.3, 0.6, 0.9].into_iter().enumerate() {
        let (mut generator, mut last) = (Stream::new(seed as u64).generator(), [0.0; CHAINS]);
        let sums = chains(MOVES, 256, |chain, _| {
            last[chain] = correlation * last[chain] + generator.random::<f64>() - 0.5;
            last[chain]
        });
        let expected = (MOVES * CHAINS) as f64 * (1.0 - correlation) / (1.0 + correlation);
        // It rests on the variance of 256 blocks.
        assert_within_error(expected / sums.statistics().ess, 1.0, (2.0f64 / 255.0).sqrt());
    }
}

#[test]
fn rhat_is_that_of_the_split_chains_and_so_shows_a_drift_that_they_all_share() {
    const HALF: usize = 512;
    let value = |chain: usize, step: usize| {
        ((chain * 7919 + step * 104_729) % 97) as f64 + step as f64 / 20.0
    };
    let halves = (0..2 * CHAINS).map(|half| {
        (0..HALF).map(|step| value(half / 2, half % 2 * HALF + step)).collect::<Vec<_>>()
    });
    let (means, variances): (Vec<_>, Vec<_>) =
        halves.map(|own| ((&own).mean(), (&own).variance())).unzip();
    let expected = (1.0 - 1.0 / HALF as f64 + means.variance() / variances.mean()).sqrt();
    assert!(expected > 1.05);
    for batch_size in [16, 64, 256] {
        assert_close(chains(2 * HALF, batch_size, value).rhat().unwrap(), expected, 1e-10);
    }
}
