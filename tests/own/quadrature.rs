//! Exact answers against closed forms, for each way that quadrature goes wrong.

use crate::support::{number, run};
use dimscope::Verdict;
use libm::{erf, erfc, exp, log, sqrt, tgamma};
use std::f64::consts::{E, PI, SQRT_2};

const EULER: f64 = 0.577_215_664_901_532_9;
const LINE: &str = "p=box(-inf,inf)&q=cauchy";
const HALF_LINE: &str = "p=box(0,inf)&q=exponential";

fn tail(z: f64) -> f64 {
    erfc(z / SQRT_2) / 2.0
}

/// `None` is allowed only if the case is not `required`.
fn assert_exact(cases: &[(String, f64)], required: bool) {
    let wrong = cases.iter().filter_map(|(keys, expected)| {
        let report = run(&format!("{keys}&m=1"));
        assert!(!report.estimators.is_empty(), "{keys}: {:?}", report.notices);
        let found = number(&report.exact);
        let is_right = found == *expected || (found / expected - 1.0).abs() < 1e-6;
        (!is_right && (required || !found.is_nan()))
            .then(|| format!("{keys}: {found}, not {expected}\n"))
    });
    assert_eq!(wrong.collect::<String>(), "");
}

macro_rules! cases {
    ($($keys:literal => $value:expr),+ $(,)?) => { [$((format!($keys), $value)),+] };
}

#[test]
fn through_jumps_and_kinks() {
    assert_exact(
        &cases![
            "f=0.3<x<0.30001&p=uniform(0,1)" => 1e-5,
            "f=abs(x-0.3)<1e-7&p=uniform(0,1)" => 2e-7,
            "f=x*x-0.6*x+0.09<1e-8&p=uniform(0,1)" => 2e-4,
            "f=floor(10x)&p=uniform(0,1)" => 4.5,
            "f=floor(x)&p=exponential(1)" => 1.0 / (E - 1.0),
            "f=sin(50x)>0&p=box(0,pi)" => PI / 2.0,
            "f=sin(x)>0" => 0.5,
            "f=abs(sin(x))*exp(-x)&{HALF_LINE}" => 0.5 / libm::tanh(PI / 2.0),
            "f=max(1-1e5*abs(x-7),0)&{LINE}" => 1e-5,
            "f=abs(x)&p=laplace(0,2)" => 2.0,
            "f=ifelse(x>1,x,0)" => exp(-0.5) / sqrt(2.0 * PI),
            "f=x>2&p=uniform(0,1)" => 0.0,
        ],
        true,
    );
}

#[test]
fn through_narrow_peaks_and_far_tails() {
    assert_exact(
        &cases![
            "f=1+dnorm(x,0.7123,1e-7)&p=box(0,1)" => 2.0,
            "f=dnorm(x,12345,0.001)+dnorm(x)&{LINE}" => 2.0,
            "f=1+1e6/(1+1e12*(x-0.3)^2)&p=box(0,1)" => 1.0 + libm::atan(3e5) + libm::atan(7e5),
            "f=1+1e4*exp(-1e8*(x*x-0.6*x+0.09))&p=box(0,1)" => 1.0 + sqrt(PI),
            "f=x>30" => tail(30.0),
            "f=x< -8&q=normal(-8,1)" => tail(8.0),
            "f=(exp(300x)+exp(-300x))/exp(45000)" => 2.0,
            "f=x^20" => 654_729_075.0,
            "f=x>1e9&p=cauchy" => libm::atan(1e-9) / PI,
            "f=x^2&p=t(2.1)" => 21.0,
            "f=x&p=normal(1e6,1)" => 1e6,
            "f=x^2&p=normal(0,1e20)" => 1e40,
            "f=x^2&p=lognormal(1,2)" => exp(10.0),
            "f=x&p=gamma(1e4,rate=2)" => 5000.0,
            "f=1/(1+x)^1.1&{HALF_LINE}" => 10.0,
            "f=exp(-exp(x)+x)&{LINE}" => 1.0,
            "f=cos(5x)" => exp(-12.5),
            "f=cos(100x)^2&p=box(0,pi)" => PI / 2.0,
        ],
        true,
    );
}

#[test]
fn through_singularities() {
    assert_exact(
        &cases![
            "f=x^-0.99&p=box(0,1)" => 100.0,
            "f=(1-x)^-0.9&p=box(0,1)" => 10.0,
            "f=1/sqrt(1-x^2)&p=box(-1,1)" => PI,
            "f=1/sqrt(abs(x-0.3))&p=box(0,1)" => 2.0 * (sqrt(0.3) + sqrt(0.7)),
            "f=log(x)*log(1-x)&p=box(0,1)" => 2.0 - PI * PI / 6.0,
            "f=log(x)/sqrt(x)&p=box(0,1)" => -4.0,
            "f=(x>0)*log(x)" => -(EULER + log(2.0)) / 4.0,
            "f=x&p=beta(0.3,0.4)" => 3.0 / 7.0,
            "f=x&p=gamma(0.05)" => 0.05,
            "f=sin(x)/x&p=box(-pi,pi)" => 2.0 * 1.851_937_051_982_466,
            "f=x^3/(exp(x)-1)&{HALF_LINE}" => PI.powi(4) / 15.0,
            "f=x/(exp(x)-1)&{HALF_LINE}" => PI * PI / 6.0,
            "f=x^-0.7*exp(-x)&{HALF_LINE}" => tgamma(0.3),
            "f=sqrt(x)&p=exponential(1)&q=normal(1,2)" => sqrt(PI) / 2.0,
        ],
        true,
    );
}

#[test]
fn products_are_found_however_they_are_written() {
    let bell = sqrt(0.5);
    assert_exact(
        &cases![
            "d=7&f=exp(-norm(x)^2/2)" => bell.powi(7),
            "d=7&f=-3/sqrt(prod(e^(x^2)))" => -3.0 * bell.powi(7),
            "d=9&f=exp(mean(x)+1)" => exp(1.0 + 0.5 / 9.0),
            "d=5&f=2^sum(x>0)" => 1.5f64.powi(5),
            "d=3&f=x1^2*exp(x2-x3)&p=uniform(0,3); normal" => 3.0 * E,
            "d=4&f=x1*x[d]&p=normal(j,1)" => 4.0,
            "d=6&f=all(abs(x)<1)*(x2>0)" => erf(bell).powi(6) / 2.0,
            "d=3&f=prod(x/sum(j))&p=exponential(mean=6)" => 1.0,
            "d=1000&f=prod(abs(4x-2))&p=uniform(0,1)" => 1.0,
            "d=50&f=x1&weight=prod(dnorm(2,x,1))" => 1.0,
            "d=3&f=prod(x)" => 0.0,
            "f=sin(2 pi x)&p=uniform(0,1)" => 0.0,
            "d=20&f=1&p=box(0,2)" => 2f64.powi(20),
        ],
        true,
    );
}

#[test]
fn what_cannot_be_settled_is_null_and_never_wrong() {
    assert_exact(
        &cases![
            "f=cos(10x)" => exp(-50.0),
            "f=x&p=normal(1e6,1e-3)" => 1e6,
            "f=cos(x)&p=cauchy" => 1.0 / E,
            "f=sin(1/x)&p=box(0,1)" => 0.504_067_061_906_928,
            "f=sin(x)/x&{HALF_LINE}" => PI / 2.0,
            "f=1/(x*log(x)^2)&p=box(0,0.5)" => 1.0 / log(2.0),
            "f=sin(1000x)>0.9999&p=box(0,2pi)" => 2.0 * libm::acos(0.9999),
            "f=floor(1e4*x)&p=uniform(0,1)" => 4999.5,
            "f=1e4*x-floor(1e4*x)<0.001&p=uniform(0,1)" => 0.001,
            "f=abs(x-0.3)<2^-45&p=uniform(0,1)" => 2f64.powi(-44),
            "f=exp(-x/1e30)&{HALF_LINE}" => 1e30,
            "f=exp(-x*1e40)&p=box(0,1)" => 1e-40,
            "f=x^2&p=lognormal(0,10)" => exp(200.0),
            "f=(1-cos(x))/x^2&p=box(0,1)" => 0.486_385_376_235_323,
            "f=exp(x^2/2)/(1+x^2)" => sqrt(PI / 2.0),
            "d=2&f=prod(x-mean(x))" => -0.5,
            "d=2&f=prod(cumsum(x))" => 1.0,
            "d=2&f=prod(x*x1)&p=uniform(0,1)" => 0.125,
        ],
        false,
    );
}

#[test]
fn rounding_noise_near_an_end_is_not_growth() {
    assert_exact(
        &cases![
            "f=(x-log(1+x))/x^2&p=box(0,1)" => 2.0 * log(2.0) - 1.0,
            "f=(exp(x)-1-x)/x^2&p=box(0,1)" => 0.599_620_323,
            "f=1/(1-exp(-x))-1/x&p=exponential(rate=1)" => EULER,
            "f=1/log(x)+1/(1-x)&p=box(0,1)" => EULER,
            "f=1/sin(x)-1/x&p=box(0,pi/2)" => log(4.0 / PI),
            "f=1/x^2-1/sin(x)^2&p=box(0,pi/2)" => -2.0 / PI,
            "f=(sqrt(1+x)-1)/x&p=box(0,3)" => 2.0 - 2.0 * log(1.5),
        ],
        true,
    );
}

#[test]
fn a_finite_integral_is_never_said_to_diverge() {
    let cases = cases![
        "f=log(x)&p=gamma(0.01,rate=0.01)" => -95.955_715_27,
        "f=log(1-x)&p=beta(1,0.01)" => -100.0,
        "f=log(x)^2*x^-0.99&p=box(0,1)" => 2e6,
        "f=log(x)/x^0.999&p=box(0,1)" => -1e6,
        "f=log(x)/x^1.01&p=box(1,inf)&q=1+exponential" => 1e4,
        "f=(1-x)^-0.995&p=box(0,1)" => 200.0,
        "f=(x-sin(x))/x^3&{HALF_LINE}" => PI / 4.0,
        "f=1/x-log(1+1/x)&p=box(1,inf)&q=1+exponential" => 2.0 * log(2.0) - 1.0,
        "f=(sqrt(x^2+1)-x)^2&{HALF_LINE}" => 2.0 / 3.0,
        "f=(exp(-x)-exp(-2x))/x&{HALF_LINE}" => log(2.0),
        "f=(1-cos(x)-x^2/2)/x^4&p=box(0,1)" => -0.041_208_623_7,
    ];
    assert_exact(&cases, false);
    for (keys, _) in cases {
        let report = run(&format!("{keys}&m=100"));
        assert!(report.estimators.values().all(|it| it.verdict != Some(Verdict::NoMean)), "{keys}");
    }
    let typed = run("f=log(x)&p=gamma(0.01,rate=0.01)&exact=-95.95571527&m=1");
    assert_eq!((number(&typed.exact), typed.notices.len()), (-95.955_715_27, 0));
    let bounded = run("f=1/(1-exp(-x))-1/x&p=exponential(rate=1)&m=10000");
    assert_eq!(bounded.estimators["plain"].verdict, Some(Verdict::Ok));
}

#[test]
fn divergence_is_told_from_convergence() {
    let (infinite, none) = (Some(Verdict::InfiniteVariance), Some(Verdict::NoMean));
    for (keys, verdict, exact) in [
        ("f=x&p=cauchy", none, None),
        ("f=abs(x)&p=cauchy", none, Some("inf")),
        ("f=1/x&p=box(0,1)", none, Some("inf")),
        ("f=1/x", none, None),
        ("f=tan(pi*(x-0.5))&p=uniform(0,1)", none, None),
        ("f=1/tan(pi*x)&p=uniform(0,1)", none, None),
        ("f=tan(pi*(x-0.5))^2&p=uniform(0,1)", none, Some("inf")),
        ("f=1/(1-exp(-x))&p=box(0,1)", none, Some("inf")),
        ("f=-log(x)/x&p=box(0,1)", none, Some("inf")),
        ("f=1/(1-x)&p=box(0,1)", none, Some("inf")),
        ("f=1/abs(x-1000)&p=box(999,1001)", none, Some("inf")),
        ("f=(x-log(1+x))/x^3&p=box(0,1)", none, Some("inf")),
        ("f=log(x)/sqrt(x)&p=box(0,1)", infinite, None),
        ("f=exp(x)&p=t(5)", none, Some("inf")),
        ("f=exp(exp(x))", none, Some("inf")),
        ("f=x&p=t(2)", infinite, Some("0")),
        ("f=1/sqrt(1-x)&p=box(0,1)", infinite, None),
        ("f=abs(x-0.3)^-0.5&p=box(0,1)", infinite, None),
        ("f=exp(x^2/4)", infinite, None),
        ("f=exp(-x^2/2)&p=box(4,inf)&q=normal(4.12,0.707)", infinite, None),
        ("f=1&q=normal(0,var=0.5)", infinite, None),
        ("d=5&f=prod(x)&q=normal(0,0.7)", infinite, Some("0")),
        ("f=x&weight=dnorm(x,1,3)&q=normal(0,0.5)", infinite, None),
        ("f=x&weight=1&p=box(0,inf)&q=exponential", none, None),
    ] {
        let report = run(&format!("{keys}&m=100"));
        let found = report.estimators.values().next().unwrap();
        assert_eq!((found.verdict, found.basis), (verdict, "theory"), "{keys}");
        assert!(
            report.exact.as_deref() == exact || (exact.is_none() && verdict == infinite),
            "{keys}"
        );
    }
}

#[test]
fn standard_errors_match_closed_forms_without_cancelling() {
    // The last is the delta method's: ∫ w² (x − μ)² p ÷ (∫ w p)², with the posterior N(1, ½).
    let self_normalised = 2.0 / sqrt(3.0) * exp(2.0 / 3.0) * (1.0 / 3.0 + 1.0 / 9.0);
    for (keys, variance) in [
        ("f=1&q=normal(0,var=0.51)", 0.51 / sqrt(0.02) - 1.0),
        ("f=1e7+x", 1.0),
        ("f=x^2-1", 2.0),
        ("d=100&f=1&q=normal(0.1,1)", E - 1.0),
        ("f=1&p=uniform(0,1)&q=uniform(-1,3)", 3.0),
        ("f=exp(x)&q=normal(1,1)", 0.0),
        ("f=x&weight=dnorm(2,x,1)", self_normalised),
        // It settles on the mean of the half that it reaches, and varies about that.
        ("f=x&p=uniform(-1,1)&weight=1&q=uniform(0,1)", 1.0 / 12.0),
    ] {
        let report = run(&format!("{keys}&m=1"));
        let found = number(&report.estimators.values().next().unwrap().exact_std_error).powi(2);
        assert!((found - variance).abs() <= 1e-6 * variance, "{keys}: {found}, not {variance}");
    }
}

#[test]
fn a_typed_answer_is_used_where_there_is_no_other_and_checked_where_there_is() {
    let typed = run("d=4&f=sum(x^2)+a&exact=d+a&let=a:2&m=10");
    assert_eq!((number(&typed.exact), typed.notices.len()), (6.0, 0));
    assert_eq!(run("f=x>1&exact=0.158655&m=10").notices, [""; 0]);
    let wrong = run("f=x^4&exact=1&m=10");
    assert!((number(&wrong.exact) - 3.0).abs() < 1e-9);
    assert_eq!(
        wrong.notices,
        ["exact: the typed answer is 1, but quadrature gives 3, which is used instead."]
    );
}
