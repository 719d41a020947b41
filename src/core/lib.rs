//! Everything that decides a digit, shared by the `dimscope` library and the page.
//!
//! Its items are public only for those two. Programs use `dimscope`, which keeps its promises.

#![forbid(unsafe_code)]

pub mod diagnostics;
pub mod estimators;
pub mod experiments;
pub mod format;
pub mod formula;
pub mod methods;
pub mod numerics;
pub mod problem;
mod random;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod reference;
pub mod run;
pub mod settings;
pub mod summaries;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
pub mod text;
pub mod work;
