//! What each view shows: its panels, its live sentence and its text. Nothing here knows a browser.

mod ball;
mod catalogue;
mod common;
mod grid;
mod ising;
mod lln;
mod panel;
mod plan;
mod product;
mod readout;
mod scene;
mod style;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod tour;
mod view;
mod wording;

pub use catalogue::{VIEWS, view_of};
pub use panel::shows;
pub use plan::Plan;
pub use readout::Readout;
pub use scene::Scene;
pub use style::{colour_properties, colour_property, style_of};
pub use view::View;
pub use wording::{Heading, Wording};
