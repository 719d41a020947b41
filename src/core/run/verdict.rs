//! Whether an estimate's error bar can be believed.
//!
//! The verdict uses the sample and the exact shape of the terms. It never sees how far the
//! estimate is from the exact answer. `docs/verdicts.md` has its calibration.

use super::{Reading, Z_95};
use crate::experiments::{OUT_OF_REACH, Truth};
use crate::format;
use crate::numerics::{TailFit, Wide};
use crate::text::Text;
use serde::Serialize;

const LEAST_VARIANCE_SEEN: f64 = 0.5;

/// How far an estimate's 95% interval can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The interval covers the truth about 95% of the time.
    Ok,
    /// The sample is too small for its own error bar to be right.
    Unreliable,
    /// Every term was zero.
    NoHits,
    /// The terms have a mean but no variance, so no error bar applies.
    InfiniteVariance,
    /// There is nothing for the average to settle on.
    NoMean,
}

pub struct Judgement {
    /// `None` for a rule, and before the first sample.
    pub verdict: Option<Verdict>,
    pub reason: String,
}

impl Judgement {
    /// The verdict's name in a report.
    pub fn name(&self) -> Option<&'static str> {
        Some(
            ["ok", "unreliable", "no_hits", "infinite_variance", "no_mean"][self.verdict? as usize],
        )
    }

    pub fn of(reading: &Reading, fit: &TailFit) -> Self {
        let n = format::count(reading.n() as f64);
        let (verdict, key, detail) = match reading.n() {
            0 => (None, "waiting", String::new()),
            _ if reading.subject.is_rule => (None, "rule", String::new()),
            _ => {
                let (verdict, key, detail) = judge(reading, fit);
                (Some(verdict), key, detail)
            }
        };
        let (needed, goal) = samples_needed(reading);
        let slots = [
            ("n", n),
            ("detail", detail),
            ("needed", format::rough(needed)),
            ("goal", Text::VERDICTS.fill(goal, &[])),
        ];
        Self { verdict, reason: Text::VERDICTS.fill(key, &slots) }
    }
}

/// The number to quote, and what for. Where it is out of reach, that is the point at which the rare
/// samples first appear, rather than the still larger one at which the interval becomes honest.
fn samples_needed(reading: &Reading) -> (Wide, &'static str) {
    let theory = &reading.subject.theory;
    let onset = theory.onset.filter(|onset| *onset > OUT_OF_REACH.into());
    onset.map_or((theory.enough, "goal.trust"), |onset| (onset, "goal.meet"))
}

/// The verdict, the key of its sentence, and the number that the sentence quotes.
fn judge(reading: &Reading, fit: &TailFit) -> (Verdict, &'static str, String) {
    let (moments, theory) = (reading.moments, &reading.subject.theory);
    let variance = theory.variance;
    if matches!(reading.subject.truth, Truth::Infinite | Truth::Undefined) {
        let key =
            if reading.subject.truth == Truth::Infinite { "infinite_mean" } else { "no_mean" };
        return (Verdict::NoMean, key, String::new());
    }
    if variance.is_some_and(|variance| !variance.is_finite()) {
        return (Verdict::InfiniteVariance, "infinite_variance", String::new());
    }
    if moments.hits() == 0 {
        return (Verdict::NoHits, "no_hits", format::optional(reading.upper_bound()));
    }
    if variance.is_some_and(Wide::is_zero) {
        return (Verdict::Ok, "zero_variance", String::new());
    }
    if theory.is_barely_finite() {
        let key = if theory.symmetric { "barely_finite_symmetric" } else { "barely_finite" };
        return (Verdict::Unreliable, key, String::new());
    }
    let seen = reading.variance().zip(variance).map(|(sample, exact)| (sample / exact).to_f64());
    let too_few = Wide::from(moments.n() as f64) < theory.enough;
    let effective = format::count(moments.ess().round());
    // k̂ is noisy, so it is asked only where there is no exact variance to compare with.
    let uneven = variance.is_none() && moments.ess() < 0.5 * moments.hits() as f64;
    let heavy = fit.khat.filter(|khat| uneven && *khat > TailFit::threshold(moments.hits()));
    match (seen, heavy) {
        (Some(seen), _) if too_few && seen < 0.01 && moments.n() >= 10 => {
            (Verdict::Unreliable, "none_seen", String::new())
        }
        (Some(seen), _) if seen < LEAST_VARIANCE_SEEN && moments.n() >= 10 => (
            Verdict::Unreliable,
            if too_few { "little_seen" } else { "unlucky" },
            format::percent(seen.into()),
        ),
        _ if too_few && moments.hits() < moments.n() / 10 => {
            (Verdict::Unreliable, "few_hits", format::count(moments.hits() as f64))
        }
        _ if too_few && moments.ess() < 0.1 * moments.n() as f64 => {
            (Verdict::Unreliable, "few_effective", effective)
        }
        _ if too_few => (Verdict::Unreliable, "too_few", String::new()),
        (_, Some(khat)) => (Verdict::Unreliable, "heavy_tail", format!("{khat:.2}")),
        _ => {
            let margin = format::optional(reading.std_error().map(|error| error * Z_95));
            (Verdict::Ok, "ok", margin)
        }
    }
}
