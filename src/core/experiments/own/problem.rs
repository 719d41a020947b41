//! What a typed problem offers to methods, and what its statement shows of their terms.

use super::cautions::without_a_random_variable;
use super::coordinates::PointSource;
use super::evaluator::Evaluator;
use super::exact::calculate;
use super::formulas::Formulas;
use super::target::TypedTarget;
use crate::formula::Model;
use crate::numerics::{Extended, Terms};
use crate::problem::calculation::{Calculation, Results};
use crate::problem::{Companion, Fill, Points, Problem, Route, Sample, Source, TargetDensity};
use crate::random::{Distribution, Standard, Stream};
use crate::summaries::Batch;
use crate::text::formulas as words;
use crate::work::Work;
use std::rc::Rc;

impl Formulas {
    /// Why this is probably not the problem that was meant.
    pub fn misgiving(&self) -> Option<String> {
        Some(without_a_random_variable(self).into_iter().next()?.1.text)
    }

    /// The share of samples that are rounded to an end, where a term may be infinite.
    pub fn share_rounded(&self, source: Source) -> f64 {
        let Model { graph, .. } = &self.model;
        let share = self.drawn(source).bases.iter().map(Distribution::share_at_its_ends).sum();
        let may_be_infinite =
            || source == Source::Proposal || graph.may_have_a_pole(&self.model.integrands());
        if share > 0.0 && may_be_infinite() { share } else { 0.0 }
    }

    /// Whether a comparison, a step or the end of p could make a term jump.
    pub fn has_an_edge(&self) -> bool {
        let Model { graph, p, q, .. } = &self.model;
        let may_pass_an_end =
            q.as_ref().is_some_and(|q| !(p.derived.is_empty() && q.derived.is_empty()));
        graph.has_steps(&self.model.integrands())
            || !self.is_continuous()
            || may_pass_an_end
            || self.has_a_cliff()
    }

    /// Whether q goes past an end of p at which p's density is not 0, so that a term jumps there.
    fn has_a_cliff(&self) -> bool {
        self.model.p.bases.iter().zip(self.model.q.iter().flat_map(|q| &q.bases)).any(|(p, q)| {
            let (centre, spread) = p.bulk();
            [(0, 1.0), (1, -1.0)].into_iter().any(|(side, inward)| {
                let (end, step) = (p.support[side], inward * spread * 1e-9);
                let is_passed = (end - q.support[side]) * inward > 0.0;
                is_passed && p.ln_density(end + step) > p.ln_density(centre) - 10.0
            })
        })
    }
}

impl Problem for Formulas {
    fn dimension(&self) -> usize {
        self.model.dimension()
    }

    fn is_weighted(&self) -> bool {
        self.has_weight()
    }

    fn can_draw_from(&self, source: Source) -> bool {
        self.can_draw_from(source)
    }

    fn work(&self, source: Source, route: Route) -> Work {
        self.work(source, route)
    }

    fn work_of_the_control(&self) -> Option<Work> {
        Some(self.model.control?.work)
    }

    fn has_a_margin(&self) -> bool {
        self.model.margin.is_some()
    }

    fn points(
        &self,
        source: Source,
        lanes: usize,
        companion: Option<Companion>,
    ) -> Box<dyn Points + '_> {
        let evaluator = Evaluator::with(self, lanes, source == Source::Target, companion);
        Box::new(TypedPoints { evaluator, drawn: PointSource::of(self, source) })
    }

    fn uniform_coordinates(&self, source: Source) -> Vec<bool> {
        let bases = self.drawn(source).bases.iter();
        bases.map(|base| base.normalised().standard == Standard::Uniform).collect()
    }

    fn typed_control_mean(&self) -> Option<Extended> {
        self.model.control?.mean
    }

    fn calculate_control_mean(&self, results: Results) -> Calculation {
        let Some(control) = self.model.control else { return Calculation::Unsuited };
        calculate(&Model { f: control.node, ..self.model.clone() }, results)
    }

    fn target(self: Rc<Self>) -> Rc<dyn TargetDensity> {
        Rc::new(TypedTarget::new(self))
    }
}

struct TypedPoints<'a> {
    evaluator: Evaluator<'a>,
    drawn: PointSource,
}

impl Points for TypedPoints<'_> {
    fn draw(&mut self, stream: Stream) {
        self.evaluator.points.draw(&self.drawn, stream);
    }

    fn map_uniforms(&mut self, fill: Fill) {
        self.evaluator.points.invert(&self.drawn, fill);
    }

    fn map_scores(&mut self, are_uniform: &[bool], fill: Fill) {
        self.evaluator.points.map_scores(&self.drawn, are_uniform, fill);
    }

    fn coordinate(&mut self, index: usize) -> &[f64] {
        self.evaluator.points.coordinate(index)
    }

    fn write_companions(&mut self, companions: &mut Terms) {
        self.evaluator.companions().write_to(companions);
    }

    fn fault(&mut self, lane: usize) -> Option<String> {
        self.evaluator.fault_at(lane)
    }

    fn control_fault(&mut self, lane: usize) -> String {
        words::FAULT_CONTROL.fill(&[("point", self.evaluator.named_point(lane))])
    }

    fn evaluate(&mut self, count: usize, batch: &mut Batch) -> Result<(), String> {
        self.evaluator.evaluate(Some(&self.drawn));
        let are_finite = self.evaluator.terms().write_to(&mut batch.terms);
        if let Some(weights) = self.evaluator.weights() {
            weights.write_to(&mut batch.weights);
        } else if are_finite {
            return Ok(());
        }
        self.evaluator.fault(count).map_or(Ok(()), Err)
    }

    fn sample(&mut self, lane: usize) -> Sample {
        self.evaluator.sample(lane)
    }
}
