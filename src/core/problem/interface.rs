//! An integral ∫ f p dx, or with a weight ∫ f w p dx ÷ ∫ w p dx, and perhaps a proposal q.

use super::calculation::{Calculation, Results};
use super::sample::Sample;
use super::source::Source;
use super::target::TargetDensity;
use crate::numerics::{Extended, Terms};
use crate::random::Stream;
use crate::summaries::Batch;
use crate::work::Work;
use std::rc::Rc;
use wide::f64x2;

/// Is called for each coordinate in turn, with its index and a column to fill.
pub type Fill<'a> = &'a mut dyn FnMut(usize, &mut [f64x2]);

/// How a point is made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// By the problem's own sampler.
    Direct,
    /// From uniforms, through inverse distribution functions.
    Inverse,
}

/// A second number that can be worked out at each point, beside its term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Companion {
    /// The term that the point would have if f were the control.
    Control,
    /// It rises toward 0 as the point nears those where f is not 0.
    Margin,
}

pub trait Problem {
    fn dimension(&self) -> usize;

    /// Whether it has a weight w, so that its estimates are self-normalised.
    fn is_weighted(&self) -> bool;

    fn can_draw_from(&self, source: Source) -> bool;

    /// Of making one point and its term.
    fn work(&self, source: Source, route: Route) -> Work;

    /// What it adds to a point's work. `None` if the problem has no control.
    fn work_of_the_control(&self) -> Option<Work>;

    fn has_a_margin(&self) -> bool;

    /// Room for `lanes` points, which is a multiple of 4.
    fn points(
        &self,
        source: Source,
        lanes: usize,
        companion: Option<Companion>,
    ) -> Box<dyn Points + '_>;

    /// For each coordinate, whether the source makes it from a uniform.
    fn uniform_coordinates(&self, source: Source) -> Vec<bool>;

    fn typed_control_mean(&self) -> Option<Extended>;

    /// What the answer would be if f were the control. It goes on from these results for one task.
    fn calculate_control_mean(&self, results: Results) -> Calculation;

    /// The density w·p.
    fn target(self: Rc<Self>) -> Rc<dyn TargetDensity>;

    /// The proposal, if there is one.
    fn best_source(&self) -> Source {
        if self.can_draw_from(Source::Proposal) { Source::Proposal } else { Source::Target }
    }

    /// Where a method that finds its own way starts: p, unless that cannot be drawn from.
    fn starting_source(&self) -> Source {
        if self.can_draw_from(Source::Target) { Source::Target } else { Source::Proposal }
    }
}

/// A batch of points from one source.
pub trait Points {
    fn draw(&mut self, stream: Stream);

    /// Each uniform is strictly between 0 and 1.
    fn map_uniforms(&mut self, fill: Fill);

    /// The same for the coordinates that are marked. The others are given as standard normals, which
    /// reach much further into a tail.
    fn map_scores(&mut self, are_uniform: &[bool], fill: Fill);

    /// One coordinate of every point.
    fn coordinate(&mut self, index: usize) -> &[f64];

    /// Writes each point's term, and its weight if the problem has one. The error describes the
    /// first of `count` points that has no term.
    fn evaluate(&mut self, count: usize, batch: &mut Batch) -> Result<(), String>;

    /// Of the points that were last evaluated.
    fn write_companions(&mut self, companions: &mut Terms);

    /// Describes one of them, if it has no term.
    fn fault(&mut self, lane: usize) -> Option<String>;

    /// Describes one at which the control is no number.
    fn control_fault(&mut self, lane: usize) -> String;

    /// One of the points that were last evaluated.
    fn sample(&mut self, lane: usize) -> Sample;
}
