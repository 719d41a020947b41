//! The experiments: what each estimator draws, and what theory says it should find.

mod any;
pub mod ball;
mod catalogue;
pub mod chains;
pub mod evidence;
mod experiment;
pub mod grid;
pub mod ising;
mod link;
pub mod lln;
pub mod own;
mod precomputes;
pub mod product;
mod remark;
pub mod space;

pub use any::{AnyExperiment, AnyReply, AnyRequest};
pub use catalogue::{build, schemas};
pub use experiment::Experiment;
pub use link::{edited, pinned, read};
pub use remark::Remark;
