use super::*;
use crate::reference::*;
use crate::testing::*;
use proptest::prelude::*;

fn double() -> impl Strategy<Value = f64> {
    prop_oneof![1 => Just(0.0), 9 => (-1.0..1.0, -100..100).prop_map(|(x, power)| libm::ldexp(x, power))]
}

fn summarise(terms: &[Extended], tail: &mut Tail) -> Moments {
    terms.chunks(BATCH).fold(Moments::default(), |total, chunk| {
        let mut batch = Terms::default();
        chunk.iter().enumerate().for_each(|(index, term)| batch.set(index, *term));
        total.merge(batch.summarise(chunk.len(), Some(tail)).moments)
    })
}

fn khat_of(terms: impl Iterator<Item = Extended>) -> Option<f64> {
    let terms: Vec<_> = terms.collect();
    let mut tail = Tail::for_samples(terms.len() as u64);
    let hits = summarise(&terms, &mut tail).hits();
    TailFit::new(tail.into_keys(), hits).khat
}

fn pareto_quantiles(n: u32, shape: f64) -> impl Iterator<Item = Extended> {
    (0..n)
        .map(move |i| Extended::exp(-shape * libm::log(1.0 - (f64::from(i) + 0.5) / f64::from(n))))
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn extended_arithmetic_is_that_of_doubles_at_any_exponent(a in double(), b in double(), shift in -100_000..100_000i64) {
        let at = |x| Extended::scaled(x, shift);
        prop_assert_eq!(at(a) + at(b), at(a + b));
        prop_assert_eq!(at(a) - at(b), at(a - b));
        prop_assert_eq!(at(a) * b, at(a * b));
        prop_assert_eq!(at(a).partial_cmp(&at(b)), a.partial_cmp(&b));
        prop_assert_eq!(Extended::scaled(a.abs(), 2 * shift).sqrt(), at(a.abs().sqrt()));
        if b != 0.0 {
            prop_assert_eq!(at(a) / at(b), Extended::from(a / b));
        }
    }

    #[test]
    fn decimals_read_back(a in double()) {
        assert_close(Extended::from(a).decimal().parse().unwrap(), a, 1e-14);
    }

    #[test]
    fn merging_anywhere_matches_two_passes(
        values in prop::collection::vec(prop_oneof![Just(0.0), -1e3..1e3], 2..700),
        cut in 0..700usize,
        shift in -5000..5000i64,
    ) {
        let terms: Vec<_> = values.iter().map(|x| Extended::scaled(*x, shift)).collect();
        let (front, back) = terms.split_at(cut % terms.len());
        let mut tail = Tail::for_samples(700);
        let merged = summarise(front, &mut tail).merge(summarise(back, &mut tail));
        let n = values.len() as f64;
        let mean = values.iter().sum::<f64>() / n;
        let variance = values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (n - 1.0);
        prop_assert!(((merged.mean() / Extended::scaled(1.0, shift)).to_f64() - mean).abs() < 1e-10);
        assert_close((merged.variance().unwrap() / Extended::scaled(1.0, 2 * shift)).to_f64(), variance, 1e-10);
        prop_assert_eq!(merged.hits() as usize, values.iter().filter(|x| **x != 0.0).count());
    }

    #[test]
    fn the_tail_is_the_largest_terms(powers in prop::collection::vec(-3000.0..3000.0, 1..900)) {
        let mut tail = Tail::for_samples(41);
        summarise(&powers.iter().map(|power| -Extended::exp10(*power)).collect::<Vec<_>>(), &mut tail);
        let (mut kept, mut all) = (tail.into_keys(), powers);
        kept.sort_by(|a, b| b.total_cmp(a));
        all.sort_by(|a, b| b.total_cmp(a));
        prop_assert_eq!(kept.len(), all.len().min(20));
        for (key, power) in kept.into_iter().zip(all) {
            prop_assert!((Tail::value_of(key).log10() - power).abs() < 1e-9);
        }
    }

    #[test]
    fn weighing_multiplies_by_a_power_of_two(power in -1e5..1e5) {
        let mut terms = Terms { values: Doubles([::wide::f64x2::splat(3.0); _]), powers: Doubles([::wide::f64x2::splat(7.0); _]) };
        terms.weigh(1.0, &Doubles([::wide::f64x2::splat(power); _]));
        terms.normalise();
        assert_close((terms.summarise(1, None).moments.mean() / Extended::exp2(power + 7.0)).to_f64(), 3.0, 3e-9);
    }
}

#[test]
fn decimals_beyond_a_double_have_fifteen_right_digits() {
    assert_eq!(Extended::scaled(1.0, 10_000).decimal(), "1.99506311688076e3010");
    assert_eq!(Extended::scaled(-1.0, -10_000).decimal(), "-5.01237274920645e-3011");
    assert_eq!(Extended::from(0.0065).decimal(), "6.50000000000000e-3");
    assert_eq!(
        (Extended::ZERO.decimal().as_str(), Extended::INFINITY.decimal().as_str()),
        ("0", "inf")
    );
}

#[test]
fn constant_terms_have_no_variance_at_all() {
    let moments = summarise(&[Extended::from(0.1); 1001], &mut Tail::for_samples(1001));
    assert_eq!((moments.mean(), moments.variance()), (0.1.into(), Some(Extended::ZERO)));
    assert_close(moments.ess(), 1001.0, 1e-12);
}

#[test]
fn khat_matches_arviz_at_any_scale() {
    for (case, shape) in reference("khat").iter().zip([0.3, 0.7, 1.2]) {
        for scale in [Extended::ONE, Extended::exp10(-886.0)] {
            let khat = khat_of(pareto_quantiles(10_000, shape).map(|term| term * scale));
            assert_close(khat.unwrap(), number_in(&case["khat"]), 1e-9);
        }
    }
}

#[test]
fn khat_declines_where_the_tail_has_no_shape() {
    assert_eq!(khat_of((0..1000).map(|_| Extended::ONE)), None);
    assert_eq!(khat_of(pareto_quantiles(24, 0.5)), None);
    assert!(khat_of(pareto_quantiles(30, 0.5)).is_some());
    let a_third_tied = (0..1000).map(|i| Extended::from(f64::from(i.max(935))));
    assert_eq!(khat_of(a_third_tied), None);
}

#[test]
fn khat_is_not_moved_by_zeros_or_by_one_more_sample() {
    let zeros = (0..50_000).map(|_| Extended::ZERO);
    assert_eq!(
        khat_of(zeros.chain(pareto_quantiles(500, 0.7))),
        khat_of(pareto_quantiles(500, 0.7))
    );
    let with_outlier = |n: u32| khat_of(pareto_quantiles(n - 1, 0.2).chain([1e6.into()])).unwrap();
    assert!((with_outlier(199) - with_outlier(200)).abs() < 0.02);
    assert!(with_outlier(199) > TailFit::threshold(199));
}

#[test]
fn khat_is_bad_when_logarithms_spread_over_hundreds() {
    for shape in [30.0, 300.0, 30_000.0] {
        assert!(khat_of(pareto_quantiles(10_000, shape)).unwrap() > 10.0);
    }
}

#[test]
fn special_functions_match_tables() {
    assert_close(two_sided_quantile(0.05), 1.959963984540054, 1e-12);
    assert_close(normal_cdf(-1.0).to_f64(), 0.15865525393145707, 1e-13);
    assert_close(normal_cdf(-35.0).to_f64(), 1.1249107064724e-268, 1e-9);
}
