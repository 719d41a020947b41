//! Evenly spread points, which are not independent. The error bar comes from independent scrambles
//! of them.

use super::kind::{Batch, Evidence, Kind};
use super::omission::Omission;
use super::pilot::Pilot;
use super::theory::Theory;
use super::verdict::{Judgement, Verdict, Z_95};
use crate::format;
use crate::numerics::{Extended, SCRAMBLES, Tail, Tally};
use crate::text::{Phrase, verdicts as words};

/// Student's t for 31 degrees of freedom. The s.e. is widened so that ± 1.96 of it is that interval.
const STUDENT_95: f64 = 2.0395;
/// Normal errors make about 12 of the 32 scrambles effective.
const FEWEST_EFFECTIVE: f64 = 5.0;
/// Once a pilot has ruled out a heavy tail, more would only reject the runs that met the light one.
const FEWEST_EFFECTIVE_IF_SMOOTH: f64 = 2.0;
/// A jump that all the scrambles but a few would miss biases the estimate by up to about one
/// sample's worth of it. Its height is taken as this many standard deviations of a term.
const JUMP: f64 = 3.0;
/// Scrambles that differ by under this share of the terms' size differ by rounding alone.
const ROUNDING: f64 = 1e-14;

pub struct Scrambled<K> {
    /// The kind that its terms would have if they were independent.
    pub terms: K,
    /// Whether a term may jump as its point moves.
    pub may_jump: bool,
    /// Where the terms may have a tail.
    pub pilot: Option<Pilot>,
}

impl<K: Kind> Kind for Scrambled<K> {
    fn is_scrambled(&self) -> bool {
        true
    }

    fn heeds_rivals(&self) -> bool {
        self.terms.heeds_rivals()
    }

    fn tally(&self, batch: &Batch, count: usize, tail: Option<&mut Tail>) -> Tally {
        self.terms.tally(batch, count, tail)
    }

    fn estimate(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        self.terms.estimate(tally, theory)
    }

    /// That of independent terms whose mean would be as accurate.
    fn variance(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        let size =
            self.estimate(tally, theory)?.abs().max(self.terms.variance(tally, theory)?.sqrt());
        let variance = tally.scrambles.variance * (theory.unit * (STUDENT_95 / Z_95)).powi(2);
        Some(if variance < (size * ROUNDING).powi(2) {
            Extended::ZERO
        } else {
            variance * tally.n() as f64
        })
    }

    fn independent_variance(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        self.terms.variance(tally, theory)
    }

    fn upper_bound(&self, tally: &Tally, theory: &Theory) -> Option<Extended> {
        self.terms.upper_bound(tally, theory)
    }

    fn omission(&self) -> Option<&Omission> {
        self.terms.omission()
    }

    /// Even points meet rare terms no sooner than random ones, so they must first pass as those.
    fn judge(&self, evidence: &Evidence) -> Judgement {
        let (tally, theory) = (&evidence.moments, evidence.theory);
        let independent = Theory { variance: theory.term_variance, ..*theory };
        let as_independent = self.terms.judge(&Evidence { theory: &independent, ..*evidence });
        let is_constant = theory.term_variance.is_some_and(Extended::is_zero);
        if as_independent.verdict != Some(Verdict::Ok) || is_constant {
            return as_independent;
        }
        let variance = self.variance(tally, theory).unwrap_or(Extended::ZERO);
        let say = |phrase: Phrase, detail: String| {
            phrase.fill(&[("n", SCRAMBLES.to_string()), ("detail", detail)])
        };
        let (effective, n) = (tally.scrambles.effective, tally.n() as f64);
        let of_a_jump =
            self.terms.variance(tally, theory).unwrap_or(Extended::ZERO) * (JUMP * JUMP / n);
        let skewing = self.pilot.filter(|it| it.skews_scrambles(evidence, (variance / n).sqrt()));
        // Theory counts the samples that a mean needs, but not a ratio.
        let too_skewed = self.pilot.filter(|_| tally.weights.n() > 0).and_then(|it| it.too_few(n));
        let is_smooth = self.pilot.is_some() && !self.may_jump;
        let fewest = if is_smooth { FEWEST_EFFECTIVE_IF_SMOOTH } else { FEWEST_EFFECTIVE };
        let judgement = if variance.is_zero() {
            Judgement::unreliable(say(words::SCRAMBLES_ALIKE, String::new()))
        } else if let Some(pilot) = skewing {
            Judgement::unreliable(say(words::SCRAMBLES_SKEWED, format!("{:.2}", pilot.khat)))
        } else if let Some(warning) = too_skewed {
            Judgement::unreliable(warning)
        } else if effective < fewest {
            Judgement::unreliable(say(words::SCRAMBLES_FEW, format::count(effective.round())))
        } else if self.may_jump && variance < of_a_jump {
            Judgement::unreliable(say(words::SCRAMBLES_JUMP, String::new()))
        } else if theory.term_variance.is_none() {
            Judgement { reason: words::NO_WARNING.fill(&[]), ..as_independent }
        } else {
            let margin = (variance / n).sqrt() * Z_95;
            Judgement { reason: say(words::SCRAMBLES_OK, format::number(margin)), ..as_independent }
        };
        // A gap that is lost in the error bar of random points may stand out of this narrower one.
        match self.omission() {
            Some(gap) => {
                gap.amend(judgement, tally, [self.estimate(tally, theory), Some(variance)])
            }
            None => judgement,
        }
    }
}
