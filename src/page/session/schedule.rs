//! Sharing the workers among scripts, the main run and the side plots.

use super::job::Bundle;
use super::state::Session;
use dimscope_core::run::{Outcome, TaskRunner};

/// Tasks travel together for about this long, which bounds the wait after a setting changes. A
/// large pool gets longer bundles, or the page could not keep up with its replies.
const BUNDLE_SECONDS_PER_WORKER: f64 = 0.0006;
const LEAST_BUNDLE_SECONDS: f64 = 0.003;
/// A script is never cancelled or drawn, so it can spare the page most of its replies.
const SCRIPT_BUNDLE_SECONDS: f64 = 0.008;
/// Side plots yield to the main run, but get one bundle in this many so a long run cannot starve them.
const SIDE_TURN: u64 = 5;

impl Session {
    /// More work for the worker with this number, if there is any.
    pub fn next_bundle(&mut self, worker: usize) -> Option<Bundle> {
        let (main, side) = (self.playback.main_allowance(), self.playback.side_allowance());
        // The first picture waits for theory and for first samples, so those are not throttled.
        let can_start = self.main.study.leading().iter().any(|own| own.can_start_sampling(main));
        if self.throttle.is_spent() && !self.awaits_theory() && !can_start {
            return None;
        }
        let main_is_showing = self.has_results();
        let seconds = LEAST_BUNDLE_SECONDS.max(BUNDLE_SECONDS_PER_WORKER * self.workers as f64);
        let mut screen: Vec<_> = self.sides.jobs().map(|job| (job, side, seconds)).collect();
        let sides_first = main_is_showing && self.bundles_made.is_multiple_of(SIDE_TURN);
        screen.insert(if sides_first { screen.len() } else { 0 }, (&mut self.main, main, seconds));
        // Scripts and the screen take turns, so that neither stops the other.
        let index = if self.bundles_made.is_multiple_of(2) { screen.len() } else { 0 };
        let scripts = self.scripts.iter_mut().filter(|script| worker < script.invocation.workers);
        screen.splice(
            index..index,
            scripts.map(|script| (&mut script.job, u64::MAX, seconds.max(SCRIPT_BUNDLE_SECONDS))),
        );

        let bundle =
            screen.into_iter().find_map(|(job, allowed, seconds)| job.bundle(allowed, seconds))?;
        self.bundles_made += 1;
        self.throttle.spend(bundle.expected_seconds);
        Some(bundle)
    }

    /// Samples for the screen on this thread, until all is done or `clock` has run for `patience`
    /// seconds. It takes over the bundles that are `in_flight`. A paused run stays where it is.
    pub fn finish_here<'a>(
        &mut self,
        in_flight: impl IntoIterator<Item = &'a mut Bundle>,
        clock: impl Fn() -> f64,
        patience: f64,
    ) {
        let perform = |session: &mut Self, bundle: &Bundle| {
            let start = clock();
            let outcomes = TaskRunner::default().perform_all(bundle.tasks.iter().cloned());
            session.accept(bundle, outcomes, clock() - start);
        };
        let deadline = clock() + patience;
        self.playback.unseen = false;
        self.playback.hurry();
        self.throttle.lift();
        for bundle in in_flight {
            if bundle.job.is_some_and(|job| self.has_made(job)) {
                perform(self, bundle);
                bundle.job = None;
            }
        }
        // No script may use a worker of this number.
        while let Some(bundle) =
            (clock() < deadline).then(|| self.next_bundle(usize::MAX)).flatten()
        {
            perform(self, &bundle);
        }
    }

    /// Takes a bundle's results, unless its study is gone. Returns whether the screen changed.
    pub fn accept(&mut self, bundle: &Bundle, outcomes: Vec<Outcome>, seconds: f64) -> bool {
        let screen = self.sides.jobs().chain([&mut self.main]).map(|job| (job, true));
        let scripts = self.scripts.iter_mut().map(|script| (&mut script.job, false));
        let found = screen.chain(scripts).find(|(job, _)| Some(job.id) == bundle.job);
        let Some((job, on_screen)) = found else { return false };
        job.accept(bundle, outcomes, seconds);
        let id = job.id;
        self.sides.go_on(id, &self.running, self.pinned.as_ref());
        on_screen
    }
}
