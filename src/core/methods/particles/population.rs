//! Where a run of particles has got to. It can stop after any slice, so one replicate may take any
//! number of tasks.

use super::bridge::Bridge;
use super::mover::Mover;
use super::occupancy::Occupancy;
use super::pilot::{Itinerary, PilotPopulation};
use super::replicates::Replicates;
use super::tally::StageTally;
use crate::numerics::Extended;
use crate::random::{Stream, Variates};
use crate::summaries::ReplicateTotal;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParticleRun {
    pub itinerary: Itinerary,
    /// The largest size of a weight, or else of a term, that it has met.
    pub largest: Extended,
    pub occupancy: Occupancy,
    phase: Phase,
    /// Evaluations.
    left: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Phase {
    Pilot(PilotPopulation),
    Replicates(Replicates),
}

impl ParticleRun {
    pub fn new(bridge: Bridge, budget: u64, lanes: usize, dimension: usize) -> Self {
        let phase = Phase::Pilot(PilotPopulation::new(budget, lanes, dimension));
        Self {
            itinerary: Itinerary::from_p(bridge),
            largest: Extended::ZERO,
            occupancy: Occupancy::default(),
            phase,
            left: budget,
        }
    }

    pub fn tally(&self) -> Option<&StageTally> {
        if let Phase::Replicates(own) = &self.phase { Some(&own.tally) } else { None }
    }

    /// Moves one slice, and gives the totals of a replicate if that ends one.
    pub fn advance(&mut self, mover: &mut Mover, run: Stream) -> Option<ReplicateTotal> {
        let variates = &mut Variates::new(run.child(self.left));
        self.left -= mover.lanes as u64;
        match &mut self.phase {
            Phase::Replicates(own) => {
                let total = own.advance(&self.itinerary.stages, mover, variates)?;
                self.occupancy.add(&own.cloud);
                return Some(total);
            }
            Phase::Pilot(pilot) => {
                if pilot.advance(&mut self.itinerary, mover, variates) {
                    let stages = self.itinerary.stages.len();
                    self.phase = Phase::Replicates(Replicates::new(self.left, stages, mover));
                }
            }
        }
        None
    }
}
