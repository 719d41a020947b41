//! The sampler of a method that corrects each term by a second number from the same draw.

use super::design::{Dependence, Design, Growth};
use super::range::BatchRange;
use super::sampler::{Pictures, Sampler, Sketch};
use crate::numerics::{Extended, Tail};
use crate::problem::{Points, Sample};
use crate::summaries::{Average, Batch, CorrectedSums, Pooled, Summary};

pub const DESIGN: Design = Design { dependence: Dependence::Corrected, growth: Growth::Steady };

#[derive(Default)]
pub struct Batches {
    pub raw: Batch,
    /// The second numbers.
    pub partners: Batch,
    pub corrected: Batch,
}

/// It fills all three batches, and leaves the points at those of the raw terms.
type Correcting<'a> =
    Box<dyn Fn(&mut dyn Points, BatchRange, &mut Batches) -> Result<(), String> + 'a>;

pub struct CorrectedSampler<'a> {
    pub points: Box<dyn Points + 'a>,
    pub correct: Correcting<'a>,
    pub average: Average,
    pub batches: Batches,
}

/// The partner and the raw term in a common unit, and the base-10 logarithm of that unit. The terms
/// of a ratio are without their weights.
fn sketch(partner: Extended, raw: Extended) -> Sketch {
    let power = Some(partner.abs().max(raw.abs()).log10().round()).filter(|own| own.is_finite());
    let unit = Extended::exp10(power.unwrap_or(0.0));
    [(partner / unit).to_f64(), (raw / unit).to_f64(), power.unwrap_or(0.0)].map(|own| own as f32)
}

impl Sampler for CorrectedSampler<'_> {
    fn draw(&mut self, range: BatchRange, pictures: Pictures) -> Result<(), String> {
        let drawn = (self.correct)(&mut *self.points, range, &mut self.batches);
        if drawn.is_err() {
            self.batches = Batches::default();
        }
        if let Some(sketches) = pictures.sketches {
            let Batches { raw, partners, .. } = &self.batches;
            let value = |batch: &Batch, lane| match self.average {
                Average::Ratio => batch.terms.get(lane) / batch.weights.get(lane),
                _ => batch.terms.get(lane),
            };
            let of_a_lane = |lane| sketch(value(partners, lane), value(raw, lane));
            sketches.extend((0..range.count).map(of_a_lane));
        }
        drawn
    }

    fn batch(&self) -> &Batch {
        &self.batches.corrected
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        Summary::Corrected(CorrectedSums {
            raw: Pooled::of(self.average, &self.batches.raw, count, tail),
            corrected: Pooled::of(self.average, &self.batches.corrected, count, None),
        })
    }

    fn samples(&mut self, _: BatchRange, terms: &[Extended]) -> Vec<Sample> {
        let sample = |(lane, term): (usize, &Extended)| {
            let weight = match self.average {
                Average::Ratio => self.batches.corrected.weights.get(lane),
                _ => Extended::ONE,
            };
            Sample::of_a_term(self.points.sample(lane).point, *term, weight)
        };
        terms.iter().enumerate().map(sample).collect()
    }
}
