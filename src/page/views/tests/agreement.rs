//! The sentence, the picture and the cards of one screen must say the same thing.

use super::support::side_figure;
use crate::lesson::BUILT_IN;
use crate::plot::tests::Recorder;
use crate::plot::{Mark, Shape};
use crate::session::Session;
use crate::testing::assert_within_error;
use crate::views::shows;
use crate::views::style::{ink_of, tint_of};
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::grid::MIDPOINT;
use dimscope_core::experiments::product::SIGN;
use dimscope_core::settings::shared::{Answer, Slot};

#[test]
fn the_planner_names_the_method_with_the_shorter_solid_bar() {
    let mut winners = Vec::new();
    for f in ["bump", "kink", "box", "sine", "wave"] {
        for (d, eps) in
            [1, 2, 3, 5, 9, 30].into_iter().flat_map(|d| [(d, 0.1), (d, 1e-2), (d, 1e-5)])
        {
            let link = format!("view=grid&f={f}&d={d}&eps={eps}&m=1&side=planner");
            let session = Session::new(&link, 2);
            let figure = session.screen(Slot::Side).figure();
            let Shape::Bars(bars) = &figure.marks[0].shape else { panic!("{link}") };
            let [grid, random] = [MIDPOINT, PLAIN].map(|estimator| {
                let solid = bars.iter().find(|bar| bar.fill == tint_of(estimator, 1.0));
                solid.unwrap().end.unwrap()
            });
            let sentence = session.sentence();
            assert!(!sentence.contains("grid is cheaper") || grid <= random, "{link}");
            assert!(!sentence.contains("Carlo is cheaper") || random <= grid, "{link}");
            assert!(sentence.contains("cheaper") || (grid - random).abs() < 0.05, "{link}");
            winners.push(sentence.contains("grid is cheaper"));
        }
    }
    assert!(winners[4], "the smooth bump at d = 2 and ε = 0.01");
    assert!(winners.contains(&false));
}

#[test]
fn the_planners_words_stay_with_their_bar_at_any_height() {
    let figure = side_figure("view=grid&d=10&m=10&side=planner");
    let Shape::Bars(bars) = &figure.marks[0].shape else { panic!("no bars") };
    let mut detailed = Vec::new();
    for height in (150..600).step_by(30).map(f64::from) {
        let (drawn, frame) = Recorder::of(&figure, [600.0, height]);
        let row_of = |text: &String| {
            let index = drawn.indices[drawn.texts.iter().position(|drawn| drawn == text)?];
            Some((5.0 * (index[1] - frame.area.top) / frame.area.height()) as usize)
        };
        for (row, bar) in bars.iter().enumerate() {
            assert_eq!(row_of(&bar.title), Some(row), "{height}");
            assert!(row_of(&bar.detail).is_none_or(|found| found == row), "{height}");
        }
        detailed.push(row_of(&bars[0].detail).is_some());
    }
    assert!(detailed.is_sorted() && !detailed[0] && detailed[10], "{detailed:?}");
}

#[test]
fn the_ising_sentence_quotes_what_the_cards_imply() {
    for keys in ["l=3&beta=0.25", "l=4&beta=0.3&betaq=0.2", "l=8&betaq=0.42&f=energy", "f=energy"] {
        let session = Session::finished(&format!("view=ising&{keys}&m=100"));
        let [plain, importance] =
            [0, 1].map(|index| session.main().series[index].reading().exact_std_error().unwrap());
        let ratio = dimscope_core::format::rough((importance / plain).powi(2));
        let sentence = session.sentence();
        assert!(sentence.contains(&format!(" {ratio} samples")), "{ratio}: {sentence}");
        assert!(keys != "l=3&beta=0.25" || ratio == "86");
    }
}

#[test]
fn the_ising_sentence_accounts_for_the_larger_count_on_the_card() {
    let session = Session::finished("view=ising&l=16&m=100");
    let series = &session.main().series[1];
    let enough = dimscope_core::format::rough(series.subject.theory.enough);
    let reason = series.judgement().reason();
    assert!(reason.contains(&format!("{enough} samples are needed for a reliable interval")));
    let sentence = session.sentence();
    assert!(
        sentence.contains("10⁶⁶") && sentence.contains(&format!("interval needs {enough} samples"))
    );
}

#[test]
fn the_ising_sentence_says_that_weights_collapse_only_where_they_do() {
    for (keys, collapses) in [("l=6&T=0.5&f=energy", true), ("l=3&beta=2&betaq=0.6", false)] {
        let session = Session::finished(&format!("view=ising&{keys}&m=500"));
        let effective = session.main().series[1].reading().ess();
        assert_eq!(effective < 50.0, collapses);
        let sentence = session.sentence();
        assert!(
            sentence.contains("weights degenerate") == collapses
                && !sentence.contains("works here")
        );
    }
}

#[test]
fn the_ising_sentence_calls_reweighting_affordable_only_beside_a_trusted_card() {
    for (keys, badge) in [("l=3&beta=0.25", "Trustworthy"), ("l=6&beta=0.1", "No warning")] {
        for (m, trusted) in [(200, false), (20_000, true)] {
            let session = Session::finished(&format!("view=ising&{keys}&m={m}"));
            let card = session.readouts().cards[1].spoken();
            let sentence = session.sentence();
            assert!(card.contains(if trusted { badge } else { "Unreliable" }), "{keys}: {card}");
            assert_eq!(sentence.contains("works here"), trusted, "{keys}: {sentence}");
        }
    }
}

#[test]
fn intervals_that_cover_by_symmetry_are_shown_beside_those_of_the_absolute_value() {
    let link = "d=100&m=1e4&side=repeats&each=1e4";
    let session = Session::finished(link);
    let unsigned = Session::finished(&format!("{link}&f=abs"));
    let repeats = unsigned.scene(Slot::Side).side.of(PLAIN);
    let covering = repeats.filter(|run| run.reading().covers() == Some(true)).count();
    let words = side_figure(link).in_words();
    let row = format!(
        "Plain Monte Carlo: 100 of 100 cover, {covering} with |f| · s.e. is 10⁻¹³ of the true s.e."
    );
    assert!(covering < 6 && words.contains(&row), "{words}");
    assert!(session.sentence().contains("symmetric"));
    assert!(session.view().sidebar(session.settings()).contains(&SIGN.parameter));
    assert_eq!(
        session.screen(Slot::Side).csv().lines().count(),
        301,
        "the twins are not among the page's runs"
    );

    let sound = "d=3&m=1000&side=repeats";
    assert!(!side_figure(sound).in_words().contains("|f|"));
    assert!(!Session::finished(sound).sentence().contains("symmetric"));
}

#[test]
fn a_factor_for_each_dimension_is_put_on_the_variance_only_where_the_mean_is_zero() {
    for keys in ["d=3", "d=3&sp2=3&sq2=6", "d=3&sp2=1&sq2=2"] {
        let [signed, unsigned] =
            ["signed", "abs"].map(|f| Session::finished(&format!("{keys}&f={f}&m=100")).sentence());
        assert!(!signed.contains("second moment"), "{signed}");
        assert!(unsigned.contains("second moment"), "{unsigned}");
    }
    // With σp² = 1 the variance, 1 − (2/π)ᵈ, does grow.
    let sentence = Session::finished("d=3&sp2=1&sq2=2&f=abs&m=100").sentence();
    assert!(sentence.contains("variance is 0.742"), "{sentence}");
}

#[test]
fn a_variance_that_is_only_just_finite_is_named_and_no_count_is_asked_for() {
    let session = Session::finished("d=1&sp2=1&sq2=0.51&m=1000");
    let card = session.readouts().cards[1].spoken();
    assert!(card.contains("only just finite") && !card.contains("needed"), "{card}");
    assert!(session.sentence().contains("only just above"));
}

#[test]
fn a_hit_among_a_million_darts_is_marked_inside_the_ball() {
    let link = "view=ball&d=15&m=1e6&side=radii";
    let hits = Session::finished(link).main().series[0].reading().hits();
    let figure = side_figure(link);
    let is_rare =
        |mark: &&Mark| mark.ink == ink_of(PLAIN) && matches!(mark.shape, Shape::Markers(_));
    let rare = figure.marks.iter().find(is_rare).unwrap().points();
    assert!((1..40).contains(&hits) && rare.iter().any(|[radius, _]| *radius < 1.0));
    assert!(figure.in_words().contains("very few samples"));
}

#[test]
fn repeats_count_their_own_crosses() {
    let figure = side_figure("view=ball&d=13&m=2000&side=repeats");
    let crosses = figure.marks.iter().filter(|mark| matches!(mark.shape, Shape::Crosses(_)));
    let misses: Vec<_> = crosses.map(|mark| mark.points().len()).collect();
    assert!(misses[0] < 15 && misses[1] > 60, "{misses:?}");
    assert!(
        figure.in_words().contains(&format!("Plain Monte Carlo: {} of 100 cover", 100 - misses[1]))
    );
}

#[test]
fn a_card_says_when_a_trusted_interval_misses() {
    let mut misses = 0;
    for seed in 0..200 {
        let session = Session::finished(&format!("view=grid&m=1000&seed={seed}"));
        let series = session.main().leading()[0];
        let said = session.readouts().cards[0].spoken().contains("as 1 in 20 is expected to");
        assert_eq!(said, series.reading().covers() == Some(false));
        misses += u32::from(said);
    }
    assert_within_error(misses.into(), 10.0, 9.5f64.sqrt());
}

#[test]
fn hovering_anywhere_on_a_bar_gives_its_own_count() {
    // So cold that every sample is a ground state, of energy −2.
    let figure = side_figure("view=ising&l=3&beta=2&betaq=2&m=50&side=energies");
    let frame = Recorder::of(&figure, [600.0, 400.0]).1;
    let read = |x: f64| figure.read_at(frame, frame.to_pixels([x, 0.5])).0;
    for x in [-2.2, -1.8] {
        assert_eq!(
            read(x),
            [
                "Target (exact sampling): 50 samples near −2",
                "Proposal (importance sampling): 50 samples near −2"
            ]
        );
    }
    assert_eq!(read(-1.7), [""; 0]);
}

#[test]
fn gaussian_darts_are_asked_for_more_samples_only_if_their_width_is_right() {
    for (keys, advice) in [
        ("d=1000&sq2=0.0012", "too wide"),
        ("d=1000&sq2=0.00085", "too narrow"),
        ("d=1000&m=10", "needs more samples"),
        ("d=30&sq2=0.036&m=3", "needs more samples"),
    ] {
        let sentence = Session::new(&format!("view=ball&{keys}"), 2).sentence();
        assert!(sentence.contains(advice), "{keys}: {sentence}");
    }
}

#[test]
fn annealing_is_said_to_remove_the_exponent_only_where_its_steps_grow() {
    for (keys, removes) in [("d=20", true), ("d=20&steps=100", false)] {
        let sentence = Session::finished(&format!("view=evidence&{keys}&show=side")).sentence();
        assert_eq!(sentence.contains("is polynomial"), removes, "{sentence}");
        assert_eq!(sentence.contains("With K fixed at 100"), !removes, "{sentence}");
    }
}

#[test]
fn sobol_points_are_promised_nothing_and_denied_a_gain_only_at_the_end() {
    let sentence = Session::finished("view=grid&d=30&f=sine&sobol=on").sentence();
    assert!(
        sentence.contains("not clearly smaller") && !sentence.contains("power of two"),
        "{sentence}"
    );
    let mut session = Session::new("view=grid&d=10&sobol=on&m=131072", 2);
    for samples in [33, 40, 64, 100] {
        session.playback.pause_at(samples);
        session.work();
        assert!(!session.sentence().contains("not clearly smaller"), "{samples}");
    }
}

#[test]
fn the_count_that_is_asked_for_is_above_the_count_that_was_drawn() {
    // Theory asks for 10,260, which rounds to 10,000.
    let card =
        Session::finished("view=own&f=x<0.003377&p=uniform(0,1)&m=10000").readouts().spoken();
    assert!(card.contains("11,000 samples") || card.contains("11,000 are"), "{card}");
}

#[test]
fn a_bound_from_no_hits_is_never_above_what_the_answer_could_be() {
    let is_bounded = |seed: &u32| {
        let session = Session::finished(&format!("view=ising&l=16&m=1&seed={seed}&show=main"));
        let bound = session.main().series[1].reading().upper_bound();
        bound.inspect(|bound| assert_eq!(bound.to_f64(), 1.0)).is_some()
    };
    assert!((0..100).filter(is_bounded).count() > 0);
}

#[test]
fn no_question_of_a_lesson_shows_empty_axes() {
    for lesson in BUILT_IN {
        for (number, step) in lesson.lesson().numbered_steps() {
            let settings = step.settings(Answer::Hidden, 1);
            let slot = Slot::BOTH.into_iter().find(|slot| shows(&settings, *slot)).unwrap();
            let figure = Session::finished(&settings.link()).screen(slot).figure();
            // A reference line has two points.
            let has_content = |mark: &Mark| match &mark.shape {
                Shape::Line(points, _) => points.len() > 2,
                Shape::Markers(points) | Shape::Trace(points) => !points.is_empty(),
                Shape::Label(..) => false,
                _ => true,
            };
            assert!(figure.marks.iter().any(has_content), "{} {number}", lesson.name);
        }
    }
}
