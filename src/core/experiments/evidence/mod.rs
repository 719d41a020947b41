//! A Bayesian model's evidence: from the prior, from a learned Gaussian, and by annealing.

mod adaptive;
mod annealing;
mod findings;
mod model;
mod moments;
mod weighing;

pub use self::findings::{FindingRequest, PARTICLES_KEPT};
pub use crate::methods::adaptive::ADAPTIVE;
pub use crate::methods::particles::ANNEALED;
pub use crate::random::Gaussian;

use self::adaptive::{Adaptive, Learner};
use self::annealing::{Annealed, Ladder};
use self::findings::{Findings, Found};
use self::model::DataModel;
use self::weighing::FromThePrior;
use super::experiment::Experiment;
use super::precomputes::Precomputes;
use super::remark::Remark;
use crate::estimators::{Detail, Estimator, PLAIN, Theory, Truth};
use crate::methods::Method;
use crate::numerics::Extended;
use crate::random::Stream;
use crate::settings::shared::{ACCURACY, D, DMAX, M, SEED, Slot};
use crate::settings::{Name, Schema, Setting, Settings, choices};
use crate::work::Work;

const ESTIMATORS: [Estimator; 3] = [PLAIN, ADAPTIVE, ANNEALED];
/// Beside the estimators' streams.
const LEARNING_STREAM: u64 = 256;
const PICTURE_STREAM: u64 = 257;

const MOST_STEPS: f64 = 1e5;
/// Steps for each coordinate and each unit of the spread of ln L. About 60% of runs are then effective.
const STEPS_A_SPREAD: f64 = 5.0;

pub const OBSERVED: Setting<f64> = Setting::real("y", 0.0, 3.0).starting_at(1.5);
pub const NOISE: Setting<f64> =
    Setting::real("noise", 0.01, 10.0).starting_at(0.25).sliding(&[0.01, 0.05, 0.25, 1.0, 10.0]);
pub const MODES: Setting<Modes> = Setting::choice("f");
pub const STEPS: Setting<Option<u64>> = Setting::integer("steps", 1.0, MOST_STEPS)
    .sliding(&[1.0, 10.0, 100.0, 1e3, 1e4, MOST_STEPS])
    .or_auto();

choices! {
    pub enum Modes { Two = "two", One = "one" }
}

pub static SCHEMA: Schema = Schema {
    view: "evidence",
    experiment: &[
        D.starting_at(20.0).parameter,
        OBSERVED.parameter,
        NOISE.parameter,
        MODES.parameter,
        STEPS.parameter,
        M.starting_at(2e5).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["cost", "convergence", "error"]),
        Slot::Side.offering(&["particles", "proposal", "collapse", "weights"]),
        DMAX.parameter,
        ACCURACY.starting_with("0.1").parameter,
    ],
};

pub struct Evidence {
    pub model: DataModel,
    pub learner: Learner,
    pub ladder: Ladder,
    pub found: Findings,
    budget: u64,
    seed: u64,
}

impl Evidence {
    pub fn new(settings: &Settings) -> Self {
        let (d, seed) = (settings.get(D), settings.get(SEED));
        let model = DataModel {
            y: settings.get(OBSERVED),
            noise: settings.get(NOISE),
            is_mirrored: settings.get(MODES) == Modes::Two,
        };
        let automatic = || (STEPS_A_SPREAD * d as f64 * model.spread_of_ln_likelihood()).ceil();
        let steps = settings.get(STEPS).unwrap_or_else(|| automatic().min(MOST_STEPS) as u64);
        let stream = Stream::new(seed).child(LEARNING_STREAM);
        Self {
            model,
            learner: Learner { model, d: d as usize, stream },
            ladder: Ladder { model, steps },
            found: Findings::default(),
            budget: settings.get(M),
            seed,
        }
    }

    /// ln E(w/Z)² and ln E(w/Z)³. For the learned proposal they are of the one that this seed gives.
    pub fn log_moments(&self, estimator: Estimator) -> Option<[f64; 2]> {
        let of_prior = || moments::of_proposal(self.model, Gaussian::STANDARD);
        match estimator {
            PLAIN => Some(of_prior().map(|moment| self.learner.d as f64 * moment)),
            ADAPTIVE => Some(self.found.moments?.adaptive),
            _ => Some(self.found.moments?.annealed),
        }
    }

    /// The factor that each coordinate puts on E(w/Z)².
    pub fn kappa(&self, estimator: Estimator) -> Option<f64> {
        Some(libm::exp(self.log_moments(estimator)?[0] / self.learner.d as f64))
    }

    /// ln E(w/Z)² as samples give it, if [`FindingRequest::MeasuredMoments`] was made.
    pub fn measured(&self, estimator: Estimator) -> Option<f64> {
        let measured = self.found.moments?.measured?;
        Some(match estimator {
            PLAIN => measured.plain,
            ADAPTIVE => measured.adaptive,
            _ => measured.annealed,
        })
    }

    fn answer_itself(&self) -> Extended {
        Extended::exp(self.model.ln_evidence()).powi(self.learner.d as u64)
    }
}

impl Precomputes for Evidence {
    type Request = FindingRequest;
    type Reply = Found;

    fn requests(&self, detail: Detail) -> Vec<FindingRequest> {
        let mut all = vec![FindingRequest::Moments];
        if detail == Detail::Pictures {
            all.extend([FindingRequest::Rounds, FindingRequest::Particles]);
        }
        all
    }

    fn work(&self, request: &FindingRequest) -> Work {
        request.work()
    }

    fn reply(&self, request: FindingRequest) -> Found {
        request.perform(self.learner, self.ladder, Stream::new(self.seed).child(PICTURE_STREAM))
    }

    fn receive(&mut self, replies: Vec<Found>) {
        replies.into_iter().for_each(|found| self.found.add(found));
    }
}

impl Experiment for Evidence {
    fn remarks(&self) -> Vec<Remark> {
        let refusal = |estimator| self.method(estimator, self.budget).refusal();
        let refusals = ESTIMATORS.into_iter().filter_map(refusal);
        let remark =
            |text| Remark { fixes: Vec::new(), key: M.key(), span: 0..0, text, is_fatal: false };
        refusals.map(|refusal| remark(refusal.in_words())).collect()
    }

    fn estimators(&self) -> Vec<Estimator> {
        ESTIMATORS.into()
    }

    fn truth(&self) -> Truth {
        Truth::Known(self.answer_itself())
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        let Some([second, third]) = self.log_moments(estimator) else { return Theory::default() };
        if second == f64::INFINITY {
            return Theory { variance: Some(Extended::INFINITY), ..Theory::default() };
        }
        // A third moment may be infinite, or sit in samples too rare to matter. A log-normal weight's
        // logarithm is three times the second's.
        let relative =
            Theory::of_moments([0.0, second, third.min(3.0 * second + 1.0)].map(Extended::exp));
        let variance = relative.variance.map(|variance| variance * self.answer_itself().powi(2));
        Theory { variance, ..relative }
    }

    fn method(&self, estimator: Estimator, budget: u64) -> Box<dyn Method> {
        let Learner { model, d, .. } = self.learner;
        match estimator {
            ADAPTIVE => Box::new(Adaptive { learner: self.learner, budget }),
            ANNEALED => Box::new(Annealed { ladder: self.ladder, d, budget }),
            _ => Box::new(FromThePrior { model, d }),
        }
    }

    fn automatic(&self, key: Name) -> Option<f64> {
        (key == STEPS.key()).then_some(self.ladder.steps as f64)
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
