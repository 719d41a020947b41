//! The list of summaries.

use super::chains::ChainSums;
use super::corrected::CorrectedSums;
use super::groups::Groups;
use super::particles::ParticleSums;
use super::pooled::{ONE_FORM, Pooled};
use super::statistics::Statistics;
use crate::numerics::Extended;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Summary {
    /// The cells of a fixed rule, which has no variance.
    Rule(Pooled),
    Independent(Pooled),
    Replicated(Pooled, Groups),
    Chains(ChainSums),
    Corrected(CorrectedSums),
    Particles(ParticleSums),
}

impl Summary {
    /// Adds samples that came after its own.
    pub fn merge(&mut self, later: &Self) {
        match (self, later) {
            (Self::Rule(own), Self::Rule(later))
            | (Self::Independent(own), Self::Independent(later)) => *own = own.merge(*later),
            (Self::Replicated(own, groups), Self::Replicated(later, their_groups)) => {
                *own = own.merge(*later);
                groups.merge(their_groups);
            }
            (Self::Chains(own), Self::Chains(later)) => own.merge(later),
            (Self::Corrected(own), Self::Corrected(later)) => *own = own.merge(*later),
            (Self::Particles(own), Self::Particles(later)) => own.merge(later),
            _ => unreachable!("{ONE_FORM}"),
        }
    }

    /// These samples, after any `earlier` ones.
    pub fn after(self, earlier: Option<Self>) -> Self {
        let Some(mut whole) = earlier else { return self };
        whole.merge(&self);
        whole
    }

    /// `unit` is the constant factor that was left out of the terms.
    pub fn statistics(&self, unit: Extended) -> Statistics {
        match self {
            Self::Rule(pooled) => {
                Statistics { variance: None, independent_variance: None, ..pooled.statistics(unit) }
            }
            Self::Independent(pooled) => pooled.statistics(unit),
            Self::Replicated(pooled, groups) => groups.statistics(pooled.statistics(unit), unit),
            Self::Chains(chains) => chains.statistics(),
            Self::Corrected(sums) => sums.statistics(),
            Self::Particles(sums) => sums.statistics(),
        }
    }

    pub fn pooled(&self) -> Pooled {
        match self {
            Self::Rule(pooled) | Self::Independent(pooled) | Self::Replicated(pooled, _) => *pooled,
            Self::Chains(chains) => Pooled::Mean(chains.sums()),
            Self::Corrected(sums) => sums.raw,
            Self::Particles(sums) => sums.pooled(),
        }
    }

    pub fn groups(&self) -> Option<&Groups> {
        if let Self::Replicated(_, groups) = self { Some(groups) } else { None }
    }

    pub fn corrected(&self) -> Option<&CorrectedSums> {
        if let Self::Corrected(sums) = self { Some(sums) } else { None }
    }

    pub fn particles(&self) -> Option<&ParticleSums> {
        if let Self::Particles(sums) = self { Some(sums) } else { None }
    }

    pub fn chains(&self) -> Option<&ChainSums> {
        if let Self::Chains(chains) = self { Some(chains) } else { None }
    }

    /// Where the variance is that of some replicates, the squared relative error of that variance.
    pub fn noise_of_its_replicates(&self) -> Option<f64> {
        let of_particles = self.particles().map(ParticleSums::groups);
        let groups = self.groups().or(of_particles.as_ref())?;
        let count = groups.count() as f64;
        // That of normal errors, unless the fourth moment shows more.
        Some((1.0 / groups.effective_count() - 1.0 / count).max(2.0 / (count - 1.0)))
    }

    /// By their names in a report, the figures that only this kind of summary has.
    pub fn own_figures(&self) -> Vec<(&'static str, Option<f64>)> {
        match self {
            Self::Chains(chains) => vec![
                ("acceptance", chains.acceptance()),
                ("rhat", chains.rhat().filter(|rhat| rhat.is_finite())),
                ("divergences", Some(chains.counts.divergent as f64)),
                ("warm_up", Some(chains.warm_up as f64)),
            ],
            Self::Particles(sums) => vec![("replicates", Some(sums.replicates.len() as f64))],
            _ => Vec::new(),
        }
    }
}
