use super::groups::student_95;
use super::*;
use crate::numerics::Extended;
use crate::testing::{assert_close, seeded};
use proptest::prelude::*;
use statrs::distribution::{ContinuousCDF, StudentsT};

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
