//! From trees to a graph: names are looked up, shapes are checked, and work is counted.

mod aspects;
mod context;
mod expressions;
mod forms;
mod joint;
mod law;
mod lists;
mod matrices;
mod model;
mod order;
mod quantity;
mod series;
mod support;
mod variables;

pub use context::{DensityTable, NoDensity, shown};
pub use joint::{Derived, Joint, Recipe};
pub use model::{Model, Named};
