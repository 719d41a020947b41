//! What workers precompute for a typed problem.

use super::distributions::Distributions;
use super::factors::Part;
use super::formulas::Formulas;
use super::gaps::{self, Gap};
use super::integrals::Integrals;
use super::line::Line;
use super::overdispersed::{self, Dispersion};
use super::pilot;
use super::profile::{self, ProfilePoint, SAMPLED_POINTS};
use crate::estimators::{OverdispersedPilot, Pilot};
use crate::formula::Tree;
use crate::numerics::Extended;
use crate::problem::Source;
use crate::work::Work;
use serde::{Deserialize, Serialize};

const QUADRATURE: Work = Work(2e6);

/// Coordinates are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    Constants,
    Integrals { coordinate: usize },
    Probe(Source),
    Overdispersed(Source, Dispersion),
    Pilot(Source),
    Profile { coordinate: usize, part: u32 },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Constants(Box<Constants>),
    Integrals(Box<Integrals>),
    Gap(Gap),
    Overdispersed(Source, OverdispersedPilot),
    Pilot(Source, Pilot),
    Profile(Vec<ProfilePoint>),
    /// There is no gap, the pilot's terms are all alike, or the problem is not defined.
    Nothing,
}

/// What needs no sampling and no quadrature, but may be too slow for the page's thread.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Constants {
    pub typed_exact: Option<Extended>,
    /// Of the constant factors, if it is a product.
    pub factors: Integrals,
    /// Of the box that `plain` draws from, or 1.
    pub volume: Extended,
}

impl Formulas {
    /// For the exact answer and each estimator's exact moments.
    pub fn theory_requests(&self) -> Vec<Request> {
        let coordinates = if self.is_product() { self.distinct_coordinates() } else { 0 };
        let integrals = (0..coordinates).map(|coordinate| Request::Integrals { coordinate });
        integrals.chain([Request::Constants]).collect()
    }

    /// For verdicts. `replicated` is the source of any method whose error bar is from replicates.
    pub fn diagnostic_requests(&self, replicated: Option<Source>) -> Vec<Request> {
        let mut all = Vec::new();
        for source in Source::BOTH.into_iter().filter(|source| self.can_draw_from(*source)) {
            all.extend(Dispersion::all(self, source).map(|it| Request::Overdispersed(source, it)));
            // A product's exact moments say more than a pilot sample, except of replicates.
            if replicated == Some(source) || !self.is_product() {
                all.push(Request::Pilot(source));
            }
        }
        if self.q.is_some() {
            all.extend(Source::BOTH.map(Request::Probe));
        }
        all
    }

    /// A profile that is quick to work out comes with the run on screen, and so keeps up with a drag.
    pub fn has_profile_in_run(&self, coordinate: usize) -> bool {
        coordinate == 0 && self.profile_requests(0).len() == 1
    }

    /// One that is not a product is averaged over independent samples of the other coordinates.
    pub fn has_a_profile(&self) -> bool {
        self.is_product() || Source::BOTH.into_iter().any(|source| self.can_draw_from(source))
    }

    fn points_in_a_part(&self) -> u32 {
        let affordable = QUADRATURE / self.layout(Source::Proposal).work_of_a_batch();
        affordable.clamp(1.0, SAMPLED_POINTS.into()) as u32
    }

    pub fn profile_requests(&self, coordinate: usize) -> Vec<Request> {
        let parts = match self.is_product() {
            true => 1,
            false if self.has_a_profile() => SAMPLED_POINTS.div_ceil(self.points_in_a_part()),
            false => 0,
        };
        let coordinate = coordinate.min(self.reader.d - 1);
        (0..parts).map(|part| Request::Profile { coordinate, part }).collect()
    }

    pub fn work_for(&self, request: Request) -> Work {
        match request {
            Request::Constants => Work(1e4),
            Request::Integrals { .. } | Request::Profile { .. } => QUADRATURE,
            Request::Probe(_) | Request::Overdispersed(..) => overdispersed::work(self),
            Request::Pilot(source) => pilot::work(self, source),
        }
    }

    pub fn reply_to(&self, request: Request, problem: &Distributions) -> Reply {
        match request {
            Request::Constants => Reply::Constants(Box::new(self.constants(problem))),
            Request::Integrals { coordinate } => {
                let line = Line::of(self, problem, coordinate);
                let found = line.map(|line| Integrals::along(&line, self.weight.is_some()));
                Reply::Integrals(Box::new(found.unwrap_or_else(Integrals::unknown)))
            }
            Request::Probe(source) => {
                gaps::probe(self, problem, source).map_or(Reply::Nothing, Reply::Gap)
            }
            Request::Overdispersed(source, dispersion) => {
                let found = overdispersed::sample(self, problem, source, dispersion);
                Reply::Overdispersed(source, found)
            }
            Request::Pilot(source) => {
                let found = pilot::run(self, problem, source);
                found.map_or(Reply::Nothing, |pilot| Reply::Pilot(source, pilot))
            }
            Request::Profile { coordinate, part } => {
                Reply::Profile(self.profile(problem, coordinate, part))
            }
        }
    }

    fn profile(&self, problem: &Distributions, coordinate: usize, part: u32) -> Vec<ProfilePoint> {
        if let Some(line) = Line::of(self, problem, coordinate) {
            return profile::exact(&line, self.weight.is_some());
        }
        let count = self.points_in_a_part();
        profile::sampled(self, problem, coordinate, part * count..(part + 1) * count)
    }

    fn constants(&self, problem: &Distributions) -> Constants {
        let scope = self.reader.scope();
        let constant = |tree: &Tree| {
            Part::Constant.of(tree, scope.d).map_or(Extended::NAN, |part| scope.number(&part))
        };
        let weight = self.weight.as_ref().map_or(Extended::ONE, constant);
        Constants {
            typed_exact: problem.exact,
            factors: Integrals::constant(constant(&self.f), weight),
            volume: problem.volume(),
        }
    }
}
