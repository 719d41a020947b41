//! A lesson on paper, with room for a name and for answers, or with its answers.

use super::cards::CardTable;
use super::{choices, dom, lessons, print, prose};
use crate::lesson::Step;
use crate::plot::Point;
use crate::session::{Session, Worksheet};
use crate::words::lessons as words;
use dimscope_core::format;
use dimscope_core::settings::shared::{Answer, M, Slot};
use web_sys::HtmlElement;

/// In CSS pixels, for one plot and for each of two. Two steps fit on a page.
const PLOTS: [Point; 2] = [[560.0, 240.0], [335.0, 240.0]];
/// The canvases of a long lesson are less sharp, or a browser would run out of memory.
const MOST_PIXELS: f64 = 4e7;

/// Tells how far it has got, and writes it once it is ready. With none, the screen prints as usual.
pub fn show(worksheet: Option<&Worksheet>, prints: bool) {
    let (sheet, steps) = (dom::get("#worksheet"), dom::get("#worksheet .steps"));
    let ready = worksheet.filter(|worksheet| worksheet.is_ready());
    dom::clear(&steps);
    dom::set_attribute(&dom::root(), "data-worksheet", &ready.is_some().to_string());
    let progress = worksheet.map(|Worksheet { finished, answers, .. }| {
        let phrase =
            if ready.is_some() { words::WORKSHEET_READY } else { words::WORKSHEET_SAMPLING };
        phrase.fill(&[
            ("step", (finished.len() + 1).to_string()),
            ("steps", answers.len().to_string()),
        ])
    });
    dom::set_text(&dom::get("#hand-on [role=status]"), &progress.unwrap_or_default());
    let Some(Worksheet { lesson, answers, finished, .. }) = ready else { return };
    lessons::show_opening(&sheet, lesson);
    dom::find::<HtmlElement>(&sheet, ".name").set_hidden(!answers.contains(&Answer::Hidden));
    let pixels = finished.len() as f64 * 2.0 * PLOTS[1][0] * PLOTS[1][1];
    let ratio = (MOST_PIXELS / pixels).sqrt().min(print::PIXEL_RATIO);
    for ((number, step), (answer, session)) in
        lesson.numbered_steps().zip(answers.iter().zip(finished))
    {
        let element = dom::add_from_template(&steps, "printed-step");
        write_text(&element, number, step, *answer == Answer::Shown);
        write_figure(&element, session, ratio);
    }
    if prints {
        // Not at once, or the browser would raise its events in the middle of this one.
        prose::when_typeset(|| dom::after(0.0, || drop(dom::window().print())));
    }
}

fn write_text(element: &HtmlElement, number: u64, step: &Step, is_answered: bool) {
    let part = |selector| dom::find::<HtmlElement>(element, selector);
    dom::set_text(&part(".position"), &format!("{number}."));
    prose::set_line(&part(".question"), &lessons::question_of(number, step));
    choices::show(&part(".choices"), &step.choices, None, is_answered);
    prose::set_paragraphs(&part(".answer"), if is_answered { &step.answer } else { "" });
    part(".lines").set_hidden(is_answered || step.is_plain());
}

fn write_figure(element: &HtmlElement, session: &Session, ratio: f64) {
    let slots: Vec<_> = Slot::BOTH.into_iter().filter(|slot| session.shows(*slot)).collect();
    for slot in &slots {
        let canvas = dom::add_from_template(&dom::find(element, ".plots"), "printed-plot");
        print::paint(&canvas, session, *slot, PLOTS[slots.len() - 1], ratio);
    }
    let counts = [("n", session.reached()), ("m", session.running().get(M))];
    let counts = counts.map(|(slot, count)| (slot, format::count(count as f64)));
    let mut remarks = vec![session.view().describe(session.running()) + "."];
    remarks.extend((!session.is_done()).then(|| words::WORKSHEET_UNFINISHED.fill(&counts)));
    remarks.extend(session.shown_notices());
    dom::set_text(&dom::find(element, ".settings"), &remarks.join(" "));
    let mut cards = CardTable::within(dom::find(element, ".cards"));
    cards.show_settings(session);
    cards.fill(session);
}
