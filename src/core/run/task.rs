//! The work that a worker is given, and what it sends back.
//!
//! A task has all that its outcome depends on, so any worker can perform it, at any time and again.

use super::chunk::{Chunk, Sampled};
use super::subject::run_stream;
use crate::experiments::{self, AnyExperiment, AnyReply, AnyRequest};
use crate::methods::{Method, State};
use crate::numerics::TailFit;
use crate::random::Stream;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    Precompute {
        link: String,
        /// Among the requests of its experiment.
        number: usize,
        request: AnyRequest,
    },
    Learn {
        run: RunName,
        state: State,
        step: u64,
    },
    Sample {
        run: RunName,
        state: State,
        chunk: Chunk,
    },
    Fit {
        keys: Vec<f64>,
        hits: u64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    Precomputed {
        number: usize,
        reply: AnyReply,
    },
    Learned(State),
    /// With the state at its end, if the method is sequential.
    Sampled(Sampled, State),
    Fitted(TailFit),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RunName {
    pub link: String,
    /// By the number of its stream.
    pub estimator: u8,
    pub budget: u64,
    pub replica: u32,
}

struct Opened {
    link: String,
    settings: Settings,
    experiment: AnyExperiment,
}

/// Performs tasks. It keeps the last link's experiment, only to spare reading it again.
#[derive(Default)]
pub struct TaskRunner(Option<Opened>);

impl TaskRunner {
    pub fn perform(&mut self, task: Task) -> Outcome {
        match task {
            Task::Precompute { link, number, request } => {
                Outcome::Precomputed { number, reply: self.open(link).experiment.reply(request) }
            }
            Task::Learn { run, state, step } => {
                let (method, stream) = self.method_of(run);
                Outcome::Learned(method.learn(step, state, stream))
            }
            Task::Sample { run, state, chunk } => {
                let (method, stream) = self.method_of(run);
                let mut sampler = method.sampler(state);
                let sampled = chunk.sample(&*method, &mut *sampler, stream);
                Outcome::Sampled(sampled, sampler.into_state())
            }
            Task::Fit { keys, hits } => Outcome::Fitted(TailFit::new(keys, hits)),
        }
    }

    pub fn perform_all(&mut self, tasks: impl IntoIterator<Item = Task>) -> Vec<Outcome> {
        tasks.into_iter().map(|task| self.perform(task)).collect()
    }

    fn open(&mut self, link: String) -> &Opened {
        self.0.take_if(|last| last.link != link);
        self.0.get_or_insert_with(|| {
            let settings = experiments::read(&link).0;
            Opened { link, experiment: experiments::build(&settings), settings }
        })
    }

    fn method_of(&mut self, run: RunName) -> (Box<dyn Method>, Stream) {
        let Opened { settings, experiment, .. } = self.open(run.link);
        let estimator = experiment.estimators().into_iter().find(|own| own.stream == run.estimator);
        let estimator = estimator.expect("a task is made for one of its link's estimators");
        (experiment.method(estimator, run.budget), run_stream(settings, estimator, run.replica))
    }
}
