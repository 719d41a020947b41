//! What is found out about an estimator's terms without running it, besides their exact moments.

use super::omission::Omission;
use super::overdispersed::OverdispersedPilot;
use super::pilot::Pilot;

#[derive(Clone, Default)]
pub struct Prechecks {
    /// Why the problem itself is probably not the one that was meant.
    pub misgiving: Option<String>,
    pub omission: Option<Omission>,
    /// Of its samples, to an end at which a term may be infinite.
    pub share_rounded: f64,
    pub pilot: Option<Pilot>,
    pub overdispersed: Vec<OverdispersedPilot>,
    /// Whether a term may jump as its point moves.
    pub may_jump: bool,
    /// For Markov chains, the exact variance of the first coordinate.
    pub first_variance: Option<f64>,
}
