//! What the page must do once an event has been applied.

use super::edit::Field;
use super::event::{Errand, Timer};
use super::status::Status;
use dimscope_core::run::{Report, Task};
use std::rc::Rc;

#[derive(Debug)]
pub enum Effect {
    /// Brings the controls and the words up to date with the session.
    ShowSettings,
    /// Draws the cards and the plots from the session, with the axes `easing` of the way to where
    /// they belong. It is answered by `Event::Drawn`.
    Draw {
        easing: f64,
        status: Status,
    },
    RequestFrame,
    /// Raises the timer after so many milliseconds.
    After(f64, Timer),
    WriteAddress {
        link: String,
        new_entry: bool,
    },
    /// For a screen reader.
    Announce(String),
    /// The key that was pressed is not for the browser.
    ClaimKey,
    FullScreen(bool),
    ReadTheme,
    /// The next draw paints afresh.
    ForgetPictures,
    WriteHandout,
    /// Brings the lesson editor up to date.
    ShowDraft,
    /// Puts the caret in one of its boxes.
    Focus(Field),
    /// Builds the page of a new article.
    OpenArticle,
    /// Shows how far the worksheet has got, and writes it once it is ready.
    ShowWorksheet {
        prints: bool,
    },
    Errand(Errand),

    /// In the place of the one with this number, if there is one.
    StartWorker(usize),
    Post {
        worker: usize,
        tasks: Rc<[Task]>,
    },
    /// Stops the workers, and replaces the page with this message.
    Fail(String),
    /// A script's report, or why it has none.
    Answer {
        ticket: u64,
        result: Result<Box<Report>, String>,
    },
}
