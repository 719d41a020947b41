//! What workers precompute for a typed problem.

use super::exact::{Gap, Integrals, Line, calculate};
use super::formulas::Formulas;
use super::gaps;
use super::overdispersed::{self, Dispersion};
use super::picture::{Gathering, Picture, Shown};
use super::pilot;
use super::profile::{self, ProfilePoint, SAMPLED_POINTS};
use crate::estimators::{OverdispersedPilot, Pilot};
use crate::formula::Part;
use crate::numerics::Extended;
use crate::problem::Source;
use crate::problem::calculation::{Calculation, Results, WORK_OF_A_TASK};
use crate::work::Work;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const QUADRATURE: Work = Work(2e6);

/// Coordinates are counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Of a problem that is not a product.
    Answer(Results),
    Constants,
    Integrals {
        coordinate: usize,
    },
    Probe(Source),
    ProbeAnywhere,
    Overdispersed(Source, Dispersion),
    Pilot(Source),
    Picture(Box<Gathering>),
    Profile {
        coordinate: usize,
        part: u32,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Answer(Calculation),
    /// Of the constant factors of a product.
    Constants(Box<Integrals>),
    Integrals(Box<Integrals>),
    Gap(Gap),
    Overdispersed(Source, OverdispersedPilot),
    Pilot(Source, Pilot),
    Picture(Box<Picture>),
    Profile(Vec<ProfilePoint>),
    /// There is no gap, the pilot's terms are all alike, or the problem is not defined.
    Nothing,
}

impl Formulas {
    /// For the exact answer and each estimator's exact moments.
    pub fn theory_requests(&self) -> Vec<Request> {
        if !self.is_product() {
            return vec![Request::Answer(Results::default())];
        }
        let integrals =
            (0..self.distinct_coordinates()).map(|coordinate| Request::Integrals { coordinate });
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
        if let Some(q) = &self.model.q {
            all.extend(Source::BOTH.map(Request::Probe));
            let p = &self.model.p;
            all.extend(
                (p.can_be_drawn() && !(q.derived.is_empty() && p.is_independent()))
                    .then_some(Request::ProbeAnywhere),
            );
        }
        all
    }

    /// A profile that is quick to work out comes with the run on screen, and so keeps up with a drag.
    pub fn has_profile_in_run(&self, coordinate: usize) -> bool {
        coordinate == 0 && matches!(self.profile_requests(0, 0)[..], [Request::Profile { .. }])
    }

    /// One that is not a product needs independent samples of the other coordinates.
    pub fn has_a_profile(&self) -> bool {
        self.has_an_exact_profile() || self.can_be_pictured()
    }

    pub fn has_an_exact_profile(&self) -> bool {
        self.is_continuous() && self.is_product()
    }

    pub fn can_be_pictured(&self) -> bool {
        Source::BOTH.into_iter().any(|source| self.can_draw_from(source))
    }

    fn points_in_a_part(&self) -> u32 {
        let affordable = QUADRATURE / self.layout(Source::Proposal).work_of_a_batch();
        affordable.clamp(1.0, SAMPLED_POINTS.into()) as u32
    }

    /// Where the other coordinates cannot simply be averaged over, it is a histogram of the draws
    /// that this seed gives. So is a posterior, which may be narrow.
    pub fn profile_requests(&self, coordinate: usize, seed: u64) -> Vec<Request> {
        let coordinate = coordinate.min(self.dimension() - 1);
        let is_independent =
            self.model.q.iter().chain([&self.model.p]).all(|joint| joint.is_independent());
        let parts = match () {
            () if !self.has_a_profile() => 0,
            () if self.has_an_exact_profile() => 1,
            () if is_independent && self.is_continuous() && !self.listing().has_data() => {
                SAMPLED_POINTS.div_ceil(self.points_in_a_part())
            }
            () => {
                return vec![Request::Picture(
                    Gathering::new(vec![Shown::numbers(&self.model)[coordinate]], seed).into(),
                )];
            }
        };
        (0..parts).map(|part| Request::Profile { coordinate, part }).collect()
    }

    pub fn work_for(&self, request: &Request) -> Work {
        match *request {
            Request::Answer(_) | Request::Picture(_) => WORK_OF_A_TASK,
            Request::Constants => Work(1e4),
            Request::Integrals { .. } | Request::Profile { .. } => QUADRATURE,
            Request::Probe(_) | Request::ProbeAnywhere | Request::Overdispersed(..) => {
                overdispersed::work(self)
            }
            Request::Pilot(source) => pilot::work(self, source),
        }
    }

    pub fn reply_to(self: &Rc<Self>, request: Request) -> Reply {
        let reply = match request {
            Request::Answer(results) => Some(Reply::Answer(calculate(&self.model, results))),
            Request::Picture(gathering) => {
                Some(Reply::Picture(Picture::of(self, *gathering).into()))
            }
            Request::Constants => Some(Reply::Constants(Box::new(self.constants()))),
            Request::Integrals { coordinate } => {
                let line = Line::of(&self.model, coordinate);
                let found = line.map(|line| Integrals::along(&line, coordinate, self.has_weight()));
                Some(Reply::Integrals(Box::new(found.unwrap_or_else(Integrals::unknown))))
            }
            Request::Probe(source) => gaps::probe(self, source).map(Reply::Gap),
            Request::ProbeAnywhere => gaps::probe_anywhere(self).map(Reply::Gap),
            Request::Overdispersed(source, dispersion) => {
                Some(Reply::Overdispersed(source, overdispersed::sample(self, source, dispersion)))
            }
            Request::Pilot(source) => {
                pilot::run(self, source).map(|pilot| Reply::Pilot(source, pilot))
            }
            Request::Profile { coordinate, part } => {
                self.profile(coordinate, part).map(Reply::Profile)
            }
        };
        reply.unwrap_or(Reply::Nothing)
    }

    fn profile(&self, coordinate: usize, part: u32) -> Option<Vec<ProfilePoint>> {
        if self.is_product() {
            return Some(profile::exact(&Line::of(&self.model, coordinate)?, self.has_weight()));
        }
        let count = self.points_in_a_part();
        profile::sampled(self, coordinate, part * count..(part + 1) * count)
    }

    fn constants(&self) -> Integrals {
        let constant = |node| {
            self.model
                .graph
                .factor(node, Part::Constant)
                .map_or(Extended::NAN, |own| own.at(0.0).number)
        };
        Integrals::constant(
            constant(self.model.f),
            self.model.weight.map_or(Extended::ONE, constant),
        )
    }
}
