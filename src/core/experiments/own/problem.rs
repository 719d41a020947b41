//! What a typed problem offers to methods, and what its statement shows of their terms.

use super::distributions::{Distributions, without_a_random_variable};
use super::evaluator::Evaluator;
use super::formulas::Formulas;
use crate::experiments::remark::Remark;
use crate::formula::{Family, Head, Tree};
use crate::numerics::Extended;
use crate::problem::{Evaluation, Fill, Points, Problem, Route, Sample, Source, TargetDensity};
use crate::random::{Distribution, Stream};
use crate::summaries::Batch;
use crate::work::Work;
use std::cell::OnceCell;

pub struct TypedProblem {
    pub formulas: Formulas,
    /// Worked out only where they are needed, since a sweep builds many problems on the page's thread.
    distributions: OnceCell<Result<Distributions, Remark>>,
}

impl TypedProblem {
    pub fn new(formulas: Formulas) -> Self {
        Self { formulas, distributions: OnceCell::new() }
    }

    pub fn distributions(&self) -> Result<&Distributions, &Remark> {
        self.distributions.get_or_init(|| Distributions::of(&self.formulas)).as_ref()
    }

    /// Why this is probably not the problem that was meant.
    pub fn misgiving(&self) -> Option<String> {
        Some(without_a_random_variable(&self.formulas).into_iter().next()?.text)
    }

    /// The share of samples that are rounded to an end, where a term may be infinite.
    pub fn share_rounded(&self, source: Source) -> f64 {
        let has_an_end = |tree: &Tree| {
            tree.has(|head| matches!(head, Head::Distribution(Family::Gamma | Family::Beta, _)))
        };
        let formulas = &self.formulas;
        let may_be_infinite = source == Source::Proposal || formulas.may_have_a_pole();
        if !may_be_infinite || !formulas.in_use(formulas.drawn(source)).any(has_an_end) {
            return 0.0;
        }
        let drawn = self.distributions().map(|all| all.drawn(source)).unwrap_or_default();
        drawn.iter().map(Distribution::share_at_its_ends).sum()
    }

    /// Whether a comparison, a step or the end of p could make a term jump.
    pub fn has_an_edge(&self) -> bool {
        self.distributions().is_ok_and(|all| self.formulas.has_steps() || all.has_a_cliff())
    }
}

impl Problem for TypedProblem {
    fn dimension(&self) -> usize {
        self.formulas.reader.d
    }

    fn is_weighted(&self) -> bool {
        self.formulas.weight.is_some()
    }

    fn can_draw_from(&self, source: Source) -> bool {
        self.formulas.can_draw_from(source)
    }

    fn work(&self, source: Source, route: Route) -> Work {
        self.formulas.work(source, route)
    }

    fn points(&self, source: Source, lanes: usize) -> Result<Box<dyn Points + '_>, String> {
        let all = self.distributions().map_err(|remark| remark.text.clone())?;
        let evaluator =
            Evaluator::new(&self.formulas, lanes, (source == Source::Target).then_some(&all.p));
        Ok(Box::new(TypedPoints { evaluator, p: &all.p, drawn: all.drawn(source) }))
    }

    fn work_of_a_density(&self) -> Work {
        self.formulas.work_of_a_density()
    }

    fn target(&self, lanes: usize) -> Result<Box<dyn TargetDensity + '_>, String> {
        let all = self.distributions().map_err(|remark| remark.text.clone())?;
        let mass = if self.is_weighted() { Extended::ONE } else { all.volume() };
        let evaluator = Evaluator::new(&self.formulas, lanes, None);
        Ok(Box::new(TypedTarget {
            evaluator,
            p: &all.p,
            starts: all.drawn(Source::Proposal),
            mass,
        }))
    }
}

struct TypedPoints<'a> {
    evaluator: Evaluator,
    p: &'a [Distribution],
    drawn: Vec<Distribution>,
}

impl Points for TypedPoints<'_> {
    fn draw(&mut self, stream: Stream) {
        self.evaluator.draw(&self.drawn, stream);
    }

    fn map_uniforms(&mut self, fill: Fill) {
        self.evaluator.invert(&self.drawn, fill);
    }

    fn evaluate(&mut self, count: usize, batch: &mut Batch) -> Result<(), String> {
        self.evaluator.evaluate(self.p, &self.drawn);
        self.evaluator.terms().write_to(&mut batch.terms);
        if let Some(weights) = self.evaluator.weights() {
            weights.write_to(&mut batch.weights);
        }
        self.evaluator.fault(count).map_or(Ok(()), Err)
    }

    fn sample(&mut self, lane: usize) -> Sample {
        self.evaluator.sample(lane)
    }
}

struct TypedTarget<'a> {
    evaluator: Evaluator,
    p: &'a [Distribution],
    starts: Vec<Distribution>,
    mass: Extended,
}

impl TargetDensity for TypedTarget<'_> {
    fn dimension(&self) -> usize {
        self.p.len()
    }

    fn mass(&self) -> Extended {
        self.mass
    }

    fn map_normals(&mut self, fill: Fill) {
        self.evaluator.map_normals(&self.starts, fill);
    }

    fn coordinate(&mut self, index: usize) -> &mut [f64] {
        self.evaluator.coordinate(index)
    }

    fn evaluate(&mut self, evaluations: &mut [Evaluation]) {
        self.evaluator.evaluate(self.p, &[]);
        for (lane, evaluation) in evaluations.iter_mut().enumerate() {
            *evaluation = self.evaluator.evaluation(lane);
        }
    }

    fn weight_fault(&mut self, lane: usize) -> String {
        self.evaluator.weight_fault(lane)
    }

    fn f_fault(&self, point: &[f64]) -> String {
        Evaluator::f_fault(point)
    }
}
