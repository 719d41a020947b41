//! A mean, or a ratio of two, of terms that nobody chose for their good behaviour. Theory may
//! know nothing of them, so the sample is checked too.

use super::kind::{Batch, Evidence, Kind};
use super::mean::Mean;
use super::omission::Omission;
use super::overdispersed::OverdispersedPilot;
use super::pilot::Pilot;
use super::screen;
use super::theory::{Theory, Truth};
use super::trust::{self, Claim};
use super::verdict::{Judgement, Verdict, Z_95};
use crate::format;
use crate::numerics::{Extended, Tail, Tally};
use crate::text::verdicts as words;

/// A sample that passes its own checks need not reach theory's count, if it saw this much of the
/// exact variance.
const ENOUGH_SEEN: f64 = 0.7;
/// Symmetric terms have no skewness, however few of them count.
const FEWEST_EFFECTIVE: f64 = 20.0;
/// In standard errors, if each rounded sample is off by one standard deviation. It costs one point
/// of coverage.
const MOST_ROUNDING_BIAS: f64 = 0.3;
/// Terms that differ by under this share of their size differ by rounding alone.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Default)]
pub struct Checked {
    /// Whether the sum of the terms is divided by that of the weights.
    pub is_ratio: bool,
    pub gap: Option<Omission>,
    /// Why the problem itself is probably not the one that was meant.
    pub misgiving: Option<String>,
    /// The share of its samples that are rounded to an end at which a term may be infinite.
    pub rounded: f64,
    pub pilot: Option<Pilot>,
    pub scouted: Vec<OverdispersedPilot>,
}

impl Kind for Checked {
    fn heeds_rivals(&self) -> bool {
        true
    }

    fn tally(&self, batch: &Batch, count: usize, tail: Option<&mut Tail>) -> Tally {
        match self.is_ratio {
            true => Tally::of_ratio(&batch.terms, &batch.weights, count, tail),
            false => Tally::with_cubes(&batch.terms, count, tail),
        }
    }

    fn estimate(&self, tally: &Tally, _: &Theory) -> Option<Extended> {
        Some(tally.terms.mean() / self.divisor(tally)).filter(|estimate| estimate.is_finite())
    }

    /// For a ratio, by the delta method.
    fn variance(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        let estimate = self.estimate(tally, theory).filter(|_| tally.hits() > 0)?;
        let variance = match self.is_ratio {
            true => tally.residual_variance(estimate)? / self.divisor(tally).powi(2),
            false => tally.terms.variance()?,
        };
        Some(if variance < (estimate * ROUNDING).powi(2) { Extended::ZERO } else { variance })
    }

    fn upper_bound(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        Mean.upper_bound(tally, theory)
    }

    fn omission(&self) -> Option<&Omission> {
        self.gap.as_ref()
    }

    fn judge(&self, evidence: &Evidence) -> Judgement {
        let (tally, theory) = (&evidence.moments, evidence.theory);
        let claim = Claim {
            variance: self.variance(tally, theory),
            upper_bound: self.upper_bound(tally, theory),
        };
        let by_theory = trust::judge(evidence, &claim);
        let is_hopeless = by_theory.verdict != Some(Verdict::Ok)
            && by_theory.verdict != Some(Verdict::Unreliable);
        let judgement = match (&self.misgiving, &self.gap, evidence.truth) {
            (Some(why), ..) if is_hopeless => Judgement { reason: why.clone(), ..by_theory },
            (Some(why), ..) => return Judgement::unreliable(why.clone()),
            (_, Some(gap), Truth::Unknown) if is_hopeless => {
                Judgement { reason: gap.place.clone(), ..by_theory }
            }
            _ if is_hopeless => by_theory,
            _ => self.weigh(evidence, &claim, by_theory),
        };
        match &self.gap {
            Some(gap) => {
                gap.amend(judgement, tally, [self.estimate(tally, theory), claim.variance])
            }
            None => judgement,
        }
    }
}

impl Checked {
    fn divisor(&self, tally: &Tally) -> Extended {
        if self.is_ratio { tally.weights.mean() } else { Extended::ONE }
    }

    fn weigh(&self, evidence: &Evidence, claim: &Claim, by_theory: Judgement) -> Judgement {
        let (tally, theory) = (&evidence.moments, evidence.theory);
        let in_terms = claim.variance.map(|variance| variance * self.divisor(tally).powi(2));
        let warning = screen::warning(evidence, in_terms);
        let margin = claim.variance.map(|variance| (variance / tally.n() as f64).sqrt() * Z_95);
        let seen = claim.variance.zip(theory.variance).map(|(sample, exact)| sample / exact);
        let say = |phrase: crate::text::Phrase, detail: String| {
            phrase.fill(&[("n", format::count(tally.n() as f64)), ("detail", detail)])
        };
        let trusted = |phrase| Judgement {
            verdict: Some(Verdict::Ok),
            reason: say(phrase, format::optional(margin)),
        };
        let Some(exact) = theory.variance else {
            let has_missed = |OverdispersedPilot { terms, weights }: &OverdispersedPilot| {
                terms.outweigh_the_error_of(&tally.terms)
                    || weights.outweigh_the_error_of(&tally.weights)
            };
            return match warning {
                _ if self.rounded * (tally.n() as f64).sqrt() > MOST_ROUNDING_BIAS => {
                    Judgement::unreliable(say(words::ROUNDED, String::new()))
                }
                Some(warning) => Judgement::unreliable(warning),
                None if self.scouted.iter().any(has_missed) => {
                    Judgement::unreliable(say(words::SCOUTED, String::new()))
                }
                None => match self.pilot.and_then(|pilot| pilot.warning(evidence)) {
                    Some(warning) => Judgement::unreliable(warning),
                    None => trusted(words::NO_WARNING),
                },
            };
        };
        let saw_enough = seen.is_some_and(|seen| seen >= ENOUGH_SEEN.into());
        let is_counted = theory.enough.is_finite()
            && (by_theory.verdict != Some(Verdict::Ok) || tally.ess() >= FEWEST_EFFECTIVE);
        match (warning, seen) {
            (None, _) if saw_enough => trusted(words::OK),
            _ if exact.is_zero() || is_counted => by_theory,
            (_, Some(seen)) if !saw_enough && tally.n() >= 10 => {
                Judgement::unreliable(say(words::UNLUCKY, format::percent(seen)))
            }
            (warning, _) => Judgement::unreliable(warning.unwrap_or(by_theory.reason)),
        }
    }
}
