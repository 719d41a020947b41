//! Boxes, views and the tour.

use crate::session::state::Session;
use crate::views::add_hidden_keys;
use dimscope_core::settings::shared::{D, HIDE, PIN, SEED, Slot, THEME, TOUR};

const TOUR_STEPS: u64 = 11;

#[test]
fn a_box_keeps_its_last_good_value() {
    let mut session = Session::new("d=7", 2);
    session.enter("d", "seven");
    assert_eq!(session.settings().get(D), 7);
    assert!(
        session.notices[0].starts_with("d: “seven” is not a number")
            && session.notices[0].ends_with("Using 7.")
    );
    session.enter("d", "8");
    assert!(session.notices.is_empty());
}

#[test]
fn the_tour_goes_through_every_question_and_answer_and_back() {
    let mut session = Session::new("theme=projector&seed=9", 2);
    let mut links = Vec::new();
    for stage in 0..2 * TOUR_STEPS {
        session.tour_forward();
        assert_eq!(
            (session.settings().get(TOUR), session.is_asking()),
            (1 + stage / 2, stage % 2 == 0)
        );
        assert_eq!(
            (session.settings().get(THEME).name(), session.settings().get(SEED)),
            ("projector", 9)
        );
        links.push(session.settings().link());
    }
    for link in links.iter().rev().skip(1) {
        session.tour_back();
        assert_eq!(&session.settings().link(), link);
    }
    assert_eq!(Session::new("tour=3&theme=projector&seed=9", 2).settings().link(), links[4]);
    session.open(links.last().unwrap());
    assert!(session.has_ended_its_lesson());
    session.finish_tour();
    assert_eq!(session.settings().get(TOUR), 0);
}

#[test]
fn the_tour_resumes_after_a_detour_and_starts_afresh_once_finished() {
    let mut session = Session::new("tour=4&answer=shown", 2);
    session.visit_view("ball", "");
    session.tour_forward();
    assert_eq!(session.settings(), Session::new("tour=4", 2).settings());
    session.open(&format!("tour={TOUR_STEPS}&answer=shown"));
    session.finish_tour();
    let finished = session.settings().clone();
    session.tour_forward();
    assert_eq!(session.settings(), &finished, "one click too many changes nothing");
    session.open_tour();
    assert_eq!(session.settings().get(TOUR), 1);
}

#[test]
fn the_clicker_begins_no_tour_over_a_run_that_was_staged() {
    for link in ["d=30", "hide=exact", "show=main", "view=ball&side=radii", "view=own&f=x^2"] {
        let mut session = Session::new(link, 2);
        session.tour_forward();
        assert_eq!(session.settings(), Session::new(link, 2).settings());
        session.open_tour();
        assert!(session.is_asking(), "{link}");
    }
}

#[test]
fn after_one_lesson_tour_begins_the_next_views_own() {
    for is_finished in [true, false] {
        let mut session = Session::new("lesson=geometry&tour=6&answer=shown", 2);
        if is_finished {
            session.finish_tour()
        } else {
            session.leave_tour()
        }
        session.return_to_view("evidence");
        session.open_tour();
        assert_eq!(session.settings(), Session::new("lesson=cures&tour=1", 2).settings());
    }
    let mut session = Session::new("lesson=trust&tour=2", 2);
    session.leave_tour();
    session.open_tour();
    assert_eq!(session.settings(), Session::new("lesson=trust&tour=2", 2).settings());
}

#[test]
fn each_view_keeps_its_own_settings() {
    let mut session = Session::new("view=own&f=x>a&q=t(3)&let=a:2&side=tuning&hide=plain", 2);
    session.toggle_pin();
    session.enter("weight", "exp(");
    let typed = session.settings().clone();
    session.return_to_view("ball");
    session.enter("d", "33");
    for _ in 0..2 {
        session.return_to_view("own");
        assert_eq!(session.settings(), &typed);
        session.return_to_view("ball");
        assert_eq!(session.settings().get(D), 33);
    }
    session.enter("seed", "7");
    session.toggle("exact");
    session.return_to_view("own");
    assert_eq!(session.settings(), &typed.with(SEED, 7).with(HIDE, "plain,exact".into()));
}

#[test]
fn a_lesson_does_not_take_the_place_of_a_typed_problem() {
    let mut session = Session::new("view=own&f=x^4", 2);
    let typed = session.settings().experiment_link();
    session.open_tour();
    session.leave_tour();
    session.enter("side", "repeats");
    session.enter("seed", "2");
    session.enter("seed", "1");
    assert_ne!(session.settings().experiment_link(), typed);
    session.return_to_view("own");
    assert_eq!(session.settings().experiment_link(), typed);
}

#[test]
fn each_step_opens_the_experiment_that_it_was_released_with() {
    let released = [
        "view=lln&dist=die&m=10000",
        "view=lln&dist=cauchy&m=10000",
        "view=grid&d=2&m=1000000",
        "view=grid&d=10&m=1000000",
        "view=ball&d=15&m=1000&side=radii",
        "view=ball&d=100&m=1000&side=volume&axis=log",
        "view=product&d=10&m=1000000&side=variance&dmax=20",
        "view=product&d=100&m=10000&side=variance",
        "view=product&d=100&f=abs&m=10000&side=weights",
        "view=product&d=5&sp2=2&sq2=0.8&f=abs&m=10000&side=repeats",
        "view=ising&l=16&m=2000&side=energies",
    ];
    let open = |link: String| Session::new(&link, 2).settings().clone();
    for (link, step) in released.into_iter().zip(1..) {
        let (question, plain) = (open(format!("tour={step}")), open(link.into()));
        assert_eq!(question.experiment_link(), plain.experiment_link());
        assert_eq!(
            open(format!("tour={step}&answer=shown")).experiment_link(),
            plain.experiment_link()
        );
        // As the released page wrote it, with no staging of its own.
        assert_eq!(open(format!("{link}&tour={step}")), question);
        let answer = open(format!("{link}&tour={step}&answer=shown"));
        assert_eq!(answer.panel(Slot::Side), plain.panel(Slot::Side));
        assert_eq!(open(question.link()), question);
    }
}

#[test]
fn a_lecturer_can_stray_from_a_step_and_return() {
    let mut session = Session::new("tour=5&answer=shown&seed=3", 2);
    let (step, answer) = (session.settings().clone(), session.message());
    session.enter("d", "3");
    assert!(session.has_strayed() && session.has_a_tour_step() && session.message() != answer);
    assert_eq!(Session::new(&session.settings().link(), 2).settings(), session.settings());
    session.return_to_step();
    assert_eq!((session.settings(), session.message()), (&step, answer.clone()));
    session.toggle("plain");
    assert_ne!(session.message(), answer, "the answer is about what is now hidden");
    session.tour_back();
    assert!(!session.has_strayed() && session.message().is_empty() && session.withholds_cards());
}

#[test]
fn a_lesson_is_chosen_by_name_and_a_wrong_name_or_step_gets_a_notice() {
    let mut session = Session::new("lesson=Trust&tour=2", 2);
    assert_eq!((session.settings().view(), session.notices.len()), ("lln", 0));
    session.begin_lesson(session.lesson_named("curse").unwrap());
    assert_eq!(session.settings(), Session::new("tour=1", 2).settings());
    for (link, notice, step) in [
        (
            "lesson=x&tour=2",
            "one of curse, trust, geometry, cures, chains, traps, variance, rare, exercises",
            2,
        ),
        ("tour=12", "11 steps", 11),
    ] {
        let session = Session::new(link, 2);
        assert!(session.notices.len() == 1 && session.notices[0].contains(notice));
        assert_eq!(session.settings().get(TOUR), step);
    }
}

#[test]
fn a_new_tour_is_the_views_own_unless_the_link_names_one() {
    for (link, lesson) in [
        ("view=space", "geometry"),
        ("view=own", "traps"),
        ("view=ball", "curse"),
        ("view=space&lesson=trust", "trust"),
    ] {
        let mut session = Session::new(link, 2);
        session.tour_forward();
        assert_eq!(
            session.settings(),
            Session::new(&format!("lesson={lesson}&tour=1"), 2).settings()
        );
    }
}

#[test]
fn what_is_hidden_or_pinned_lasts_as_far_as_it_applies() {
    let mut session = Session::finished("m=100&hide=optimal,exact");
    session.toggle_pin();
    session.visit_view("product", "d=20&m=100");
    assert_eq!(session.settings().get(HIDE), "optimal,exact");
    let ghosts = session.screen(Slot::Main).figure().ghosts;
    assert!(ghosts.iter().any(|mark| mark.points().len() > 30), "it is not sampled again");
    session.visit_view("ball", "");
    assert_eq!([HIDE, PIN].map(|key| session.settings().get(key)), ["exact", ""]);
}

#[test]
fn a_bare_address_has_its_own_opening_and_any_key_keeps_the_released_defaults() {
    let opened = |link| Session::new(link, 2).settings().link();
    let opening = "view=product&d=30&sp2=1.2&sq2=2.4&f=abs&m=1000000&seed=1&v=2&optimal=off";
    for link in ["", "#", "?utm_source=mail&fbclid=1", opening] {
        assert_eq!(opened(link), opening, "{link}");
    }
    let released = "view=product&d=10&sp2=1.2&sq2=2&f=signed&m=1000000&seed=1&v=2";
    for link in ["#view=product", "?seed=1", "#v=2", "#theme=auto", "#oops=1"] {
        assert_eq!(opened(link), released, "{link}");
    }
    assert_eq!(opened("#v=1"), released.replace("v=2", "v=1"));
    let mut session = Session::new("view=ball", 2);
    session.return_to_view("product");
    assert_eq!(session.settings().link(), opening);
    session.tour_forward();
    assert!(session.is_asking(), "the clicker begins a lesson there");
}

#[test]
fn the_first_screen_states_the_curse_and_then_the_cure() {
    // 1.2³⁰ = 237.4, and the factor of the best normal proposal is 4 · 1.2/√27 = 0.924.
    let sentence = Session::new("", 2).sentence();
    let indices = ["The curse", "that variance is 237.", "A cure", "κ = 0.924"]
        .map(|part| sentence.find(part));
    assert!(indices[0] == Some(0) && indices.is_sorted(), "{sentence}");
}

#[test]
fn the_optimal_estimator_that_is_switched_off_leaves_no_mark_and_stays_in_the_report() {
    let [on, off] = ["on", "off"].map(|is| Session::finished(&format!("m=100&optimal={is}")));
    assert_eq!((off.report(), off.sentence()), (on.report(), on.sentence()));
    for (session, is_there) in [(on, true), (off, false)] {
        let mut figure = session.screen(Slot::Main).figure();
        add_hidden_keys(&mut figure, &session.scene(Slot::Main));
        assert_eq!(figure.legend.iter().any(|key| key.text().contains("Optimal")), is_there);
        assert_eq!(session.readouts().cards.len(), 2 + usize::from(is_there));
    }
}

#[test]
fn an_old_link_keeps_its_stream_until_its_problem_is_changed() {
    let has = |session: &Session, v: &str| session.settings().experiment_link().ends_with(v);
    let mut session = Session::new("view=own&f=x>a&let=a:2&v=1", 2);
    for (key, text) in [("m", "5000"), ("a", "3"), ("seed", "9"), ("f", "x>a")] {
        session.enter(key, text);
        assert!(has(&session, "&v=1"), "{key}");
    }
    session.return_to_view("ball");
    assert!(has(&session, "&v=2"));
    session.return_to_view("own");
    assert!(has(&session, "&v=1"));
    session.enter("f", "x<a");
    assert!(has(&session, "&v=2"));
}
