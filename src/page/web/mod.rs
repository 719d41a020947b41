//! The only code that knows a browser. It is not part of the crate's public interface.

mod address;
mod api;
mod app;
mod canvas;
mod chrome;
mod clicker;
mod controls;
mod dom;
mod events;
mod export;
mod keys;
mod panel;
mod pool;
mod print;
mod screen;
mod share;
#[cfg(test)]
mod tests;
mod worker;

pub use app::start_page;
pub use worker::start_worker;
