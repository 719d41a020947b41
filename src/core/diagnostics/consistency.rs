//! Whether another estimator's result speaks against this one's.

use super::case::{Case, Peer};
use super::finding::Finding;
use crate::numerics::{Extended, Moments};
use crate::summaries::{Statistics, Summary};

/// Chance alone gives a gap of this many standard errors once in 370 runs.
const WIDEST_GAP: f64 = 3.0;

fn differ(one: &Statistics, other: &Statistics) -> Option<bool> {
    let std_error = (one.std_error()?.powi(2) + other.std_error()?.powi(2)).sqrt();
    Some((one.estimate? - other.estimate?).abs() > std_error * WIDEST_GAP)
}

/// Whether the mean size of its terms, or of its weights, is clearly the larger.
fn has_found_more(one: &Statistics, other: &Statistics) -> bool {
    let size = |terms: Moments| terms.abs_sum() / terms.n() as f64;
    let noise = |terms: Moments| terms.variance().unwrap_or(Extended::INFINITY) / terms.n() as f64;
    let are_comparable = one.weights.is_some() == other.weights.is_some();
    let (one, other) = (one.weighed(), other.weighed());
    are_comparable && size(one) - size(other) > (noise(one) + noise(other)).sqrt() * WIDEST_GAP
}

/// An estimator that is not trusted has usually missed something, which is no evidence. It counts
/// only if it has found more than this one. Chains never do: unmixed, they may err either way.
pub fn contradicted(case: &Case) -> Option<Finding> {
    let contradicts = |peer: &Peer| {
        let is_a_chain = peer.summary.and_then(Summary::chains).is_some();
        differ(&peer.statistics, &case.statistics) == Some(true)
            && (peer.is_trusted
                || !is_a_chain && has_found_more(&peer.statistics, &case.statistics))
    };
    let is_so = case.has_measured_skewness() && case.peers.iter().any(contradicts);
    is_so.then_some(Finding::Contradicted)
}
