//! One sample in full, as a student would write it down. Runs never make these.

use crate::estimators::Estimator;
use crate::numerics::Extended;
use crate::random::{Stream, Variate};

/// Its term is `f` times `weight`.
pub struct Sample {
    /// What was drawn, as far as numbers can say.
    pub point: Vec<f64>,
    pub f: Extended,
    pub weight: Extended,
}

impl Sample {
    pub(super) fn unweighted(point: Vec<f64>, f: Extended) -> Self {
        Self { point, f, weight: Extended::ONE }
    }
}

/// A batch that has just been drawn, with the streams to draw its points again.
#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub estimator: Estimator,
    pub stream: Stream,
    pub run_stream: Stream,
    pub first: u64,
    /// In the units of the estimate.
    pub terms: &'a [Extended],
}

impl Drawn<'_> {
    /// Makes each sample from its coordinates in these columns, and its term.
    pub(super) fn with_points<T: Copy + Into<f64>>(
        self,
        columns: &[impl AsRef<[T]>],
        sample: impl Fn(Vec<f64>, Extended) -> Sample,
    ) -> Vec<Sample> {
        let point =
            |index: usize| columns.iter().map(|column| column.as_ref()[index].into()).collect();
        self.terms.iter().enumerate().map(|(index, term)| sample(point(index), *term)).collect()
    }

    /// The `d` columns of the variates that the batch used, each put through `transform`.
    pub(super) fn variates(
        self,
        shape: Variate,
        d: u64,
        transform: impl Fn(f32) -> f32,
    ) -> Vec<Vec<f32>> {
        let mut columns = Vec::new();
        shape.draw(self.stream, d as usize, &mut columns);
        columns.iter().map(|column| column.iter().copied().map(&transform).collect()).collect()
    }
}
