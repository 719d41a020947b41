//! The state of the page, without the page: what is set, what is sampling, and how fast.

pub mod action;
pub mod address;
pub mod app;
pub mod crew;
pub mod effect;
pub mod event;
pub mod focus;
pub mod frames;
pub mod host;
mod job;
pub mod keys;
mod navigation;
mod playback;
mod ration;
mod schedule;
pub mod sliding;
mod state;
pub mod status;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod update;

pub use job::Bundle;
pub use state::Session;
