//! The list of lessons, a lesson's bar, and its list of steps, which ends as its recap.

use super::{dom, glossary};
use crate::session::Session;
use crate::views::Lesson;
use crate::words::common as words;
use dimscope_core::settings::shared::{ANSWER, TOUR};

pub fn add_lessons() {
    for lesson in Lesson::all() {
        dom::add_option(&dom::get("[name=lesson]"), lesson.title(), lesson.name);
        let entry = dom::add_from_template(&dom::get("#lessons ol"), "lesson");
        dom::set_attribute(&entry, "data-value", lesson.name);
        for (part, text) in
            [("b", lesson.title()), ("span", lesson.summary()), ("small", &lesson.demands())]
        {
            dom::set_text(&dom::find(&entry, part), text);
        }
    }
}

pub fn show_bar(session: &Session) {
    let (settings, step) = (session.settings(), session.tour_step());
    let lesson = Lesson::of(settings);
    let state = if step.is_some() { settings.get(ANSWER).name() } else { "off" };
    dom::set_attribute(&dom::root(), "data-tour", state);
    glossary::set_prose(&dom::get("#question"), step.as_ref().map_or("", |step| step.question));
    // A sentence that follows the run would never let a screen reader finish.
    let is_answer = step.as_ref().is_some_and(|step| step.describes(settings));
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
    dom::get("[data-action=tour-return]").set_hidden(!session.has_strayed());
    dom::choose(&dom::get("[name=lesson]"), lesson.name);
}

pub fn prepare_lessons(session: &Session) {
    let (button, step) = (dom::get("#resume"), session.step_to_resume());
    let title = Lesson::of(session.settings()).title();
    let slots = [("title", title.into()), ("step", step.unwrap_or_default().to_string())];
    button.set_hidden(step.is_none());
    dom::set_text(&button, &words::LESSON_RESUME.fill(&slots));
}

/// A step has its line of the recap once its answer has been passed.
pub fn prepare_steps(session: &Session) {
    let (lesson, present) = (Lesson::of(session.settings()), session.settings().get(TOUR));
    let (list, has_ended) = (dom::get("#steps ol"), session.has_ended_its_lesson());
    let heading = if has_ended { words::LESSON_RECAP } else { words::LESSON_STEPS };
    dom::set_text(&dom::get("#steps-title"), &heading.fill(&[("title", lesson.title().into())]));
    dom::clear(&list);
    for (number, step) in (1..).map_while(|number| Some((number, lesson.step(number)?))) {
        let entry = dom::add_from_template(&list, "step");
        let is_answered = number < present || (number == present && !session.is_asking());
        dom::set_attribute(&entry, "data-value", &number.to_string());
        dom::set_attribute(&entry, "aria-current", &(number == present && !has_ended).to_string());
        dom::set_text(&dom::find(&entry, "b"), step.topic);
        dom::set_text(&dom::find(&entry, "span"), if is_answered { step.recap } else { "" });
    }
    dom::get("#after-the-lesson").set_hidden(!has_ended);
    let (button, next) = (dom::get("#next-lesson"), lesson.next());
    button.set_hidden(next.is_none());
    if let Some(next) = next {
        dom::set_attribute(&button, "data-value", next.name);
        dom::set_text(&button, &words::LESSON_NEXT.fill(&[("title", next.title().into())]));
    }
}
