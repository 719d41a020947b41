//! What a problem offers to the methods that sample it.

mod source;

pub use source::{BySource, Source};
