//! A part of the integral that an estimator can never draw.

use super::verdict::{Judgement, Verdict};
use crate::numerics::{Extended, Tally};
use crate::text::verdicts as words;

/// A bias of this share of the standard error lowers the coverage from 95% to 94.9%.
const HARMLESS_BIAS: f64 = 0.1;
/// An estimate with no variance is still rounded to this share of its size.
const ROUNDING: f64 = 1e-14;

#[derive(Clone)]
pub struct Omission {
    /// Where it lies, as a sentence.
    pub place: String,
    /// Bounds on what is left out of ∫|f|·w·p and of ∫w·p. NaN where nothing is known.
    pub amounts: [Extended; 2],
}

impl Omission {
    pub fn is_negligible(&self, tally: &Tally, estimate: Extended, std_error: Extended) -> bool {
        let divisor = if tally.weights.n() > 0 { tally.weights.mean() } else { Extended::ONE };
        let bias = (self.amounts[0] + self.amounts[1] * estimate.abs()) / divisor;
        bias <= (std_error * HARMLESS_BIAS).max(estimate.abs() * ROUNDING)
    }

    /// The judgement that would hold without it, with a remark or else overruled. `variance` is
    /// of one sample.
    pub fn amend(
        &self,
        judgement: Judgement,
        tally: &Tally,
        [estimate, variance]: [Option<Extended>; 2],
    ) -> Judgement {
        let is_negligible = estimate.zip(variance).is_some_and(|(estimate, variance)| {
            self.is_negligible(tally, estimate, (variance / tally.n() as f64).sqrt())
        });
        match judgement.verdict {
            Some(Verdict::Ok) if is_negligible => {
                let slots = [("reason", judgement.reason), ("gap", self.place.clone())];
                Judgement { reason: words::NEGLIGIBLE_GAP.fill(&slots), ..judgement }
            }
            Some(Verdict::Ok | Verdict::Unreliable) if !is_negligible => {
                Judgement::unreliable(self.place.clone())
            }
            _ => judgement,
        }
    }
}
