//! Boxes, views and the tour.

use crate::session::state::Session;
use dimscope_core::settings::shared::{D, SEED, THEME, TOUR, TOUR_STEPS};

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
    session.tour_forward();
    assert_eq!(session.settings().get(TOUR), 0);
}

#[test]
fn the_tour_resumes_after_a_detour_and_starts_afresh_once_finished() {
    let mut session = Session::new("tour=4&answer=shown", 2);
    session.visit_view("ball", "");
    session.tour_forward();
    assert_eq!(session.settings(), Session::new("tour=4", 2).settings());
    session.open(&format!("tour={TOUR_STEPS}&answer=shown"));
    session.tour_forward();
    session.tour_forward();
    assert_eq!(session.settings().get(TOUR), 1);
}
