//! From settings to a report: tasks for workers and their ordered merge.

mod chunk;
mod draws;
mod invocation;
mod known_digits;
mod precomputation;
mod progress;
mod reading;
mod record;
mod report;
mod series;
mod study;
mod subject;
mod task;
mod variance_noise;

pub use draws::Draws;
pub use invocation::{Invocation, Options};
pub use known_digits::gives_the_known_digits;
pub use reading::Reading;
pub use report::{Estimate, Report, report_of};
pub use series::Series;
pub use study::Study;
pub use subject::Subject;
pub use task::{Outcome, Task, TaskRunner};

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
