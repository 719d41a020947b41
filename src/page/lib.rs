//! The Dimscope web page. All but `web` builds natively, and is tested there.

#![forbid(unsafe_code)]

pub mod lesson;
pub mod plot;
pub mod session;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../core/testing.rs"]
mod testing;
pub mod views;
#[cfg(target_arch = "wasm32")]
pub mod web;
pub mod words;
