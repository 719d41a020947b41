//! The one thing that is most worth saying of an estimate, as data.

use super::verdict::Verdict;
use crate::estimators::Region;
use crate::numerics::Extended;
use crate::summaries::Replication;
use crate::text::Phrase;

#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    Refused(Refusal),
    Waiting,
    AwaitingTheory,
    Rule,

    /// `margin` is half the width of the 95% interval.
    Reliable {
        margin: Option<Extended>,
    },
    ZeroVariance,
    NoWarning,

    NoMean,
    InfiniteMean,
    InfiniteVariance,
    NoHits {
        upper_bound: Option<Extended>,
    },

    /// The problem's own words on a point where it has no value, or on why it may be mistyped.
    Faulty(String),
    Omitted(Region),
    BarelyFinite {
        is_symmetric: bool,
    },
    /// The share of the exact variance that the sample shows.
    VarianceUnseen {
        seen: Extended,
        needed: Option<Needed>,
    },
    TooFew {
        symptom: Option<Symptom>,
        needed: Needed,
    },
    HeavyTail {
        khat: f64,
    },
    AllAlike,
    RoundedToAnEnd,
    RareTermsMissed,
    PilotHeavyTail {
        khat: f64,
    },
    PilotSkewed {
        needed: Extended,
    },
    Contradicted,
    Chains(OfChains),
    Replicates(Replication, OfReplicates),
    MeanDisagrees {
        typed: Extended,
        found: Extended,
    },
    CorrectionBiased,
    CorrectedAlike,
    PeakMissed,
    StagesUnfinished,
    UnevenStage,
    FewReplicates {
        count: usize,
        least: usize,
    },
    UnevenReplicates,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OfReplicates {
    Reliable { margin: Extended },
    AllAlike,
    Skewed { khat: f64 },
    DominatedBy { groups: f64 },
    MayMissAJump,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OfChains {
    WarmingUp,
    TooFewMoves,
    Stuck {
        acceptance: f64,
    },
    Divergent {
        count: u64,
    },
    NotMixed {
        rhat: f64,
    },
    CoordinateNotMixed {
        name: String,
        rhat: f64,
    },
    TooShort {
        ess: f64,
        least: f64,
    },
    Uneven {
        ess: f64,
        least: f64,
    },
    /// The share of the first coordinate's exact variance that they show.
    VarianceUnseen {
        seen: f64,
    },
}

/// Why a method draws no sample.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// Its phrase has the slots `m` and `least`.
    Budget { phrase: Phrase, budget: u64, least: u64 },
    /// Its phrase says what the problem lacks.
    Unsuitable(Phrase),
    /// The same in the problem's own words, which name a part of it.
    Obstacle(String),
}

impl Refusal {
    /// If the budget is below the least that it can use.
    pub fn of_a_budget(budget: u64, least: u64, phrase: Phrase) -> Option<Self> {
        (budget < least).then_some(Self::Budget { phrase, budget, least })
    }
}

/// How it shows that a sample is too small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symptom {
    FewHits(u64),
    FewEffective(f64),
}

/// A number of samples, and what they are needed for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needed {
    ForTheInterval(Extended),
    ToMeetRareTerms(Extended),
    /// By the sample's own skewness, which may yet grow.
    AtLeast(Extended),
}

impl Finding {
    pub fn verdict(&self) -> Option<Verdict> {
        Some(match self {
            Self::Refused(_) | Self::Waiting | Self::AwaitingTheory | Self::Rule => return None,
            Self::Chains(OfChains::WarmingUp) => return None,
            Self::Reliable { .. }
            | Self::ZeroVariance
            | Self::NoWarning
            | Self::Replicates(_, OfReplicates::Reliable { .. }) => Verdict::Ok,
            Self::NoMean | Self::InfiniteMean => Verdict::NoMean,
            Self::InfiniteVariance => Verdict::InfiniteVariance,
            Self::NoHits { .. } => Verdict::NoHits,
            _ => Verdict::Unreliable,
        })
    }
}
