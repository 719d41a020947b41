//! The panels of the evidence view and of Sobol' points, against the runs behind them.

use super::support::{named, side_figure};
use super::tables::rows;
use crate::plot::Shape;
use crate::session::Session;
use dimscope_core::settings::shared::Slot;

#[test]
fn the_cost_has_two_straight_lines_and_one_that_bends_with_its_points_on_them() {
    let figure = Session::finished("view=evidence&m=1&show=main").screen(Slot::Main).figure();
    let height = |name: &str, d: f64| named(&figure, name).iter().find(|at| at[0] == d).unwrap()[1];
    for (name, base, within) in
        [("Prior sampling, exact", 1.855, 0.001), ("Adaptive sampling, exact", 1.668, 0.04)]
    {
        for [from, to] in [[20.0, 60.0], [60.0, 100.0]] {
            let slope = (height(name, to) - height(name, from)) / (to - from);
            assert!((libm::exp10(slope) - base).abs() < within, "{name}: {slope}");
        }
    }
    // In proportion to d, but for c, which rises from 3.0 to 3.2 as the ladder grows.
    let rise = height("Annealing, exact", 100.0) - height("Annealing, exact", 10.0);
    assert!((10.0..11.0).contains(&libm::exp10(rise)), "{rise}");
    for name in ["Prior sampling", "Adaptive sampling", "Annealing"] {
        for [d, measured] in named(&figure, name) {
            let exact = height(&format!("{name}, exact"), *d);
            assert!((measured - exact).abs() < 0.15 + 0.01 * exact, "{name} at {d}: {measured}");
        }
    }
}

#[test]
fn a_budget_too_small_for_one_run_says_so_and_gives_no_estimate() {
    let session = Session::finished("view=evidence&steps=3000&m=2999&show=side");
    let card = &session.readouts().cards[2];
    assert_eq!((card.state, card.interval), ("no_budget", None));
    for said in [card.spoken(), session.sentence()] {
        assert!(
            said.contains(
                "2,999 evaluations is too small for one annealing run, which takes 3,000"
            )
        );
    }
}

#[test]
fn a_paused_run_has_spent_no_more_than_the_pace_allows_and_ends_with_the_same_digits() {
    let link = "view=evidence&d=7&steps=40&m=9000&show=side&side=proposal";
    let mut session = Session::new(link, 2);
    for (allowed, spent, round) in
        [(30, [30, 0, 0], 0), (600, [600, 0, 600], 2), (2010, [2010, 2010, 2000], 6)]
    {
        session.playback.pause_at(allowed);
        session.playback.release_sides();
        session.work();
        let found: Vec<_> = session.main().series.iter().map(|run| run.evaluations()).collect();
        assert_eq!(found, spent);
        assert!(session.screen(Slot::Side).figure().in_words().contains(&format!("round {round}")));
    }
    session.playback.play();
    session.playback.hurry();
    session.work();
    assert_eq!(session.report().estimators, dimscope::run(link).estimators);
}

#[test]
fn scrambles_end_with_the_same_digits_after_pauses_inside_chunks() {
    for link in ["view=grid&d=40&sobol=on&m=30001", "view=own&f=x&weight=x^2&sobol=on&m=70001"] {
        let mut session = Session::new(link, 2);
        for allowed in [1, 33, 4100, 20_001] {
            session.playback.pause_at(allowed);
            session.work();
            let shorter = dimscope::run(&format!("{link}&m={allowed}"));
            let [now, whole] =
                [session.report(), shorter].map(|report| report.estimators["sobol"].clone());
            assert_eq!((now.estimate, now.std_error), (whole.estimate, whole.std_error));
        }
        session.playback.play();
        session.playback.hurry();
        session.work();
        assert_eq!(session.report().estimators, dimscope::run(link).estimators);
    }
}

#[test]
fn the_drawn_sobol_points_have_one_in_each_of_256_squares() {
    let session = Session::finished("view=grid&d=9&sobol=on&m=10000");
    let mut rows = rows(&session.screen(Slot::Side).csv());
    rows.retain(|row| row["estimator"] == "sobol");
    let square =
        |column: &str, index: usize| (rows[index][column].parse::<f64>().unwrap() * 16.0) as u8;
    let squares: std::collections::BTreeSet<_> =
        (0..rows.len()).map(|index| (square("x1", index), square("x2", index))).collect();
    assert_eq!((rows.len(), squares.len()), (256, 256));
    let dots = side_figure("view=grid&d=1&sobol=on&m=10000").marks;
    assert_eq!(dots.iter().filter(|mark| matches!(mark.shape, Shape::Dots(..))).count(), 3);
}

#[test]
fn the_error_is_marked_at_every_power_of_two() {
    let figure = Session::finished("view=grid&d=100&sobol=on&m=100000").screen(Slot::Main).figure();
    let marked: Vec<_> = named(&figure, "Sobol’ points")
        .iter()
        .map(|at| libm::exp10(at[0]).round() as u32)
        .collect();
    assert_eq!(marked, (0..=16).map(|power| 1 << power).collect::<Vec<_>>());
}
