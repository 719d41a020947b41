#[cfg(not(target_arch = "wasm32"))]
mod drawing;
mod fixtures;

pub use fixtures::{Recorder, awkward_figures, theme};
