//! Sobol' points: their gains, their verdicts, and their key.

use crate::{in_units, run_one};
use dimscope::{Verdict, run};

fn gain(f: &str, d: u32) -> f64 {
    let link = format!("view=grid&sobol=on&f={f}&d={d}");
    let plain = in_units(
        &run_one(&format!("{link}&m=1"), "plain").estimators["plain"].exact_std_error,
        0.0,
    );
    let squares = (0..3).map(|seed| {
        let report = run_one(&format!("{link}&m={}&seed={seed}", 32 * 4096), "sobol");
        in_units(&report.estimators["sobol"].std_error, 0.0).powi(2)
    });
    plain / (squares.sum::<f64>() / 3.0 * 32.0 * 4096.0).sqrt()
}

/// SciPy's gains at 4,096 points, over 48 scrambles. Its errors are so heavy-tailed on the bump and
/// the sines at d = 2 that those two are from 19,200 scrambles.
#[test]
fn the_gains_are_within_a_factor_of_two_of_scipys() {
    for (d, gains) in [
        (2, [612.0, 810.0, 42.0, 414.0, 3900.0]),
        (10, [110.0, 200.0, 4.4, 2.9, 22.0]),
        (30, [87.0, 130.0, 2.3, 1.0, 1.4]),
    ] {
        for (f, expected) in ["bump", "kink", "box", "sine", "wave"].into_iter().zip(gains) {
            let found = gain(f, d);
            assert!((0.5..2.0).contains(&(found / expected)), "{f}, d = {d}: {found}");
        }
    }
}

/// How many runs are `ok`, and how many of those cover.
fn trusted(keys: &str, seeds: u32) -> [f64; 2] {
    let mut counts = [0.0; 2];
    for seed in 0..seeds {
        let report = run_one(&format!("{keys}&sobol=on&seed={seed}"), "sobol");
        let found = &report.estimators["sobol"];
        if found.verdict == Some(Verdict::Ok) {
            let error = in_units(&found.estimate, 0.0) - in_units(&report.exact, 0.0);
            counts[0] += 1.0;
            counts[1] += f64::from(error.abs() <= 1.96 * in_units(&found.std_error, 0.0));
        }
    }
    counts
}

#[test]
fn easy_problems_are_ok_and_cover_whatever_the_count_and_the_distribution() {
    for keys in [
        "view=grid&d=1&f=sine&m=4096",
        "view=grid&d=5&f=kink&m=3001",
        "view=grid&d=10&f=box&m=5000",
        "view=grid&d=1000&f=wave&m=500",
        "view=own&d=3&f=sum(cos(x))&p=laplace(0,1)&exact=d/2&m=2048",
        "view=own&f=x&p=beta(2,3)&weight=x&m=2000",
        "view=own&d=2&f=prod(x^2)&q=t(4)&m=3000",
    ] {
        let [ok, covered] = trusted(keys, 100);
        assert!(
            ok >= 85.0 && covered > 0.95 * ok - 3.0 * (0.05 * 0.95 * ok).sqrt(),
            "{keys}: {covered} of {ok}"
        );
    }
}

#[test]
fn what_the_scrambles_cannot_see_is_never_ok() {
    assert_eq!(trusted("view=grid&d=100&f=sine&m=65536", 20)[0], 0.0);
    // The jump is 2% of the way into its stratum, so often all 32 scrambles miss that part.
    assert_eq!(trusted("view=own&f=x>1&q=normal(1.5,1)&m=8192", 100)[0], 0.0);
    let verdict = |link| run(link).estimators["sobol"].verdict.unwrap();
    assert_eq!(verdict("view=own&f=x&p=t(2)&sobol=on&m=1000"), Verdict::InfiniteVariance);
    assert_eq!(verdict("view=own&f=x>9&sobol=on&m=1000"), Verdict::NoHits);
    assert_eq!(
        verdict("view=own&f=x^2&q=exponential(rate=1)&sobol=on&m=9000"),
        Verdict::Unreliable
    );
}

#[test]
fn the_key_is_left_out_while_off_and_changes_no_other_estimator() {
    for view in ["view=grid&m=3000", "view=own&m=3000"] {
        let [off, mut on] = ["off", "on"].map(|value| run(&format!("{view}&sobol={value}")));
        assert!(off == run(view) && !off.to_json().contains("sobol"));
        assert!(on.link.contains("&sobol=on&") && on.to_json().contains(r#""sobol": "on""#));
        assert_eq!(on.estimators.remove("sobol").unwrap().n, 3000);
        assert_eq!(on.estimators, off.estimators);
    }
}

/// A costly formula gets batches of fewer than 32 points.
#[test]
fn small_batches_take_the_same_points() {
    let link = |f: &str| format!("view=own&d=1000&p=uniform(0,1)&f={f}&sobol=on&m=100");
    let costly = format!("x1%2B0*sum({})", ["gamma(x)"; 30].join("%2B"));
    let [quick, slow] =
        ["x1", &costly].map(|f| run_one(&link(f), "sobol").estimators["sobol"].clone());
    for (a, b) in [(&quick.estimate, &slow.estimate), (&quick.std_error, &slow.std_error)] {
        assert!((in_units(a, 0.0) / in_units(b, 0.0) - 1.0).abs() < 1e-11);
    }
}
