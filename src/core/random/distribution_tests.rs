//! Each sampler and density against statrs, with random parameters.

use super::*;
use crate::random::{Stream, Variates};
use crate::testing::{assert_within_error, seeded};
use proptest::prelude::*;
use statrs::distribution::{self as theirs, Continuous, ContinuousCDF};

const SAMPLES: usize = 1 << 14;

fn samples(distribution: &Distribution, seed: u64, count: usize) -> Vec<f64> {
    let (mut variates, mut all) = (Variates::new(Stream::new(seed)), vec![f64x2::ZERO; count / 2]);
    all.chunks_mut(128).for_each(|column| distribution.draw(&mut variates, column));
    cast_slice(&all).to_vec()
}

fn check(
    standard: Standard,
    peer: impl Continuous<f64, f64> + ContinuousCDF<f64, f64>,
    case: Case,
) {
    let (seed, shift, scale) = case;
    let distribution = Distribution::new(standard).moved(shift, scale);
    let xs = samples(&distribution, seed, SAMPLES);
    let mut shares: Vec<_> = xs.iter().map(|x| peer.cdf((x - shift) / scale)).collect();
    shares.sort_by(f64::total_cmp);
    let gaps =
        shares.iter().enumerate().map(|(rank, share)| (share - rank as f64 / SAMPLES as f64).abs());
    // Kolmogorov's statistic passes 2.7 by chance once in a million times.
    let statistic = gaps.fold(0.0, f64::max) * (SAMPLES as f64).sqrt();
    assert!(statistic < 2.7, "{distribution:?}: {statistic}");

    for share in
        [2f64.powi(-33), 1e-4, 0.07, 0.3, 0.5 - 1e-9, 0.6, 0.93, 0.9999, 1.0 - 2f64.powi(-33)]
    {
        let mut column = [f64x2::splat(share)];
        Distribution::new(standard).invert(&mut column);
        let x = column[0].to_array()[0];
        let (found, tail) =
            if share < 0.5 { (peer.cdf(x), share) } else { (peer.sf(x), 1.0 - share) };
        // A double cannot say how near 1 such a quantile is, and statrs takes so small a gamma for 0.
        let is_at_an_end =
            matches!((standard, x), (Beta(..), 0.999_999_999..) | (Gamma(_), ..1e-14));
        assert!(is_at_an_end || (found / tail - 1.0).abs() < 1e-5, "{standard:?} {share}: {found}");
    }

    let pairs: Vec<_> =
        xs[..64].chunks(2).map(|pair| f64x2::from_array([pair[0], pair[1]])).collect();
    let mut totals = vec![f64x2::ONE; pairs.len()];
    distribution.add_ln_density(-1.0, &pairs, &mut totals);
    for (x, total) in xs.iter().zip(cast_slice::<_, f64>(&totals)) {
        let z = (x - shift) / scale;
        let expected = peer.ln_pdf(z) - log(scale.abs());
        let is_near_an_end = z.abs() < 1e-6 || (z - 1.0).abs() < 1e-6;
        assert!(
            is_near_an_end || (distribution.ln_density(*x) - expected).abs() < 1e-7,
            "{distribution:?} at {x}"
        );
        assert!(
            (1.0 - total - distribution.ln_density(*x)).abs() < 1e-9,
            "{distribution:?} at {x}"
        );
    }
}

type Case = (u64, f64, f64);

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_distribution_has_its_distribution_and_density(
        case in (0..1000u64, -3.0..3.0, prop_oneof![0.1..10.0, -10.0..-0.1]),
        decades in prop::array::uniform2(-0.6..2.0f64),
    ) {
        let [a, b] = decades.map(libm::exp10);
        check(Normal, theirs::Normal::standard(), case);
        check(Uniform, theirs::Uniform::standard(), case);
        check(Exponential, theirs::Exp::new(1.0).unwrap(), case);
        check(Gamma(a), theirs::Gamma::new(a, 1.0).unwrap(), case);
        check(Beta(a, b), theirs::Beta::new(a, b).unwrap(), case);
        check(T(a), theirs::StudentsT::new(0.0, 1.0, a).unwrap(), case);
        check(Cauchy, theirs::Cauchy::new(0.0, 1.0).unwrap(), case);
        check(Laplace, theirs::Laplace::new(0.0, 1.0).unwrap(), case);
        check(LogNormal(a / 50.0), theirs::LogNormal::new(0.0, a / 50.0).unwrap(), case);
    }
}

#[test]
fn normals_have_their_tails_and_the_two_of_a_pair_are_independent() {
    let xs = samples(&Distribution::new(Normal), 1, 1 << 24);
    for bound in [-4.5, -3.0, 3.0, 4.5] {
        let expected = xs.len() as f64 * theirs::Normal::standard().sf(f64::abs(bound));
        let found = xs.iter().filter(|x| **x / bound > 1.0).count();
        assert_within_error(found as f64, expected, expected.sqrt());
    }
    let pairs = || xs.chunks(256).flat_map(|column| (0..128).map(|i| column[i] * column[i + 128]));
    let count = xs.len() as f64 / 2.0;
    assert_within_error(pairs().sum::<f64>() / count, 0.0, (1.0 / count).sqrt());
    assert_within_error(pairs().map(|x| x * x).sum::<f64>() / count, 1.0, (8.0 / count).sqrt());
}

#[test]
fn extreme_shapes_stay_where_their_density_is_finite() {
    for standard in [Gamma(0.01), Beta(0.01, 0.01), T(0.01), LogNormal(100.0), Beta(1e6, 1e6)] {
        for (shift, scale) in [(0.0, 1.0), (4.0, -2.0), (0.0, 1e100)] {
            let distribution = Distribution::new(standard).moved(shift, scale);
            let xs = samples(&distribution, 1, SAMPLES);
            assert_eq!(
                xs.iter().find(|x| !distribution.ln_density(**x).is_finite()),
                None,
                "{distribution:?}"
            );
        }
    }
}

#[test]
fn quantiles_rise_and_are_numbers_at_the_ends_of_every_shape() {
    let shapes = [0.01, 0.5, 1.0, 30.0, 1e6];
    let pairs = shapes.into_iter().flat_map(|a| shapes.map(|b| Beta(a, b)));
    for standard in pairs.chain(shapes.map(Gamma)).chain(shapes.map(T)) {
        let lower = (2..=33).rev().map(|power| 0.5f64.powi(power)).chain([0.5 - 2f64.powi(-33)]);
        let shares: Vec<_> = lower.clone().chain(lower.rev().map(|share| 1.0 - share)).collect();
        let xs: Vec<_> =
            shares.iter().map(|share| standard.quantile([*share, 1.0 - share])).collect();
        let rises = |pair: &[f64]| pair[1].is_finite() && pair[0] <= pair[1] + 1e-9 * pair[1].abs();
        assert!(xs.windows(2).all(rises), "{standard:?}: {xs:?}");
    }
    // From SciPy's `ppf`.
    for (standard, share, expected) in [
        (Gamma(1e6), 0.3, 999475.3579172359),
        (Gamma(0.01), 0.2, 7.175838109858072e-71),
        (Gamma(0.01), 0.999999, 7.151253478084882),
        (Beta(0.01, 1e6), 0.99, 2.6505264632618654e-07),
        (Beta(1e6, 1e6), 0.01, 0.49917751227502466),
        (T(1e6), 0.975, 1.959966356814107),
        (T(0.1), 0.01, -1.6044257056665624e+16),
    ] {
        crate::testing::assert_close(standard.quantile([share, 1.0 - share]), expected, 1e-7);
    }
}

#[test]
fn a_whole_column_of_normal_quantiles_inverts_the_cdf_whichever_lanes_are_in_a_tail() {
    let mut variates = Variates::new(Stream::new(1));
    for width in [1.0, 0.07, 1e-6] {
        let mut column = [f64x2::ZERO; 128];
        variates.uniforms(&mut column);
        let on_grid = |u: &f64| ((u * width * 2f64.powi(32)).floor() + 0.5) / 2f64.powi(32);
        let shares: Vec<_> = cast_slice(&column).iter().map(on_grid).collect();
        cast_slice_mut(&mut column).copy_from_slice(&shares);
        Distribution::new(Normal).invert(&mut column);
        for (z, share) in cast_slice(&column).iter().zip(shares) {
            crate::testing::assert_close(crate::numerics::normal_cdf(*z).to_f64(), share, 1e-13);
        }
    }
}
