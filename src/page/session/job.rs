//! A study being sampled, and the bundles of its tasks that go to workers.

use dimscope_core::run::{Invocation, Outcome, Study, Task};
use dimscope_core::work::Work;
use std::rc::Rc;

const MOST_TASKS_IN_A_BUNDLE: usize = 64;
/// Too high for most machines, so that the first results come quickly.
const FIRST_SECONDS_PER_WORK: f64 = 3e-9;

/// A study with a name that no other has had, so that late results cannot reach its successor.
pub struct Job {
    pub id: u64,
    pub study: Study,
    /// The only link between work and time, learned from the workers' own timings.
    seconds_per_work: f64,
}

/// Tasks of one study, for one worker.
pub struct Bundle {
    /// `None` once its results are no longer wanted.
    pub job: Option<u64>,
    /// For each task, its series and its work.
    indices: Vec<(usize, Work)>,
    pub tasks: Rc<[Task]>,
    pub expected_seconds: f64,
}

impl Job {
    pub fn new(id: u64, study: Study) -> Self {
        Self { id, study, seconds_per_work: FIRST_SECONDS_PER_WORK }
    }

    /// About `seconds` of work toward `allowed` samples.
    pub fn bundle(&mut self, allowed: u64, seconds: f64) -> Option<Bundle> {
        let (mut indices, mut tasks, mut expected_seconds) = (Vec::new(), Vec::new(), 0.0);
        while allowed > 0 && expected_seconds < seconds && tasks.len() < MOST_TASKS_IN_A_BUNDLE {
            let Some((index, task, work)) = self.study.next_task(allowed) else { break };
            indices.push((index, work));
            tasks.push(task);
            expected_seconds += work.0 * self.seconds_per_work;
        }
        let job = Some(self.id);
        (!tasks.is_empty()).then(|| Bundle { job, indices, tasks: tasks.into(), expected_seconds })
    }

    /// Takes the outcomes of a bundle on which a worker spent `seconds`.
    pub fn accept(&mut self, bundle: &Bundle, outcomes: Vec<Outcome>, seconds: f64) {
        let seconds_per_work =
            seconds / bundle.indices.iter().map(|(_, work)| work.0).sum::<f64>().max(1.0);
        self.seconds_per_work +=
            0.1 * (seconds_per_work.min(4.0 * self.seconds_per_work) - self.seconds_per_work);
        for ((index, work), outcome) in bundle.indices.iter().zip(outcomes) {
            if !matches!(outcome, Outcome::Precomputed { .. }) {
                self.study.series[*index].seconds += seconds_per_work * work.0;
            }
            self.study.accept(*index, outcome);
        }
    }
}

/// A run asked for through `dimscope.run`.
pub struct Script {
    pub job: Job,
    pub invocation: Invocation,
    /// The caller's name for it.
    pub ticket: u64,
}
