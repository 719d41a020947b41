//! The built-in views' kernels, which draw a point and evaluate it in one pass.

use super::design::Design;
use super::method::Method;
use super::range::BatchRange;
use super::sampler::{Pictures, Sampler};
use super::state::State;
use crate::estimators::Estimator;
use crate::numerics::{Extended, Histogram, Tail, Terms};
use crate::problem::Sample;
use crate::random::Variate;
use crate::summaries::{Average, Batch, Summary};
use crate::work::Layout;

/// A request for one batch of terms.
pub struct Draw<'a> {
    pub estimator: Estimator,
    pub range: BatchRange,
    pub terms: &'a mut Terms,
    pub pictures: Pictures<'a>,
}

/// A batch that has just been drawn, with the streams to draw its points again.
#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub estimator: Estimator,
    pub range: BatchRange,
    /// In the units of the estimate.
    pub terms: &'a [Extended],
}

pub trait Kernel {
    /// Draws terms whose mean, times the theory's unit, is the estimate.
    fn draw(&self, draw: Draw);

    /// What the terms of a batch were made of, for export.
    fn samples(&self, drawn: Drawn) -> Vec<Sample>;
}

impl Drawn<'_> {
    /// Makes each sample from its coordinates in these columns, and its term.
    pub fn with_points<T: Copy + Into<f64>>(
        self,
        columns: &[impl AsRef<[T]>],
        sample: impl Fn(Vec<f64>, Extended) -> Sample,
    ) -> Vec<Sample> {
        let point =
            |index: usize| columns.iter().map(|column| column.as_ref()[index].into()).collect();
        self.terms.iter().enumerate().map(|(index, term)| sample(point(index), *term)).collect()
    }

    /// The `d` columns of the variates that the batch used, each put through `transform`.
    pub fn variates(self, shape: Variate, d: u64, transform: impl Fn(f32) -> f32) -> Vec<Vec<f32>> {
        let mut columns = Vec::new();
        shape.draw(self.range.stream, d as usize, &mut columns);
        columns.iter().map(|column| column.iter().copied().map(&transform).collect()).collect()
    }
}

/// The method of a kernel that has no state.
pub struct Fused<K> {
    kernel: K,
    estimator: Estimator,
    layout: Layout,
    design: Design,
    histogram: Option<Histogram>,
}

impl<K> Fused<K> {
    pub fn new(kernel: K, estimator: Estimator, layout: Layout) -> Self {
        Self { kernel, estimator, layout, design: Design::INDEPENDENT, histogram: None }
    }

    pub fn with_design(self, design: Design) -> Self {
        Self { design, ..self }
    }

    pub fn with_histogram(self, histogram: Histogram) -> Self {
        Self { histogram: Some(histogram), ..self }
    }
}

impl<K: Kernel + Clone> Method for Fused<K> {
    fn design(&self) -> Design {
        self.design
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn histogram(&self) -> Option<Histogram> {
        self.histogram.clone()
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        FusedSampler::boxed(self.kernel.clone(), self.estimator, self.design)
    }
}

pub struct FusedSampler<'a> {
    kernel: Box<dyn Kernel + 'a>,
    estimator: Estimator,
    design: Design,
    batch: Batch,
}

impl<'a> FusedSampler<'a> {
    pub fn boxed(kernel: impl Kernel + 'a, estimator: Estimator, design: Design) -> Box<Self> {
        Box::new(Self { kernel: Box::new(kernel), estimator, design, batch: Batch::default() })
    }
}

impl Sampler for FusedSampler<'_> {
    fn draw(&mut self, range: BatchRange, pictures: Pictures) -> Result<(), String> {
        self.batch.first = range.first;
        let (estimator, terms) = (self.estimator, &mut self.batch.terms);
        self.kernel.draw(Draw { estimator, range, terms, pictures });
        Ok(())
    }

    fn batch(&self) -> &Batch {
        &self.batch
    }

    fn summary(&self, count: usize, tail: Option<&mut Tail>) -> Summary {
        self.design.summarise(Average::Moments, &self.batch, count, tail)
    }

    fn samples(&mut self, range: BatchRange, terms: &[Extended]) -> Vec<Sample> {
        self.kernel.samples(Drawn { estimator: self.estimator, range, terms })
    }
}
