//! Typed problems, through the public crate.

#![cfg(not(target_arch = "wasm32"))]

mod fuzz;
mod latin;
mod links;
mod metropolis;
mod quadrature;
mod reference;
mod state;
mod support;
mod verdicts;
