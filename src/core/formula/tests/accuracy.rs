//! Each function in lanes against `libm`, in units in the last place.

use super::batches::in_lanes;
use super::support::read;
use crate::random::{Stream, Variates};

const BATCHES: usize = 200;
const LANES: usize = 256;

/// Makes an argument of a uniform.
type Spread = fn(f64) -> f64;
type Reference = fn(f64, f64) -> f64;

/// Of both signs, and of sizes from 10⁻¹² to 1.
fn small(u: f64) -> f64 {
    libm::exp10(-24.0 * (u - 0.5).abs()).copysign(u - 0.5)
}

fn any_positive(u: f64) -> f64 {
    libm::exp(1300.0 * (u - 0.5))
}

fn worst_error(formula: &str, spreads: [Spread; 2], reference: Reference) -> f64 {
    let (model, mut variates) = (read(formula, 2).unwrap(), Variates::new(Stream::new(1)));
    let mut worst = 0.0f64;
    for _ in 0..BATCHES {
        let points: Vec<_> =
            (0..LANES).map(|_| spreads.map(|of| of(variates.uniform())).to_vec()).collect();
        for (found, point) in in_lanes(&model, &points).into_iter().zip(&points) {
            let (found, expected) = (found.to_f64(), reference(point[0], point[1]));
            assert_eq!(found.is_nan(), expected.is_nan(), "{formula} at {point:?}");
            if expected.is_normal() {
                let unit = expected.abs().next_up() - expected.abs();
                worst = worst.max((found - expected).abs() / unit);
            }
        }
    }
    worst
}

#[test]
fn every_function_is_within_a_few_units_in_the_last_place() {
    // Two references have errors of their own: libm's gamma function is up to 7 units from
    // mpmath's, and the quantile is itself a solution from erfc.
    let most =
        |formula: &str| if ["gamma(x1)", "qnorm(x1)"].contains(&formula) { 12.0 } else { 6.0 };
    let (moderate, far): (Spread, Spread) = (|u| 12.0 * u - 6.0, |u| 2e6 * small(u));
    let unit: Spread = |u| u;
    let cases: &[(&str, &[[Spread; 2]], Reference)] = &[
        (
            "exp(x1)",
            &[[moderate, unit], [|u| 300.0 * small(u), unit], [|u| 700.0 * small(u), unit]],
            |x, _| libm::exp(x),
        ),
        ("expm1(x1)", &[[moderate, unit], [|u| 705.0 * small(u), unit]], |x, _| libm::expm1(x)),
        (
            "log(x1)",
            &[[moderate, unit], [any_positive, unit], [|u| 1.0 + small(u), unit]],
            |x, _| libm::log(x),
        ),
        ("log2(x1)", &[[moderate, unit], [any_positive, unit]], |x, _| libm::log2(x)),
        ("log10(x1)", &[[moderate, unit], [any_positive, unit]], |x, _| libm::log10(x)),
        ("log1p(x1)", &[[moderate, unit], [small, unit]], |x, _| libm::log1p(x)),
        ("sin(x1)", &[[moderate, unit], [far, unit]], |x, _| libm::sin(x)),
        ("cos(x1)", &[[moderate, unit], [far, unit]], |x, _| libm::cos(x)),
        ("tan(x1)", &[[moderate, unit], [far, unit]], |x, _| libm::tan(x)),
        ("atan(x1)", &[[moderate, unit], [far, unit]], |x, _| libm::atan(x)),
        ("atan2(x1, x2)", &[[moderate, moderate], [far, far]], libm::atan2),
        ("asin(x1)", &[[|u| 2.0 * u - 1.0, unit], [small, unit]], |x, _| libm::asin(x)),
        ("acos(x1)", &[[|u| 2.0 * u - 1.0, unit], [small, unit]], |x, _| libm::acos(x)),
        ("sinh(x1)", &[[moderate, unit], [small, unit]], |x, _| libm::sinh(x)),
        ("cosh(x1)", &[[moderate, unit]], |x, _| libm::cosh(x)),
        ("tanh(x1)", &[[moderate, unit], [|u| 50.0 * small(u), unit]], |x, _| libm::tanh(x)),
        ("asinh(x1)", &[[moderate, unit], [far, unit]], |x, _| libm::asinh(x)),
        ("acosh(x1)", &[[moderate, unit]], |x, _| if x < 1.0 { f64::NAN } else { libm::acosh(x) }),
        ("atanh(x1)", &[[moderate, unit], [small, unit]], |x, _| libm::atanh(x)),
        ("erf(x1)", &[[moderate, unit], [|u| 50.0 * small(u), unit]], |x, _| libm::erf(x)),
        // Rounding z/√2 costs z² units, so both sides round it in the same way.
        ("pnorm(x1)", &[[|u| 16.0 * u - 8.0, unit]], |z, _| {
            0.5 * libm::erfc(-z * std::f64::consts::FRAC_1_SQRT_2)
        }),
        ("gamma(x1)", &[[moderate, unit], [|u| 40.0 * u, unit], [small, unit]], |x, _| {
            libm::tgamma(x)
        }),
        (
            "lgamma(x1)",
            &[
                [moderate, unit],
                [|u| 40.0 * u, unit],
                [any_positive, unit],
                [|u| 1.0 + small(u), unit],
                [|u| 2.0 + small(u), unit],
                [|u| (200.0 * u).ceil(), unit],
            ],
            |x, _| libm::lgamma(x),
        ),
        (
            "x1^x2",
            &[
                [moderate, moderate],
                [unit, |u| 400.0 * u - 200.0],
                [any_positive, |u| 2.0 * u - 1.0],
                [|u| 1.0 + small(u), far],
                [moderate, |u| (160.0 * u - 80.0).round()],
            ],
            libm::pow,
        ),
        ("qnorm(x1)", &[[unit, unit], [|u| libm::exp(-690.0 * u * u), unit]], |p, _| {
            crate::numerics::normal_quantile(p.into())
        }),
        ("x1^-3.5", &[[moderate, unit]], |x, _| libm::pow(x, -3.5)),
    ];
    let worst_of = |(formula, spreads, reference): &(&'static str, &[[Spread; 2]], _)| {
        (
            *formula,
            spreads.iter().map(|own| worst_error(formula, *own, *reference)).fold(0.0, f64::max),
        )
    };
    let errors: Vec<_> = cases.iter().map(worst_of).collect();
    println!("{errors:?}");
    assert!(errors.iter().all(|(formula, error)| *error <= most(formula)), "{errors:?}");
}

/// A problem in counts compares these with whole numbers, so the last digit decides its answer.
#[test]
fn results_that_a_double_holds_exactly_are_exact() {
    let counts: Vec<_> = (0..12).map(|k| vec![f64::from(k)]).collect();
    let assert_exact = |formula: &str, expected: &dyn Fn(i32) -> f64| {
        for (k, found) in (0..).zip(in_lanes(&read(formula, 1).unwrap(), &counts)) {
            assert_eq!(found.to_f64(), expected(k), "{formula} at {k}");
        }
    };
    let power = |base: i64, k: i32| base.pow(k as u32) as f64;
    for base in [-3, -1, 0, 2, 3, 5, 7, 10] {
        assert_exact(&format!("({base})^x"), &|k| power(base, k));
    }
    assert_exact("10^(-x)", &|k| 1.0 / power(10, k));
    assert_exact("1.05^(x > 5)", &|k| if k > 5 { 1.05 } else { 1.0 });
    assert_exact("(x^4)^0.25", &f64::from);
    assert_exact("log10(10^x)", &f64::from);
    assert_exact("log10(10^(-x))", &|k| f64::from(-k));
    assert_exact("log2(2^x)", &f64::from);
    assert_exact("gamma(x + 1)", &|k| (1..=k).map(f64::from).product());
    assert_exact("tanh(30*x) + erf(30*x)", &|k| if k > 0 { 2.0 } else { 0.0 });
    assert_exact("pnorm(30*x)", &|k| if k > 0 { 1.0 } else { 0.5 });
}

#[test]
fn tabulated_tails_and_quantiles_agree_with_newtons_method() {
    let mut variates = Variates::new(Stream::new(1));
    let shares = (0..LANES).map(|lane| match lane % 4 {
        0 => small(variates.uniform()).abs(),
        1 => 1.0 - small(variates.uniform()).abs(),
        _ => variates.uniform(),
    });
    let points: Vec<_> = shares.map(|share| vec![share]).collect();
    for shape in [0.05f64, 0.5, 1.0, 2.5, 40.0, 3000.0] {
        for formula in [
            "qgamma(x, #)",
            "qbeta(x, #, 3)",
            "qbeta(x, 0.3, #)",
            "qt(x, 1 + #)",
            "pgamma(2*#*x, #)",
            "pgamma(2*#*x, #, lower.tail=FALSE)",
            "pbeta(x, #, #)",
            "pbeta(x, 2, #)",
            "pt(9*x - 4, #)",
            "qpois(x, #)",
            "qbinom(x, 50, 1/(1 + #))",
        ] {
            let text = formula.replace('#', &shape.to_string());
            let model = read(&text, 1).unwrap_or_else(|wrong| panic!("{text}: {}", wrong.text));
            for (found, point) in in_lanes(&model, &points).into_iter().zip(&points) {
                let expected = super::support::f_at(&model, point);
                // The tables are of logarithms, and a large shape's own solutions have fewer digits.
                let tolerance = 4e-12 * (1.0 + expected.abs().ln().abs()) * (shape / 50.0).max(1.0);
                let is_close =
                    found == expected || (found - expected).abs() <= expected.abs() * tolerance;
                assert!(is_close, "{text} at {point:?}: {found:?}, not {expected:?}");
            }
        }
    }
}
