//! The only code that knows a browser. It raises events, and does what their effects say.

mod api;
mod article;
mod browser;
mod canvas;
mod cards;
mod choices;
mod chrome;
mod completion;
mod control;
mod controls;
mod dom;
mod editor;
mod export;
mod figure;
mod files;
mod glossary;
mod hand_on;
mod inbox;
mod input;
mod lesson_editor;
mod lessons;
mod loader;
mod maths;
mod menu;
mod page;
mod panel;
mod parameters;
mod picture;
mod plot_view;
mod print;
mod prose;
mod screen;
mod share;
#[cfg(test)]
mod tests;
mod tooltip;
mod web_workers;
mod wire;
mod worker;
mod worksheet;

pub use page::start_page;
pub use worker::start_worker;
