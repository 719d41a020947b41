//! Words for people. `compile.rs` belongs to the build scripts.

mod markup;
mod phrase;
mod spelling;

pub use markup::escaped;
pub use phrase::{Phrase, Text};
pub use spelling::edit_distance;

include!(concat!(env!("OUT_DIR"), "/words.rs"));
