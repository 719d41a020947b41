//! Parameters declared once, and the links and typed text that set them.

mod enclosed;
mod hidden;
mod link;
mod name;
mod number;
mod pairs;
mod parameter;
mod reading;
mod reciprocal;
mod schema;
mod setting;
pub mod shared;
mod slider;
mod store;
mod value;
mod version;

pub use enclosed::{COMPRESSED_KEY, Enclosed, script_text, without_lesson};
pub use hidden::Hidden;
pub use name::Name;
pub use number::read_real;
pub use pairs::{encoded, given_in, is_bare};
pub use parameter::{Brought, Domain, Parameter, Texts};
pub use reading::quoted;
pub use schema::Schema;
pub use setting::{ChoiceEnum, Setting, Typed, choices};
pub use slider::{Slider, round_step, tidy};
pub use store::Settings;
pub use value::{Value, reciprocal_text, rounded};
pub use version::Version;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod text_tests;
