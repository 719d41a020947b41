//! Independent points: plain Monte Carlo from p, and importance sampling from q.

use super::design::Design;
use super::method::Method;
use super::point_sampler::PointSampler;
use super::sampler::Sampler;
use super::state::State;
use crate::problem::{Problem, Route, Source};
use crate::work::Layout;
use std::rc::Rc;

pub struct Independent {
    pub problem: Rc<dyn Problem>,
    pub source: Source,
}

impl Method for Independent {
    fn design(&self) -> Design {
        Design::INDEPENDENT
    }

    fn layout(&self) -> Layout {
        Layout::for_any(self.problem.work(self.source, Route::Direct))
    }

    fn source(&self) -> Option<Source> {
        Some(self.source)
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        PointSampler::boxed(self, &*self.problem, self.source, |points, range, _| {
            points.draw(range.stream);
        })
    }
}
