//! What is learned before a control variate is used: its mean, and then its coefficient.

use crate::numerics::Extended;
use crate::problem::calculation::{Calculation, Results};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ControlFit {
    /// Of the control's mean.
    pub calculation: Calculation,
    pub coefficient: Option<Extended>,
}

impl Default for ControlFit {
    fn default() -> Self {
        Self { calculation: Calculation::Unfinished(Results::default()), coefficient: None }
    }
}

impl ControlFit {
    pub fn computed_mean(&self) -> Option<Extended> {
        if let Calculation::Found(mean) = self.calculation { Some(mean) } else { None }
    }
}

/// By least squares. Each row is a term, the control's term, and their weight, which is 1 in a plain
/// mean. It is 0 if the control does not vary.
pub fn coefficient(rows: &[[Extended; 3]]) -> Extended {
    let sum = |of_a_row: &dyn Fn(&[Extended; 3]) -> Extended| {
        rows.iter().fold(Extended::ZERO, |sum, row| sum + of_a_row(row))
    };
    let means = [0, 1].map(|which| sum(&|row| row[which]) / sum(&|row| row[2]));
    let residual = |row: &[Extended; 3], which: usize| row[which] - means[which] * row[2];
    let spread = sum(&|row| residual(row, 1).powi(2));
    let varies = spread > sum(&|row| row[1].powi(2)) * 1e-22;
    if varies { sum(&|row| residual(row, 0) * residual(row, 1)) / spread } else { Extended::ZERO }
}
