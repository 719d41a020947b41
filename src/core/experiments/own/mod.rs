//! A problem that the user typed: ∫ f p dx, or with a weight ∫ f w p dx ÷ ∫ w p dx.

mod cautions;
mod coordinates;
mod derivation;
mod engine;
mod evaluator;
mod exact;
mod examples;
mod formulas;
mod gaps;
mod keys;
mod knowledge;
mod letters;
mod names;
mod overdispersed;
mod picture;
mod pilot;
mod problem;
mod profile;
mod recent;
mod requests;
mod sliders;
mod statement;
mod target;
mod unbounded;
mod v1;

pub use self::examples::{cleared, over_an_example};
pub use self::formulas::Formulas;
pub use self::keys::{
    ACROSS, CONTROL, CONTROL_MEAN, COORDINATE, ChainPicture, EXACT, F, LET, METHOD, P, PATH,
    PICTURE, Q, RMSE, SCHEMA, TUNE, UP, VARIABLE, WEIGHT, WHERE, is_in_use, section_of,
    uses_slider, with_a_moving_answer,
};
pub use self::knowledge::Knowledge;
pub use self::letters::key_of;
pub use self::names::{fixed, tidied, with_every_name_known};
pub use self::picture::{Dot, Gathering, Picture, Shown};
pub use self::profile::ProfilePoint;
pub use self::requests::{Reply, Request};
pub use self::statement::Statement;

use self::cautions::cautions;
use super::experiment::Experiment;
use super::precomputes::Precomputes;
use super::remark::Remark;
use crate::diagnostics::Refusal;
use crate::estimators::{Detail, Estimator, Prechecks, Theory, Truth};
use crate::formula::Mistake;
use crate::methods::{self, Assignment, Method};
use crate::numerics::Extended;
use crate::problem::Source;
use crate::problem::calculation::Calculation;
use crate::settings::Settings;
use crate::settings::shared::WITH_SOBOL;
use crate::text::formulas as words;
use crate::work::Work;
use std::rc::Rc;

pub struct Own {
    problem: Result<Rc<Formulas>, Vec<Remark>>,
    estimators: Vec<Estimator>,
    has_sobol: bool,
    pub known: Knowledge,
}

impl Own {
    pub fn new(settings: &Settings) -> Self {
        let problem = Formulas::read(settings);
        let chosen = problem.as_ref().map(|problem| methods::chosen_for(&**problem, settings));
        Self {
            estimators: chosen.unwrap_or_default(),
            has_sobol: settings.get(WITH_SOBOL),
            problem,
            known: Knowledge::default(),
        }
    }

    /// `None` if any of them cannot be read.
    pub fn formulas(&self) -> Option<&Formulas> {
        self.problem.as_deref().ok()
    }

    fn runnable(&self) -> &Rc<Formulas> {
        self.problem.as_ref().expect("a problem that cannot be read has no estimators")
    }

    /// Where an estimator's points come from, if that is p or q.
    pub fn source(&self, estimator: Estimator) -> Option<Source> {
        self.method(estimator, 1).source()
    }

    /// The source of the points of any method whose error bar is from replicates.
    fn replicated_source(&self) -> Option<Source> {
        let methods = self.estimators.iter().map(|estimator| self.method(*estimator, 1));
        methods
            .filter(|method| method.design().replication().is_some())
            .find_map(|own| own.source())
    }

    /// Whether a method suits the problem, given a large enough budget.
    pub fn can_run(&self, estimator: Estimator) -> bool {
        !matches!(
            self.method(estimator, 1).refusal(),
            Some(Refusal::Unsuitable(_) | Refusal::Obstacle(_))
        )
    }

    /// If no chosen method suits the problem, since neither p nor q can be drawn from.
    fn lacks_a_method(&self) -> Option<Remark> {
        let remark = || Remark::fatal(Q.key(), Mistake::new(0..0, words::NEEDS_PROPOSAL, &[]));
        (!self.estimators.iter().any(|estimator| self.can_run(*estimator))).then(remark)
    }

    pub fn has_one_axis(&self) -> bool {
        self.formulas().is_some_and(|own| own.model.dimension() == 1)
    }

    pub fn has_weight(&self) -> bool {
        self.formulas().is_some_and(Formulas::has_weight)
    }
}

impl Precomputes for Own {
    type Request = Request;
    type Reply = Reply;

    fn requests(&self, detail: Detail) -> Vec<Request> {
        let Some(formulas) = self.formulas() else { return Vec::new() };
        let mut all = formulas.theory_requests();
        if detail.has_verdicts() {
            all.extend(formulas.diagnostic_requests(self.replicated_source()));
        }
        if detail == Detail::Pictures && formulas.has_profile_in_run(0) {
            all.extend(formulas.profile_requests(0, 0));
        }
        all
    }

    fn work(&self, request: &Request) -> Work {
        self.runnable().work_for(request)
    }

    fn reply(&self, request: Request) -> Reply {
        self.runnable().reply_to(request)
    }

    fn is_long(request: &Request) -> bool {
        matches!(request, Request::Answer(_))
    }

    fn sequel(reply: &Reply) -> Option<Request> {
        match reply {
            Reply::Answer(Calculation::Unfinished(results)) => {
                Some(Request::Answer(results.clone()))
            }
            Reply::Picture(picture) => Some(Request::Picture(picture.unfinished.clone()?.into())),
            _ => None,
        }
    }

    fn receive(&mut self, replies: Vec<Reply>) {
        self.known = Knowledge::of(self.runnable(), replies);
    }
}

impl Experiment for Own {
    fn remarks(&self) -> Vec<Remark> {
        match &self.problem {
            Ok(formulas) => self.lacks_a_method().into_iter().chain(cautions(formulas)).collect(),
            Err(remarks) => remarks.clone(),
        }
    }

    fn notices(&self) -> Vec<String> {
        self.known.disagreement().into_iter().collect()
    }

    fn coordinate_name(&self, index: usize) -> String {
        let name = self.formulas().and_then(|formulas| formulas.model.coordinate_name(index));
        name.unwrap_or_else(|| format!("x{}", index + 1))
    }

    fn estimators(&self) -> Vec<Estimator> {
        self.estimators.clone()
    }

    fn method(&self, estimator: Estimator, budget: u64) -> Box<dyn Method> {
        let problem = self.runnable().clone();
        methods::on_problem(estimator, Assignment { problem, budget, has_sobol: self.has_sobol })
    }

    fn truth(&self) -> Truth {
        self.known.truth()
    }

    /// An answer of 0 has no relative error, so the mean size of f takes its place.
    fn error_scale(&self) -> Option<Extended> {
        let truth = self.truth().value()?;
        if truth.is_zero() { self.known.size() } else { Some(truth.abs()) }
            .filter(|size| !size.is_zero())
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        let Some(source) = self.source(estimator) else { return Theory::unknown() };
        let (formulas, model) = (self.runnable(), &self.runnable().model);
        let is_bounded =
            source == Source::Target && !self.has_weight() && model.graph.is_an_event(model.f);
        Theory {
            largest_term: formulas.volume().filter(|_| is_bounded),
            ..self.known.theory(source)
        }
    }

    fn prechecks(&self, estimator: Estimator) -> Prechecks {
        let (problem, method) = (self.runnable(), self.method(estimator, 1));
        let of_the_problem = Prechecks { misgiving: problem.misgiving(), ..Prechecks::default() };
        let Some(origin) = method.origin() else { return of_the_problem };
        let minds_jumps = method.design().replication().is_some();
        Prechecks {
            omission: self.known.omission(problem, origin),
            share_rounded: problem.share_rounded(origin),
            pilot: method.source().and_then(|source| self.known.pilots[source]),
            overdispersed: self.known.overdispersed[origin].clone(),
            may_jump: minds_jumps && !self.known.is_continuous() && problem.has_an_edge(),
            ..of_the_problem
        }
    }
}
