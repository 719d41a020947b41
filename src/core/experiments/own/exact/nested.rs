//! Any problem in one or two coordinates, by one rule within another.
//!
//! The inner rule reports the extremes of each switch along its line. Those are the switches of the
//! outer rule, which so finds where a small region starts and ends.

use super::integrand::{TypedIntegrand, goes_by_its_base};
use super::marginal::Marginal;
use super::measured::Measured;
use super::outcomes::{BEYOND, Outcomes};
use super::panels::integrate;
use super::search::{FeatureSearch, HEIGHTS, NEGLIGIBLE, Sounding, highest};
use super::substitution::Substitution;
use crate::formula::Model;
use crate::numerics::Extended;
use crate::numerics::quadrature::QuadratureRule;
use crate::problem::calculation::{Ledger, Partial, Stop};
use crate::work::Work;
use std::cell::Cell;

const LANES: usize = 32;
/// Along one line.
const MOST_POINTS: f64 = 6000.0;
const MOST_WORK_OF_A_LINE: Work = Work(2.5e8);
const MOST_LINES: usize = 3000;

enum Course {
    Continuous(Substitution, Marginal),
    Discrete(Outcomes),
}

/// Takes coordinates, and whether the integrals are wanted besides the switches.
type Heights<'a> = &'a mut dyn FnMut(&[f64], bool) -> Result<Vec<Partial>, Stop>;

struct Rule<'a> {
    course: &'a Course,
    quadrature: &'a QuadratureRule,
    are_exponents: &'a [bool],
    /// Whether each of its points is itself an integral.
    is_outer: bool,
    most_points: usize,
}

fn scaled(mut found: Partial, ln_slope: f64) -> Partial {
    let slope = Extended::exp(ln_slope);
    (found.values, found.errors) =
        (found.values.map(|it| it * slope), found.errors.map(|it| it * slope));
    found.switches[..HEIGHTS].iter_mut().for_each(|log| *log += ln_slope);
    Partial { lost: found.lost + ln_slope, ..found }
}

impl Rule<'_> {
    /// With the largest value of each exponent, and the least and the largest of each other switch.
    fn along(&self, heights: Heights, integrates: bool) -> Result<Partial, Stop> {
        let mut left = self.most_points;
        let mut heights = |xs: &[f64], integrates| {
            left = left.checked_sub(xs.len()).ok_or(Stop::Unsure)?;
            heights(xs, integrates)
        };
        let (probes, mut result) = match self.course {
            Course::Continuous(substitution, _) => {
                self.on_a_line(substitution, &mut heights, integrates)?
            }
            Course::Discrete(outcomes) => on_outcomes(outcomes, &mut heights, integrates)?,
        };
        result.lost = probes.iter().map(|own| own.found.lost).fold(result.lost, f64::max);
        for (switch, is_an_exponent) in self.are_exponents.iter().enumerate() {
            let values = || probes.iter().map(|own| own.found.switches[switch]);
            result.switches.extend((!is_an_exponent).then(|| values().fold(f64::NAN, f64::min)));
            result.switches.push(values().fold(f64::NAN, f64::max));
        }
        Ok(result)
    }

    fn on_a_line(
        &self,
        substitution: &Substitution,
        heights: Heights,
        integrates: bool,
    ) -> Result<(Vec<Sounding>, Partial), Stop> {
        let far = heights(&substitution.sentinels(), false)?;
        let mut at = |places: &[f64], integrates| {
            let (xs, ln_slopes): (Vec<_>, Vec<_>) =
                places.iter().map(|t| substitution.at(*t)).unzip();
            Ok(heights(&xs, integrates)?
                .into_iter()
                .zip(ln_slopes)
                .map(|(found, log)| scaled(found, log))
                .collect())
        };
        let probe = &mut |places: &[f64]| at(places, false);
        let probes = FeatureSearch {
            probe,
            are_exponents: self.are_exponents,
            range: substitution.range,
            is_outer: self.is_outer,
        }
        .probes()?;
        if self.is_outer && probes.iter().any(|own| own.found.lost > -NEGLIGIBLE) {
            return Err(Stop::Unsure);
        }
        let mut result = match integrates {
            true => integrate(self.quadrature, &probes, &mut |places| at(places, true))?,
            false => Partial::of([Extended::ZERO; 2]),
        };
        // An integrand that has grown again out there may diverge.
        for (own, which) in far.iter().flat_map(|own| [(own, 0), (own, 1)]) {
            let log = own.switches[which];
            if log > highest(&probes, which) - NEGLIGIBLE {
                result.errors[which] = result.errors[which] + Extended::exp(log.min(1e11)) * BEYOND;
            }
        }
        Ok((probes, result))
    }
}

fn on_outcomes(
    outcomes: &Outcomes,
    heights: Heights,
    integrates: bool,
) -> Result<(Vec<Sounding>, Partial), Stop> {
    let values: Vec<_> = (0..outcomes.count).map(|index| outcomes.value(index)).collect();
    let (mut sum, mut probes) = (Partial::of([Extended::ZERO; 2]), Vec::new());
    for (index, mut found) in heights(&values, integrates)?.into_iter().enumerate() {
        let share = if outcomes.is_an_open_end(index) { BEYOND } else { 1e-13 };
        found.errors = [0, 1].map(|which| found.errors[which] + found.values[which].abs() * share);
        sum.add(&found);
        probes.push(Sounding { t: values[index], found, precedes_a_root: false });
    }
    Ok((probes, sum))
}

fn courses(model: &Model) -> Option<Vec<Course>> {
    let (p, outcomes) = (&model.p, Outcomes::of_each(model));
    let of = |index: usize| {
        let marginal = match p.derivation(index) {
            Some(block) if block.step.is_some() => return outcomes[index].map(Course::Discrete),
            Some(block) if block.marginal.is_none() || goes_by_its_base(p, block) => {
                p.bases[index].into()
            }
            _ => Marginal::of(&model.graph, p, index)?,
        };
        Some(Course::Continuous(Substitution::of(&marginal), marginal))
    };
    (0..model.dimension()).map(of).collect()
}

/// At points whose last coordinates are these. Without a weight, w·p is not needed.
fn at(
    integrand: &mut TypedIntegrand,
    has_weight: bool,
    first: Option<f64>,
    lasts: &[f64],
) -> Vec<Partial> {
    let batches = lasts.chunks(LANES).flat_map(|lasts| {
        integrand.at(lasts.len(), &|coordinate, lane| {
            first.filter(|_| coordinate == 0).unwrap_or(lasts[lane])
        })
    });
    let with_heights = |(mut found, _): (Partial, f64)| {
        found.values[1] = if has_weight { found.values[1] } else { Extended::ZERO };
        found.switches.splice(..0, found.values.map(|value| value.abs().ln()));
        found
    };
    batches.map(with_heights).collect()
}

/// The integrals of f·w·p and of w·p.
pub fn nested(model: &Model, ledger: &mut Ledger) -> Result<[Measured; 2], Stop> {
    let (courses, mut integrand) =
        (courses(model).ok_or(Stop::Unsure)?, TypedIntegrand::new(model, LANES, true));
    let (quadrature, work, has_weight) =
        (&QuadratureRule::default(), integrand.work, model.weight.is_some());
    let of_points = [&[true; HEIGHTS], &integrand.are_exponents[..]].concat();
    let of_lines: Vec<_> =
        of_points.iter().flat_map(|is| vec![*is; if *is { 1 } else { 2 }]).collect();
    let last = Rule {
        course: &courses[courses.len() - 1],
        quadrature,
        are_exponents: &of_points,
        is_outer: false,
        most_points: MOST_POINTS as usize,
    };
    let whole = if let [first, _] = &courses[..] {
        let inner =
            Rule { most_points: (MOST_WORK_OF_A_LINE / work).min(MOST_POINTS) as usize, ..last };
        let mut line = |x: f64, integrates| {
            let batches = Cell::new(0);
            let heights = &mut |ys: &[f64], _| {
                batches.set(batches.get() + ys.len().div_ceil(LANES));
                Ok(at(&mut integrand, has_weight, Some(x), ys))
            };
            let found =
                inner.along(heights, integrates).unwrap_or_else(|_| unsure(first, x, &of_lines));
            (vec![found], work * (batches.get() * LANES) as f64)
        };
        let heights = &mut |xs: &[f64], integrates| {
            let each = xs.iter().map(|x| ledger.next(&mut || line(*x, integrates)));
            Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
        };
        Rule {
            course: first,
            are_exponents: &of_lines,
            is_outer: true,
            most_points: MOST_LINES,
            ..last
        }
        .along(heights, true)?
    } else {
        let heights = &mut |xs: &[f64], _| {
            let batch = |xs| {
                ledger.next(&mut || (at(&mut integrand, has_weight, None, xs), work * LANES as f64))
            };
            Ok(xs.chunks(LANES).map(batch).collect::<Result<Vec<_>, _>>()?.concat())
        };
        last.along(heights, true)?
    };
    let counted = &whole.values[..1 + usize::from(has_weight)];
    let least = counted.iter().map(|value| value.abs().ln()).fold(0.0, f64::min);
    match whole.lost < least - NEGLIGIBLE {
        true => Ok([0, 1].map(|which| Measured::within(whole.values[which], whole.errors[which]))),
        false => Err(Stop::Unsure),
    }
}

/// For a line that could not be integrated. It does no harm if p is faint enough there.
fn unsure(first: &Course, x: f64, are_exponents: &[bool]) -> Partial {
    let lost = if let Course::Continuous(_, p) = first { p.ln_density(x) } else { 0.0 };
    let switches =
        are_exponents.iter().map(|is| if *is { f64::NEG_INFINITY } else { f64::NAN }).collect();
    Partial { lost, switches, ..Partial::of([Extended::ZERO; 2]) }
}
