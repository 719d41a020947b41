//! The lesson editor, and the keeping of its drafts.

use super::guests::TEXT;
use super::simulation::{Given, Page};
use crate::lesson::{BUILT_IN, Manuscript};
use crate::session::{Edit, Event, Field, Kept, Saving, StorageFault, Verb};
use dimscope_core::settings::shared::{D, SEED, SHOW, Show, TOUR};

impl Page {
    fn press(&mut self, verb: Verb, value: &str) {
        self.send(Event::Edit(Edit::Do(verb, value.into())));
    }

    /// A letter at a time.
    fn write(&mut self, field: Field, text: &str) {
        for (start, letter) in text.char_indices() {
            let text = text[..start + letter.len_utf8()].into();
            self.send(Event::Edit(Edit::Set { field, index: 0, text }));
        }
    }

    fn kept(&self) -> &Kept {
        self.app.drafts().present().unwrap()
    }

    fn questions(&self) -> String {
        self.kept().draft.manuscript().steps.iter().map(|step| &*step.question).collect()
    }

    fn titles(&self) -> Vec<String> {
        self.app.list_drafts().into_iter().map(|listed| listed.manuscript.title).collect()
    }

    fn another_tab(&self) -> Self {
        Self::on(Given { cores: 1, local: self.host.local.clone(), ..Given::default() }, "m=1")
    }

    fn open_the_newest(&mut self) {
        self.press(Verb::Open, &self.app.list_drafts()[0].id.to_string());
    }
}

/// A draft with a step for each letter.
fn writing(letters: &str) -> Page {
    let mut page = Page::at("view=ball&d=2&m=10&seed=5&theme=dark");
    page.press(Verb::New, "");
    page.write(Field::Title, "Mine");
    for letter in letters.chars() {
        page.press(Verb::Add, "");
        page.write(Field::Question, &letter.to_string());
    }
    page
}

#[test]
fn a_staged_question_and_answer_play_as_they_were_staged() {
    let mut page = writing("");
    page.send(Event::Toggle("exact".into()));
    page.press(Verb::Add, "");
    page.enter("d", "12");
    page.press(Verb::Take, "shown");
    page.write(Field::Answer, "Few hit.");
    page.send(Event::Edit(Edit::Set { field: Field::AnswerPlots, index: 0, text: "side".into() }));
    let text = page.host.local.borrow().values().next().unwrap().clone();
    let step = "link: view=ball&d=2&sq2=auto&m=10&seed=5&v=2&hide=exact\nreveal: d=12&show=side&hide=exact";
    assert_eq!(text, format!("# Mine\n\n##\n{step}\n\nFew hit.\n"));

    page.enter("seed", "8");
    let staged = page.settings().clone();
    page.press(Verb::Play, "");
    page.send(Event::TourForward);
    let shown = page.settings();
    assert_eq!((shown.get(D), shown.get(SEED), shown.get(SHOW)), (12, 5, Show::Side));
    page.send(Event::Tour);
    assert_eq!(page.settings(), &staged);
}

#[test]
fn every_change_can_be_undone_and_redone_and_typing_is_one_change() {
    let mut page = writing("abc");
    let mut seen = vec![page.questions()];
    for verb in [Verb::Up, Verb::Up, Verb::Duplicate, Verb::Down, Verb::Delete] {
        page.press(verb, "");
        seen.push(page.questions());
    }
    page.press(Verb::Select, "0");
    page.write(Field::Question, "word");
    assert_eq!(seen, ["abc", "acb", "cab", "ccab", "cacb", "cab"]);
    for expected in seen.iter().rev() {
        page.press(Verb::Undo, "");
        assert_eq!(&page.questions(), expected);
    }
    (0..9).for_each(|_| page.press(Verb::Redo, ""));
    assert_eq!(page.questions(), "wordab");
}

#[test]
fn opening_a_step_shows_it_and_sets_aside_any_staging_that_no_step_has() {
    let mut page = writing("a");
    page.enter("d", "3");
    page.press(Verb::Add, "");
    page.press(Verb::Select, "0");
    assert_eq!((page.settings().get(D), page.app.has_set_a_screen_aside()), (2, false));
    page.enter("d", "40");
    page.press(Verb::Select, "1");
    assert_eq!(page.settings().get(D), 3);
    page.press(Verb::PlayStep, "");
    assert_eq!(page.settings().get(TOUR), 2);
    page.send(Event::Tour);
    page.press(Verb::Select, "0");
    page.press(Verb::Return, "");
    assert_eq!((page.settings().get(D), page.app.has_set_a_screen_aside()), (40, false));
}

#[test]
fn a_copy_of_a_built_in_lesson_is_whole_and_is_not_taken_for_ours() {
    let mut page = Page::at("m=1");
    for built_in in BUILT_IN {
        page.press(Verb::Copy, built_in.name);
        let copy = page.kept().lesson.as_ref().unwrap();
        assert_eq!((&copy.text, copy.name), (&built_in.lesson().text, None));
    }
    assert_eq!(page.titles().len(), BUILT_IN.len());
}

#[test]
fn a_draft_outlasts_a_reload_a_closed_tab_and_someone_elses_lesson() {
    let mut page = writing("ab");
    let stored = page.host.local.borrow().clone();
    page.send(Event::OpenFile(Some(TEXT.into())));
    page.press(Verb::Copy, "");
    assert!(stored.iter().all(|(key, text)| page.host.local.borrow()[key] == *text));
    page.press(Verb::Open, &page.app.list_drafts()[1].id.to_string());

    let (local, session) = (page.host.local.clone(), page.host.session.clone());
    let reloaded = Page::on(Given { cores: 1, local, session, ..Given::default() }, "m=1");
    assert_eq!(reloaded.questions(), "ab");
    assert!(page.another_tab().app.drafts().present().is_none());
    assert_eq!(page.another_tab().titles().len(), 2);
}

#[test]
fn a_tab_follows_another_and_keeps_both_texts_if_it_has_not_heard_of_a_change() {
    let mut first = writing("a");
    let mut second = first.another_tab();
    second.open_the_newest();
    second.write(Field::Title, "Second");
    first.send(Event::Edit(Edit::StorageChanged));
    first.write(Field::Question, "x");
    assert_eq!((first.titles(), first.kept().saving), (vec!["Second".into()], Saving::Saved));

    second.write(Field::Title, "Late");
    assert_eq!(second.titles(), ["Late", "Second"]);
    assert!(second.kept().warning().unwrap().contains("Both versions are kept"));
    first.send(Event::Edit(Edit::StorageChanged));
    assert_eq!((first.questions(), second.questions()), ("x".into(), "a".into()));
}

#[test]
fn a_draft_that_cannot_be_stored_says_so_and_stays_in_the_page() {
    for (fault, words) in [(StorageFault::Refused, "does not let"), (StorageFault::Full, "is full")]
    {
        let mut page = writing("a");
        page.host.storage_fault.set(Some(fault));
        page.write(Field::Title, "Unsaved");
        assert!(page.kept().warning().unwrap().contains(words) && page.app.drafts().are_at_risk());
        page.press(Verb::Close, "");
        page.send(Event::Edit(Edit::StorageChanged));
        assert_eq!(
            (page.titles(), page.another_tab().titles()),
            (vec!["Unsaved".into()], vec!["Mine".into()])
        );
        page.host.storage_fault.set(None);
        page.open_the_newest();
        assert_eq!(
            (page.kept().warning(), page.another_tab().titles()),
            (None, vec!["Unsaved".into()])
        );
    }
}

#[test]
fn a_deleted_draft_can_be_restored_by_either_tab() {
    let mut first = writing("a");
    let mut second = first.another_tab();
    second.press(Verb::Discard, &second.app.list_drafts()[0].id.to_string());
    first.send(Event::Edit(Edit::StorageChanged));
    assert!(first.host.local.borrow().is_empty() && first.kept().warning().is_some());
    second.open_the_newest();
    first.send(Event::Edit(Edit::StorageChanged));
    let stored = Manuscript::read(first.host.local.borrow().values().next().unwrap());
    assert_eq!((&stored, first.kept().warning()), (first.kept().draft.manuscript(), None));
}

/// Browsers keep these, so every later release must read them.
#[test]
fn a_draft_is_stored_as_its_file_under_the_time_at_which_it_began() {
    let mut page = Page::at("m=1");
    page.host.local.borrow_mut().insert("dimscope.draft.1798173762629".into(), TEXT.into());
    page.open_the_newest();
    assert_eq!(page.questions(), "First?No linkA plain slideLast?");
}
