//! The workers' books: what each holds, keeping them fed, and replacing those that die.

use super::effect::Effect;
use super::event::Timer;
use super::job::Bundle;
use super::state::Session;
use std::collections::VecDeque;

const MOST_WORKERS: usize = 16;
/// A worker is given its next bundle early, so that it never waits for the page, but only behind
/// one this cheap: whatever it holds must finish before a changed setting is served.
const QUEUE_BEHIND_SECONDS: f64 = 0.014;
/// A worker that is ended from outside says nothing, so silence this long counts as death.
const PATIENCE_MILLISECONDS: f64 = 2000.0;
const MOST_FAILURES_IN_A_ROW: u32 = 4;

#[derive(Default)]
struct Worker {
    /// Oldest first. They stay here until answered, so that a new worker can be given them again.
    bundles: VecDeque<Bundle>,
    last_heard: f64,
    failures: u32,
}

impl Worker {
    fn has_room(&self) -> bool {
        let behind = |bundle: &Bundle| {
            self.bundles.len() == 1 && bundle.expected_seconds < QUEUE_BEHIND_SECONDS
        };
        self.bundles.front().is_none_or(behind)
    }

    fn owes_a_reply(&self) -> bool {
        !self.bundles.is_empty()
    }

    /// Patience grows with each failure, in case the machine is merely slow. One sample may
    /// itself be known to take longer.
    fn is_silent(&self, now: f64) -> bool {
        let expected = self.bundles.front().map_or(0.0, |bundle| 1000.0 * bundle.expected_seconds);
        let patience = PATIENCE_MILLISECONDS.max(2.0 * expected) * f64::from(1 + self.failures);
        self.owes_a_reply() && now - self.last_heard > patience
    }
}

fn post(worker: usize, bundle: &Bundle) -> Effect {
    Effect::Post { worker, tasks: bundle.tasks.clone() }
}

pub struct WorkerPool {
    workers: Vec<Worker>,
    cores: usize,
    /// Whether [`Timer::Silence`] is set.
    watching: bool,
    turn: usize,
    has_had_a_reply: bool,
}

impl WorkerPool {
    pub fn start(cores: usize, now: f64, effects: &mut Vec<Effect>) -> Self {
        // A machine with cores to spare keeps one for drawing.
        let size = if cores > 4 { cores - 1 } else { cores }.clamp(1, MOST_WORKERS);
        effects.extend((0..size).map(Effect::StartWorker));
        let workers = (0..size).map(|_| Worker { last_heard: now, ..Worker::default() });
        Self { workers: workers.collect(), cores, watching: false, turn: 0, has_had_a_reply: false }
    }

    pub fn size(&self) -> usize {
        self.workers.len()
    }

    pub fn takes_every_core(&self) -> bool {
        self.size() >= self.cores
    }

    pub fn awaits_its_first_reply(&self) -> bool {
        !self.has_had_a_reply && !self.is_idle()
    }

    pub fn is_idle(&self) -> bool {
        self.workers.iter().all(|worker| worker.bundles.is_empty())
    }

    pub fn has_failed(&self) -> bool {
        self.workers.iter().any(|worker| worker.failures > MOST_FAILURES_IN_A_ROW)
    }

    pub fn in_flight(&mut self) -> impl Iterator<Item = &mut Bundle> {
        self.workers.iter_mut().flat_map(|worker| &mut worker.bundles)
    }

    /// Replies cannot be heard while the page is busy, so that silence is not held against anyone.
    pub fn excuse_silence(&mut self, now: f64) {
        self.workers.iter_mut().for_each(|worker| worker.last_heard = now);
    }

    /// The new worker is given whatever the old one held. Messages wait for it to start.
    pub fn replace(&mut self, number: usize, now: f64, effects: &mut Vec<Effect>) {
        self.workers[number].last_heard = now;
        self.workers[number].failures += 1;
        if !self.has_failed() {
            effects.push(Effect::StartWorker(number));
            effects.extend(self.workers[number].bundles.iter().map(|bundle| post(number, bundle)));
        }
    }

    pub fn replace_the_silent(&mut self, now: f64, effects: &mut Vec<Effect>) {
        self.watching = false;
        for number in 0..self.size() {
            if self.workers[number].is_silent(now) {
                self.replace(number, now, effects);
            }
        }
    }

    /// The bundle that a worker has just answered.
    pub fn collect(&mut self, number: usize, now: f64) -> Option<Bundle> {
        let worker = &mut self.workers[number];
        (worker.failures, worker.last_heard) = (0, now);
        self.has_had_a_reply = true;
        worker.bundles.pop_front()
    }

    /// Hands out all the work that there is room for, to idle workers first. The sessions take turns.
    pub fn feed(&mut self, sessions: &mut [&mut Session], now: f64, effects: &mut Vec<Effect>) {
        for held in 0..2 {
            for (number, worker) in self.workers.iter_mut().enumerate() {
                if worker.bundles.len() != held || !worker.has_room() {
                    continue;
                }
                self.turn += 1;
                let (first, count) = (self.turn % sessions.len(), sessions.len());
                let mut order = (first..count).chain(0..first);
                let Some(bundle) = order.find_map(|index| sessions[index].next_bundle(number))
                else {
                    continue;
                };
                if held == 0 {
                    worker.last_heard = now;
                }
                effects.push(post(number, &bundle));
                worker.bundles.push_back(bundle);
            }
        }
        if !self.watching && self.workers.iter().any(Worker::owes_a_reply) {
            self.watching = true;
            effects.push(Effect::After(PATIENCE_MILLISECONDS / 4.0, Timer::Silence));
        }
    }
}
