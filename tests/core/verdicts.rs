//! A quick, seeded part of the verdict's calibration.

#[path = "../../examples/calibrate/coverage.rs"]
mod coverage;

use coverage::Coverage;
use dimscope::{Verdict, run};

#[test]
fn easy_settings_are_nearly_always_ok() {
    for (link, estimator) in [
        ("view=ball&d=3", "plain"),
        ("view=ball&d=3", "importance"),
        ("view=ball&d=100", "importance"),
        ("d=5", "plain"),
        ("d=5", "importance"),
        ("d=5&f=abs", "plain"),
        ("d=5&f=abs", "importance"),
        ("d=5", "optimal"),
        ("view=space", "plain"),
    ] {
        let found = Coverage::measure(&format!("{link}&m=10000"), estimator, None, 400);
        assert!(found.ok >= 360 && found.margin() > -3.0, "{link} {estimator}: {} ok", found.ok);
    }
}

#[test]
fn symmetric_terms_raise_no_false_alarm() {
    for (link, estimator) in [("d=10&m=1e5", "plain"), ("d=20&m=1e4", "importance")] {
        let found = Coverage::measure(link, estimator, None, 400);
        assert!(found.ok >= 340 && found.margin() > -3.0, "{link}: {} ok", found.ok);
        assert!((found.median_error - 1.0).abs() < 0.1, "{link}: {}", found.median_error);
    }
}

#[test]
fn a_sound_setting_needs_both_coverage_and_the_right_standard_error() {
    let sound = |link| Coverage::measure(link, "plain", None, 2000).is_sound();
    // By the binomial distribution these cover 96.1% and 87.5% of the time.
    assert!(sound("view=lln&dist=coin&m=12") && !sound("view=lln&dist=coin&m=4"));
    // This one covers, by symmetry.
    assert!(!sound("d=100&m=100"));
}

#[test]
fn ok_runs_cover_the_truth_on_both_sides_of_the_edge() {
    let (mut ok, mut covered, mut runs) = (0, 0, 0);
    for (link, estimator) in [
        ("view=ball&d=9", "plain"),
        ("view=ball&d=10&sq2=0.04", "importance"),
        ("d=4&f=abs", "plain"),
        ("d=12&f=abs", "importance"),
        ("view=grid&d=12&f=sine", "plain"),
        ("view=lln&dist=pareto&alpha=4", "plain"),
    ] {
        for m in [30, 300, 3000, 20_000] {
            let found = Coverage::measure(&format!("{link}&m={m}"), estimator, None, 500);
            assert!(
                found.margin() > -3.0,
                "{link}&m={m}: {} of {}",
                found.ok_and_covered,
                found.ok
            );
            (ok, covered, runs) = (ok + found.ok, covered + found.covered, runs + found.runs);
        }
    }
    // The mix has both kinds of run, and bare intervals would fail on it.
    assert!(ok > runs / 5 && covered < runs / 10 * 9, "{ok} ok and {covered} covered of {runs}");
}

#[test]
fn hopeless_settings_are_never_ok() {
    for (link, estimator) in [
        ("d=100", "plain"),
        ("d=100", "importance"),
        ("d=100&f=abs", "plain"),
        ("d=100&f=abs", "importance"),
        ("d=1&sp2=2&sq2=1", "importance"),
        ("view=ball&d=20", "plain"),
    ] {
        let found = Coverage::measure(&format!("{link}&m=10000"), estimator, None, 100);
        assert!(found.is_hopeless() && found.ok == 0, "{link}: {} ok", found.ok);
    }
}

#[test]
fn each_verdict_says_why() {
    for (link, estimator, verdict, phrase) in [
        ("d=100&m=10000", "plain", Verdict::Unreliable, "far below the true variance; about 10³²"),
        ("d=5&sp2=2&sq2=1&m=100", "importance", Verdict::InfiniteVariance, "is not valid"),
        ("d=50&f=abs&m=2", "optimal", Verdict::Ok, "exactly 0"),
        ("view=ball&d=1&m=5", "plain", Verdict::Ok, "exactly 0"),
        // 2³⁰ · (1 − 0.05^(1/1000))
        ("view=ball&d=30&m=1000", "plain", Verdict::NoHits, "below 3.21\u{A0}×\u{A0}10⁶"),
        ("view=ising&m=100", "importance", Verdict::Unreliable, "are needed"),
        ("view=lln&dist=cauchy", "plain", Verdict::NoMean, "no mean"),
        ("view=lln&dist=pareto&alpha=1", "plain", Verdict::NoMean, "infinite"),
        ("view=lln&dist=pareto&alpha=1.001", "plain", Verdict::InfiniteVariance, "is not valid"),
        ("view=lln&dist=pareto&alpha=2", "plain", Verdict::InfiniteVariance, "is not valid"),
        ("view=lln&dist=pareto&alpha=2.001", "plain", Verdict::Unreliable, "only just finite"),
        ("d=1&sp2=1&sq2=0.51", "importance", Verdict::Unreliable, "only by symmetry"),
        ("d=1&sp2=1&sq2=0.51&f=abs", "importance", Verdict::Unreliable, "too rare for any run"),
    ] {
        let found = &run(link).estimators[estimator];
        assert!(
            found.verdict == Some(verdict) && found.reason.contains(phrase),
            "{link}: {found:?}"
        );
    }
}
