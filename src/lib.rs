//! Seeded Monte Carlo experiments that show the curse of dimensionality.
//!
//! This is the core of the Dimscope web page. The same link gives the same digits here as in any
//! browser, with any number of threads.
//!
//! ```
//! use dimscope::Verdict;
//!
//! let report = dimscope::run("view=ball&d=100&m=10000&seed=1&v=1");
//! assert_eq!(report.estimators["plain"].verdict, Some(Verdict::NoHits));
//! assert_eq!(report.estimators["importance"].verdict, Some(Verdict::Ok));
//! println!("{}", report.to_json());
//! ```

// Much of the core is there for the page, so it is the wasm32 build that finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod experiments;
mod format;
mod numerics;
#[cfg(any(test, target_arch = "wasm32"))]
mod plot;
mod random;
mod run;
#[cfg(any(test, target_arch = "wasm32"))]
mod session;
mod settings;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
mod text;
#[cfg(any(test, target_arch = "wasm32"))]
mod views;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod web;

pub use run::{Estimate, Options, Report, Verdict, run, run_with};
