//! The rules of `docs/architecture.md` that the compiler cannot hold, checked on the source.
#![cfg(not(target_arch = "wasm32"))]

mod imports;
mod source;
mod unused;
mod words;
