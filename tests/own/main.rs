//! Typed problems, through the public crate.

#![cfg(not(target_arch = "wasm32"))]

mod answers;
mod chains;
mod corrected;
mod data;
mod fuzz;
mod gradients;
mod latin;
mod learning;
mod library;
mod links;
mod names;
mod quadrature;
mod reference;
mod state;
mod support;
mod verdicts;
