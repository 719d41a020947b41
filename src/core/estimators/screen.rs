//! The checks that a sample can make of itself, with no theory. `docs/verdicts.md` has their
//! calibration.

use super::kind::Evidence;
use crate::format;
use crate::numerics::{Extended, Moments};
use crate::text::verdicts as words;

/// The samples needed, as a multiple of the squared third absolute moment of a standardised term.
const PER_SKEWNESS: f64 = 100.0;
const HEAVIEST_TAIL: f64 = 0.5;

/// `cubes` and `variance` are of the same residuals.
pub fn needed(cubes: Extended, variance: Extended, n: f64) -> Extended {
    if variance.is_zero() {
        Extended::ZERO
    } else {
        (cubes / n).powi(2) / variance.powi(3) * PER_SKEWNESS
    }
}

/// Why the error bar should not be believed, if the sample shows a reason. `variance` is of one
/// residual, in the units of the terms.
pub fn warning(evidence: &Evidence, variance: Option<Extended>) -> Option<String> {
    let (tally, weighed) = (evidence.moments, evidence.moments.weighed());
    let n = tally.n() as f64;
    let of_weights = tally.weights.variance().map(|variance| needed(tally.cubes[1], variance, n));
    let needed = needed(tally.cubes[0], variance.unwrap_or(Extended::ZERO), n)
        .max(of_weights.filter(|_| is_uneven(weighed)).unwrap_or(Extended::ZERO))
        .max(PER_SKEWNESS);
    let heavy = evidence.fit.khat.filter(|khat| is_uneven(weighed) && *khat > HEAVIEST_TAIL);
    let too_few = needed > n.into();
    let (phrase, detail) = match heavy {
        _ if too_few && tally.hits() < tally.n() / 10 => {
            (words::FEW_HITS, format::count(tally.hits() as f64))
        }
        _ if too_few && tally.ess() < 0.1 * n => {
            (words::FEW_EFFECTIVE, format::count(tally.ess().round()))
        }
        Some(khat) => (words::HEAVY_TAIL, format!("{khat:.2}")),
        None if too_few => (words::TOO_FEW, String::new()),
        None if variance.is_none_or(Extended::is_zero) => (words::ALL_ALIKE, String::new()),
        None => return None,
    };
    Some(phrase.fill(&[
        ("n", format::count(n)),
        ("detail", detail),
        ("needed", format::rough_beyond(needed, n)),
        ("goal", words::GOAL_AT_LEAST.fill(&[])),
    ]))
}

fn is_uneven(terms: &Moments) -> bool {
    terms.ess() < 0.5 * terms.hits() as f64
}
