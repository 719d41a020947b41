//! Typing a problem, a key at a time.

use super::simulation::Page;
use crate::session::effect::Effect;
use crate::session::event::Event;
use dimscope_core::experiments;
use dimscope_core::experiments::own::{F, LET, P, Q, WHERE};

pub fn type_in(page: &mut Page, key: &str, text: &str) {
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
fn an_unknown_name_has_no_answer_until_a_click_makes_it_a_slider() {
    let mut page = Page::at("view=own&f=x&m=100&pace=max");
    type_in(&mut page, "f", "sin(k*x)");
    assert!(
        page.settings().get(LET).is_empty() && page.app.session().report().estimators.is_empty()
    );
    page.send(Event::Fix { name: "f".into(), index: 0 });
    assert_eq!(page.settings().get(LET), "k:1");
    assert!(page.app.session().shown_notices().is_empty());

    page.enter("let.k", "2.5");
    type_in(&mut page, "f", "cos(k*x)");
    let exact: f64 = page.app.session().report().exact.unwrap().parse().unwrap();
    assert!((exact - libm::exp(-3.125)).abs() < 1e-9, "k outlives a retyping: {exact}");
}

fn exact(page: &mut Page) -> f64 {
    page.wait(2000.0);
    page.app.session().report().exact.unwrap().parse().unwrap()
}

#[test]
fn another_click_makes_it_the_random_variable() {
    let mut page = Page::at("view=own&f=x&p=uniform(0,2)&m=100&pace=max");
    for (text, p, answer) in
        [("U^2", "U ~ uniform(0,2)", 4.0 / 3.0), ("U*V", "U ~ uniform(0,2)\nV ~ uniform(0,2)", 1.0)]
    {
        type_in(&mut page, "f", text);
        page.send(Event::Fix { name: "f".into(), index: 1 });
        assert_eq!(page.settings().get(P), p);
        assert!((exact(&mut page) - answer).abs() < 1e-9);
    }
}

#[test]
fn a_slider_rewrites_the_number_that_defines_it() {
    let mut page = Page::at("view=own&f=e*x^2&where=e <- 2 %23 a rate&m=100&pace=max");
    page.enter("let.e", "-3.5");
    assert_eq!(page.settings().get(WHERE), "e <- -3.5 # a rate");
    assert!((exact(&mut page) + 3.5).abs() < 1e-9);
    page.enter("where", "e = 7");
    assert!((exact(&mut page) - 7.0).abs() < 1e-9);
    assert_eq!(experiments::read(&page.settings().link()), (page.settings().clone(), vec![]));
}

#[test]
fn an_example_stays_while_it_is_varied_and_goes_when_it_is_replaced() {
    let mut page = Page::at("view=own&m=100&pace=max");
    page.enter("f", "all(x > a + 1)");
    assert_eq!(page.settings().get(Q), "normal(b,1)");
    type_in(&mut page, "f", "x^2");
    assert_eq!([Q, LET].map(|text| page.settings().get(text)), ["", ""]);

    page.enter("q", "normal(1,2)");
    type_in(&mut page, "f", "cos(x)");
    assert_eq!(page.settings().get(Q), "normal(1,2)", "the user's own q is kept");
}

#[test]
fn clearing_leaves_no_text_and_no_picture() {
    let mut page = Page::at("view=own&d=3&f=sum(x)&weight=b&where=b=exp(x1)&q=t(3)&m=100&pace=max");
    page.wait(500.0);
    page.send(Event::Clear);
    assert_eq!([F, P, Q, WHERE, LET].map(|text| page.settings().get(text)), [""; 5]);
    assert!(
        page.app.session().main().series.is_empty()
            && page.app.session().sentence().starts_with("Type")
    );
    type_in(&mut page, "f", "x^2");
    assert!((exact(&mut page) - 1.0).abs() < 1e-9);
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
