//! What buttons, keys and touches do to the state.

use super::simulation::{Given, Page};
use crate::session::action::{Action, Button};
use crate::session::effect::Effect;
use crate::session::event::{Dialog, Errand, Event, Keystroke, Target};
use crate::views::VIEWS;
use dimscope_core::settings::shared::{D, SEED, Slot, TOUR};

/// Returns whether the page took the key from the browser.
fn press(page: &mut Page, key: &str, target: Target) -> bool {
    page.forget();
    page.send(Event::KeyDown(Keystroke { key: key.into(), shift: false, modified: false, target }));
    page.wait(100.0);
    !page.times(|effect| matches!(effect, Effect::ClaimKey)).is_empty()
}

#[test]
fn every_button_in_the_markup_raises_an_event() {
    let markup = include_str!("../../../../www/index.html");
    let tags: Vec<_> = markup.split('<').filter(|tag| tag.contains("data-action=")).collect();
    assert!(tags.len() > 20);
    for tag in tags {
        let attribute = |name: &str| tag.split(&format!("{name}=\"")).nth(1)?.split('"').next();
        let action = attribute("data-action").and_then(Action::named).expect(tag);
        let value = attribute("data-value").unwrap_or_default().into();
        let button = Button {
            action,
            key: attribute("data-key").unwrap_or_default().into(),
            value,
            slot: Some(Slot::Main),
        };
        assert!(button.event().is_some(), "{tag}");
    }
}

#[test]
fn each_view_has_the_shortcut_of_its_place_and_a_history_entry() {
    let mut page = Page::at("view=ball&m=1");
    for (view, index) in VIEWS.iter().zip(1..) {
        assert!(press(&mut page, &format!("{index}"), Target::Page));
        assert_eq!(page.settings().view(), view.name());
        assert_eq!(
            page.times(|effect| matches!(effect, Effect::WriteAddress { new_entry: true, .. }))
                .len(),
            1
        );
    }
    assert!(
        !press(&mut page, "1", Target::Box { name: "m".into(), typed: None })
            && !press(&mut page, "0", Target::Page)
    );
}

#[test]
fn arrows_step_a_box_and_a_plots_point_until_a_talk_takes_them() {
    let mut page = Page::at("m=1");
    assert!(press(&mut page, "ArrowUp", Target::Box { name: "d".into(), typed: None }));
    assert!(press(&mut page, "ArrowDown", Target::Plot(["sp2", "d"].map(Into::into))));
    assert!(!press(&mut page, "ArrowRight", Target::Slider));
    assert_eq!(page.settings(), Page::at("m=1").settings());

    let mut page = Page::at("tour=5");
    page.send(Event::PointerDown { sets_a_value: true });
    assert!(press(&mut page, "ArrowRight", Target::Slider) && !page.app.session().is_asking());
}

#[test]
fn a_clicked_plot_keeps_the_arrows_after_a_tour_was_left() {
    let mut page = Page::at("tour=7");
    press(&mut page, "Escape", Target::Page);
    page.send(Event::PointerDown { sets_a_value: false });
    assert!(press(&mut page, "ArrowRight", Target::Plot(["d", "d"].map(Into::into))));
    assert!(page.settings().get(D) == 11 && !page.app.session().has_a_tour_step());
}

#[test]
fn a_list_or_a_button_keeps_its_keys_only_when_tab_has_reached_it() {
    let mut page = Page::at("m=1e9");
    page.send(Event::ListChanged);
    assert!(press(&mut page, "t", Target::List) && page.app.session().has_a_tour_step());

    let mut page = Page::at("m=1e9");
    page.send(Event::PointerDown { sets_a_value: false });
    assert!(press(&mut page, " ", Target::Button) && page.app.session().playback.is_paused());
    press(&mut page, "Tab", Target::Button);
    assert!(!press(&mut page, " ", Target::Button) && !press(&mut page, "t", Target::List));
}

#[test]
fn a_frame_hands_the_clicker_to_its_slides_and_adds_no_history() {
    let mut page = Page::on(Given { cores: 2, embedded: true, ..Given::default() }, "m=1");
    press(&mut page, "PageUp", Target::Page);
    assert_eq!(
        page.times(|effect| matches!(
            effect,
            Effect::Errand(Errand::TurnSlide { forward: false, .. })
        ))
        .len(),
        1
    );
    press(&mut page, "2", Target::Page);
    assert_eq!(
        page.times(|effect| matches!(effect, Effect::WriteAddress { new_entry: false, .. })).len(),
        1
    );
}

#[test]
fn a_touch_that_turns_into_a_scroll_is_undone() {
    let mut page = Page::at("m=1");
    page.wait(100.0);
    page.send(Event::PointerDown { sets_a_value: true });
    page.send(Event::Slide { key: D.key(), position: 0 });
    assert_eq!(page.settings().get(D), 1);
    page.send(Event::TouchScrolled);
    assert_eq!(page.settings().get(D), 10);
}

#[test]
fn a_seed_that_the_browser_refuses_gives_a_notice() {
    let mut page = Page::at("m=1&seed=4");
    page.send(Event::NewSeed);
    assert!(page.settings().get(SEED) == 4 && page.app.session().notices[0].contains("unchanged"));
}

#[test]
fn wrong_arithmetic_gets_a_notice_that_stays_and_is_in_the_report() {
    for miscomputes in [false, true] {
        let mut page = Page::on(Given { cores: 2, miscomputes, ..Given::default() }, "m=1");
        page.wait(1100.0);
        page.send(Event::DismissNotices);
        page.enter("d", "3");
        let session = page.app.session();
        for notices in [session.shown_notices(), session.report().notices] {
            assert_eq!(notices.iter().any(|notice| notice.contains("wrong digits")), miscomputes);
        }
    }
}

#[test]
fn a_clicker_opens_the_recap_after_the_last_answer_and_can_leave_it_both_ways() {
    let did = |page: &Page, wanted: Errand| {
        page.effects
            .iter()
            .any(|(_, effect)| matches!(effect, Effect::Errand(errand) if *errand == wanted))
    };
    let mut page = Page::at("lesson=trust&tour=3&m=1");
    assert!(!press(&mut page, "PageDown", Target::Steps), "the list of steps is no recap yet");
    press(&mut page, "PageDown", Target::Page);
    for (key, step) in [("PageUp", 3), ("PageDown", 0)] {
        press(&mut page, "PageDown", Target::Page);
        assert!(did(&page, Errand::OpenDialog(Dialog::Steps)));
        press(&mut page, key, Target::Steps);
        assert!(did(&page, Errand::CloseDialogs) && page.settings().get(TOUR) == step, "{key}");
    }
    assert_eq!(page.app.session().step_to_resume(), None);
}
