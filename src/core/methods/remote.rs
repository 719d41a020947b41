//! Evaluating points that a method may have put far into the tails of p.

use crate::numerics::Extended;
use crate::problem::Points;
use crate::summaries::Batch;

/// A coordinate this many standard deviations out has a chance of 2·10⁻⁹. It may have been rounded
/// to an end of its range, where a term may be infinite.
pub const REMOTE: f64 = 6.0;

/// A point that has no term counts as 0. The error describes the first that is not remote.
pub fn evaluate_anywhere(
    points: &mut dyn Points,
    count: usize,
    batch: &mut Batch,
    is_remote: &dyn Fn(usize) -> bool,
) -> Result<(), String> {
    if points.evaluate(count, batch).is_ok() {
        return Ok(());
    }
    let mut first = None;
    for lane in 0..count {
        let [term, weight] = [&batch.terms, &batch.weights].map(|terms| terms.values[lane]);
        if !(term.is_finite() && (0.0..f64::INFINITY).contains(&weight)) {
            if first.is_none() && !is_remote(lane) {
                first = points.fault(lane);
            }
            batch.terms.set(lane, Extended::ZERO);
            batch.weights.set(lane, Extended::ZERO);
        }
    }
    first.map_or(Ok(()), Err)
}
