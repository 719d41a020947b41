//! When the page draws, against a given clock.

use super::simulation::{Given, Page};
use crate::session::effect::Effect;
use crate::session::event::Event;
use dimscope_core::settings::Slider;
use dimscope_core::settings::shared::D;

/// It never ends, and its chunks are quick to sample.
const ENDLESS: &str = "view=ising&l=3&beta=0&m=1e10&pace=max";

fn after(milliseconds: f64, link: &str) -> Page {
    let mut page = Page::at(link);
    page.wait(milliseconds);
    page.forget();
    page
}

#[test]
fn a_run_takes_the_time_of_its_pace_and_is_drawn_in_every_frame() {
    for (pace, milliseconds) in [("normal", 4000.0), ("slow", 15_000.0)] {
        let mut page = Page::at(&format!("view=ball&d=2&m=10000&pace={pace}"));
        page.wait(milliseconds - 50.0);
        assert!(!page.app.session().is_done(), "{pace}");
        let late = page.pictures.iter().filter(|picture| picture.at > milliseconds - 850.0);
        assert_eq!(late.count(), 50, "{pace}");
        page.wait(100.0);
        assert_eq!(page.pictures.last().unwrap().status, "Done", "{pace}");
    }
}

#[test]
fn a_hidden_tab_and_a_wish_for_stillness_both_lift_the_brake() {
    for (hidden, still) in [(true, false), (false, true), (false, false)] {
        let host = Given { cores: 2, hidden: hidden.into(), still, ..Given::default() };
        let mut page = Page::on(host, "view=ball&m=10000&pace=slow");
        page.wait(100.0);
        assert_eq!(page.app.session().is_done(), hidden || still);
    }
}

#[test]
fn a_stall_does_not_make_the_run_jump() {
    let mut page = after(100.0, "view=ball&d=2&m=10000");
    page.host.now.set(60_000.0);
    page.send(Event::Frame);
    page.send(Event::Drawn { moving: false });
    // A tenth and then a quarter of a second, at a decade a second.
    assert_eq!(page.app.session().playback.main_allowance(), 2);
}

#[test]
fn a_finished_or_paused_page_is_announced_once_and_then_does_nothing() {
    for link in ["m=100&pace=max", ENDLESS] {
        let mut page = Page::at(link);
        page.wait(100.0);
        if link == ENDLESS {
            page.send(Event::Play);
        }
        page.wait(1500.0);
        let announced = page.times(|effect| matches!(effect, Effect::Announce(_)));
        assert!(announced.first().is_some_and(|at| *at > 600.0), "{link}: {announced:?}");
        page.forget();
        page.wait(10_000.0);
        assert!(page.effects.is_empty() && page.pictures.is_empty(), "{link}");
    }
}

#[test]
fn the_old_picture_waits_for_new_results_but_no_longer_than_four_frames() {
    for (latency, has_results) in [(20.0, true), (500.0, false)] {
        let mut page = after(1000.0, "view=ball&m=100&pace=max");
        page.latency = latency;
        page.enter("d", "3");
        page.wait(64.0);
        let first = &page.pictures[0];
        assert_eq!(first.has_results, has_results);
        assert!(first.at - 1000.0 >= latency.min(45.0), "{}", first.at);
    }
}

#[test]
fn a_run_at_full_speed_is_drawn_less_often_once_it_creeps_and_says_its_time_left() {
    let mut page = after(160.0, ENDLESS);
    page.wait(800.0);
    assert_eq!(page.pictures.len(), 50);
    page.wait(160.0);
    page.forget();
    page.wait(800.0);
    assert_eq!(page.pictures.len(), 10);
    assert!(page.pictures[9].status.ends_with(" left"), "{}", page.pictures[9].status);
}

#[test]
fn a_drag_faster_than_the_workers_shows_only_results_and_ends_on_its_last_value() {
    let mut page = after(1000.0, "view=ball&m=100");
    page.latency = 20.0;
    for position in 0..30 {
        page.send(Event::Slide { key: D.key(), position });
        page.wait(4.0);
    }
    page.wait(200.0);
    let mut drawn: Vec<_> = page.pictures.iter().map(|picture| picture.settings.get(D)).collect();
    drawn.dedup();
    let last = Slider::of(&D.parameter).unwrap().value_at(29) as u64;
    assert!((3..10).contains(&drawn.len()) && drawn.last() == Some(&last), "{drawn:?}");
    assert!(page.pictures.iter().all(|picture| picture.has_results));
}

#[test]
fn the_address_keeps_within_safaris_limit_and_ends_up_right() {
    let mut page = after(100.0, "view=lln&m=1&main=error&side=weights&pace=max");
    for seed in 0..600 {
        page.enter("seed", &seed.to_string());
        page.wait(50.0);
    }
    let writes = page.times(|effect| matches!(effect, Effect::WriteAddress { .. }));
    assert!((60..=90).contains(&writes.len()), "{}", writes.len());
    page.wait(1000.0);
    assert_eq!(*page.host.address.borrow(), format!("#{}", page.settings().link()));
}
