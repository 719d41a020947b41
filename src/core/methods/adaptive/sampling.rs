//! The samples that count, from the maps as learning left them.

use super::draws::{MappedPoints, random_columns};
use crate::methods::design::Design;
use crate::methods::range::BatchRange;
use crate::methods::sampler::{Pictures, Sampler};
use crate::methods::sobol;
use crate::numerics::{Extended, Tail};
use crate::problem::Sample;
use crate::summaries::{Average, Batch, Summary};

pub struct MappedSampler<'a> {
    pub mapped: MappedPoints<'a>,
    pub design: Design,
    /// Of a point that learning met. The proposal has learned to avoid such points.
    pub fault: Option<String>,
}

impl Sampler for MappedSampler<'_> {
    fn draw(&mut self, range: BatchRange, _: Pictures) -> Result<(), String> {
        if self.design.is_independent() {
            let mut fill = random_columns(range);
            self.mapped.place(&mut |_, column| fill(column));
        } else {
            let mut fill = sobol::columns(range);
            self.mapped.place(&mut |_, column| fill(column));
        }
        let drawn = self.fault.clone().map_or_else(|| self.mapped.evaluate(range.count), Err);
        let MappedPoints { batch, ratios, is_weighted, .. } = &mut self.mapped;
        if drawn.is_err() {
            *batch = Batch::default();
        }
        batch.terms.multiply(ratios);
        if *is_weighted {
            batch.weights.multiply(ratios);
        }
        batch.first = range.first;
        drawn
    }

    fn batch(&self) -> &Batch {
        &self.mapped.batch
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        let average = Average::with_weights(self.mapped.is_weighted);
        self.design.summarise(average, self.batch(), count, tail)
    }

    fn samples(&mut self, range: BatchRange, _: &[Extended]) -> Vec<Sample> {
        let sample = |lane| {
            let own = self.mapped.points.sample(lane);
            Sample { weight: own.weight * self.mapped.ratios.get(lane), ..own }
        };
        (0..range.count).map(sample).collect()
    }
}
