//! What is kept of a run's samples, in forms that merge. No summary knows its verdict.

mod batch;
mod chains;
mod corrected;
mod groups;
mod mean;
mod particles;
mod pooled;
mod ratio;
mod statistics;
mod summary;

pub use batch::Batch;
pub use chains::{ChainSums, Mixing, MoveCounts};
pub use corrected::CorrectedSums;
pub use groups::{Groups, Replication};
pub use mean::MeanSums;
pub use particles::{MOST_REPLICATES, ParticleSums, ReplicateTotal};
pub use pooled::{Average, Pooled};
pub use statistics::{Statistics, Z_95};
pub use summary::Summary;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
