//! Estimators and their kinds: how each is run, summarised and judged.

mod estimator;
mod kind;
mod mean;
mod rule;
mod theory;
mod trust;
mod verdict;

pub use estimator::{Estimator, IMPORTANCE, PLAIN};
pub use kind::{Detail, Evidence, Kind};
pub use mean::Mean;
pub use rule::Rule;
pub use theory::{FEWEST_WITH_A_HEAVY_TAIL, Theory, Truth, enough_for_skewness, squared_skewness};
pub use verdict::{Judgement, Verdict, Z_95};
