//! Formulas in links, and what a report says when one is wrong.

use crate::support::run;
use serde_json::Value;

fn setting(link: &str, key: &str) -> String {
    let report: Value = serde_json::from_str(&dimscope::run(link).to_json()).unwrap();
    report["settings"][key].as_str().unwrap().into()
}

#[test]
fn a_formula_survives_forms_and_chat_programs() {
    for (before, value, read) in [
        ("", "x+1", "x+1"),
        ("", "x+%2B+1", "x + 1"),
        ("", "x+>+1", "x > 1"),
        ("", "2+pi+x", "2+pi+x"),
        ("", "Max(X,K)", "Max(X,K)"),
        ("(", "sin(cos(x))).", "sin(cos(x))"),
        ("<", "(x>1)>,", "(x>1)"),
        ("**", "x[1]**", "x[1]"),
        ("", "x%29", "x)"),
        ("", "x*", "x*"),
        ("", "x>", "x>"),
        ("", "exp(-(x)", "exp(-(x)"),
    ] {
        let link = format!("{before}https://example.org/#view=own&m=1&f={value}");
        assert_eq!(setting(&link, "f"), read, "{link}");
        let written = dimscope::run(&link).link;
        assert!(written.chars().all(|c| c.is_ascii_alphanumeric() || "-.:%&=".contains(c)));
        assert_eq!(setting(&written, "f"), read);
    }
}

#[test]
fn only_a_link_without_f_opens_the_worked_example() {
    assert_eq!(run("m=1").estimators.len(), 2);
    let own = run("f=x&m=1");
    assert_eq!(own.link, "view=own&f=x&p=normal%280%2C1%29&d=1&m=1&seed=1&v=2");
    assert_eq!(own.estimators.keys().collect::<Vec<_>>(), ["plain"]);
    let endless = run("f=dnorm(x)&p=box(-inf,inf)&q=t(3)&m=1");
    assert_eq!(endless.estimators.keys().collect::<Vec<_>>(), ["importance"]);
}

#[test]
fn what_cannot_be_run_gets_a_notice_and_is_never_replaced() {
    for (keys, notice) in [
        ("f=1/2x", "f: “1/2x” cannot be used, at character 1. “1/2x” could mean"),
        ("f=", "f: The formula is empty"),
        ("f=x^2&d=3", "3 numbers"),
        ("f=x&p=normal(0,s)&let=s:-1", "Its sd is −1, and must be above 0"),
        ("f=x1&d=3&q=gamma(2-j)", "At element 2: Its shape is 0"),
        ("f=x&p=uniform(1,0)", "must be the smaller"),
        ("f=x&p=uniform(0,inf)", "make p box"),
        ("f=x&p=box(0,inf)", "Give a proposal q"),
        ("f=x&q=0*normal", "other than 0"),
        ("f=x&weight=<script>", "weight: “<script>”"),
        ("f=x&exact=x", "cannot depend on a random variable"),
    ] {
        let report = run(keys);
        assert!(report.estimators.is_empty() && report.exact.is_none() && report.done, "{keys}");
        assert!(
            report.notices.len() == 1 && report.notices[0].contains(notice),
            "{:?}",
            report.notices
        );
        assert_eq!(dimscope::run(&report.link), report);
    }
}

#[test]
fn a_doubtful_link_runs_with_a_notice() {
    for (keys, notice) in [
        ("f=a*x", "no value for the slider a, so it starts at 1"),
        ("f=x&let=a:oops", "“a:oops” was ignored"),
        ("f=x&let=d:3", "already use that name"),
        ("f=x&p=N(0,2)", "normal(0, var=2)"),
        ("f=x&p=normal;cauchy", "not used while d = 1"),
        ("f=x&pin=f%3Dx%5E", "nothing is pinned"),
    ] {
        let report = run(&format!("{keys}&m=1"));
        assert!(
            report.notices.len() == 1 && report.notices[0].contains(notice),
            "{:?}",
            report.notices
        );
        assert!(report.estimators["plain"].estimate.is_some());
    }
}

#[test]
fn a_point_that_gives_no_number_is_named_and_leaves_no_estimate() {
    for (keys, notice) in [
        ("f=log(x)", "f is not a finite number at x = −"),
        ("f=1/floor(x1)&d=9", ", …)"),
        ("f=x&weight=x", "The weight is negative"),
    ] {
        let report = run(&format!("{keys}&m=1000"));
        assert!(
            report.notices.len() == 1 && report.notices[0].contains(notice),
            "{:?}",
            report.notices
        );
        let plain = &report.estimators["plain"];
        assert_eq!((&plain.estimate, &plain.std_error, &report.exact), (&None, &None, &None));
        assert!(!report.to_json().contains("NaN"));
    }
    assert_eq!(run("f=log(x)&p=exponential&q=normal(1,2)&m=1000").notices, [""; 0]);
}

#[test]
fn the_longest_problem_fits_in_a_link_with_its_pin() {
    let padded =
        |start: &str| format!("{start}{}", "−₁".repeat(500)).chars().take(1000).collect::<String>();
    let long = |start: &str| {
        padded(start).replace('−', "×").replace('₁', "π").trim_end_matches('×').to_string()
    };
    let [f, p, q, weight, exact] = ["x", "normal+0", "normal+0", "1", "1"].map(long);
    let link = run(&format!("f={f}&p={p}&q={q}&weight={weight}&exact={exact}&m=1")).link;
    let pin = link.replace('%', "%25").replace('&', "%26").replace('=', "%3D");
    let report = dimscope::run(&format!("{link}&pin={pin}"));
    assert!(link.len() > 25_000 && report.link == link && report.estimators.len() == 2);
    assert!(report.to_json().contains("\"pin\""), "{:?}", report.notices);
}
