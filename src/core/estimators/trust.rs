//! Whether an estimate's error bar can be believed.
//!
//! The verdict uses the sample and the exact shape of the terms. It never sees how far the
//! estimate is from the exact answer. `docs/verdicts.md` has its calibration.

use super::kind::Evidence;
use super::theory::{OUT_OF_REACH, Theory, Truth};
use super::verdict::{Judgement, Verdict, Z_95};
use crate::format;
use crate::numerics::{Extended, TailFit};
use crate::text::{Phrase, verdicts as words};

const LEAST_VARIANCE_SEEN: f64 = 0.5;

/// What the samples say of their own accuracy.
pub struct Claim {
    /// Of one sample.
    pub variance: Option<Extended>,
    pub upper_bound: Option<Extended>,
}

pub fn judge(evidence: &Evidence, claim: &Claim) -> Judgement {
    let (verdict, sentence, detail) = weigh(evidence, claim);
    let (needed, goal) = samples_needed(evidence.theory);
    let slots = [
        ("n", format::count(evidence.moments.n() as f64)),
        ("detail", detail),
        ("needed", format::rough_beyond(needed, evidence.moments.n() as f64)),
        ("goal", goal.fill(&[])),
    ];
    Judgement { verdict: Some(verdict), reason: sentence.fill(&slots) }
}

/// The number to quote, and what for. Where it is out of reach, that is the point at which the rare
/// samples first appear, rather than the still larger one at which the interval becomes honest.
fn samples_needed(theory: &Theory) -> (Extended, Phrase) {
    let onset = theory.onset.filter(|onset| *onset > OUT_OF_REACH.into());
    onset.map_or((theory.enough, words::GOAL_TRUST), |onset| (onset, words::GOAL_MEET))
}

/// The verdict, its sentence, and the number that the sentence quotes.
fn weigh(evidence: &Evidence, claim: &Claim) -> (Verdict, Phrase, String) {
    let Evidence { moments, fit, theory, truth } = *evidence;
    let variance = theory.variance;
    if matches!(truth, Truth::Infinite | Truth::Undefined) {
        let sentence = if truth == Truth::Infinite { words::INFINITE_MEAN } else { words::NO_MEAN };
        return (Verdict::NoMean, sentence, String::new());
    }
    if variance.is_some_and(|variance| !variance.is_finite()) {
        return (Verdict::InfiniteVariance, words::INFINITE_VARIANCE, String::new());
    }
    if moments.hits() == 0 {
        let sentence = if claim.upper_bound.is_some() { words::NO_HITS } else { words::NO_BOUND };
        return (Verdict::NoHits, sentence, format::optional(claim.upper_bound));
    }
    if variance.is_some_and(Extended::is_zero) {
        return (Verdict::Ok, words::ZERO_VARIANCE, String::new());
    }
    if theory.is_barely_finite() {
        let sentence =
            if theory.symmetric { words::BARELY_FINITE_SYMMETRIC } else { words::BARELY_FINITE };
        return (Verdict::Unreliable, sentence, String::new());
    }
    let seen = claim.variance.zip(variance).map(|(sample, exact)| (sample / exact).to_f64());
    let too_few = Extended::from(moments.n() as f64) < theory.enough;
    let effective = format::count(moments.ess().round());
    // k̂ is noisy, so it is asked only where there is no exact variance to compare with.
    let uneven = variance.is_none() && moments.ess() < 0.5 * moments.hits() as f64;
    let heavy = fit.khat.filter(|khat| uneven && *khat > TailFit::threshold(moments.hits()));
    match (seen, heavy) {
        (Some(seen), _) if too_few && seen < 0.01 && moments.n() >= 10 => {
            (Verdict::Unreliable, words::NONE_SEEN, String::new())
        }
        (Some(seen), _) if seen < LEAST_VARIANCE_SEEN && moments.n() >= 10 => (
            Verdict::Unreliable,
            if too_few { words::LITTLE_SEEN } else { words::UNLUCKY },
            format::percent(seen.into()),
        ),
        _ if too_few && moments.hits() < moments.n() / 10 => {
            (Verdict::Unreliable, words::FEW_HITS, format::count(moments.hits() as f64))
        }
        _ if too_few && moments.ess() < 0.1 * moments.n() as f64 => {
            (Verdict::Unreliable, words::FEW_EFFECTIVE, effective)
        }
        _ if too_few => (Verdict::Unreliable, words::TOO_FEW, String::new()),
        (_, Some(khat)) => (Verdict::Unreliable, words::HEAVY_TAIL, format!("{khat:.2}")),
        _ if variance.is_none() => (Verdict::Ok, words::NO_WARNING, String::new()),
        _ => {
            let std_error = claim.variance.map(|variance| (variance / moments.n() as f64).sqrt());
            let margin = format::optional(std_error.map(|error| error * Z_95));
            (Verdict::Ok, words::OK, margin)
        }
    }
}
