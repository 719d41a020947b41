//! What Back undoes.

use super::simulation::{Given, Page};
use super::typing::type_in;
use crate::session::effect::Effect;
use crate::session::event::{Event, Keystroke, Target};
use dimscope_core::experiments;
use dimscope_core::experiments::own::F;
use dimscope_core::settings::shared::D;

/// The links that the browser's history would now hold, oldest first.
fn history(page: &mut Page) -> Vec<String> {
    page.wait(2000.0);
    let mut entries = vec![String::new()];
    for (_, effect) in &page.effects {
        if let Effect::WriteAddress { link, new_entry } = effect {
            entries.truncate(entries.len() - usize::from(!new_entry));
            entries.push(link.clone());
        }
    }
    entries
}

fn dimensions(page: &mut Page) -> Vec<u64> {
    history(page).iter().map(|link| experiments::read(link).0.get(D)).collect()
}

fn drag(page: &mut Page, positions: std::ops::Range<usize>) {
    for position in positions {
        page.send(Event::Slide { key: D.key(), position });
        page.wait(300.0);
    }
}

#[test]
fn a_whole_drag_is_one_entry_and_what_changes_nothing_is_none() {
    let mut page = Page::at("m=1");
    drag(&mut page, 0..4);
    assert_eq!(dimensions(&mut page), [4], "the address follows a drag");
    page.send(Event::SliderReleased);
    page.enter("d", "7");
    page.enter("d", "seven");
    page.send(Event::Restart);
    assert_eq!(dimensions(&mut page), [10, 4, 7]);
    page.send(Event::Toggle("exact".into()));
    page.send(Event::Pin);
    assert_eq!(history(&mut page).len(), 5);
}

#[test]
fn a_held_arrow_key_is_one_entry() {
    let mut page = Page::at("m=1");
    for position in 0..3 {
        let key = "ArrowRight".into();
        page.send(Event::KeyDown(Keystroke {
            key,
            shift: false,
            modified: false,
            target: Target::Slider,
        }));
        drag(&mut page, position..position + 1);
        page.send(Event::SliderReleased);
    }
    page.send(Event::KeyUp("ArrowRight".into()));
    assert_eq!(dimensions(&mut page), [10, 3]);
}

#[test]
fn a_scroll_an_arrival_and_a_frame_add_nothing() {
    let mut page = Page::at("m=1");
    page.send(Event::PointerDown { sets_a_value: true });
    drag(&mut page, 0..3);
    page.send(Event::TouchScrolled);
    page.send(Event::SliderReleased);
    assert_eq!(dimensions(&mut page), [10]);
    page.host.address.replace("#d=5&m=1".into());
    page.send(Event::AddressChanged);
    assert_eq!(dimensions(&mut page), [5]);

    let mut frame = Page::on(Given { cores: 2, embedded: true, ..Given::default() }, "m=1");
    drag(&mut frame, 0..3);
    frame.send(Event::SliderReleased);
    frame.enter("d", "7");
    assert_eq!(dimensions(&mut frame), [7]);
}

#[test]
fn a_delayed_write_never_covers_an_address_that_the_user_has_just_changed() {
    for delay in [0.0, 100.0, 499.0] {
        let mut page = Page::at("m=1");
        page.wait(1000.0);
        page.send(Event::Slide { key: D.key(), position: 2 });
        page.wait(delay);
        page.host.address.replace("#d=77&m=1".into());
        // The page's timer rings before the browser's event comes.
        page.wait(502.0 - delay);
        page.send(Event::AddressChanged);
        page.wait(2000.0);
        assert_eq!(page.settings().get(D), 77);
        assert!(page.host.address.borrow().contains("d=77"));
    }
}

#[test]
fn typing_has_an_entry_before_its_box_is_left_and_no_other_afterwards() {
    let formulas = |page: &mut Page| -> Vec<_> {
        history(page).iter().map(|link| experiments::read(link).0.get(F)).collect()
    };
    let mut page = Page::at("view=own&f=x&m=100&pace=max");
    for text in ["x+1", "x+123"] {
        type_in(&mut page, "f", text);
        assert_eq!(formulas(&mut page), ["x", text]);
    }
    page.enter("f", "x+123");
    assert_eq!(formulas(&mut page), ["x", "x+123"]);
    type_in(&mut page, "f", "x^2");
    assert_eq!(formulas(&mut page), ["x", "x+123", "x^2"]);
}
