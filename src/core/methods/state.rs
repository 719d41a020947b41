//! The list of what methods carry from one task to the next.

use super::adaptive::proposal::LearnedProposal;
use super::chains::ensemble::Ensemble;
use super::control::fit::ControlFit;
use super::particles::population::ParticleRun;
use crate::random::Gaussian;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum State {
    #[default]
    None,
    /// A proposal for each coordinate.
    Gaussians(Vec<Gaussian>),
    Chains(Box<Ensemble>),
    Control(Box<ControlFit>),
    Adaptive(Box<LearnedProposal>),
    Particles(Box<ParticleRun>),
}
