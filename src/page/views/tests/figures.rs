//! What the figures draw, against closed forms and textbook numbers.

use super::support::{named, side_figure};
use crate::plot::{Ink, Shape};
use crate::session::Session;
use crate::testing::{assert_close, assert_within_error};
use dimscope_core::experiments;
use dimscope_core::experiments::grid::Grid;
use dimscope_core::experiments::lln::Lln;
use dimscope_core::settings::shared::Slot;

#[test]
fn the_contour_on_the_map_is_where_kappa_is_one() {
    let figure = side_figure("m=1");
    let contour = figure
        .marks
        .iter()
        .find(|mark| mark.ink == Ink::Text && matches!(mark.shape, Shape::Line(..)))
        .unwrap();
    for [x, y] in contour.points() {
        assert_close(experiments::product::kappa(libm::exp10(*x), libm::exp10(*y)), 1.0, 1e-8);
    }
    assert_close(
        libm::exp10(contour.points().iter().map(|point| point[0]).fold(0.0, f64::max)),
        1.299,
        1e-3,
    );
}

#[test]
fn the_variance_sweep_has_the_exact_lines_and_samples_that_fall_away() {
    let figure = side_figure("m=10000&side=variance");
    for (name, factor) in [
        ("Plain Monte Carlo", 1.2),
        ("Importance sampling", 0.9352195),
        ("Optimal proposal", 2.4 / std::f64::consts::PI),
    ] {
        let (exact, sampled) = (named(&figure, &format!("{name}, exact")), named(&figure, name));
        exact.iter().for_each(|[d, height]| assert_close(*height, d * libm::log10(factor), 1e-5));
        assert!((sampled[0][1] - exact[0][1]).abs() < 0.03);
        assert_eq!(
            exact.last().unwrap()[1] - sampled.last().unwrap()[1] > 2.0,
            name != "Optimal proposal"
        );
    }
}

#[test]
fn at_a_thousand_samples_plain_darts_fail_and_gaussian_ones_follow_the_curve() {
    let figure = side_figure("view=ball&m=1000&side=errors");
    assert!(
        named(&figure, "Plain Monte Carlo, no hits")
            .iter()
            .filter(|[d, error]| *d >= 20.0 && *error == 0.0)
            .count()
            == 21
    );
    let errors = named(&figure, "Importance sampling");
    let early: Vec<_> = errors.iter().filter(|[d, _]| *d <= 20.0).collect();
    assert!(4 * early.iter().filter(|[_, error]| *error < -1.0).count() >= 3 * early.len());
    // Four times the exact 8.9% at d = 100.
    assert!(errors.len() == 36 && errors.iter().all(|[_, error]| *error < libm::log10(0.356)));
}

#[test]
fn the_planner_gives_the_textbook_numbers() {
    let plan = Grid::new(&experiments::read("view=grid&d=10&f=box").0).plan();
    // ln(40)/(2 · 10⁻⁴), and 1.959964² · ¼ / 10⁻⁴.
    assert_eq!(
        (plan.hoeffding, plan.exact_variance, plan.grid_bound),
        (18_445.0.into(), 9604.0.into(), None)
    );
    let words = side_figure("view=grid&d=10&m=10&side=planner").in_words();
    assert!(
        words.contains("ᵈ: 10²⁰") && words.contains("3.2\u{A0}years at 10¹² per second"),
        "{words}"
    );
}

#[test]
fn empirical_characteristic_functions_follow_their_closed_forms() {
    for (dist, part) in ["coin", "die", "uniform", "normal", "exponential", "cauchy"]
        .into_iter()
        .flat_map(|dist| [(dist, "real"), (dist, "imaginary")])
    {
        let link = format!("view=lln&dist={dist}&m=10&side=characteristic&part={part}");
        let (figure, lln) = (side_figure(&link), Lln::new(&experiments::read(&link).0));
        for n in [1.0, 10.0] {
            for [lambda, found] in named(&figure, &format!("N = {n}")) {
                let (size, angle) = lln.characteristic(*lambda, n).unwrap();
                assert_within_error(
                    *found,
                    size * if part == "real" { angle.cos() } else { angle.sin() },
                    1000f64.sqrt().recip(),
                );
            }
        }
    }
}

#[test]
fn an_error_is_drawn_as_zero_only_where_the_terms_cancel() {
    let session = Session::finished("d=100&m=10000&main=error");
    let figure = session.screen(Slot::Main).figure();
    let errors = |name| named(&figure, name).to_vec();
    assert!(errors("Plain Monte Carlo").iter().all(|[_, error]| error.is_finite()));
    // Each optimal term is ±E|f|, so N of them are off by nothing or by at least E|f|/N.
    let (zeros, others): (Vec<_>, Vec<_>) =
        errors("Optimal proposal").into_iter().partition(|[_, error]| error.is_infinite());
    let size = 50.0 * libm::log10(2.4 / std::f64::consts::PI);
    assert!(!zeros.is_empty() && others.iter().all(|[n, error]| *error > size - n - 1e-6));
}

#[test]
fn the_gain_is_drawn_whether_or_not_the_main_run_has_sobol_points() {
    let [off, on] = ["off", "on"]
        .map(|sobol| side_figure(&format!("view=grid&m=10&side=gain&each=512&sobol={sobol}")));
    assert!(named(&off, "smooth bump").len() > 5 && off == on);
}
