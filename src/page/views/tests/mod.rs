mod agreement;
mod claims;
mod tables;

use super::*;
use crate::plot::tests::Recorder;
use crate::plot::{Figure, Ink, Shape};
use crate::session::Session;
use crate::testing::*;
use dimscope_core::experiments;
use dimscope_core::experiments::grid::{Family, Grid, Integrand};
use dimscope_core::experiments::ising::L;
use dimscope_core::experiments::lln::{DISTRIBUTION, Distribution, Lln};
use dimscope_core::format;
use dimscope_core::numerics::Wide;
use dimscope_core::settings::shared::{DMAX, EACH, M, Slot, SweepEnd, TOUR_STEPS};
use dimscope_core::settings::{Domain, Parameter, Settings, Slider, Value};

fn side_figure(link: &str) -> Figure {
    let session = Session::finished(link);
    (session.view().panel(session.settings(), Slot::Side).figure)(&session.scene(Slot::Side))
}

fn named<'a>(figure: &'a Figure, name: &str) -> &'a [[f64; 2]] {
    figure.marks.iter().find(|mark| mark.name.as_deref() == Some(name)).unwrap().points()
}

fn choices(parameter: &Parameter) -> Vec<Value<'static>> {
    match parameter.domain {
        Domain::Choice(names) => names.iter().copied().map(Value::Text).collect(),
        Domain::Integer { min, max } | Domain::Real { min, max } => vec![min.into(), max.into()],
        Domain::Text => vec![parameter.default, Value::Text("")],
    }
}

fn assert_reads_well(text: &str, link: &str) {
    let raw_exponent = text
        .as_bytes()
        .windows(3)
        .any(|w| w[0].is_ascii_digit() && w[1] == b'e' && b"-0123456789".contains(&w[2]));
    let raw_word =
        text.split(|c: char| !c.is_alphabetic()).any(|word| word == "NaN" || word == "inf");
    assert!(!raw_exponent && !raw_word && !text.contains('{'), "{link}: {text}");
}

fn assert_everything_shows(session: &Session) {
    let (view, link) = (session.view(), session.settings().link());
    assert_reads_well(&session.sentence(), &link);
    assert_reads_well(&view.describe(session.settings()), &link);
    for series in session.main().leading() {
        Readout::of(view, series)
            .fields
            .iter()
            .for_each(|(_, text)| assert_reads_well(text, &link));
    }
    for slot in Slot::BOTH {
        let panel = view.panel(session.settings(), slot);
        let figure = (panel.figure)(&session.scene(slot));
        let (drawn, frame) = Recorder::of(&figure, [330.0, 300.0]);
        let hovered = figure.read_at(frame, [200.0, 150.0]).0;
        let texts = [Heading::Tab, Heading::Title, Heading::Caption]
            .map(|heading| view.words.panel(panel.name, heading));
        for text in drawn.texts.iter().chain(&hovered).chain(&texts).chain([&figure.in_words()]) {
            assert_reads_well(text, &link);
        }
    }
}

#[test]
fn every_panel_draws_at_both_ends_of_every_range_before_and_after_sampling() {
    for schema in experiments::schemas() {
        let base = Settings::defaults(schema)
            .with(M, 20)
            .with(EACH, Some(2))
            .with(DMAX, SweepEnd::Twenty)
            .with(DISTRIBUTION, Distribution::Pareto)
            .with(L, 4);
        let varied = schema
            .experiment
            .iter()
            .chain(schema.presentation)
            .filter(|parameter| !["m", "side"].contains(&&*parameter.key));
        let variants = varied.flat_map(|parameter| {
            choices(parameter).into_iter().map(|value| base.with_value(parameter.key, value))
        });
        for settings in variants.chain([base.with(M, 1).with(EACH, Some(1))]) {
            let mut session = Session::new(&settings.link(), 2);
            for side in choices(&settings.parameter(Slot::Side.key()).unwrap()) {
                // The largest lattice takes too long to repeat a hundred times.
                let slow = settings.get(M) != 1 && settings.link().contains("l=64");
                session.enter("side", &side.to_string());
                assert_everything_shows(&session);
                if !slow {
                    session.playback.hurry();
                    session.work();
                    assert_everything_shows(&session);
                }
            }
        }
    }
}

#[test]
fn presets_and_tour_steps_are_clean_links() {
    for view in VIEWS {
        assert!(view.words.presets().count() >= 3);
        for (name, keys) in view.words.presets() {
            assert_eq!(
                experiments::read(&format!("view={}&{keys}", view.name())).1,
                [""; 0],
                "{name}"
            );
        }
    }
    let steps: Vec<_> = (1..).map_while(tour::step).collect();
    assert_eq!(steps.len() as u64, TOUR_STEPS);
    assert!(VIEWS.iter().all(|view| steps.iter().any(|step| step.settings.view() == view.name())));
}

#[test]
fn every_slider_rises_through_its_default() {
    for parameter in experiments::schemas().iter().flat_map(|schema| schema.experiment) {
        if let (Some(slider), Some(default)) = (Slider::of(parameter), parameter.default.number()) {
            assert_eq!(slider.value_at(slider.position_of(default)), default, "{}", parameter.key);
            let values: Vec<_> =
                (0..=slider.last_position()).map(|position| slider.value_at(position)).collect();
            assert!(values.is_sorted_by(|a, b| a < b) && values.len() < 150, "{values:?}");
        }
    }
}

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
    for (name, factor) in
        [("Plain", 1.2), ("Importance", 0.9352195), ("Optimal", 2.4 / std::f64::consts::PI)]
    {
        let (exact, sampled) = (named(&figure, &format!("{name}, exact")), named(&figure, name));
        exact.iter().for_each(|[d, height]| assert_close(*height, d * libm::log10(factor), 1e-5));
        assert!((sampled[0][1] - exact[0][1]).abs() < 0.03);
        assert_eq!(exact.last().unwrap()[1] - sampled.last().unwrap()[1] > 2.0, name != "Optimal");
    }
}

#[test]
fn at_a_thousand_samples_plain_darts_fail_and_gaussian_ones_follow_the_curve() {
    let figure = side_figure("view=ball&m=1000&side=errors");
    assert!(
        named(&figure, "Plain, no hits")
            .iter()
            .filter(|[d, error]| *d >= 20.0 && *error == 0.0)
            .count()
            == 21
    );
    let errors = named(&figure, "Importance");
    let early: Vec<_> = errors.iter().filter(|[d, _]| *d <= 20.0).collect();
    assert!(4 * early.iter().filter(|[_, error]| *error < -1.0).count() >= 3 * early.len());
    // Four times the exact 8.9% at d = 100.
    assert!(errors.len() == 36 && errors.iter().all(|[_, error]| *error < libm::log10(0.356)));
}

#[test]
fn repeats_count_their_own_crosses() {
    let figure = side_figure("view=ball&d=13&m=2000&side=repeats");
    let crosses = figure.marks.iter().filter(|mark| matches!(mark.shape, Shape::Crosses(_)));
    let misses: Vec<_> = crosses.map(|mark| mark.points().len()).collect();
    assert!(misses[0] < 15 && misses[1] > 60, "{misses:?}");
    assert!(figure.in_words().contains(&format!("Plain: {} of 100 cover", 100 - misses[1])));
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
        words.contains("ᵈ: 10²⁰") && words.contains("3.2\u{A0}years at 10¹² a second"),
        "{words}"
    );
}

#[test]
fn oscillations_and_gradients_match_a_search_of_the_square() {
    for name in ["bump", "kink", "box", "sine", "wave"] {
        let integrand = Integrand::new(Family::named(name).unwrap(), 2);
        let f = |x: f64, y: f64| integrand.value(integrand.term(x) + integrand.term(y));
        let axis = common::along([1e-5, 1.0 - 1e-5], 600);
        let points: Vec<_> = axis.clone().flat_map(|x| axis.clone().map(move |y| (x, y))).collect();
        let [low, high] = common::extent(points.iter().map(|(x, y)| f(*x, *y)));
        assert_close(high - low, integrand.oscillation().to_f64(), 1e-3);
        let slopes = points
            .iter()
            .map(|&(x, y)| (f(x + 1e-7, y) - f(x, y)).hypot(f(x, y + 1e-7) - f(x, y)) / 1e-7);
        if let Some(steepest) = integrand.steepest() {
            assert_close(common::extent(slopes)[1], steepest.to_f64(), 1e-3);
        }
    }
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
fn numbers_are_written_for_people() {
    for (written, expected) in [
        (format::number(Wide::exp10(-886.0) * 3.0798), "3.08 × 10⁻⁸⁸⁶"),
        (format::significant((-9.9996).into(), 4), "−10.00"),
        (format::number(123_456.0), "123,000"),
        (format::number(1e-7), "10⁻⁷"),
        (format::count(1e6), "1 million"),
        (format::count(999_999_999.0), "1 billion"),
        (format::rough(4.1e31.into()), "10³²"),
        (format::percent(0.042.into()), "4.2%"),
        (format::percent(Wide::ZERO), "0%"),
        (format::percent(Wide::ONE), "100%"),
        (format::duration(90.0.into()), "1.5 minutes"),
        (format::duration(Wide::exp10(300.0)), "10²⁹³ years"),
    ] {
        assert_eq!(written.replace('\u{A0}', " "), expected);
    }
}

#[test]
fn an_error_is_drawn_as_zero_only_where_the_terms_cancel() {
    let session = Session::finished("d=100&m=10000&main=error");
    let scene = session.scene(Slot::Main);
    let figure = (session.view().panel(scene.settings, Slot::Main).figure)(&scene);
    let errors = |name| named(&figure, name).to_vec();
    assert!(errors("Plain").iter().all(|[_, error]| error.is_finite()));
    // Each optimal term is ±E|f|, so N of them are off by nothing or by at least E|f|/N.
    let (zeros, others): (Vec<_>, Vec<_>) =
        errors("Optimal").into_iter().partition(|[_, error]| error.is_infinite());
    let size = 50.0 * libm::log10(2.4 / std::f64::consts::PI);
    assert!(!zeros.is_empty() && others.iter().all(|[n, error]| *error > size - n - 1e-6));
}

#[test]
fn a_card_says_when_a_trusted_interval_misses() {
    let mut misses = 0;
    for seed in 0..200 {
        let session = Session::finished(&format!("view=grid&m=1000&seed={seed}"));
        let series = session.main().leading()[0];
        let said = Readout::of(session.view(), series).spoken().contains("This one misses");
        assert_eq!(said, series.reading().covers() == Some(false));
        misses += u32::from(said);
    }
    assert_within_error(misses.into(), 10.0, 9.5f64.sqrt());
}
