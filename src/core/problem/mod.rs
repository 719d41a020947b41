//! What a problem offers to the methods that sample it. It does not know which those are.

mod interface;
mod sample;
mod source;

pub use interface::{Fill, Points, Problem, Route};
pub use sample::Sample;
pub use source::{BySource, Source};
