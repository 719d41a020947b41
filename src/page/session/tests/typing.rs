//! Typing a problem, a key at a time.

use super::simulation::Page;
use crate::session::effect::Effect;
use crate::session::event::Event;
use dimscope_core::experiments::own::{F, LET};

fn type_in(page: &mut Page, key: &str, text: &str) {
    for (end, last) in text.char_indices() {
        page.send(Event::Type { name: key.into(), text: text[..end + last.len_utf8()].into() });
        page.wait(120.0);
    }
}

#[test]
fn a_mistake_keeps_its_text_and_the_last_good_picture_but_reports_no_numbers() {
    let mut page = Page::at("view=own&f=x&m=100&pace=max");
    type_in(&mut page, "f", "x^2 + (");
    let session = page.app.session();
    assert_eq!(session.settings().get(F), "x^2 + (");
    assert_eq!(session.running().get(F), "x^2");
    assert!(session.has_results() && session.sentence().contains("Correct the mistake"));
    let report = session.report();
    assert!(report.estimators.is_empty() && report.notices.len() == 1 && report.exact.is_none());

    page.enter("f", "x^2 + (1)");
    page.wait(500.0);
    assert_eq!(page.app.session().report().exact.unwrap(), "2.00000000000000e0");
}

#[test]
fn a_letter_becomes_a_slider_and_one_that_was_only_passed_through_goes() {
    let mut page = Page::at("view=own&f=x&m=100&pace=max");
    type_in(&mut page, "f", "sin(k*x)");
    assert_eq!(page.settings().get(LET), "k:1");
    assert!(page.app.session().shown_notices().is_empty());

    page.enter("let.k", "2.5");
    type_in(&mut page, "f", "cos(k*x)");
    let exact: f64 = page.app.session().report().exact.unwrap().parse().unwrap();
    assert!((exact - libm::exp(-3.125)).abs() < 1e-9, "k outlives a retyping: {exact}");
}

#[test]
fn back_undoes_a_whole_formula() {
    let mut page = Page::at("view=own&f=x&m=100&pace=max");
    page.wait(500.0);
    page.forget();
    type_in(&mut page, "f", "abs(x)");
    page.enter("f", "abs(x)");
    page.wait(1000.0);
    let entries = page.times(|it| matches!(it, Effect::WriteAddress { new_entry: true, .. }));
    assert_eq!(entries.len(), 1);
}
