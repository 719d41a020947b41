//! Over many seeds, every estimator has the mean and spread that theory gives it.

use crate::{in_units, run_one, sign_and_log10};

const SEEDS: u32 = 400;

fn assert_matches_theory(link: &str, estimators: &[&str]) {
    for estimator in estimators {
        let standardised = |seed| {
            let report = run_one(&format!("{link}&seed={seed}"), estimator);
            let found = &report.estimators[*estimator];
            let unit = sign_and_log10(found.exact_std_error.as_ref().unwrap()).1;
            in_units(&found.estimate, unit) - in_units(&report.exact, unit)
        };
        let errors: Vec<f64> = (0..SEEDS).map(standardised).collect();
        let n = f64::from(SEEDS);
        let mean = errors.iter().sum::<f64>() / n;
        let mean_square = errors.iter().map(|z| z * z).sum::<f64>() / n;
        assert!(mean.abs() < 4.0 / n.sqrt(), "{link} {estimator}: mean {mean}");
        assert!(
            (mean_square - 1.0).abs() < 4.0 * (2.0 / n).sqrt(),
            "{link} {estimator}: {mean_square}"
        );
    }
}

#[test]
fn product() {
    assert_matches_theory("d=3&m=5000", &["plain", "importance", "optimal"]);
    assert_matches_theory("d=5&sp2=0.01&sq2=0.015&f=abs&m=10000", &["plain", "importance"]);
    assert_matches_theory("d=1000&sp2=100&m=300", &["optimal"]);
}

#[test]
fn ball() {
    assert_matches_theory("view=ball&d=7&m=5000", &["plain", "importance"]);
    assert_matches_theory("view=ball&d=10&sq2=0.05&m=10000", &["importance"]);
    assert_matches_theory("view=ball&d=1000&m=1000", &["importance"]);
}

#[test]
fn grid() {
    for f in ["bump", "kink", "box", "sine", "wave"] {
        assert_matches_theory(&format!("view=grid&d=9&f={f}&m=3000"), &["plain"]);
    }
    for f in ["bump", "kink", "box", "wave"] {
        assert_matches_theory(&format!("view=grid&d=999&f={f}&m=256"), &["plain"]);
    }
}

#[test]
fn ising() {
    assert_matches_theory("view=ising&l=4&beta=0.3&betaq=0.25&m=200", &["plain", "importance"]);
    assert_matches_theory("view=ising&l=3&beta=0.15&m=500", &["importance"]);
    assert_matches_theory(
        "view=ising&l=5&beta=0.1&betaq=0.22&f=energy&m=200",
        &["plain", "importance"],
    );
}

#[test]
fn large_numbers() {
    for dist in ["coin", "die", "uniform", "normal", "exponential", "pareto&alpha=5"] {
        assert_matches_theory(&format!("view=lln&dist={dist}&m=3000"), &["plain"]);
    }
}

#[test]
fn space() {
    for keys in ["f=radius&d=1", "f=radius&d=999", "d=1", "d=9", "d=200"] {
        for shape in ["cube", "ball", "gaussian"] {
            assert_matches_theory(&format!("view=space&shape={shape}&{keys}&m=256"), &["plain"]);
        }
    }
    for keys in ["f=angle&d=2", "f=angle&d=99", "f=nearest&d=1&points=2", "f=nearest&points=300"] {
        for shape in ["ball", "gaussian"] {
            assert_matches_theory(&format!("view=space&shape={shape}&{keys}&m=60"), &["plain"]);
        }
    }
}

#[test]
fn single_draws_are_standard_normal_or_a_fair_coin() {
    const DRAWS: u32 = 10_000;
    for (dist, below) in [
        ("normal", [(-3.0, 0.00135), (-1.0, 0.158655), (0.0, 0.5), (2.0, 0.97725)]),
        ("coin", [(0.0, 0.0), (1e-9, 0.5), (1.0, 0.5), (1.0 + 1e-9, 1.0)]),
    ] {
        let draw = |seed| {
            let report = run_one(&format!("view=lln&dist={dist}&m=1&seed={seed}"), "plain");
            report.estimators["plain"].estimate.as_ref().unwrap().parse::<f64>().unwrap()
        };
        let (draws, n): (Vec<_>, _) = ((0..DRAWS).map(draw).collect(), f64::from(DRAWS));
        for (x, chance) in below {
            let count = draws.iter().filter(|draw| **draw < x).count() as f64;
            let error = (n * chance * (1.0 - chance)).sqrt();
            assert!((count - n * chance).abs() <= 4.0 * error, "{dist}: {count} below {x}");
        }
    }
}

#[test]
fn the_mean_of_cauchy_draws_is_as_wide_as_one_draw() {
    let mean = |seed| {
        in_units(&run_one(&format!("view=lln&dist=cauchy&m=1000&seed={seed}"), "plain").estimators["plain"].estimate, 0.0)
    };
    let within_quartiles = (0..1600).filter(|seed| mean(*seed).abs() < 1.0).count();
    assert!(within_quartiles.abs_diff(800) < 4 * 20, "{within_quartiles}");
}

/// Single-precision variates leave no trace in 10¹⁰ coordinates, for each kernel.
#[test]
fn ten_billion_coordinates_show_no_bias() {
    for (link, estimator) in [
        ("view=ball&d=100&m=1e8", "importance"),
        ("view=product&d=8&f=abs&m=1.25e9", "importance"),
        ("view=grid&d=1000&f=bump&m=1e7", "plain"),
    ] {
        let report = dimscope::run_with(link, &dimscope::Options::default().only(&[estimator]));
        let found = &report.estimators[estimator];
        let unit = sign_and_log10(found.exact_std_error.as_ref().unwrap()).1;
        let z = in_units(&found.estimate, unit) - in_units(&report.exact, unit);
        println!("{link}: {z:.2} standard errors");
        assert!(z.abs() < 4.0, "{link}: {z}");
    }
}
