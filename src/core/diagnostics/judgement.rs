//! A verdict with its grounds, and the sentence that gives them.

use super::finding::{Finding, Needed, OfChains, OfReplicates, Refusal, Symptom};
use super::verdict::Verdict;
use crate::estimators::Region;
use crate::format;
use crate::summaries::Replication;
use crate::text::{Phrase, verdicts as words};

/// Below this share of the exact variance, a percentage says nothing.
const NEXT_TO_NOTHING: f64 = 0.01;

#[derive(Clone, Debug, PartialEq)]
pub struct Judgement {
    /// `None` for a rule, and before the first sample.
    pub verdict: Option<Verdict>,
    pub finding: Finding,
    /// A part of the integral that is left out, but is too small to matter.
    pub caveat: Option<Region>,
    pub n: u64,
}

impl Judgement {
    pub fn of(finding: Finding, n: u64) -> Self {
        Self { verdict: finding.verdict(), finding, caveat: None, n }
    }

    pub fn is_ok(&self) -> bool {
        self.verdict == Some(Verdict::Ok)
    }

    pub fn reason(&self) -> String {
        let reason = self.finding_in_words();
        match &self.caveat {
            Some(gap) => words::NEGLIGIBLE_GAP.fill(&[("reason", reason), ("gap", gap.in_words())]),
            None => reason,
        }
    }

    fn finding_in_words(&self) -> String {
        let n = self.n as f64;
        let quoting = |phrase: Phrase, detail: String, needed: Option<Needed>| {
            let mut slots = vec![("n", format::count(n)), ("detail", detail)];
            slots.extend(needed.into_iter().flat_map(|needed| needed.slots(n)));
            phrase.fill(&slots)
        };
        let with = |phrase, detail| quoting(phrase, detail, None);
        let say = |phrase| with(phrase, String::new());
        match self.finding {
            Finding::Refused(ref refusal) => refusal.in_words(),
            Finding::Waiting => say(words::WAITING),
            Finding::AwaitingTheory => say(words::AWAITING_THEORY),
            Finding::Rule => say(words::RULE),
            Finding::Reliable { margin } => with(words::OK, format::optional(margin)),
            Finding::ZeroVariance => say(words::ZERO_VARIANCE),
            Finding::NoWarning => say(words::NO_WARNING),
            Finding::NoMean => say(words::NO_MEAN),
            Finding::InfiniteMean => say(words::INFINITE_MEAN),
            Finding::InfiniteVariance => say(words::INFINITE_VARIANCE),
            Finding::NoHits { upper_bound: None } => say(words::NO_BOUND),
            Finding::NoHits { upper_bound } => with(words::NO_HITS, format::optional(upper_bound)),
            Finding::Faulty(ref text) => text.clone(),
            Finding::Omitted(ref region) => region.in_words(),
            Finding::BarelyFinite { is_symmetric: true } => say(words::BARELY_FINITE_SYMMETRIC),
            Finding::BarelyFinite { is_symmetric: false } => say(words::BARELY_FINITE),
            Finding::VarianceUnseen { seen, needed } => {
                let phrase = match needed {
                    None => words::UNLUCKY,
                    Some(_) if seen < NEXT_TO_NOTHING.into() => words::NONE_SEEN,
                    Some(_) => words::LITTLE_SEEN,
                };
                quoting(phrase, format::percent(seen), needed)
            }
            Finding::TooFew { symptom, needed } => {
                let (phrase, count) = match symptom {
                    Some(Symptom::FewHits(hits)) => (words::FEW_HITS, hits as f64),
                    Some(Symptom::FewEffective(ess)) => (words::FEW_EFFECTIVE, ess.round()),
                    None => (words::TOO_FEW, n),
                };
                quoting(phrase, format::count(count), Some(needed))
            }
            Finding::HeavyTail { khat } => with(words::HEAVY_TAIL, format!("{khat:.2}")),
            Finding::AllAlike => say(words::ALL_ALIKE),
            Finding::RoundedToAnEnd => say(words::ROUNDED),
            Finding::RareTermsMissed => say(words::RARE_TERMS),
            Finding::PilotHeavyTail { khat } => with(words::PILOT_HEAVY, format!("{khat:.2}")),
            Finding::PilotSkewed { needed } => {
                quoting(words::PILOT_SKEWED, String::new(), Some(Needed::AtLeast(needed)))
            }
            Finding::Contradicted => say(words::CONTRADICTED),
            Finding::Chains(ref finding) => finding.in_words(n),
            Finding::Replicates(replication, finding) => finding.in_words(replication),
            Finding::MeanDisagrees { typed, found } => {
                let [typed, found] = [typed, found].map(|mean| format::trimmed(mean, 9));
                words::CONTROL_DISAGREES.fill(&[("typed", typed), ("found", found)])
            }
            Finding::CorrectionBiased => say(words::CORRECTED_BIASED),
            Finding::CorrectedAlike => say(words::CORRECTED_ALIKE),
            Finding::PeakMissed => say(words::PEAK_MISSED),
            Finding::StagesUnfinished => say(words::PARTICLES_UNFINISHED),
            Finding::FewReplicates { count, least } => words::PARTICLES_FEW
                .fill(&[("count", count.to_string()), ("least", least.to_string())]),
            Finding::UnevenStage => say(words::PARTICLES_HEAVY),
            Finding::UnevenReplicates => say(words::PARTICLES_UNEVEN),
        }
    }
}

impl Needed {
    fn slots(self, n: f64) -> [(&'static str, String); 2] {
        let (needed, goal) = match self {
            Self::ForTheInterval(needed) => (needed, words::GOAL_TRUST),
            Self::ToMeetRareTerms(needed) => (needed, words::GOAL_MEET),
            Self::AtLeast(needed) => (needed, words::GOAL_AT_LEAST),
        };
        [("needed", format::rough_beyond(needed, n)), ("goal", goal.fill(&[]))]
    }
}

impl OfReplicates {
    fn in_words(self, Replication { count, name }: Replication) -> String {
        let (phrase, detail) = match self {
            Self::Reliable { margin } => (words::REPLICATES_OK, format::number(margin)),
            Self::AllAlike => (words::REPLICATES_ALIKE, String::new()),
            Self::Skewed { khat } => (words::REPLICATES_SKEWED, format!("{khat:.2}")),
            Self::DominatedBy { groups } => (words::REPLICATES_FEW, format::count(groups.round())),
            Self::MayMissAJump => (words::REPLICATES_JUMP, String::new()),
        };
        phrase.fill(&[("n", count.to_string()), ("group", name.into()), ("detail", detail)])
    }
}

impl OfChains {
    fn in_words(&self, evaluations: f64) -> String {
        let of_rhat =
            |rhat: f64| if rhat < 10.0 { format!("{rhat:.3}") } else { format::number(rhat) };
        let needed = |times: f64| format::rough_beyond((evaluations * times).into(), evaluations);
        let (phrase, detail, more) = match *self {
            Self::WarmingUp => (words::CHAINS_WARMING_UP, String::new(), String::new()),
            Self::TooFewMoves => (words::CHAINS_TOO_FEW_MOVES, String::new(), String::new()),
            Self::Stuck { acceptance } => {
                (words::CHAINS_STUCK, format::percent(acceptance.into()), String::new())
            }
            Self::Divergent { count } => {
                (words::CHAINS_DIVERGENT, format::count(count as f64), String::new())
            }
            Self::NotMixed { rhat } => (words::CHAINS_NOT_MIXED, of_rhat(rhat), String::new()),
            Self::CoordinateNotMixed { ref name, rhat } => {
                (words::CHAINS_COORDINATE, of_rhat(rhat), name.clone())
            }
            Self::TooShort { ess, least } => {
                (words::CHAINS_TOO_SHORT, format::count(ess.round()), needed(least / ess))
            }
            Self::Uneven { ess, least } => {
                (words::CHAINS_UNEVEN, String::new(), needed(least / ess))
            }
            Self::VarianceUnseen { seen } => {
                (words::CHAINS_UNSEEN, format::rough_share(seen.into()), String::new())
            }
        };
        phrase.fill(&[("detail", detail), ("more", more)])
    }
}

impl Refusal {
    pub fn in_words(&self) -> String {
        match *self {
            Self::Budget { phrase, budget, least } => {
                let written = |count: u64| format::grouped(&count.to_string());
                phrase.fill(&[("m", written(budget)), ("least", written(least))])
            }
            Self::Unsuitable(phrase) => phrase.fill(&[]),
            Self::Obstacle(ref sentence) => sentence.clone(),
        }
    }
}
