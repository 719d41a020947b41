//! Whether an estimate's error bar can be believed.
//!
//! A diagnostic uses the sample and what is known of the terms beforehand. It never sees how far
//! the estimate is from the exact answer. `docs/verdicts.md` has the calibration.

mod case;
mod chains;
mod consistency;
mod corrections;
mod exact_moments;
mod existence;
mod exploration;
mod finding;
mod judgement;
mod list;
mod omission;
mod overdispersed;
mod particles;
mod pilot;
mod prechecks;
mod replicates;
mod sample_moments;
mod verdict;

pub use case::{Case, Exploration, Peer, Summit};
pub use finding::{Finding, OfChains, OfReplicates, Refusal};
pub use judgement::Judgement;
pub use list::judge;
pub use omission::is_negligible;
pub use verdict::Verdict;
