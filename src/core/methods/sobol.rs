//! Randomised quasi-Monte Carlo: Sobol' points under independent scrambles.

use super::design::{Dependence, Design, Growth};
use super::method::Method;
use super::point_sampler::{PointSampler, needs_a_source};
use super::sampler::{BatchRange, Sampler};
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::Estimator;
use crate::numerics::{BATCH, Doubles};
use crate::problem::{Points, Problem, Route, Source};
use crate::random::Sobol;
use crate::summaries::Replication;
use crate::work::Layout;
use std::rc::Rc;

pub use crate::random::SCRAMBLES;

pub const SOBOL: Estimator = Estimator { name: "sobol", stream: 4 };
pub const DESIGN: Design = Design {
    dependence: Dependence::Replicated(Replication { count: SCRAMBLES, name: "randomisation" }),
    growth: Growth::Doubling,
};

pub struct SobolPoints(pub Rc<dyn Problem>);

/// The generator gives a full batch, of which a costly problem takes a part at a time.
fn place(points: &mut dyn Points, BatchRange { run_stream, first, .. }: BatchRange) {
    let (mut sobol, mut uniforms) = (Sobol::new(run_stream, first), Doubles::ZERO);
    let start = (first % BATCH as u64) as usize / 2;
    points.map_uniforms(&mut |_, column| {
        sobol.next_column(&mut uniforms);
        column.copy_from_slice(&uniforms.0[start..start + column.len()]);
    });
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
        PointSampler::boxed(self, &*self.0, self.0.best_source(), place)
    }
}
