//! How a method's samples relate to one another. Runs and plots need no more than this to treat
//! each method rightly.

use crate::numerics::Tail;
use crate::summaries::{Average, Batch, Groups, Pooled, Replication, Summary};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub dependence: Dependence,
    pub growth: Growth,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dependence {
    /// The variance of one term then gives the error at every N.
    Independent,
    /// The samples are independent, but a correction has changed the variance of their terms.
    Corrected,
    /// The samples are moves of interacting particles, and each population of them gives one term.
    Particles,
    /// The error comes from the spread of independent groups, and need not fall as 1/√N.
    Replicated(Replication),
    /// The groups are Markov chains. The samples are evaluations, and each move gives one term.
    Markov(Replication),
    /// Another stream would give the same estimate, so there is no error bar.
    Deterministic,
}

/// What the first samples of a run are worth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Growth {
    /// They give an estimate as good as their number allows.
    Steady,
    /// They give an estimate, which is at its best when their number is a power of two.
    Doubling,
    /// Nothing, for they are laid out for the whole budget. Smaller budgets are runs of their own.
    Whole,
}

impl Design {
    pub const INDEPENDENT: Self =
        Self { dependence: Dependence::Independent, growth: Growth::Steady };

    pub fn is_random(self) -> bool {
        self.dependence != Dependence::Deterministic
    }

    pub fn is_independent(self) -> bool {
        self.dependence == Dependence::Independent
    }

    pub fn has_particles(self) -> bool {
        self.dependence == Dependence::Particles
    }

    pub fn is_markov(self) -> bool {
        matches!(self.dependence, Dependence::Markov(_))
    }

    pub fn replication(self) -> Option<Replication> {
        match self.dependence {
            Dependence::Replicated(replication) | Dependence::Markov(replication) => {
                Some(replication)
            }
            _ => None,
        }
    }

    /// The usual summary of the first `count` samples of a batch.
    pub(super) fn summarise(
        self,
        average: Average,
        batch: &Batch,
        count: usize,
        tail: Option<&mut Tail>,
    ) -> Summary {
        let pooled = Pooled::of(average, batch, count, tail);
        match self.replication() {
            Some(replication) => {
                let groups = Groups::of(batch, count, replication.count, average == Average::Ratio);
                Summary::Replicated(pooled, groups)
            }
            None if self.is_random() => Summary::Independent(pooled),
            None => Summary::Rule(pooled),
        }
    }
}
