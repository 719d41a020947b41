//! Randomised quasi-Monte Carlo: Sobol' points under independent scrambles.

use super::design::{Dependence, Design, Growth};
use super::method::Method;
use super::point_sampler::{PointSampler, needs_a_source};
use super::range::BatchRange;
use super::sampler::Sampler;
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::Estimator;
use crate::numerics::{BATCH, Doubles};
use crate::problem::{Problem, Route, Source};
use crate::random::Sobol;
use crate::summaries::Replication;
use crate::work::Layout;
use std::rc::Rc;
use wide::f64x2;

pub use crate::random::SCRAMBLES;

pub const SOBOL: Estimator = Estimator { name: "sobol", stream: 4 };
pub const DESIGN: Design = Design {
    dependence: Dependence::Replicated(Replication { count: SCRAMBLES, name: "randomisation" }),
    growth: Growth::Doubling,
};

pub struct SobolPoints(pub Rc<dyn Problem>);

/// Fills the columns of a batch's coordinates in turn. The generator gives a full batch, of which a
/// costly problem takes a part at a time.
pub(super) fn columns(
    BatchRange { run_stream, first, .. }: BatchRange,
) -> impl FnMut(&mut [f64x2]) {
    let (mut sobol, mut uniforms) = (Sobol::new(run_stream, first), Doubles::ZERO);
    let start = (first % BATCH as u64) as usize / 2;
    move |column| {
        sobol.next_column(&mut uniforms);
        column.copy_from_slice(&uniforms.0[start..start + column.len()]);
    }
}

impl Method for SobolPoints {
    fn design(&self) -> Design {
        DESIGN
    }

    fn layout(&self) -> Layout {
        Layout::for_any(self.0.work(self.0.best_source(), Route::Inverse))
    }

    fn refusal(&self) -> Option<Refusal> {
        needs_a_source(&*self.0)
    }

    fn source(&self) -> Option<Source> {
        Some(self.0.best_source())
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        PointSampler::boxed(self, &*self.0, self.0.best_source(), |points, range, _| {
            let mut fill = columns(range);
            points.map_uniforms(&mut |_, column| fill(column));
        })
    }
}
