//! A step's two screens, as they are read and as the editor takes them.

use crate::lesson::{Manuscript, Step};
use crate::views::VIEWS;
use dimscope_core::experiments;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ANSWER, Answer, D, HIDE, M, SEED};

fn screen(link: &str) -> Settings {
    experiments::read(link).0
}

fn answer_of(link: &str, reveal: &str) -> Settings {
    let step =
        Step { link: link.into(), reveal: reveal.into(), answer: "A".into(), ..Step::default() };
    step.settings(Answer::Shown, 7).with(ANSWER, Answer::Hidden)
}

#[test]
fn an_answer_shows_what_was_hidden_and_changes_only_its_keys() {
    let answer = answer_of("view=ball&d=3&m=50&hide=exact", "d=4");
    assert_eq!((answer.get(D), answer.get(M), answer.get(HIDE)), (4, 50, String::new()));
    assert_eq!([answer.get(SEED), answer_of("seed=3", "").get(SEED)], [7, 3]);
}

#[test]
fn an_answer_that_is_a_whole_address_or_another_view_stands_alone() {
    for reveal in ["https://a.org/#view=ball&seed=1", "view=ball&seed=1&v=2", "view=grid&seed=1"] {
        assert_eq!(answer_of("view=ball&d=3&side=radii", reveal), screen(reveal));
    }
}

#[test]
fn any_two_screens_come_back_from_the_file_with_their_seed_and_version() {
    let presets = VIEWS.iter().flat_map(|view| {
        view.words.presets().map(|(_, keys)| format!("view={}&{keys}", view.name()))
    });
    let others = [
        "view=ball&side=volume&axis=log&hide=exact",
        "view=ball&side=volume",
        "view=ball&pin=d%3D2&seed=9",
    ];
    let screens: Vec<_> =
        presets.chain(others.map(String::from)).map(|link| screen(&link)).collect();
    for (question, answer) in
        screens.iter().flat_map(|one| screens.iter().map(move |two| (one, two)))
    {
        let mut step = Step::default();
        step.take_screen(Answer::Hidden, &screen("view=lln"));
        step.take_screen(Answer::Shown, answer);
        step.take_screen(Answer::Hidden, question);
        let text = Manuscript { steps: vec![step], ..Manuscript::default() }.text();
        let step = &Manuscript::read(&text).steps[0];
        assert!(step.link.contains("&seed=") && step.link.contains("&v=2"), "{text}");
        assert_eq!(step.settings(Answer::Hidden, 5), *question, "{text}");
        assert_eq!(step.settings(Answer::Shown, 5), answer.with(ANSWER, Answer::Shown), "{text}");
    }
}

#[test]
fn a_step_keeps_nothing_of_how_its_authors_page_looked() {
    let mut step = Step::default();
    step.take_screen(
        Answer::Hidden,
        &screen("view=lln&theme=dark&lesson=trust&keys=off&hide=exact"),
    );
    step.take_screen(Answer::Shown, &screen("view=lln&m=50"));
    assert_eq!((step.link, step.reveal), (screen("view=lln&hide=exact").link(), "m=50".into()));
}
