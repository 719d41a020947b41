//! Lessons that are not built in: from a link, a file or an offline page.

use super::simulation::{Given, Page};
use crate::lesson::Lesson;
use crate::session::host::Host;
use crate::session::{Event, Session};
use dimscope_core::settings::encoded;
use dimscope_core::settings::shared::{D, PACE, Pace, SEED, Slot, TOUR};

pub const TEXT: &str = "# Mine
## First?
link: view=ball&d=3&m=100&seed=7&v=1&pace=max&hide=exact
reveal: d=4
choices: no | *yes

Because.

## No link

## A plain slide
link: view=lln&m=100

## Last?
link: view=ball&d=0&m=100

So.
";

pub fn link(keys: &str) -> String {
    format!("script={}&{keys}", encoded(TEXT))
}

fn question(session: &Session) -> Option<&str> {
    session.tour_step().map(|step| &*step.question)
}

#[test]
fn a_clicker_takes_a_question_in_two_presses_and_a_plain_slide_in_one() {
    let mut session = Session::new(&link(""), 2);
    let mut seen = Vec::new();
    while !session.has_ended_its_lesson() {
        seen.push((session.settings().get(TOUR), session.message()));
        session.tour_forward();
    }
    assert_eq!(
        seen,
        [(1, ""), (1, "Because."), (2, ""), (3, "")].map(|(n, text)| (n, text.into()))
    );
    for expected in seen.iter().rev() {
        session.tour_back();
        assert_eq!(&(session.settings().get(TOUR), session.message()), expected);
    }
}

#[test]
fn a_steps_own_seed_and_pace_are_for_that_step_alone() {
    let mut session = Session::new(&link("tour=1&answer=shown"), 2);
    let state = |session: &Session| (session.settings().get(SEED), session.settings().get(PACE));
    assert_eq!((state(&session), session.settings().get(D)), ((7, Pace::Max), 4));
    session.set_all(&[(SEED.key(), 9.0)]);
    assert!(
        session.has_strayed() && session.answer().is_none(),
        "the answer was written for seed 7"
    );
    session.tour_forward();
    assert_eq!(state(&session), (1, Pace::Normal));
}

#[test]
fn mistakes_are_listed_on_opening_and_again_at_their_step() {
    let mut session = Session::new(&link("tour=2"), 2);
    let lines = |session: &Session| {
        session.notices.iter().map(|text| text[..7].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(
        (question(&session), lines(&session)),
        (Some("A plain slide"), vec!["Line 9 ".into(), "Line 15".into()])
    );
    session.tour_forward();
    assert_eq!(lines(&session), ["Line 15"]);
}

#[test]
fn a_refused_lesson_says_why_and_no_other_plays_in_its_place() {
    for link in ["zscript=eNptUl9r2zAQ&tour=2", "script=Hello&tour=2&read=on"] {
        let page = Page::at(link);
        assert!(page.app.article().is_none() && question(page.app.session()).is_none());
        assert_eq!(page.app.session().notices.len(), 1, "{link}");
    }
}

#[test]
fn the_address_holds_the_lesson_during_it_and_it_can_be_resumed_afterwards() {
    let mut page = Page::at("view=grid&m=10");
    page.send(Event::OpenFile(Some(TEXT.into())));
    page.send(Event::Choose(0));
    page.enter("d", "9");
    let reloaded = Session::new(&page.host.address(), 2);
    assert_eq!((reloaded.settings(), question(&reloaded)), (page.settings(), Some("First?")));
    assert_eq!(page.app.session().chosen(), Some(0));
    page.send(Event::TourForward);
    page.send(Event::Tour);
    assert!(!page.host.address().contains("script"));
    page.host.address.replace("#view=product&m=10".into());
    page.send(Event::AddressChanged);
    page.send(Event::TourForward);
    assert_eq!(question(page.app.session()), Some("A plain slide"));
}

#[test]
fn an_offline_page_starts_in_its_lesson_unless_the_address_asks_for_something_else() {
    let own_lesson = Lesson::read(TEXT).unwrap().in_a_link() + "&tour=1";
    let at = |address| {
        Page::on(Given { cores: 1, own_lesson: own_lesson.clone(), ..Given::default() }, address)
    };
    for (address, expected) in
        [("", Some("First?")), ("tour=3&theme=dark", Some("Last?")), ("view=ball", None)]
    {
        let page = at(address);
        assert_eq!(question(page.app.session()), expected, "{address}");
        assert_eq!(page.app.session().guest().unwrap().title(), "Mine");
    }
    assert_eq!(at("read=on").app.article().unwrap().lesson.title(), "Mine");
    assert_eq!(at("lesson=trust&tour=1").app.session().lesson().name, Some("trust"));
}

#[test]
fn an_exported_table_links_to_its_screen_and_not_to_a_step_of_another_lesson() {
    let session = Session::finished(&link("tour=1"));
    let csv = session.csv(Slot::Main);
    let linked = Session::new(csv.trim().rsplit(',').next().unwrap(), 2);
    assert_eq!(linked.settings(), &session.settings().with(TOUR, 0));
}
