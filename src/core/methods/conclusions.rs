//! What a method's state has to say to its report, its verdict and its picture.

use super::chains::history::ChainHistory;
use crate::diagnostics::{Exploration, Refusal};
use crate::numerics::packed;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Conclusions {
    /// If it has learned that it cannot sample after all.
    pub refusal: Option<Refusal>,
    pub exploration: Exploration,
    /// By their names in a report.
    pub figures: Vec<(&'static str, Option<f64>)>,
    pub snapshots: Vec<Snapshot>,
    pub history: Option<Rc<ChainHistory>>,
}

/// A few points at one stage of learning. Each method says what the numbers are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub stage: f64,
    #[serde(with = "packed")]
    pub values: Vec<f64>,
}
