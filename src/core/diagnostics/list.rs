//! The diagnostics in their order, each with the cases that it applies to.

use super::case::Case;
use super::finding::{Finding, OfReplicates};
use super::judgement::Judgement;
use super::verdict::Verdict;
use super::{
    chains, consistency, corrections, exact_moments, existence, exploration, omission,
    overdispersed, particles, pilot, prechecks, replicates, sample_moments,
};
use crate::summaries::{Summary, Z_95};

struct Diagnostic {
    applies: fn(&Case) -> bool,
    check: fn(&Case) -> Option<Finding>,
}

const fn when(applies: fn(&Case) -> bool, check: fn(&Case) -> Option<Finding>) -> Diagnostic {
    Diagnostic { applies, check }
}

/// A cause comes before its symptoms, since the first finding is the one that is reported.
const DIAGNOSTICS: &[Diagnostic] = &[
    when(always, prechecks::no_random_variable),
    when(always, existence::no_mean),
    when(always, omission::omitted_region),
    when(always, existence::infinite_variance),
    when(always, existence::no_hits),
    when(always, exploration::doubted),
    when(always, exploration::peak_missed),
    when(always, exact_moments::barely_finite_variance),
    when(always, exact_moments::variance_mostly_unseen),
    when(sample_is_in_doubt, exact_moments::too_few_samples),
    when(theory_is_in_doubt, exact_moments::variance_partly_unseen),
    when(variance_is_unknown, prechecks::rounded_to_an_end),
    when(theory_is_in_doubt, sample_moments::few_terms_count),
    when(theory_is_in_doubt, sample_moments::heavy_tail),
    when(theory_is_in_doubt, sample_moments::skewness),
    when(theory_is_in_doubt, sample_moments::no_spread),
    when(has_the_wider_pilots_terms, overdispersed::rare_terms_missed),
    when(always, exploration::wider_pilot_found_more),
    when(variance_is_unknown, pilot::heavy_tail),
    when(variance_is_unknown, pilot::skewness),
    when(always, corrections::biased),
    when(always, corrections::no_spread),
    when(always, corrections::skewness),
    // Evenly spread points meet rare terms no sooner than random ones, so all the above apply too.
    when(has_replicates, replicates::no_spread),
    when(has_replicates, pilot::tail_skews_replicates),
    when(is_a_replicated_ratio, pilot::skewness),
    when(has_replicates, replicates::few_dominate),
    when(has_replicates, replicates::jump_between_points),
    when(variance_is_unknown, consistency::contradicted),
];

/// Their terms are whole replicates, of which the checks of single terms know nothing.
const OF_PARTICLES: &[Diagnostic] = &[
    when(always, prechecks::no_random_variable),
    when(always, existence::no_mean),
    when(always, omission::omitted_region),
    when(always, exploration::doubted),
    when(always, particles::too_few),
    when(has_an_estimate, existence::no_hits),
    when(always, particles::uneven),
    when(always, particles::no_spread),
    when(always, exploration::wider_pilot_found_more),
    when(always, consistency::contradicted),
];

/// No exact variance is known of their mean, and their terms are from neither p nor q.
const OF_CHAINS: &[Diagnostic] = &[
    when(always, prechecks::no_random_variable),
    when(always, existence::no_mean),
    when(always, chains::too_few_moves),
    when(always, chains::stuck),
    when(always, chains::divergent),
    when(always, chains::not_mixed),
    when(has_been_diagnosed, existence::no_hits),
    when(always, chains::variance_unseen),
    when(always, chains::too_short),
    when(always, chains::coordinate_not_mixed),
    when(always, chains::uneven),
    when(always, sample_moments::heavy_tail),
    when(has_been_diagnosed, sample_moments::no_spread),
    when(always, overdispersed::rare_terms_missed),
    when(has_no_exact_spread, consistency::contradicted),
];

/// Where theory can show a missed mode, another sampler's estimate would only add false alarms.
fn has_no_exact_spread(case: &Case) -> bool {
    case.prechecks.first_variance.is_none()
}

fn has_been_diagnosed(case: &Case) -> bool {
    case.summary.chains().is_some_and(|chains| chains.mixing.is_some())
}

fn has_an_estimate(case: &Case) -> bool {
    case.statistics.terms.n() > 0
}

fn always(_: &Case) -> bool {
    true
}

fn variance_is_unknown(case: &Case) -> bool {
    case.theory.term_variance().is_none()
}

/// A sample that passes its own checks, and shows most of the exact variance, need not be as large
/// as theory asks.
fn sample_vouches_for_itself(case: &Case) -> bool {
    sample_moments::show_no_problem(case) && exact_moments::is_most_variance_seen(case)
}

fn sample_is_in_doubt(case: &Case) -> bool {
    !case.is_constant() && !sample_vouches_for_itself(case)
}

/// A sample that is as large as theory asks need not pass its own checks, which are noisy.
fn theory_is_in_doubt(case: &Case) -> bool {
    !case.is_constant() && !exact_moments::vouch_for(case)
}

/// A method that learns has other terms, and a check of its own.
fn has_the_wider_pilots_terms(case: &Case) -> bool {
    variance_is_unknown(case) && case.exploration.largest.is_none()
}

fn has_replicates(case: &Case) -> bool {
    case.replication.is_some() && !case.is_constant()
}

/// Theory counts the samples that a mean needs, but not a ratio.
fn is_a_replicated_ratio(case: &Case) -> bool {
    has_replicates(case) && case.statistics.weights.is_some()
}

/// The first finding gives the reason. The verdict is `unreliable`, unless a finding shows that
/// there is no error bar at all.
pub fn judge(case: &Case) -> Judgement {
    let list = match case.summary {
        Summary::Particles(_) => OF_PARTICLES,
        Summary::Chains(_) => OF_CHAINS,
        _ => DIAGNOSTICS,
    };
    let applying = list.iter().filter(|diagnostic| (diagnostic.applies)(case));
    let findings: Vec<_> = applying.filter_map(|diagnostic| (diagnostic.check)(case)).collect();
    let n = case.statistics.n();
    let Some(first) = findings.first() else {
        let caveat = case.prechecks.omission.as_ref().map(|omission| omission.region.clone());
        return Judgement { caveat, ..Judgement::of(grounds_for_trust(case), n) };
    };
    let graver = findings.iter().filter_map(Finding::verdict).find(|it| *it != Verdict::Unreliable);
    Judgement { verdict: graver.or(first.verdict()), ..Judgement::of(first.clone(), n) }
}

fn grounds_for_trust(case: &Case) -> Finding {
    let margin = case.statistics.std_error().map(|std_error| std_error * Z_95);
    if variance_is_unknown(case) {
        Finding::NoWarning
    } else if case.is_constant() && !sample_vouches_for_itself(case) {
        Finding::ZeroVariance
    } else if let Some((replication, margin)) = case.replication.zip(margin) {
        Finding::Replicates(replication, OfReplicates::Reliable { margin })
    } else {
        Finding::Reliable { margin }
    }
}
