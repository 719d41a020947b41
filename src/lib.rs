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

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod threads;

pub use dimscope_core::diagnostics::Verdict;
pub use dimscope_core::run::{Estimate, Options, Report};

use dimscope_core::run::Invocation;
use std::thread;

/// Runs the experiment that `link` describes, with the same digits as the page.
///
/// `link` is the text after `#`, or a whole address. A mistake in it is not an error: the value
/// is clamped or takes its default, and [`Report::notices`] says so.
pub fn run(link: &str) -> Report {
    run_with(link, &Options::default())
}

/// Like [`run`], with a choice of threads and estimators.
///
/// ```
/// let options = dimscope::Options::default().workers(1).only(&["importance"]);
/// let report = dimscope::run_with("view=ball&d=100&m=10k", &options);
/// assert_eq!(report.estimators.len(), 1);
/// assert_eq!(report.estimators["importance"].n, 10_000);
/// ```
pub fn run_with(link: &str, options: &Options) -> Report {
    let (invocation, mut study) = Invocation::read(link, options);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    match invocation.workers.min(cores) {
        0 | 1 => study.advance_here(u64::MAX),
        workers => threads::finish(&mut study, workers),
    }
    invocation.report(&study)
}
