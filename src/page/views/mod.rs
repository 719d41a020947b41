//! What each view shows: its panels, its live sentence and its text. Nothing here knows a browser.

mod ball;
mod catalogue;
mod chains;
mod common;
mod comparison;
mod draws;
mod evidence;
mod glossary;
mod grid;
mod intervals;
mod ising;
mod lln;
mod markov;
mod maths;
mod notation;
mod own;
mod panel;
mod plan;
mod preset;
mod product;
mod readout;
mod scene;
mod screen;
mod space;
mod style;
mod summary;
mod switches;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod view;
mod wording;

pub use catalogue::{STORY, VIEWS, view_of};
pub use draws::DrawsTable;
pub use glossary::{Term, with_terms};
pub use intervals::Interval;
pub use maths::{Markup, board};
pub use own::{
    AsRead, Completions, Cure, DataPreview, Signature, as_read, cleared, examples, fix_label,
    fixed, formula_label, is_blank, over_an_example,
};
pub use panel::{Goal, MethodEntry, NameList, Offer, shows};
pub use plan::Plan;
pub use preset::Preset;
pub use readout::{CardField, Readouts};
pub use scene::Scene;
pub use screen::Screen;
pub use style::{colour_properties, colour_property, style_of};
pub use switches::{add_hidden_keys, switched_by};
pub use view::View;
pub use wording::{Heading, Wording};
