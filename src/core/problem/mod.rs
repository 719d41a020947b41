//! What a problem offers to the methods that sample it. It does not know which those are.

pub mod calculation;
mod interface;
mod sample;
mod source;
mod target;

pub use interface::{Companion, Fill, Points, Problem, Route};
pub use sample::Sample;
pub use source::{BySource, Source};
pub use target::{Heights, TargetDensity};
