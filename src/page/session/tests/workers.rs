//! Throttling the workers, and replacing them, against a given clock.

use super::simulation::{Given, Page};
use crate::session::effect::Effect;
use crate::session::event::Event;
use dimscope::run;
use dimscope_core::run::Options;

const LONG: &str = "view=ball&d=100&m=1e10&pace=max";

fn is_post(effect: &Effect) -> bool {
    matches!(effect, Effect::Post { .. })
}

/// When work was handed out in the 200 ms after a change, on a page that is never drawn.
fn posts_after_a_change(cores: usize) -> Vec<f64> {
    let mut page = Page::on(Given { cores, ..Given::default() }, "view=ball&m=1&pace=max");
    page.wait(1000.0);
    page.forget();
    // The first results are late, so that there is nothing to draw early.
    (page.gets_frames, page.latency) = (false, 20.0);
    page.kill(0);
    page.enter("m", "1e10");
    page.wait(200.0);
    page.times(is_post).into_iter().map(|at| at - 1000.0).collect()
}

#[test]
fn workers_on_every_core_are_throttled_after_a_change_but_not_for_ever() {
    let in_the_gap = |at: &f64| (45.0..100.0).contains(at);
    let throttled = posts_after_a_change(2);
    assert!(!throttled.iter().any(in_the_gap) && throttled.contains(&100.0), "{throttled:?}");
    assert!(posts_after_a_change(6).iter().any(in_the_gap), "one core is left for drawing");
}

fn running_without_frames(link: &str) -> Page {
    let mut page = Page::at(link);
    page.wait(50.0);
    page.gets_frames = false;
    page.wait(50.0);
    page.forget();
    page
}

#[test]
fn throttled_results_are_drawn_without_waiting_for_a_frame_and_the_throttle_is_lifted() {
    let mut page = running_without_frames(LONG);
    page.enter("d", "99");
    page.wait(30.0);
    let [picture] = &page.pictures[..] else { panic!("{} pictures", page.pictures.len()) };
    assert!(picture.has_results && page.times(is_post).iter().any(|at| *at > picture.at));
}

#[test]
fn the_throttle_does_not_come_between_learning_and_the_first_samples() {
    let mut page = running_without_frames("view=evidence&m=1e10&pace=max");
    page.enter("d", "21");
    page.wait(40.0);
    assert!(page.pictures.first().is_some_and(|picture| picture.has_results));
}

#[test]
fn a_silent_worker_is_replaced_after_two_seconds_and_no_digit_changes() {
    let link = "view=ball&d=100&m=300000&pace=max";
    let mut page = Page::at(link);
    page.wait(10.0);
    page.forget();
    page.kill(1);
    page.wait(3000.0);
    let started = page.times(|effect| matches!(effect, Effect::StartWorker(_)));
    assert!(started.len() == 1 && (2000.0..=2510.0).contains(&started[0]), "{started:?}");
    assert_eq!(page.app.session().report(), run(link));
}

#[test]
fn five_failures_in_a_row_end_in_a_message_and_reject_the_scripts() {
    let mut page = Page::at(LONG);
    page.send(Event::RunScript { ticket: 7, link: LONG.into(), options: Options::default() });
    for failures in 1..=5 {
        page.send(Event::WorkerFailed(0));
        let failed = page.times(|effect| matches!(effect, Effect::Fail(_)));
        let rejected =
            page.times(|effect| matches!(effect, Effect::Answer { ticket: 7, result: Err(_) }));
        assert_eq!([failed.len(), rejected.len()], [usize::from(failures == 5); 2]);
    }
}

#[test]
fn a_frame_samples_nothing_until_it_is_seen_or_printed() {
    for event in [Event::Seen, Event::Print { patience: 1.0 }] {
        let host = Given { cores: 2, embedded: true, ..Given::default() };
        let mut page = Page::on(host, "m=100&pace=max");
        page.wait(1000.0);
        assert!(page.times(is_post).is_empty());
        page.send(event);
        page.wait(100.0);
        assert_eq!(page.pictures.last().unwrap().status, "Done");
    }
}
