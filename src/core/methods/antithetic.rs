//! Antithetic variates (Hammersley and Morton, 1956). A sample is the mean of the terms at the
//! uniforms u and 1 − u, which are negatively correlated if f is monotone.

use super::corrected::{Batches, CorrectedSampler, DESIGN};
use super::design::Design;
use super::method::Method;
use super::point_sampler::needs_a_source;
use super::range::BatchRange;
use super::sampler::Sampler;
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::{Estimator, EvaluationCost};
use crate::numerics::{Extended, Terms};
use crate::problem::{Points, Problem, Route, Source};
use crate::random::Variates;
use crate::summaries::Average;
use crate::text::verdicts as words;
use crate::work::Layout;
use std::rc::Rc;
use wide::f64x2;

pub const ANTITHETIC: Estimator = Estimator { name: "antithetic", stream: 9 };

pub struct Antithetic {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
}

/// The normal scores of u and 1 − u are z and −z, which are quicker to draw than to invert.
fn place(points: &mut dyn Points, range: BatchRange, are_uniform: &[bool], is_mirrored: bool) {
    let mut variates = Variates::new(range.stream);
    points.map_scores(are_uniform, &mut |coordinate, column| {
        let sum = if are_uniform[coordinate] {
            variates.uniforms(column);
            f64x2::ONE
        } else {
            variates.normals(column);
            f64x2::ZERO
        };
        if is_mirrored {
            column.iter_mut().for_each(|score| *score = sum - *score);
        }
    });
}

fn write_mean(mean: &mut Terms, one: &Terms, other: &Terms) {
    mean.clone_from(one);
    mean.add_multiple(Extended::ONE, other);
    mean.update(|_, sum| sum * f64x2::HALF);
}

impl Method for Antithetic {
    fn design(&self) -> Design {
        DESIGN
    }

    fn layout(&self) -> Layout {
        Layout::for_any(self.problem.work(self.problem.best_source(), Route::Inverse) * 2.0)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost { learning: 0, each: 2 })
    }

    fn refusal(&self) -> Option<Refusal> {
        needs_a_source(&*self.problem).or(Refusal::of_a_budget(self.budget, 2, words::BUDGET_PAIR))
    }

    fn source(&self) -> Option<Source> {
        Some(self.problem.best_source())
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        let are_uniform = self.problem.uniform_coordinates(self.problem.best_source());
        let correct = move |points: &mut dyn Points, range: BatchRange, batches: &mut Batches| {
            let Batches { raw, partners, corrected } = batches;
            for (batch, is_mirrored) in [(&mut *partners, true), (&mut *raw, false)] {
                place(points, range, &are_uniform, is_mirrored);
                points.evaluate(range.count, batch)?;
            }
            write_mean(&mut corrected.terms, &raw.terms, &partners.terms);
            if self.problem.is_weighted() {
                write_mean(&mut corrected.weights, &raw.weights, &partners.weights);
            }
            Ok(())
        };
        Box::new(CorrectedSampler {
            points: self.problem.points(
                self.problem.best_source(),
                self.layout().batch as usize,
                None,
            ),
            correct: Box::new(correct),
            average: Average::with_weights(self.problem.is_weighted()),
            batches: Batches::default(),
        })
    }
}
