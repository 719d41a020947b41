//! Sharing the workers among scripts, the main run and the side plots.

use super::{Job, Session};
use dimscope_core::run::{Outcome, Task};

/// Tasks travel together for about this long, which bounds the wait after a setting changes. A
/// large pool gets longer bundles, or the page could not keep up with its replies.
const BUNDLE_SECONDS_PER_WORKER: f64 = 0.0006;
const LEAST_BUNDLE_SECONDS: f64 = 0.003;
/// A script is never cancelled or drawn, so it can spare the page most of its replies.
const SCRIPT_BUNDLE_SECONDS: f64 = 0.008;
const MOST_TASKS_IN_A_BUNDLE: usize = 64;
/// Side plots yield to the main run, but get one bundle in this many so a long run cannot starve them.
const SIDE_TURN: u64 = 5;

/// Enough for a first picture, and little enough to be over within a frame.
const RATION_SECONDS_PER_WORKER: f64 = 0.005;

/// Tasks of one study, for one worker.
pub struct Bundle {
    job: u64,
    /// For each task, its series and its nominal cost.
    places: Vec<(usize, f64)>,
    pub tasks: Vec<Task>,
    pub expected_seconds: f64,
}

impl Job {
    fn bundle(&mut self, allowed: u64, seconds: f64) -> Option<Bundle> {
        let mut bundle =
            Bundle { job: self.id, places: Vec::new(), tasks: Vec::new(), expected_seconds: 0.0 };
        while allowed > 0
            && bundle.expected_seconds < seconds
            && bundle.tasks.len() < MOST_TASKS_IN_A_BUNDLE
        {
            let Some((place, task, cost)) = self.study.next_task(allowed) else { break };
            bundle.places.push((place, cost));
            bundle.tasks.push(task);
            bundle.expected_seconds += cost * self.seconds_per_cost;
        }
        (!bundle.tasks.is_empty()).then_some(bundle)
    }
}

impl Session {
    /// Hands out only a few milliseconds more of work until [`Self::end_rationing`].
    pub fn ration(&mut self) {
        self.rationed = Some(RATION_SECONDS_PER_WORKER * self.workers as f64);
    }

    pub fn has_used_ration(&self) -> bool {
        self.rationed.is_some_and(|left| left <= 0.0)
    }

    pub fn end_rationing(&mut self) {
        self.rationed = None;
    }

    /// More work for the worker with this number, if there is any.
    pub fn next_bundle(&mut self, worker: usize) -> Option<Bundle> {
        if self.has_used_ration() {
            return None;
        }
        let (main, side) = (self.playback.main_allowance(), self.playback.side_allowance());
        let main_is_showing = self.has_results();
        let seconds = LEAST_BUNDLE_SECONDS.max(BUNDLE_SECONDS_PER_WORKER * self.workers as f64);
        let mut screen: Vec<_> =
            self.sides.iter_mut().map(|(_, job)| (job, side, seconds)).collect();
        let sides_first = main_is_showing && self.bundles_made.is_multiple_of(SIDE_TURN);
        screen.insert(if sides_first { screen.len() } else { 0 }, (&mut self.main, main, seconds));
        // Scripts and the screen take turns, so that neither stops the other.
        let place = if self.bundles_made.is_multiple_of(2) { screen.len() } else { 0 };
        let scripts = self.scripts.iter_mut().filter(|script| worker < script.request.workers);
        screen.splice(
            place..place,
            scripts.map(|script| (&mut script.job, u64::MAX, seconds.max(SCRIPT_BUNDLE_SECONDS))),
        );

        let bundle =
            screen.into_iter().find_map(|(job, allowed, seconds)| job.bundle(allowed, seconds))?;
        self.bundles_made += 1;
        self.rationed = self.rationed.map(|left| left - bundle.expected_seconds);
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
            let outcomes = bundle.tasks.iter().cloned().map(Task::perform).collect();
            session.accept(bundle, outcomes, clock() - start);
        };
        let deadline = clock() + patience;
        self.playback.unseen = false;
        self.playback.hurry();
        self.end_rationing();
        for bundle in in_flight {
            perform(self, bundle);
            // No job has this id, so the worker's own results will be dropped.
            bundle.job = 0;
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
        let screen = self
            .sides
            .iter_mut()
            .map(|(_, job)| job)
            .chain([&mut self.main])
            .map(|job| (job, true));
        let mut all = screen.chain(self.scripts.iter_mut().map(|script| (&mut script.job, false)));
        let Some((job, on_screen)) = all.find(|(job, _)| job.id == bundle.job) else {
            return false;
        };
        let seconds_per_cost =
            seconds / bundle.places.iter().map(|(_, cost)| cost).sum::<f64>().max(1.0);
        job.seconds_per_cost +=
            0.1 * (seconds_per_cost.min(4.0 * job.seconds_per_cost) - job.seconds_per_cost);
        for ((place, cost), outcome) in bundle.places.iter().zip(outcomes) {
            let series = &mut job.study.series[*place];
            series.seconds += seconds_per_cost * cost;
            series.accept(outcome);
        }
        on_screen
    }
}
