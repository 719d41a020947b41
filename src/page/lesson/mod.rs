//! Lessons, from the bytes of a file or a link to steps that can be played. Any of it may be a
//! stranger's text, so nothing here panics on it or turns it into markup.

mod built_in;
mod encoding;
mod faults;
mod keys;
mod link;
mod manuscript;
mod mathml;
mod node;
mod playable;
mod prose;
mod reader;
mod screens;
mod syntax;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod writer;

pub use built_in::{BUILT_IN, BuiltIn};
pub use encoding::MOST_FILE_BYTES;
pub use manuscript::{Cards, Choice, Manuscript, Step};
pub use mathml::mathml;
pub use node::Node;
pub use playable::Lesson;
pub use prose::{inline, paragraphs, plain_text};
pub use reader::{LessonMistake, LessonRefusal};
