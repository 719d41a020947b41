//! Typed problems, through the public crate.

#![cfg(not(target_arch = "wasm32"))]

mod answers;
mod corrected;
mod data;
mod fuzz;
mod latin;
mod learning;
mod library;
mod links;
mod metropolis;
mod names;
mod quadrature;
mod reference;
mod state;
mod support;
mod verdicts;
