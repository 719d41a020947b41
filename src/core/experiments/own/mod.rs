//! A problem that the user typed: ∫ f p dx, or with a weight ∫ f w p dx ÷ ∫ w p dx.

mod breakpoints;
mod factors;
mod formulas;
mod gaps;
mod integrals;
mod keys;
mod knowledge;
mod line;
mod measured;
mod overdispersed;
mod pilot;
mod problem;
mod profile;
mod recipe;
mod requests;
mod sampler;
mod sliders;

pub use self::formulas::{Formulas, Reader};
pub use self::keys::{
    COORDINATE, EXACT, F, LET, P, Q, SCHEMA, TUNE, WEIGHT, names_slider, sliders_in,
    sliders_in_use, with_a_moving_answer, with_every_slider, without_idle_sliders,
};
pub use self::knowledge::Knowledge;
pub use self::profile::ProfilePoint;
pub use self::recipe::Recipe;
pub use self::requests::{Reply, Request};
pub use self::sliders::key_of;

use self::problem::{Distributions, cautions, without_a_random_variable};
use self::sampler::Sampler;
use super::experiment::{Draw, Experiment};
use super::precomputes::Precomputes;
use super::remark::Remark;
use super::sample::{Drawn, Sample};
use crate::estimators::{
    Checked, Detail, Estimator, IMPORTANCE, Kind, PLAIN, SOBOL, Scrambled, Theory, Truth,
};
use crate::formula::{Family, Head, Tree};
use crate::numerics::{Doubles, Extended};
use crate::problem::Source;
use crate::random::{Distribution, Sobol};
use crate::settings::Settings;
use crate::settings::shared::WITH_SOBOL;
use crate::work::{Layout, Work};
use std::cell::{OnceCell, RefCell};

pub struct Own {
    pub formulas: Result<Formulas, Vec<Remark>>,
    /// Worked out only where it is needed, since a sweep builds many problems on the page's thread.
    problem: OnceCell<Result<Distributions, Remark>>,
    pub known: Knowledge,
    has_sobol: bool,
    /// Compiled once for all the batches of a chunk, with the distributions that it draws from.
    sampler: RefCell<Option<(Estimator, Sampler, Vec<Distribution>)>>,
}

impl Own {
    pub fn new(settings: &Settings) -> Self {
        let (problem, known, sampler) = Default::default();
        let has_sobol = settings.get(WITH_SOBOL);
        Self { formulas: Formulas::read(settings), problem, known, has_sobol, sampler }
    }

    /// What an estimator's points are drawn from.
    pub fn source(&self, estimator: Estimator) -> Source {
        let has_q = self.formulas.as_ref().is_ok_and(|formulas| formulas.q.is_some());
        if has_q && estimator != PLAIN { Source::Proposal } else { Source::Target }
    }

    fn worked_out(&self) -> Result<(&Formulas, &Distributions), &Remark> {
        let formulas = self.formulas.as_ref().map_err(|remarks| &remarks[0])?;
        Ok((formulas, self.problem.get_or_init(|| Distributions::of(formulas)).as_ref()?))
    }

    /// Why this is probably not the problem that was meant.
    pub fn misgiving(&self) -> Option<String> {
        Some(without_a_random_variable(self.formulas.as_ref().ok()?).into_iter().next()?.text)
    }

    /// The share of samples that are rounded to an end, where a term may be infinite.
    fn share_rounded(&self, source: Source) -> f64 {
        let has_an_end = |distribution: &Tree| {
            distribution
                .has(|head| matches!(head, Head::Distribution(Family::Gamma | Family::Beta, _)))
        };
        let is_at_risk = |formulas: &Formulas| {
            let drawn =
                formulas.q.as_ref().filter(|_| source == Source::Proposal).unwrap_or(&formulas.p);
            (source == Source::Proposal || formulas.may_have_a_pole())
                && formulas.in_use(drawn).any(has_an_end)
        };
        // Only then is the problem worked out.
        let problem = self.formulas.as_ref().is_ok_and(is_at_risk).then(|| self.worked_out().ok());
        let distributions = problem.flatten().map(|(_, problem)| problem.drawn(source));
        distributions.iter().flatten().map(Distribution::share_at_its_ends).sum()
    }

    pub fn has_weight(&self) -> bool {
        self.formulas.as_ref().is_ok_and(|formulas| formulas.weight.is_some())
    }
}

impl Precomputes for Own {
    type Request = Request;
    type Reply = Reply;

    fn requests(&self, detail: Detail) -> Vec<Request> {
        let Ok(formulas) = &self.formulas else { return Vec::new() };
        let mut all = formulas.theory_requests();
        if matches!(detail, Detail::Diagnostics | Detail::Pictures) {
            all.extend(formulas.diagnostic_requests(self.has_sobol.then(|| self.source(SOBOL))));
        }
        if detail == Detail::Pictures && formulas.has_profile_in_run(0) {
            all.extend(formulas.profile_requests(0));
        }
        all
    }

    fn work(&self, request: Request) -> Work {
        self.formulas.as_ref().map(|formulas| formulas.work_for(request)).unwrap_or_default()
    }

    fn reply(&self, request: Request) -> Reply {
        let found = self.worked_out();
        found.map_or(Reply::Nothing, |(formulas, problem)| formulas.reply_to(request, problem))
    }

    fn receive(&mut self, replies: Vec<Reply>) {
        if let Ok(formulas) = &self.formulas {
            self.known = Knowledge::of(formulas, replies);
        }
    }
}

impl Experiment for Own {
    fn remarks(&self) -> Vec<Remark> {
        match &self.formulas {
            Ok(formulas) => {
                self.worked_out().err().cloned().into_iter().chain(cautions(formulas)).collect()
            }
            Err(remarks) => remarks.clone(),
        }
    }

    fn notices(&self) -> Vec<String> {
        self.known.disagreement().into_iter().collect()
    }

    fn estimators(&self) -> Vec<Estimator> {
        let Ok(formulas) = &self.formulas else { return Vec::new() };
        let plain = formulas.can_draw_from_p().then_some(PLAIN);
        let importance = formulas.q.as_ref().map(|_| IMPORTANCE);
        [plain, importance, self.has_sobol.then_some(SOBOL)].into_iter().flatten().collect()
    }

    fn kind(&self, estimator: Estimator) -> Box<dyn Kind> {
        let source = self.source(estimator);
        let pilot = self.known.pilots[source];
        let checked = Checked {
            is_ratio: self.has_weight(),
            gap: self.known.omission(source),
            misgiving: self.misgiving(),
            pilot,
            rounded: self.share_rounded(source),
            scouted: self.known.overdispersed[source].clone(),
        };
        if estimator != SOBOL {
            return Box::new(checked);
        }
        let has_an_edge = |(formulas, problem): (&Formulas, &Distributions)| {
            formulas.has_steps() || problem.has_a_cliff()
        };
        let may_jump = !self.known.is_continuous() && self.worked_out().is_ok_and(has_an_edge);
        Box::new(Scrambled { terms: checked, may_jump, pilot })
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
        if estimator == SOBOL {
            return self
                .theory(if self.source(estimator) == Source::Target { PLAIN } else { IMPORTANCE })
                .scrambled();
        }
        let is_truth = |formulas: &Formulas| Tree::is_truth(&formulas.f);
        let is_bounded =
            estimator == PLAIN && !self.has_weight() && self.formulas.as_ref().is_ok_and(is_truth);
        Theory {
            largest_term: self.known.volume().filter(|_| is_bounded),
            ..self.known.theory(self.source(estimator))
        }
    }

    fn layout(&self, estimator: Estimator) -> Layout {
        let source = self.source(estimator);
        let layout = self.formulas.as_ref().map(|formulas| match estimator {
            SOBOL => formulas.inverted_layout(source),
            _ => formulas.layout(source),
        });
        layout.unwrap_or(Layout::of_coordinates(1))
    }

    /// The sampler still holds the batch.
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let mut kept = self.sampler.borrow_mut();
        let Some((_, sampler, _)) = kept.as_mut() else { return Vec::new() };
        (0..drawn.terms.len()).map(|lane| sampler.sample(lane)).collect()
    }

    fn draw(&self, draw: Draw) {
        let Draw { estimator, stream, run_stream, first, count, terms, weights, fault, .. } = draw;
        let source = self.source(estimator);
        let found = self.worked_out().map_err(|remark| remark.text.clone()).and_then(
            |(formulas, problem)| {
                let mut kept = self.sampler.borrow_mut();
                kept.take_if(|(own, ..)| *own != estimator);
                let (_, sampler, drawn) = kept.get_or_insert_with(|| {
                    let (lanes, p) = (self.layout(estimator).batch as usize, &problem.p[..]);
                    let sampler =
                        Sampler::new(formulas, lanes, (source == Source::Target).then_some(p));
                    (estimator, sampler, problem.drawn(source))
                });
                match estimator {
                    SOBOL => sampler.invert(drawn, Sobol::new(run_stream, first), first),
                    _ => sampler.draw(drawn, stream),
                }
                sampler.evaluate(&problem.p, drawn);
                sampler.terms().write_to(terms);
                sampler.weights().into_iter().for_each(|column| column.write_to(weights));
                sampler.fault(count).map_or(Ok(()), Err)
            },
        );
        if let Err(message) = found {
            fault.get_or_insert(message);
            (terms.values, weights.values) = (Doubles::ZERO, Doubles::ZERO);
            (terms.powers, weights.powers) = (Doubles::ZERO, Doubles::ZERO);
        }
    }
}
