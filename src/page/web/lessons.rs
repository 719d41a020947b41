//! The list of lessons, a lesson's bar, and its list of steps, which ends as its recap.

use super::{choices, dom, prose};
use crate::lesson::{BUILT_IN, BuiltIn, Lesson, Step};
use crate::session::{Action, GUEST, Listed, Saving, Session};
use crate::words::lessons as words;
use dimscope_core::settings::shared::{ANSWER, Answer, TOUR, UI, Ui};
use wasm_bindgen::JsValue;
use web_sys::{Element, HtmlElement};

fn add_entry(list: &Element, lesson: &Lesson, summary: &str) {
    let entry = dom::add_from_template(list, "lesson");
    dom::set_attribute(&entry, "data-value", lesson.name.unwrap_or(GUEST));
    for (part, text) in [("b", &*lesson.title()), ("span", summary), ("small", &lesson.demands())] {
        dom::set_text(&dom::find(&entry, part), text);
    }
}

pub fn add_lessons() {
    for built_in in BUILT_IN {
        let lesson = built_in.lesson();
        dom::add_option(&dom::get("[name=lesson]"), &lesson.title(), built_in.name);
        add_entry(&dom::get("#built-in"), &lesson, &lesson.manuscript.introduction);
    }
}

pub fn show_bar(session: &Session) {
    let (settings, step, lesson) = (session.settings(), session.tour_step(), session.lesson());
    let state = if step.is_some() { settings.get(ANSWER).name() } else { "off" };
    dom::set_attribute(&dom::root(), "data-tour", state);
    prose::set_line(&dom::get("#question"), step.map_or("", |step| &step.question));
    let is_answered = settings.get(ANSWER) == Answer::Shown;
    let offered = step.map_or(&[][..], |step| &step.choices);
    choices::show(&dom::get("#choices"), offered, session.chosen(), is_answered);
    show_origin(session);
    // A sentence that follows the run would never let a screen reader finish.
    let is_answer = step.is_some_and(|step| step.describes(settings));
    dom::set_attribute(
        &dom::get("#sentence"),
        "aria-live",
        if is_answer { "polite" } else { "off" },
    );
    let next = match () {
        () if session.is_asking() => words::TOUR_REVEAL,
        () if session.has_ended_its_lesson() => words::TOUR_RECAP,
        () => words::TOUR_NEXT,
    };
    let position =
        [("step", settings.get(TOUR).to_string()), ("steps", lesson.steps().to_string())];
    dom::set_text(&dom::get("#tour [data-action=tour-forward]"), next.text);
    dom::set_text(&dom::get("#tour-position"), &words::TOUR_POSITION.fill(&position));
    dom::get("#tour [data-action=tour-return]").set_hidden(!session.has_strayed());
}

/// A guest is named in the list of lessons, marked as not ours, and introduced at its first step.
fn show_origin(session: &Session) {
    let (list, lesson) = (dom::get("[name=lesson]"), session.lesson());
    if let Some(guest) = session.guest() {
        match dom::all(&list, &format!("[value={GUEST}]")).first() {
            Some(option) => dom::set_text(option, &guest.title()),
            None => dom::add_option(&list, &guest.title(), GUEST),
        }
    }
    dom::choose(&list, lesson.name.unwrap_or(GUEST));
    // A slide's frame has no list of lessons.
    let (back, is_slide) = (dom::get("#back-to-lesson"), session.settings().get(UI) == Ui::Min);
    let action = if session.step_to_resume().is_some() { Action::TourForward } else { Action::Set };
    back.set_hidden(!is_slide || session.guest().is_none() || session.has_a_tour_step());
    dom::set_attribute(&back, "data-action", action.name());
    show_guest_mark(&dom::get("#tour"), Some(lesson));
    let is_first = lesson.name.is_none() && session.settings().get(TOUR) == 1;
    let introduction = if is_first { &*lesson.manuscript.introduction } else { "" };
    prose::set_paragraphs(&dom::get("#introduction"), introduction);
}

/// Wherever a lesson that is not built in is shown, the page says that it is not.
pub fn show_guest_mark(within: &Element, lesson: Option<&Lesson>) {
    let is_guest = lesson.is_some_and(|lesson| lesson.name.is_none());
    dom::set_text(&dom::find(within, ".guest"), if is_guest { words::GUEST.text } else { "" });
}

/// The title, the origin and the introduction, at the top of an article or a worksheet.
pub fn show_opening(within: &Element, lesson: &Lesson) {
    let (title, untitled) = (&lesson.manuscript.title, lesson.title());
    prose::set_line(&dom::find(within, "h2"), if title.is_empty() { &untitled } else { title });
    show_guest_mark(within, Some(lesson));
    prose::set_paragraphs(&dom::find(within, ".introduction"), &lesson.manuscript.introduction);
}

/// A step that has no question still needs a heading.
pub fn question_of(number: u64, step: &Step) -> String {
    match step.question.trim() {
        "" => words::STEP_NUMBER.fill(&[("step", number.to_string())]),
        question => question.into(),
    }
}

pub fn prepare_lessons(session: &Session, drafts: &[Listed]) {
    let (button, step) = (dom::get("#resume"), session.step_to_resume());
    let slots =
        [("title", session.lesson().title()), ("step", step.unwrap_or_default().to_string())];
    button.set_hidden(step.is_none());
    dom::set_text(&button, &words::RESUME.fill(&slots));
    let list = dom::get("#opened");
    dom::clear(&list);
    session.guest().inspect(|guest| add_entry(&list, guest, words::GUEST.text));
    for Listed { id, manuscript, saving } in drafts {
        let entry = dom::add_from_template(&list, "draft");
        let phrase = match saving {
            Saving::Saved | Saving::SavedApart => words::DRAFT_SAVED,
            Saving::Failed(_) => words::DRAFT_UNSAVED,
            Saving::Deleted => words::DRAFT_DELETED,
        };
        dom::set_attribute(&entry, "data-value", &id.to_string());
        dom::set_text(&dom::find(&entry, "b"), &manuscript.plain_title());
        let steps = [("steps", manuscript.steps.len().to_string())];
        dom::set_text(&dom::find(&entry, "span"), &phrase.fill(&steps));
        let began = js_sys::Date::new(&(*id as f64).into());
        let began = began.to_locale_string("default", &JsValue::UNDEFINED).into();
        dom::set_text(&dom::find(&entry, "small"), &words::DRAFT_BEGAN.fill(&[("date", began)]));
        dom::find::<HtmlElement>(&entry, "[data-key=discard]")
            .set_hidden(*saving == Saving::Deleted);
    }
}

/// A step has its line of the recap once its answer has been passed.
pub fn prepare_steps(session: &Session) {
    let (lesson, present) = (session.lesson(), session.settings().get(TOUR));
    let (list, has_ended) = (dom::get("#steps ol"), session.has_ended_its_lesson());
    let heading = if has_ended { words::RECAP } else { words::STEPS };
    dom::set_text(&dom::get("#steps-title"), &heading.fill(&[("title", lesson.title())]));
    show_guest_mark(&dom::get("#steps"), Some(lesson));
    dom::clear(&list);
    for (number, step) in lesson.numbered_steps() {
        let entry = dom::add_from_template(&list, "step");
        let is_answered = number < present || (number == present && !session.is_asking());
        dom::set_attribute(&entry, "data-value", &number.to_string());
        dom::set_attribute(&entry, "aria-current", &(number == present && !has_ended).to_string());
        let [name, recap] = ["b", "span"].map(|part| dom::find::<Element>(&entry, part));
        let question = question_of(number, step);
        prose::set_line(&name, if step.topic.is_empty() { &question } else { &step.topic });
        prose::set_line(&recap, if is_answered { step.summary() } else { "" });
    }
    dom::get("#after-the-lesson").set_hidden(!has_ended);
    let button = dom::get("#next-lesson");
    let next = lesson.name.and_then(BuiltIn::named).and_then(BuiltIn::next);
    button.set_hidden(next.is_none());
    if let Some(next) = next {
        dom::set_attribute(&button, "data-value", next.name);
        dom::set_text(&button, &words::NEXT.fill(&[("title", next.lesson().title())]));
    }
}
