//! What a screen tells the room must hold on 19 seeds in 20, since the lecturer may press "New seed".
//!
//! `cargo test -p dimscope-page two_hundred_seeds -- --ignored --nocapture` measures each share.

use super::finished::Run;
use super::{lesson_claims, opening_claims};
use crate::lesson::BUILT_IN;
use crate::session::Session;
use crate::views::catalogue::VIEWS;
use dimscope_core::experiments;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::SEED;

type Claim = Box<dyn Fn(&Run) -> bool>;

/// Each with its name and what it claims.
type Screens = Vec<(String, Settings, Claim)>;

fn openings_and_presets() -> Screens {
    let mut screens = Screens::new();
    for view in VIEWS {
        for (label, keys) in [("opening", "")].into_iter().chain(view.words.presets()) {
            // No claim of these reads the sweep that is left out, which is slow.
            let shown = match view.name() {
                "own" => "main",
                "evidence" => "side",
                "chains" if keys.contains("side=tuning") => "side",
                "chains" => "main",
                _ => "both",
            };
            let settings =
                experiments::read(&format!("view={}&show={shown}&{keys}", view.name())).0;
            let claim = Box::new(move |run: &Run| opening_claims::holds(view.name(), label, run));
            screens.push((format!("{}, {label}", view.name()), settings, claim));
        }
    }
    screens
}

fn steps() -> Screens {
    let mut screens = Screens::new();
    for lesson in BUILT_IN {
        for number in 1..=lesson.lesson().steps() {
            let link = format!("lesson={}&tour={number}&answer=shown", lesson.name);
            let settings = Session::new(&link, 2).settings().clone();
            let claim = Box::new(move |run: &Run| lesson_claims::holds(lesson.name, number, run));
            screens.push((format!("{} {number}", lesson.name), settings, claim));
        }
    }
    screens
}

fn assert_all_hold(screens: Screens, seeds: u64) {
    let mut failing = Vec::new();
    for (name, settings, claim) in screens {
        let holds = |seed: &u64| claim(&Run(Session::finished(&settings.with(SEED, *seed).link())));
        let held = (1..=seeds).filter(holds).count() as u64;
        println!("{name}: {held} of {seeds}");
        failing.extend((20 * held < 19 * seeds).then(|| format!("{name}: {held} of {seeds}")));
    }
    assert_eq!(failing, [""; 0]);
}

#[test]
fn openings_and_presets_hold_on_nineteen_seeds_in_twenty() {
    assert_all_hold(openings_and_presets(), 20);
}

#[test]
fn steps_hold_on_nineteen_seeds_in_twenty() {
    assert_all_hold(steps(), 20);
}

#[test]
#[ignore = "it takes about 15 minutes"]
fn openings_and_presets_hold_over_two_hundred_seeds() {
    assert_all_hold(openings_and_presets(), 200);
}

#[test]
#[ignore = "it takes about five minutes"]
fn steps_hold_over_two_hundred_seeds() {
    assert_all_hold(steps(), 200);
}
