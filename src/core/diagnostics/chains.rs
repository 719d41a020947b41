//! Whether Markov chains have forgotten their starts, and have run for long enough since.

use super::case::Case;
use super::finding::{Finding, OfChains};
use crate::estimators::needed_for_cubes;
use crate::numerics::abreast::CHAINS;
use crate::summaries::{ChainSums, Mixing};

/// This limit and the next are those of Vehtari and others (2021).
const LARGEST_RHAT: f64 = 1.01;
const FEWEST_EFFECTIVE: f64 = 100.0 * CHAINS as f64;
/// Gelman and Rubin's older limit, since chance alone would take one of many coordinates past 1.01.
const LARGEST_RHAT_OF_A_COORDINATE: f64 = 1.1;
/// Chains that have mixed show a variance within a tenth or so of the exact one.
const LEAST_VARIANCE_SEEN: f64 = 0.5;
/// Each divergent path stands for an excursion of about one effective sample, which the chains failed
/// to make. So many for each root of the effective size may bias the estimate by a standard error.
const DIVERGENCES_PER_ROOT: f64 = 0.1;
/// A chain that rejects this many times more proposals in a row than chance allows has met a region
/// where it mixes far more slowly. The error then comes from a few long excursions, and a run that
/// has missed them looks its best.
const LONG_STAY: f64 = 2.0;
/// Gradient samplers have stays of a few dozen moves in the tails of a normal target.
const SHORTEST_LONG_STAY: u64 = 40;
/// Such a run needs this many effective samples for each multiple of the stay that chance allows.
const EFFECTIVE_PER_STAY: f64 = 2000.0;

fn chains<'a>(case: &Case<'a>) -> &'a ChainSums {
    case.summary.chains().expect("these checks are for chains alone")
}

fn mixing<'a>(case: &Case<'a>) -> Option<&'a Mixing> {
    chains(case).mixing.as_ref()
}

fn found(is_so: bool, finding: OfChains) -> Option<Finding> {
    is_so.then_some(Finding::Chains(finding))
}

pub fn too_few_moves(case: &Case) -> Option<Finding> {
    let finding =
        if chains(case).is_finished { OfChains::TooFewMoves } else { OfChains::WarmingUp };
    found(mixing(case).is_none(), finding)
}

pub fn stuck(case: &Case) -> Option<Finding> {
    let acceptance = chains(case).acceptance()?;
    found(acceptance < 0.01, OfChains::Stuck { acceptance })
}

pub fn divergent(case: &Case) -> Option<Finding> {
    let count = chains(case).counts.divergent;
    found(
        count as f64 > DIVERGENCES_PER_ROOT * case.statistics.ess.sqrt(),
        OfChains::Divergent { count },
    )
}

pub fn not_mixed(case: &Case) -> Option<Finding> {
    let rhat = chains(case).rhat()?;
    found(rhat > LARGEST_RHAT, OfChains::NotMixed { rhat })
}

/// The terms may agree although the chains are in different modes.
pub fn coordinate_not_mixed(case: &Case) -> Option<Finding> {
    let (name, rhat) = mixing(case)?.worst_coordinate.clone();
    found(rhat > LARGEST_RHAT_OF_A_COORDINATE, OfChains::CoordinateNotMixed { name, rhat })
}

fn short_of(case: &Case, least: f64) -> Option<[f64; 2]> {
    // Terms that are all alike have a finding of their own.
    case.statistics.independent_variance.filter(|variance| !variance.is_zero())?;
    Some([case.statistics.ess.max(1.0), least]).filter(|[ess, _]| *ess < least)
}

pub fn too_short(case: &Case) -> Option<Finding> {
    let (variance, sums) = (case.statistics.independent_variance?, chains(case));
    let for_skewness = needed_for_cubes(sums.terms?.cubes, variance, sums.moves());
    let [ess, least] = short_of(case, for_skewness.max(FEWEST_EFFECTIVE).to_f64())?;
    Some(Finding::Chains(OfChains::TooShort { ess, least }))
}

/// With one rate of acceptance everywhere, the longest stay would be about the logarithm of the moves.
/// Even one divergent path shows a region of slow mixing too.
pub fn uneven(case: &Case) -> Option<Finding> {
    let (sums, stay) = (chains(case), chains(case).counts.longest_stay);
    let by_chance = libm::log(sums.moves()) / -libm::log1p(-sums.acceptance()?);
    let multiple = stay as f64 / by_chance.max(1.0);
    let is_long = multiple > LONG_STAY && (stay >= SHORTEST_LONG_STAY || !sums.uses_gradients);
    let is_uneven = is_long || sums.counts.divergent > 0;
    let [ess, least] = short_of(case, EFFECTIVE_PER_STAY * multiple.max(LONG_STAY))?;
    found(is_uneven, OfChains::Uneven { ess, least })
}

/// No statistic of the draws can show a mode that every chain has missed, but theory can.
pub fn variance_unseen(case: &Case) -> Option<Finding> {
    let seen = mixing(case)?.first_variance / case.prechecks.first_variance?;
    found(seen < LEAST_VARIANCE_SEEN, OfChains::VarianceUnseen { seen })
}
