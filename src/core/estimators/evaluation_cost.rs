//! What an estimator's samples cost, where M is a budget of evaluations.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EvaluationCost {
    /// Spent once, before the first sample.
    pub learning: u64,
    pub each: u64,
}

impl Default for EvaluationCost {
    fn default() -> Self {
        Self { learning: 0, each: 1 }
    }
}

impl EvaluationCost {
    /// Nothing is spent on a run that could not afford a sample.
    pub fn of(self, samples: u64) -> u64 {
        if samples == 0 { 0 } else { self.learning + samples * self.each }
    }

    pub fn affords(self, budget: u64) -> u64 {
        budget.saturating_sub(self.learning) / self.each
    }

    /// The same without rounding, for a curve.
    pub fn samples_at(self, budget: f64) -> f64 {
        (budget - self.learning as f64).max(0.0) / self.each as f64
    }
}
