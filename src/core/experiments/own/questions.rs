//! What workers are asked about a typed problem, and how they answer.

use super::factors::Part;
use super::formulas::Formulas;
use super::integrals::Integrals;
use super::line::Line;
use super::pilot;
use super::problem::Distributions;
use super::profile::{self, SAMPLED_POINTS};
use super::scouts::{self, Gap, PARTIES, PARTY_WORK};
use crate::estimators::Detail;
use crate::experiments::question::{Answer, Question};
use crate::formula::Tree;
use crate::numerics::Extended;
use crate::work::Work;
use bytemuck::{Pod, Zeroable};

/// Each topic, with what its question is about and what its answer holds.
pub mod topic {
    /// Nothing; one [`super::Basics`].
    pub const BASICS: u8 = 0;
    /// A coordinate from 0; its integrals.
    pub const INTEGRALS: u8 = 1;
    /// Whether the points come from q; a gap, if one is found.
    pub const PROBE: u8 = 2;
    /// An estimator's stream; what one party of scouts found.
    pub const SCOUTS: u8 = 3;
    /// A coordinate from 0; some spots of its profile.
    pub const PROFILE: u8 = 4;
    /// An estimator's stream; its pilot, unless the terms are all alike.
    pub const PILOT: u8 = 5;
}

const QUADRATURE: Work = Work(2e6);

/// What needs no sampling and no quadrature, but may be too slow for the page's thread.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Basics {
    /// NaN if none was typed.
    pub typed_exact: Extended,
    /// Of the constant factors, if it is a product.
    pub constant: Integrals,
    /// Of the box that `plain` draws from, or 1.
    pub volume: Extended,
}

impl Formulas {
    pub fn questions(&self, detail: Detail, has_sobol: bool) -> Vec<Question> {
        let mut all = Vec::new();
        let mut ask = |topic, about, parts: u32, work| {
            all.extend((0..parts).map(|part| Question { topic, about, part, work }));
        };
        for coordinate in 0..if self.is_product() { self.distinct_coordinates() } else { 0 } {
            ask(topic::INTEGRALS, coordinate as u32, 1, QUADRATURE);
        }
        ask(topic::BASICS, 0, 1, Work(1e4));
        // Only a run that gets a verdict needs these.
        if matches!(detail, Detail::Diagnostics | Detail::Pictures) {
            let (has_p, has_q) = (self.can_draw_from_p(), self.q.is_some());
            let work = Work(PARTY_WORK.0.min(2048.0 * self.layout(true).work.0));
            ask(topic::SCOUTS, 0, if has_p { PARTIES - 1 } else { 0 }, work);
            ask(topic::SCOUTS, 1, if has_q { PARTIES - u32::from(!has_p) } else { 0 }, work);
            // A product's exact moments say more than a pilot, except of scrambles.
            for (stream, is_used) in [has_p, has_q].into_iter().enumerate() {
                let is_scrambled = has_sobol && has_q == (stream == 1);
                if is_used && (is_scrambled || !self.is_product()) {
                    ask(topic::PILOT, stream as u32, 1, pilot::work(self, stream == 1));
                }
            }
            for from_q in 0..2 {
                ask(topic::PROBE, from_q, has_q.into(), work);
            }
        }
        if detail == Detail::Pictures && self.has_profile_in_run(0) {
            all.extend(self.profile_questions(0));
        }
        all
    }

    /// A profile that is quick to work out comes with the run on screen, and so keeps up with a drag.
    pub fn has_profile_in_run(&self, index: usize) -> bool {
        index == 0 && self.profile_questions(0).len() == 1
    }

    fn spots_a_part(&self) -> u32 {
        (QUADRATURE / self.layout(true).work_of_a_batch()).clamp(1.0, SAMPLED_POINTS.into()) as u32
    }

    /// For the coordinate at this index, from 0.
    pub fn profile_questions(&self, index: usize) -> Vec<Question> {
        let parts =
            if self.is_product() { 1 } else { SAMPLED_POINTS.div_ceil(self.spots_a_part()) };
        let (about, work) = (index.min(self.reader.d - 1) as u32, QUADRATURE);
        (0..parts).map(|part| Question { topic: topic::PROFILE, about, part, work }).collect()
    }

    pub fn answer(
        &self,
        problem: &Distributions,
        Question { topic, about, part, .. }: Question,
    ) -> Answer {
        let (line, has_weight) =
            (|| Line::of(self, problem, about as usize), self.weight.is_some());
        match topic {
            topic::BASICS => Answer::of(&[self.basics(problem)]),
            topic::INTEGRALS => {
                let found = line().map(|line| Integrals::along(&line, has_weight));
                Answer::of(&[found.unwrap_or_else(Integrals::unknown)])
            }
            topic::PROBE => Answer::of::<Gap>(scouts::probe(self, problem, about == 1).as_slice()),
            topic::PILOT => Answer::of(pilot::run(self, problem, about == 1).as_slice()),
            topic::SCOUTS => Answer::of(&[scouts::scout(self, problem, about == 1, part)]),
            _ => Answer::of(&match line() {
                Some(line) => profile::exact(&line, has_weight),
                None => {
                    let count = self.spots_a_part();
                    profile::sampled(
                        self,
                        problem,
                        about as usize,
                        part * count..(part + 1) * count,
                    )
                }
            }),
        }
    }

    fn basics(&self, problem: &Distributions) -> Basics {
        let scope = self.reader.scope();
        let constant = |tree: &Tree| {
            Part::Constant.of(tree, scope.d).map_or(Extended::NAN, |part| scope.number(&part))
        };
        let boxes =
            problem.p.iter().filter(|distribution| distribution.normalised() != **distribution);
        Basics {
            typed_exact: problem.exact.unwrap_or(Extended::NAN),
            constant: Integrals::constant(
                constant(&self.f),
                self.weight.as_ref().map_or(Extended::ONE, constant),
            ),
            volume: boxes
                .fold(Extended::ONE, |volume, distribution| volume * distribution.scale.abs()),
        }
    }
}
