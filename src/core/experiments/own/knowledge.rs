//! What the workers' replies add up to: the exact answer, each estimator's theory, and its doubts.

use super::exact::{Gap, Integrals, Measured};
use super::formulas::Formulas;
use super::picture::Picture;
use super::profile::{ProfilePoint, divide};
use super::requests::Reply;
use crate::estimators::{Omission, OverdispersedPilot, Pilot, Region, Theory, Truth};
use crate::format;
use crate::numerics::Extended;
use crate::problem::calculation::{AGREEMENT, Calculation};
use crate::problem::{BySource, Source};
use crate::text::formulas as words;

/// As a share of the mean size of a term. What is smaller is the slope across the breakpoint.
const SMALLEST_JUMP: f64 = 1e-6;
/// A probe's few points may miss most of what lies in a gap.
const PROBE_MARGIN: f64 = 1000.0;

#[derive(Default)]
pub struct Knowledge {
    typed: Option<Extended>,
    /// If it is not a product.
    calculation: Option<Calculation>,
    /// Over all the coordinates, if it is a product.
    whole: Option<Integrals>,
    /// Over one, where every further dimension would add the same.
    repeated: Option<Integrals>,
    pub gaps: Vec<Gap>,
    pub overdispersed: BySource<Vec<OverdispersedPilot>>,
    pub pilots: BySource<Option<Pilot>>,
    pub profile: Vec<ProfilePoint>,
    pub picture: Option<Picture>,
    has_weight: bool,
    d: usize,
}

impl Knowledge {
    pub fn of(formulas: &Formulas, replies: Vec<Reply>) -> Self {
        let (d, has_weight) = (formulas.dimension(), formulas.has_weight());
        let mut known = Self { d, has_weight, typed: formulas.model.exact, ..Self::default() };
        let (mut constants, mut coordinates) = (None, Vec::<Integrals>::new());
        for reply in replies {
            match reply {
                Reply::Answer(calculation) => known.calculation = Some(calculation),
                Reply::Constants(own) => constants = Some(*own),
                Reply::Integrals(integrals) => coordinates.push(*integrals),
                Reply::Gap(gap) => known.gaps.push(gap),
                Reply::Overdispersed(source, pilot) => known.overdispersed[source].push(pilot),
                Reply::Pilot(source, pilot) => known.pilots[source] = Some(pilot),
                Reply::Profile(points) => known.profile.extend(points),
                Reply::Picture(picture) => known.picture = Some(*picture),
                Reply::Nothing => {}
            }
        }
        if let Some((constants, (last, first))) = constants.zip(coordinates.split_last()) {
            let start = constants.times(last.repeated(d - first.len()));
            known.whole = Some(first.iter().fold(start, |whole, next| whole.times(*next)));
            known.repeated = (coordinates.len() < d && formulas.grows_alike()).then_some(*last);
        }
        let measured = coordinates.iter().flat_map(|coordinate| coordinate.gaps);
        known.gaps.splice(
            ..0,
            measured.filter(|gap| gap.shares.iter().any(|share| *share > Extended::ZERO)),
        );
        if let Some(picture) = &known.picture {
            known.profile.clone_from(&picture.profile);
        } else if !formulas.is_product() {
            (0..2).for_each(|which| divide(&mut known.profile, which, None));
        }
        known
    }

    fn computed(&self) -> Truth {
        if let Some(Calculation::Found(answer)) = self.calculation {
            return Truth::Known(answer);
        }
        let Some(Integrals { whole, size, mass, .. }) = self.whole else { return Truth::Unknown };
        match whole.over(mass).sure() {
            _ if mass.value == Extended::INFINITY => Truth::Undefined,
            _ if mass.sure().is_none_or(Extended::is_zero) => Truth::Unknown,
            Some(Extended::INFINITY) => Truth::Infinite,
            _ if size == Extended::INFINITY => Truth::Undefined,
            value => value.map_or(Truth::Unknown, Truth::Known),
        }
    }

    /// Whether quadrature or enumeration suits the problem, even if it gave no answer.
    pub fn was_tried(&self) -> bool {
        !matches!(self.calculation, Some(Calculation::Unsuited))
    }

    pub fn is_computed(&self) -> bool {
        self.computed() != Truth::Unknown
    }

    pub fn truth(&self) -> Truth {
        match (self.computed(), self.typed) {
            (Truth::Unknown, Some(Extended::INFINITY)) => Truth::Infinite,
            (Truth::Unknown, Some(typed)) if typed.is_finite() => Truth::Known(typed),
            (truth, _) => truth,
        }
    }

    /// The mean size of what is averaged.
    pub fn size(&self) -> Option<Extended> {
        self.whole.map(|whole| whole.size / whole.mass.value).filter(|size| size.is_finite())
    }

    pub fn disagreement(&self) -> Option<String> {
        let (typed, found) = (self.typed?, self.computed());
        let found = match found {
            Truth::Known(found) if (found - typed).abs() <= found.abs() * AGREEMENT => return None,
            Truth::Known(found) if found.is_zero() && typed.abs() < self.size()? * 1e-14 => {
                return None;
            }
            Truth::Known(found) => format::trimmed(found, 7),
            Truth::Infinite if typed != Extended::INFINITY => "∞".into(),
            Truth::Undefined => "no finite answer".into(),
            _ => return None,
        };
        Some(words::EXACT_DISAGREES.fill(&[("typed", format::trimmed(typed, 7)), ("found", found)]))
    }

    pub fn theory(&self, source: Source) -> Theory {
        let unknown = Theory::unknown();
        let Some(whole) = self.whole else { return unknown };
        let spread = whole.spreads[source];
        if self.has_weight {
            let [sum, mass] =
                if source == Source::Proposal { whole.reached } else { [whole.whole, whole.mass] };
            let offset = spread.mean - sum.value / mass.value;
            // The two means are one number where f is constant, but for rounding.
            let offset =
                if offset.abs() < spread.mean.abs() * 1e-11 { Extended::ZERO } else { offset };
            let about_the_answer = match spread.variance.sure() {
                Some(Extended::INFINITY) => {
                    return Theory { variance: Some(Extended::INFINITY), ..unknown };
                }
                Some(variance) => Measured::exactly(variance + offset * offset),
                None => return unknown,
            };
            let variance = about_the_answer.times(spread.mass).over(mass.times(mass));
            return Theory { variance: variance.sure(), ..unknown };
        }
        let variance = spread.variance.sure();
        let skewness = variance.map(|variance| spread.third.powi(2) / variance.powi(3));
        // As for terms of two values, which these often are.
        let enough = skewness
            .filter(|skewness| skewness.is_finite())
            .map(|skewness| (skewness * 35.0).max(100.0));
        Theory { variance, enough: enough.unwrap_or(Extended::INFINITY), ..unknown }
    }

    /// The factors that each further dimension puts on the mean square of a term: as it is, which
    /// is κ, and as a share of the square of what is averaged.
    pub fn kappa(&self, source: Source) -> Option<[Extended; 2]> {
        let one = self.repeated?;
        let spread = one.spreads[source];
        spread.variance.sure()?;
        let square = spread.mean_square() * spread.mass.value / one.mass.value.powi(2);
        let square = if spread.variance.value.is_finite() { square } else { Extended::INFINITY };
        let mean =
            one.whole.sure().filter(|whole| !whole.is_zero()).unwrap_or(one.size) / one.mass.value;
        Some([square, square / (mean * mean)]).filter(|both| !both[1].is_nan())
    }

    /// The gap that matters most, and which of its shares to speak of.
    pub fn worst_gap(&self) -> Option<(Gap, usize)> {
        let all = self.gaps.iter().flat_map(|gap| [1, 0].map(|which| (*gap, which)));
        let size = |(gap, which): &(Gap, usize)| gap.shares[*which];
        // A part of unknown size gives way to any that was measured.
        let is_worse = |next: Extended, worst: Extended| {
            next > worst * 1.001 || (worst.is_nan() && !next.is_nan())
        };
        all.filter(|gap| !size(gap).is_zero())
            .reduce(|worst, next| if is_worse(size(&next), size(&worst)) { next } else { worst })
    }

    /// Whether quadrature found that no term jumps where it can be drawn.
    pub fn is_continuous(&self) -> bool {
        self.whole.is_some_and(|whole| whole.jump < SMALLEST_JUMP)
    }

    pub fn omission(&self, formulas: &Formulas, source: Source) -> Option<Omission> {
        let region = self.omitted_region(formulas).filter(|_| source == Source::Proposal)?;
        let is_measured = |gap: &&Gap| gap.shares.iter().all(|share| !share.is_nan());
        let (measured, probed): (Vec<&Gap>, Vec<&Gap>) = self.gaps.iter().partition(is_measured);
        let is_covered = |gap: &&Gap| measured.iter().any(|own| own.edge == gap.edge);
        let [of_terms, of_weights] = [0, 1].map(|which| match self.whole {
            Some(whole) if probed.iter().all(is_covered) => {
                // The last coordinate that was measured stands for up to d of them.
                let share =
                    measured.iter().fold(Extended::ZERO, |sum, gap| sum + gap.shares[which]);
                share * self.d as f64 * [whole.size, whole.mass.value][which]
            }
            _ => probed
                .iter()
                .fold(Extended::ZERO, |sum, gap| sum + gap.amounts[which] * PROBE_MARGIN),
        });
        Some(Omission { region, of_terms, of_weights })
    }

    fn omitted_region(&self, formulas: &Formulas) -> Option<Region> {
        let (gap, which) = self.worst_gap()?;
        let numbered = || (self.d > 1).then(|| format!("x{}", gap.coordinate + 1));
        Some(Region {
            variable: formulas.model.coordinate_name(gap.coordinate).or_else(numbered),
            edge: Some(gap.edge).filter(|edge| !edge.is_nan()),
            is_below: gap.side == 0,
            share: Some(gap.shares[which]).filter(|share| !share.is_nan()),
            is_of_the_weight: which == 1,
        })
    }
}
