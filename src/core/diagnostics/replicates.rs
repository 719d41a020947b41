//! Whether the spread of a few replicates can be believed.

use super::case::Case;
use super::finding::{Finding, OfReplicates};
use crate::numerics::Extended;

/// Normal errors have a kurtosis of 3, which makes about 12 of 32 replicates effective.
const LEAST_EFFECTIVE_SHARE: f64 = 5.0 / 32.0;
/// Once a pilot has ruled out a heavy tail, more would only reject the runs that met the light one.
const LEAST_EFFECTIVE_SHARE_IF_SMOOTH: f64 = 2.0 / 32.0;
/// A jump that all the replicates but a few would miss biases the estimate by up to about one
/// sample's worth of it. Its height is taken as this many standard deviations of a term.
const JUMP: f64 = 3.0;

fn found(case: &Case, is_so: bool, finding: OfReplicates) -> Option<Finding> {
    is_so.then_some(Finding::Replicates(case.replication?, finding))
}

pub fn no_spread(case: &Case) -> Option<Finding> {
    found(case, case.statistics.variance.is_none_or(Extended::is_zero), OfReplicates::AllAlike)
}

pub fn few_dominate(case: &Case) -> Option<Finding> {
    let is_smooth = case.prechecks.pilot.is_some() && !case.prechecks.may_jump;
    let share = if is_smooth { LEAST_EFFECTIVE_SHARE_IF_SMOOTH } else { LEAST_EFFECTIVE_SHARE };
    let groups = case.summary.groups()?.effective_count();
    let are_few = groups < share * case.replication?.count as f64;
    found(case, are_few, OfReplicates::DominatedBy { groups })
}

pub fn jump_between_points(case: &Case) -> Option<Finding> {
    let of_a_jump = case.statistics.independent_variance? * (JUMP * JUMP / case.n());
    let could_matter = case.prechecks.may_jump && case.statistics.variance? < of_a_jump;
    found(case, could_matter, OfReplicates::MayMissAJump)
}
