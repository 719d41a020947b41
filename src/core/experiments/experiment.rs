//! What every experiment provides.

use super::remark::Remark;
use super::sample::{Drawn, Sample};
use crate::estimators::{Estimator, EvaluationCost, Kind, Mean, Theory, Truth};
use crate::numerics::{Extended, Histogram, Terms};
use crate::random::Stream;
use crate::settings::Name;
use crate::work::Layout;

/// A few numbers that describe one sample, for pictures. Each experiment says what they are.
pub type Sketch = [f32; 3];

/// A request for one batch of terms.
pub struct Draw<'a> {
    pub estimator: Estimator,
    pub stream: Stream,
    /// For what all the batches of a run share.
    pub run_stream: Stream,
    /// The index of the batch's first sample in the whole run.
    pub first: u64,
    /// How many terms are wanted. Drawing more does no harm.
    pub count: usize,
    pub terms: &'a mut Terms,
    /// For a kind that divides by them.
    pub weights: &'a mut Terms,
    /// Where to say that one of the first `count` terms is no number, unless one before it was.
    pub fault: &'a mut Option<String>,
    /// Where to add a sketch of each sample, if they are wanted.
    pub sketches: Option<&'a mut Vec<Sketch>>,
    /// Where to count each of the first `count` samples, if that is wanted.
    pub histogram: Option<&'a mut Histogram>,
    /// Where to leave the whole of the last sample, for experiments that can show one.
    pub picture: &'a mut Vec<u8>,
}

pub trait Experiment {
    /// What is wrong with its texts, or may be.
    fn remarks(&self) -> Vec<Remark> {
        Vec::new()
    }

    /// What precomputation showed to be wrong with the settings.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    fn estimators(&self) -> Vec<Estimator>;

    fn kind(&self, _: Estimator) -> Box<dyn Kind> {
        Box::new(Mean)
    }

    fn truth(&self) -> Truth;

    /// What errors are relative to.
    fn error_scale(&self) -> Option<Extended> {
        self.truth().value().map(Extended::abs).filter(|size| !size.is_zero())
    }

    fn theory(&self, estimator: Estimator) -> Theory;

    fn layout(&self, estimator: Estimator) -> Layout;

    /// `None` where M simply counts samples.
    fn evaluation_cost(&self, _: Estimator) -> Option<EvaluationCost> {
        None
    }

    /// The number that `auto` stands for at this key.
    fn automatic(&self, _key: Name) -> Option<f64> {
        None
    }

    /// Empty bins for one number about each sample, if the experiment has one to show.
    fn histogram(&self, _: Estimator) -> Option<Histogram> {
        None
    }

    /// Draws terms whose mean, times [`Theory::unit`], is the estimate.
    fn draw(&self, draw: Draw);

    /// What the terms of a batch were made of, for export.
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        drawn.terms.iter().map(|term| Sample::unweighted(Vec::new(), *term)).collect()
    }

    /// The name of each number of a [`Sample::point`], from 0.
    fn coordinate_name(&self, index: usize) -> String {
        format!("x{}", index + 1)
    }
}
