//! The sampler of any method that only decides where a problem's points fall.

use super::design::Design;
use super::method::Method;
use super::range::BatchRange;
use super::sampler::{Pictures, Sampler, Sketch};
use crate::diagnostics::Refusal;
use crate::numerics::{Extended, Tail};
use crate::problem::{Points, Problem, Sample, Source};
use crate::summaries::{Average, Batch, Summary};
use crate::text::verdicts as words;

type Placing<'a> = Box<dyn Fn(&mut dyn Points, BatchRange, Option<&mut Vec<Sketch>>) + 'a>;

/// If neither p nor q can be drawn from.
pub fn needs_a_source(problem: &dyn Problem) -> Option<Refusal> {
    let can_draw = problem.can_draw_from(problem.best_source());
    (!can_draw).then_some(Refusal::Unsuitable(words::NEEDS_A_SOURCE))
}

pub struct PointSampler<'a> {
    points: Box<dyn Points + 'a>,
    place: Placing<'a>,
    design: Design,
    average: Average,
    batch: Batch,
}

impl<'a> PointSampler<'a> {
    pub fn boxed(
        method: &dyn Method,
        problem: &'a dyn Problem,
        source: Source,
        place: impl Fn(&mut dyn Points, BatchRange, Option<&mut Vec<Sketch>>) + 'a,
    ) -> Box<Self> {
        Box::new(Self {
            points: problem.points(source, method.layout().batch as usize, None),
            place: Box::new(place),
            design: method.design(),
            average: Average::with_weights(problem.is_weighted()),
            batch: Batch::default(),
        })
    }
}

impl Sampler for PointSampler<'_> {
    fn draw(&mut self, range: BatchRange, pictures: Pictures) -> Result<(), String> {
        (self.place)(&mut *self.points, range, pictures.sketches);
        let drawn = self.points.evaluate(range.count, &mut self.batch);
        if drawn.is_err() {
            self.batch = Batch::default();
        }
        self.batch.first = range.first;
        drawn
    }

    fn batch(&self) -> &Batch {
        &self.batch
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        self.design.summarise(self.average, &self.batch, count, tail)
    }

    fn samples(&mut self, range: BatchRange, _: &[Extended]) -> Vec<Sample> {
        (0..range.count).map(|lane| self.points.sample(lane)).collect()
    }
}
