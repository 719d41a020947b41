//! Words for people. `compile.rs` belongs to the build scripts.

mod markup;
mod phrase;

pub use markup::escaped;
pub use phrase::{Phrase, Text};

include!(concat!(env!("OUT_DIR"), "/words.rs"));
