//! What is said of an estimate's error bar.

use serde::Serialize;

/// How far an estimate's 95% interval can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The interval covers the truth about 95% of the time.
    Ok,
    /// The sample is too small for its own error bar to be right.
    Unreliable,
    /// Every term was zero.
    NoHits,
    /// The terms have a mean but no variance, so no error bar applies.
    InfiniteVariance,
    /// There is nothing for the average to settle on.
    NoMean,
}
