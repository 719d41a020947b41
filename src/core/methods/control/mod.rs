//! A control variate: each term is f − β(c − E c).
//!
//! β is fitted to a pilot sample and then fixed, so the estimate is unbiased and its terms are
//! independent.

pub mod fit;

use self::fit::{ControlFit, coefficient};
use super::conclusions::Conclusions;
use super::corrected::{Batches, CorrectedSampler, DESIGN};
use super::design::Design;
use super::method::{Learning, Method};
use super::point_sampler::needs_a_source;
use super::range::BatchRange;
use super::sampler::Sampler;
use super::state::State;
use crate::diagnostics::{Exploration, Finding, Refusal};
use crate::estimators::{Estimator, EvaluationCost};
use crate::numerics::Extended;
use crate::problem::calculation::{AGREEMENT, Calculation, WORK_OF_A_TASK};
use crate::problem::{Companion, Points, Problem, Route, Source};
use crate::random::Stream;
use crate::summaries::Average;
use crate::text::verdicts as words;
use crate::work::Layout;
use std::rc::Rc;

pub const CONTROL: Estimator = Estimator { name: "control", stream: 10 };

/// A pilot of n light-tailed terms adds about 1/n to the variance.
const PILOT_SIZES: [u64; 2] = [32, 4096];
const PILOT_STREAM: u64 = u64::MAX - 1;

pub struct ControlVariate {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
}

impl ControlVariate {
    fn pilot_size(&self) -> u64 {
        (self.budget / 100).min(self.layout().chunk()).clamp(PILOT_SIZES[0], PILOT_SIZES[1])
    }

    fn points(&self) -> Box<dyn Points + '_> {
        self.problem.points(
            self.problem.starting_source(),
            self.layout().batch as usize,
            Some(Companion::Control),
        )
    }

    fn mean(&self, fit: &ControlFit) -> Option<Extended> {
        self.problem.typed_control_mean().or(fit.computed_mean())
    }

    /// Fills the raw terms and the control's. Without a weight, each point weighs 1.
    fn draw(
        &self,
        points: &mut dyn Points,
        range: BatchRange,
        batches: &mut Batches,
    ) -> Result<(), String> {
        points.draw(range.stream);
        points.evaluate(range.count, &mut batches.raw)?;
        points.write_companions(&mut batches.partners.terms);
        if !self.problem.is_weighted() {
            batches.raw.weights.reset();
        }
        let controls = &batches.partners.terms.values[..range.count];
        let undefined = controls.iter().position(|value| !value.is_finite());
        undefined.map_or(Ok(()), |lane| Err(points.control_fault(lane)))
    }

    /// A point that has no term is left for the run itself to report.
    fn fitted_coefficient(&self, run: Stream) -> Extended {
        let (mut points, mut batches, mut rows) = (self.points(), Batches::default(), Vec::new());
        let (batch, end) = (self.layout().batch, self.pilot_size());
        for first in (0..end).step_by(batch as usize) {
            let range = BatchRange::of(run.child(PILOT_STREAM), batch, first, end);
            if self.draw(&mut *points, range, &mut batches).is_ok() {
                let parts = [&batches.raw.terms, &batches.partners.terms, &batches.raw.weights];
                rows.extend((0..range.count).map(|lane| parts.map(|terms| terms.get(lane))));
            }
        }
        coefficient(&rows)
    }
}

fn fit_in(state: &State) -> ControlFit {
    if let State::Control(fit) = state { (**fit).clone() } else { ControlFit::default() }
}

impl Method for ControlVariate {
    fn design(&self) -> Design {
        DESIGN
    }

    fn layout(&self) -> Layout {
        let of_the_control = self.problem.work_of_the_control().unwrap_or_default();
        Layout::for_any(
            self.problem.work(self.problem.starting_source(), Route::Direct) + of_the_control,
        )
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost { learning: self.pilot_size(), each: 1 })
    }

    fn refusal(&self) -> Option<Refusal> {
        if self.problem.work_of_the_control().is_none() {
            return Some(Refusal::Unsuitable(words::NEEDS_A_CONTROL));
        }
        let least = 2 * PILOT_SIZES[0];
        needs_a_source(&*self.problem).or(Refusal::of_a_budget(
            self.budget,
            least,
            words::BUDGET_COEFFICIENT,
        ))
    }

    /// A q that was chosen for f often gives the control heavy tails, or leaves out a part of it.
    fn source(&self) -> Option<Source> {
        Some(self.problem.starting_source())
    }

    fn learning(&self) -> Learning {
        Learning { steps: 1, work_per_step: WORK_OF_A_TASK }
    }

    /// A typed mean is checked for the length of one task.
    fn learn(&self, _: u64, state: State, run: Stream) -> State {
        let mut fit = fit_in(&state);
        if let Calculation::Unfinished(results) = fit.calculation {
            fit.calculation = self.problem.calculate_control_mean(results);
        }
        fit.coefficient = self.mean(&fit).map(|_| self.fitted_coefficient(run));
        State::Control(Box::new(fit))
    }

    fn has_learned(&self, _: u64, state: &State) -> bool {
        let fit = fit_in(state);
        fit.coefficient.is_some() || !matches!(fit.calculation, Calculation::Unfinished(_))
    }

    fn conclusions(&self, state: &State) -> Conclusions {
        let fit = fit_in(state);
        let has_no_mean = self.has_learned(0, state) && self.mean(&fit).is_none();
        let both = self.problem.typed_control_mean().zip(fit.computed_mean());
        let doubt = both
            .filter(|(typed, found)| (*typed - *found).abs() > (found.abs() * AGREEMENT).max(1e-14))
            .map(|(typed, found)| Finding::MeanDisagrees { typed, found });
        let figure = |number: Option<Extended>| number.map(Extended::to_f64);
        Conclusions {
            history: None,
            refusal: has_no_mean.then_some(Refusal::Unsuitable(words::NEEDS_A_MEAN)),
            exploration: Exploration { doubt, ..Exploration::default() },
            figures: vec![
                ("coefficient", figure(fit.coefficient)),
                ("known_mean", figure(self.mean(&fit))),
            ],
            snapshots: Vec::new(),
        }
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_> {
        let fit = fit_in(&state);
        let [coefficient, mean] = [fit.coefficient, self.mean(&fit)].map(Option::unwrap_or_default);
        let correct = move |points: &mut dyn Points, range, batches: &mut Batches| {
            self.draw(points, range, batches)?;
            let Batches { raw, partners, corrected } = batches;
            corrected.terms.clone_from(&raw.terms);
            corrected.terms.add_multiple(-coefficient, &partners.terms);
            corrected.terms.add_multiple(coefficient * mean, &raw.weights);
            if self.problem.is_weighted() {
                corrected.weights.clone_from(&raw.weights);
                partners.weights.clone_from(&raw.weights);
            }
            Ok(())
        };
        Box::new(CorrectedSampler {
            points: self.points(),
            correct: Box::new(correct),
            average: Average::with_weights(self.problem.is_weighted()),
            batches: Batches::default(),
        })
    }
}
