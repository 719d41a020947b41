//! What is known of an estimator before it runs: its name, its cost, its theory and its prechecks.

mod detail;
mod estimator;
mod evaluation_cost;
mod omission;
mod overdispersed;
mod pilot;
mod prechecks;
mod theory;

pub use detail::Detail;
pub use estimator::{Estimator, IMPORTANCE, PLAIN};
pub use evaluation_cost::EvaluationCost;
pub use omission::{Omission, Region};
pub use overdispersed::{Find, OverdispersedPilot, RareTerms};
pub use pilot::{Pilot, needed_for_cubes};
pub use prechecks::Prechecks;
pub use theory::{
    FEWEST_WITH_A_HEAVY_TAIL, OUT_OF_REACH, Theory, Truth, enough_for_skewness, squared_skewness,
};
