//! From settings to a report: tasks for workers, their ordered merge, and the verdict.

mod reading;
mod report;
mod request;
mod series;
mod study;
mod task;
mod verdict;

pub use reading::{Reading, Z_95};
pub use report::{Estimate, Report, report_of};
pub use request::{Options, Request};
pub use series::{Detail, Series};
pub use study::Study;
pub use task::{Outcome, Task};
pub use verdict::{Judgement, Verdict};

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
