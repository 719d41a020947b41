//! The state of the page, without the page: what is set, what is sampling, and how fast.

mod job;
mod navigation;
mod playback;
mod ration;
mod schedule;
mod state;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use job::Bundle;
pub use state::Session;
