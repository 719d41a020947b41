use super::*;
use crate::numerics::normal_cdf;
use crate::testing::*;
use rand::RngExt;

const SHAPES: [Variate; 3] = [Variate::Uniform, Variate::Normal, Variate::SignedRayleigh];

fn columns(shape: Variate, seed: u64, dimension: usize) -> Vec<[f32; BATCH]> {
    let mut columns = Vec::new();
    shape.draw(Stream::new(seed), dimension, &mut columns);
    columns
}

fn draws(shape: Variate, seed: u64, dimension: usize) -> Vec<f64> {
    columns(shape, seed, dimension).as_flattened().iter().map(|x| f64::from(*x)).collect()
}

fn cdf(shape: Variate, x: f64) -> f64 {
    match shape {
        Variate::Uniform => (x + 1.0) / 2.0,
        Variate::Normal => normal_cdf(x).to_f64(),
        Variate::SignedRayleigh => 0.5 + (0.5 - 0.5 * libm::exp(-x * x / 2.0)).copysign(x),
    }
}

/// √n times the largest gap between the two distribution functions.
fn kolmogorov(mut values: Vec<f64>, cdf: impl Fn(f64) -> f64) -> f64 {
    values.sort_by(f64::total_cmp);
    let n = values.len() as f64;
    let gaps =
        values.iter().zip(0..).map(|(x, rank)| (cdf(*x) - (f64::from(rank) + 0.5) / n).abs());
    gaps.fold(0.0, f64::max) * n.sqrt()
}

/// Chance alone exceeds this once in 100,000 tests.
const KOLMOGOROV_LIMIT: f64 = 2.47;

#[test]
fn every_shape_passes_kolmogorov_smirnov() {
    for shape in SHAPES {
        assert!(
            kolmogorov(draws(shape, 1, 8000), |x| cdf(shape, x)) < KOLMOGOROV_LIMIT,
            "{shape:?}"
        );
    }
    let one_percent_wide =
        kolmogorov(draws(Variate::Normal, 1, 8000), |x| cdf(Variate::Normal, x / 1.01));
    assert!(one_percent_wide > KOLMOGOROV_LIMIT);
}

#[test]
fn normals_agree_with_rand_distr() {
    let ours = draws(Variate::Normal, 2, 4000);
    let mut generator = Stream::new(3).generator();
    let mut theirs: Vec<f64> =
        ours.iter().map(|_| generator.sample(rand_distr::StandardNormal)).collect();
    theirs.sort_by(f64::total_cmp);
    let their_cdf = |x: f64| theirs.partition_point(|y| *y <= x) as f64 / theirs.len() as f64;
    assert!(kolmogorov(ours, their_cdf) / 2f64.sqrt() < KOLMOGOROV_LIMIT);
}

#[test]
fn exponentials_pass_kolmogorov_smirnov_and_go_on_past_the_restart() {
    let mut generator = Stream::new(1).generator();
    let values: Vec<_> = (0..4_000_000).map(|_| exponential(&mut generator)).collect();
    let expected = 4e6 * libm::exp(-9.0);
    assert_within_error(
        values.iter().filter(|x| **x > 9.0).count() as f64,
        expected,
        expected.sqrt(),
    );
    assert!(kolmogorov(values, |x| -libm::expm1(-x)) < KOLMOGOROV_LIMIT);
}

#[test]
fn normal_moments_and_tails_are_right() {
    let (mut sums, mut beyond, mut n) = ([0.0; 4], [0.0; 3], 0.0);
    for seed in 0..400 {
        for x in draws(Variate::Normal, seed, 1000) {
            n += 1.0;
            sums.iter_mut()
                .zip([x, x * x, x * x * x, x * x * x * x])
                .for_each(|(sum, power)| *sum += power);
            beyond
                .iter_mut()
                .zip([3.0, 4.0, 5.0])
                .for_each(|(count, z)| *count += f64::from(x.abs() > z));
        }
    }
    for ((sum, moment), variance) in
        sums.iter().zip([0.0, 1.0, 0.0, 3.0]).zip([1.0f64, 2.0, 15.0, 96.0])
    {
        assert_within_error(sum / n, moment, (variance / n).sqrt());
    }
    for (count, z) in beyond.into_iter().zip([3.0, 4.0, 5.0]) {
        let expected = 2.0 * n * normal_cdf(-z).to_f64();
        assert_within_error(count, expected, expected.sqrt());
    }
}

#[test]
fn normals_are_box_muller_to_single_precision() {
    let mut source = Source::new(Stream::new(4));
    for shift in (0..500u32).map(|round| round % 12) {
        fill(&mut source.lanes, &mut source.words);
        let radii =
            source.words[0].map(|word| (word >> shift) | u32x4::splat(1 << (32 - FAR_TAIL_BITS)));
        let [xs, ys] = &mut source.columns;
        squared_radii(&radii, xs, &mut source.far_tail);
        box_muller(&source.words[1], xs, ys);
        let [radii, angles]: [[u32; BATCH]; 2] = cast([radii, source.words[1]]);
        let [xs, ys]: [[f32; BATCH]; 2] = cast(source.columns);
        for index in 0..BATCH {
            let radius =
                (-2.0 * libm::log(f64::from(radii[index] >> 8 | 1) / 2f64.powi(24))).sqrt();
            let angle = f64::from(angles[index] as i32) / 2f64.powi(32) * std::f64::consts::PI;
            assert!((f64::from(xs[index]) - radius * angle.sin()).abs() <= 2.5e-6 * radius);
            assert!((f64::from(ys[index].abs()) - radius * angle.cos()).abs() <= 2.5e-6 * radius);
        }
    }
}

#[test]
fn the_radius_is_right_far_beyond_six_sigma() {
    let (mut generator, mut squares) = (Stream::new(5).generator(), [f32x4::ZERO; VECTORS]);
    let mut far = Vec::new();
    // Every eighth word that leads to the far tail. These stand for the largest of 10¹¹ radii.
    for word in (0..1 << (32 - FAR_TAIL_BITS)).step_by(8) {
        squared_radii(&[u32x4::splat(word); VECTORS], &mut squares, &mut generator);
        far.extend(cast::<_, [f32; BATCH]>(squares).map(f64::from));
    }
    for radius in [6.0, 6.5] {
        let expected = far.len() as f64 * libm::exp((FAR_TAIL - radius * radius) / 2.0);
        let found = far.iter().filter(|square| **square > radius * radius).count();
        assert_within_error(found as f64, expected, expected.sqrt());
    }
    assert!(kolmogorov(far, |square| -libm::expm1((FAR_TAIL - square) / 2.0)) < KOLMOGOROV_LIMIT);
}

#[test]
fn lanes_columns_and_streams_are_uncorrelated() {
    for shape in SHAPES {
        let (values, other_stream) = (draws(shape, 6, 4000), draws(shape, 7, 4000));
        let shifted = [1, 2, 3, 4, BATCH, BATCH + 1, 2 * BATCH].map(|lag| &values[lag..]);
        for partner in shifted.into_iter().chain([other_stream.as_slice()]) {
            // Both the values and their sizes: the pair from one radius must not share it.
            for feature in [|u: f64| u, |u: f64| 2.0 * u.abs() - 1.0] {
                let centred = |x: &f64| feature(2.0 * cdf(shape, *x) - 1.0);
                let sum: f64 = values
                    .iter()
                    .zip(partner)
                    .step_by(3)
                    .map(|(a, b)| centred(a) * centred(b))
                    .sum();
                assert_within_error(sum, 0.0, (partner.len() as f64 / 3.0).sqrt() / 3.0);
            }
        }
    }
}

#[test]
fn a_higher_dimension_keeps_the_earlier_coordinates() {
    for shape in SHAPES {
        assert_eq!(columns(shape, 8, 11), columns(shape, 8, 30)[..11]);
    }
}
