//! The mean of independent terms, with the usual standard error.

use super::kind::{Evidence, Kind};
use super::theory::Theory;
use super::trust::{self, Claim};
use super::verdict::Judgement;
use crate::numerics::{Extended, Tally};

pub struct Mean;

impl Kind for Mean {
    fn estimate(&self, moments: &Tally, theory: &Theory) -> Option<Extended> {
        Some(moments.terms.mean() * theory.unit)
    }

    /// Terms that are all zero say nothing about it.
    fn variance(&self, moments: &Tally, theory: &Theory) -> Option<Extended> {
        Some(moments.terms.variance().filter(|_| moments.hits() > 0)? * theory.unit.powi(2))
    }

    fn upper_bound(&self, moments: &Tally, theory: &Theory) -> Option<Extended> {
        let largest = theory.largest_term.filter(|_| moments.n() > 0 && moments.hits() == 0)?;
        let chance = -libm::expm1(libm::log(0.05) / moments.n() as f64);
        Some((largest * chance).min(theory.largest_answer))
    }

    fn judge(&self, evidence: &Evidence) -> Judgement {
        let Evidence { moments, theory, .. } = evidence;
        let claim = Claim {
            variance: self.variance(moments, theory),
            upper_bound: self.upper_bound(moments, theory),
        };
        trust::judge(evidence, &claim)
    }
}
