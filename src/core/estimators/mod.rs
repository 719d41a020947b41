//! Estimators and their kinds: how each is run, summarised and judged.

mod checked;
mod estimator;
mod evaluation_cost;
mod kind;
mod mean;
mod omission;
mod overdispersed;
mod pilot;
mod rivals;
mod rule;
mod scrambled;
mod screen;
mod theory;
mod trust;
mod verdict;

pub use checked::Checked;
pub use estimator::{Estimator, IMPORTANCE, PLAIN, SOBOL};
pub use evaluation_cost::EvaluationCost;
pub use kind::{Batch, Detail, Evidence, Kind};
pub use mean::Mean;
pub use omission::Omission;
pub use overdispersed::{Find, OverdispersedPilot, RareTerms};
pub use pilot::Pilot;
pub use rivals::Witness;
pub use rule::Rule;
pub use scrambled::Scrambled;
pub use theory::{FEWEST_WITH_A_HEAVY_TAIL, Theory, Truth, enough_for_skewness, squared_skewness};
pub use verdict::{Judgement, Verdict, Z_95};
