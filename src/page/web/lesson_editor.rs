//! The lesson editor, beside the screen. One form serves whichever step is open.

use super::inbox::send;
use super::{dom, lessons, prose};
use crate::lesson::{Choice, Step};
use crate::session::{App, Draft, Edit, Event, Field, Kept, Saving, Verb};
use crate::views::view_of;
use crate::words::lessons as words;
use dimscope_core::settings::shared::Answer;
use dimscope_core::settings::{Hidden, Settings};
use js_sys::Reflect;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlElement};

/// The form starts with this many empty choices, and always ends with one.
const LEAST_CHOICES: usize = 2;

fn part(selector: &str) -> HtmlElement {
    dom::find(&dom::get("#editor"), selector)
}

fn field_of(element: &Element) -> Option<(Field, usize)> {
    let field = Field::named(&element.get_attribute("data-edits")?)?;
    Some((field, dom::inherited(element, "data-choice").parse().unwrap_or(0)))
}

/// The property that holds what a control says.
fn property(field: Field) -> JsValue {
    if field == Field::Right { "checked" } else { "value" }.into()
}

fn text_in(element: &Element, field: Field) -> String {
    let value = Reflect::get(element, &property(field)).unwrap_or_default();
    value.as_string().unwrap_or_else(|| value.is_truthy().to_string())
}

pub fn attach(is_at_risk: fn() -> bool) {
    dom::listen(&dom::get("#editor"), "input", |event: web_sys::Event| {
        let Some(element) = event.target().map(JsCast::unchecked_into::<Element>) else { return };
        if let Some((field, index)) = field_of(&element) {
            send(Event::Edit(Edit::Set { field, index, text: text_in(&element, field) }));
        }
    });
    // A page that comes back from the browser's cache has missed what was written meanwhile.
    for name in ["storage", "pageshow"] {
        dom::listen(&dom::window(), name, |_: JsValue| send(Event::Edit(Edit::StorageChanged)));
    }
    dom::listen(&dom::window(), "beforeunload", move |event: web_sys::Event| {
        if is_at_risk() {
            event.prevent_default();
        }
    });
}

pub fn show(app: &App) {
    let kept = app.drafts().present();
    dom::set_attribute(&dom::root(), "data-editing", &kept.is_some().to_string());
    let Some(kept @ Kept { draft, lesson, saving, .. }) = kept else { return };
    let focused =
        dom::document().active_element().filter(|it| dom::get("#editor").contains(Some(it)));
    show_list(kept);
    show_fields(draft);
    for button in dom::all(&dom::get("#editor"), "[data-action=edit]") {
        let Some(verb) = Verb::named(&dom::inherited(&button, "data-key")) else { continue };
        let needs_a_lesson = matches!(verb, Verb::Play | Verb::PlayStep | Verb::Read | Verb::Share);
        let is_possible = draft.can(verb) && (lesson.is_ok() || !needs_a_lesson);
        dom::set_attribute(&button, "aria-disabled", &(!is_possible).to_string());
    }
    let mistakes = lesson.iter().flat_map(|lesson| &lesson.mistakes);
    let mistakes =
        mistakes.filter(|mistake| mistake.step.is_some() && mistake.step == draft.selected());
    let mistakes: Vec<_> = mistakes.map(|mistake| &*mistake.text).collect();
    dom::set_text(&part("#step-form .notices"), &mistakes.join("\n"));
    let warning = kept.warning();
    part("#draft-warning button").set_hidden(warning.is_none());
    dom::set_text(&part("#draft-warning p"), &warning.unwrap_or_default());
    let is_saved = *saving == Saving::Saved && *draft.manuscript() != Default::default();
    dom::set_text(&part("#draft-saved"), if is_saved { words::STORAGE_SAVED.text } else { "" });
    part("[data-key=return]").set_hidden(!app.has_set_a_screen_aside());
    show_screens(draft, app.screen().settings());
    // Moving the form takes the focus from it, and a deleted step takes the form away.
    match focused.map(JsCast::unchecked_into::<HtmlElement>) {
        Some(focused) if focused.offset_parent().is_some() => _ = focused.focus(),
        Some(_) => _ = part("[data-key=undo]").focus(),
        None => {}
    }
}

fn show_list(Kept { draft, lesson, .. }: &Kept) {
    let (list, form, steps) = (part("#draft-steps"), part("#step-form"), &draft.manuscript().steps);
    form.set_hidden(draft.selected().is_none());
    part("#first-step").set_hidden(!steps.is_empty());
    let mut entries = dom::all(&list, ":scope > li");
    entries
        .extend((entries.len()..steps.len()).map(|_| dom::add_from_template(&list, "draft-step")));
    let holder = draft.selected().map_or(part("#no-step"), |index| entries[index].clone());
    if !holder.contains(Some(&form)) {
        let _ = holder.append_child(&form);
        // Whoever translates a step must see all of its words.
        let has_more =
            draft.step().is_some_and(|step| !(step.topic.is_empty() && step.recap.is_empty()));
        let _ = part("#step-form details").toggle_attribute_with_force("open", has_more);
    }
    entries.iter().skip(steps.len()).for_each(|entry| entry.remove());
    for (index, (entry, step)) in entries.iter().zip(steps).enumerate() {
        let button: Element = dom::find(entry, "button");
        let mistakes = lesson.iter().flat_map(|lesson| &lesson.mistakes);
        let is_wrong = mistakes.into_iter().any(|mistake| mistake.step == Some(index));
        dom::set_attribute(&button, "data-value", &index.to_string());
        dom::set_attribute(
            &button,
            "aria-expanded",
            &(draft.selected() == Some(index)).to_string(),
        );
        dom::set_attribute(&button, "data-wrong", &is_wrong.to_string());
        prose::set_line(&dom::find(&button, "span"), &lessons::question_of(index as u64 + 1, step));
    }
}

fn show_fields(draft: &Draft) {
    let (list, given) = (part("#draft-choices"), draft.step().map_or(0, |step| step.choices.len()));
    let (rows, wanted) = (dom::all(&list, "li"), (given + 1).clamp(LEAST_CHOICES, Choice::MOST));
    let has_focus = |row: &HtmlElement| row.contains(dom::document().active_element().as_deref());
    let kept = rows.iter().rposition(has_focus).map_or(wanted, |index| wanted.max(index + 1));
    rows.iter().skip(kept).for_each(|row| row.remove());
    for index in rows.len()..wanted {
        let row = dom::add_from_template(&list, "draft-choice");
        let letter = [("letter", Choice::letter(index).to_string())];
        dom::set_attribute(&row, "data-choice", &index.to_string());
        let (text, mark) = (dom::find(&row, "[type=text]"), dom::find(&row, "[type=checkbox]"));
        dom::set_attribute(&text, "aria-label", &words::CHOICE_NAME.fill(&letter));
        dom::set_attribute(&text, "placeholder", &words::CHOICE_NAME.fill(&letter));
        dom::set_attribute(&mark, "aria-label", &words::CHOICE_IS_RIGHT.fill(&letter));
    }
    for control in dom::all(&dom::get("#editor"), "[data-edits]") {
        let Some((field, index)) = field_of(&control) else { continue };
        let text = draft.text_of(field, index);
        // Setting the same text would move the caret.
        if text_in(&control, field) != text {
            let value =
                if field == Field::Right { (text == "true").into() } else { JsValue::from(&text) };
            let _ = Reflect::set(&control, &property(field), &value);
        }
        let label = control.closest("label, li").ok().flatten();
        for preview in label.iter().flat_map(|label| dom::all(label, ":scope > .preview")) {
            // Plain words need no second showing.
            let shown = if text.contains(['$', '*', '_', '[', '`', '\n']) { &*text } else { "" };
            match field {
                Field::Introduction | Field::Answer => prose::set_paragraphs(&preview, shown),
                Field::Right => {}
                _ => prose::set_line(&preview, shown),
            }
        }
    }
}

/// Says what each of the open step's screens is, and whether it is the one on the page.
pub fn show_screens(draft: &Draft, screen: &Settings) {
    let Some(step) = draft.step() else { return };
    let is_new =
        [Answer::Hidden, Answer::Shown].iter().all(|answer| !step.has_screen(*answer, screen));
    let invites = is_new && !step.changes_with_the_answer();
    dom::set_attribute(
        &part("[data-value=shown] [data-key=take]"),
        "data-invites",
        &invites.to_string(),
    );
    for answer in [Answer::Hidden, Answer::Shown] {
        let group = part(&format!("fieldset[data-value={}]", answer.name()));
        let is_shown = step.has_screen(answer, screen);
        dom::set_text(&dom::find(&group, ".hint"), &description(step, answer));
        dom::find::<HtmlElement>(&group, ".present").set_hidden(!is_shown);
        for button in dom::all(&group, "button") {
            dom::set_attribute(&button, "aria-disabled", &is_shown.to_string());
        }
    }
}

fn description(step: &Step, answer: Answer) -> String {
    if answer == Answer::Shown && !step.changes_with_the_answer() {
        return if step.is_plain() { words::SCREEN_NONE } else { words::SCREEN_SAME }.fill(&[]);
    }
    let settings = step.read(answer).0;
    let (view, hidden) =
        (view_of(&settings), Hidden::of(&settings).names().collect::<Vec<_>>().join(", "));
    let phrase = if hidden.is_empty() { words::SCREEN } else { words::SCREEN_HIDING };
    phrase.fill(&[
        ("view", view.words.tab()),
        ("settings", view.describe(&settings)),
        ("hidden", hidden),
    ])
}

pub fn focus(field: Field) {
    let _ = part(&format!("[data-edits={}]", field.name())).focus();
    let open = dom::all(&part("#draft-steps"), "[aria-expanded=true]");
    open.iter().filter(|_| field == Field::Question).for_each(|step| step.scroll_into_view());
}
