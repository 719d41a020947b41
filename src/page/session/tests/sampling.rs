//! What is sampled, at what pace, and for whom.

use crate::session::state::Session;
use dimscope::run;
use dimscope_core::run::Options;
use dimscope_core::settings::shared::Slot;

#[test]
fn a_run_unfolds_evenly_in_log_n_over_four_seconds() {
    let mut session = Session::new("view=ball&m=10000", 2);
    for expected in [1, 10, 100, 1000, 10_000] {
        assert!(!session.is_done());
        session.work();
        assert_eq!(session.reached(), expected);
        session.advance(1.000_001);
    }
    assert_eq!(session.report(), run("view=ball&m=10000"));
}

#[test]
fn results_of_an_abandoned_run_are_dropped() {
    let mut session = Session::new("view=ball&m=1000", 2);
    session.playback.hurry();
    let late = session.next_bundle(0).unwrap();
    session.enter("d", "3");
    assert!(!session.finish(&late));
    assert_eq!(session.reached(), 0);
}

#[test]
fn a_throttled_run_gives_every_estimator_a_start_and_changes_no_digit() {
    let link = "view=product&m=1000000";
    let mut session = Session::new(link, 2);
    session.playback.hurry();
    session.throttle.impose(2);
    session.work();
    assert!(session.has_results() && !session.is_done());
    session.throttle.lift();
    session.work();
    assert_eq!(session.report(), run(link));
}

#[test]
fn pausing_stops_all_sampling_and_steps_go_on_from_there() {
    let mut session = Session::new("view=ball&side=repeats&each=1e9", 2);
    let first = session.next_bundle(0).unwrap();
    session.finish(&first);
    session.toggle_play();
    session.work();
    session.advance(10.0);
    assert!(session.next_bundle(0).is_none() && session.is_at_rest() && !session.is_done());
    session.enter("side", "darts");
    for expected in [2, 3, 4, 5, 10, 20, 50, 100] {
        session.step();
        session.work();
        assert_eq!(session.reached(), expected);
    }
}

#[test]
fn done_waits_for_the_sweep_and_choosing_a_d_keeps_it() {
    let mut session = Session::new("view=ball&m=1000&side=volume", 2);
    session.playback.hurry();
    while !session.main().is_done() {
        let bundle = session.next_bundle(0).unwrap();
        session.finish(&bundle);
    }
    assert!(!session.report().done, "the main run goes first");
    session.work();
    assert!(session.report().done);
    session.enter("d", "44");
    assert!(session.scene(Slot::Side).side.is_done());
    session.enter("seed", "2");
    assert!(!session.scene(Slot::Side).side.is_done());
}

#[test]
fn presentation_keys_leave_the_run_alone() {
    let mut session = Session::finished("view=ball&m=1000");
    let before = session.report();
    for (key, value) in [("theme", "dark"), ("pace", "slow"), ("main", "error"), ("ui", "min")] {
        session.enter(key, value);
        assert_eq!(session.report(), before);
    }
}

#[test]
fn a_script_runs_on_its_share_of_the_workers_and_leaves_the_screen_alone() {
    let mut session = Session::finished("m=10");
    let before = session.report();
    session.start_script(7, "view=ball&m=5000", &Options::default().workers(1));
    assert!(session.next_bundle(1).is_none());
    session.work();
    assert_eq!(session.finished_scripts(), [(7, run("view=ball&m=5000"))]);
    assert_eq!(session.report(), before);
}

#[test]
fn finishing_on_this_thread_takes_over_from_the_workers_and_keeps_the_digits() {
    let link = "view=ball&d=5&m=300000&side=errors&each=100&pace=max";
    let mut session = Session::new(link, 2);
    session.advance(0.0);
    let mut in_flight: Vec<_> = (0..3).map(|_| session.next_bundle(0).unwrap()).collect();
    session.finish_here(&mut in_flight, || 0.0, 0.0);
    assert!(!session.is_done(), "no time was allowed");
    assert!(in_flight.iter().all(|late| !session.finish(late)));
    session.finish_here([], || 0.0, 1.0);
    assert_eq!(session.report(), run(link));

    session.step();
    session.finish_here([], || 0.0, 1.0);
    assert_eq!(session.reached(), 1);
}
