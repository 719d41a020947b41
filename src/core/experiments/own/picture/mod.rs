//! Pictures of a problem's variables: two against each other, one by itself, or a vector as paths.

mod dots;
mod histograms;
mod plane;
mod sampling;
mod shown;

pub use self::dots::Dot;
pub use self::plane::Plane;
pub use self::sampling::Gathering;
pub use self::shown::Shown;

use self::dots::{Watcher, middle_range, shares};
use super::formulas::Formulas;
use super::profile::ProfilePoint;
use crate::numerics::{Extended, Raster};
use crate::problem::calculation::WORK_OF_A_TASK;
use crate::problem::{BySource, Source};
use crate::work::Work;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

const MOST_DOTS: usize = 300;
/// The share of the points that may lie off each end of an axis.
const TAIL: f64 = 0.002;
/// With a weight, an axis is at most this many times as long as the target needs.
const WIDEST: f64 = 3.5;
const SIDES: [f64; 2] = [48.0, 140.0];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Picture {
    /// The first of the main run, each with its weight as a multiple of their mean.
    pub draws: BySource<Vec<Dot>>,
    /// Of each number that is shown.
    pub ranges: Vec<[f64; 2]>,
    /// Of two numbers.
    pub plane: Plane,
    /// Of one.
    pub profile: Vec<ProfilePoint>,
    /// Whether Markov chains explored the target, and whether too little is known of it.
    pub is_from_chains: bool,
    pub is_rough: bool,
    /// What a further task goes on with.
    pub unfinished: Option<Gathering>,
}

fn range_of(formulas: &Formulas, gathering: &Gathering, which: usize) -> [f64; 2] {
    let of = |dots: &[Dot], weight: &dyn Fn(&Dot) -> Extended| {
        middle_range(dots, &shares(dots, weight), which, TAIL)
    };
    let around = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
    let of_draws = Source::BOTH.into_iter().filter_map(|source| {
        // A heavy tail would leave the rest no room.
        let (dots, shares) =
            (&gathering.draws[source], shares(&gathering.draws[source], &|_| Extended::ONE));
        let ([low, high], [first, last]) =
            (middle_range(dots, &shares, which, TAIL)?, middle_range(dots, &shares, which, 0.05)?);
        let reach = if last > first { last - first } else { f64::INFINITY };
        Some([low.max(first - reach), high.min(last + reach)])
    });
    let [mut low, mut high] = of_draws.reduce(around).unwrap_or([0.0, 1.0]);
    let target = of(gathering.target(), &|dot| dot.weight)
        .filter(|own| formulas.has_weight() && own[0] < own[1]);
    if let Some([first, last]) = target {
        let reach = (last - first) * (WIDEST - 1.0) / 2.0;
        [low, high] = around([low.max(first - reach), high.min(last + reach)], [first, last]);
    }
    let margin = if high > low { 0.07 * (high - low) } else { 0.5f64.max(0.1 * low.abs()) };
    [low - margin, high + margin]
}

fn plane_of(formulas: &Formulas, gathering: &Gathering, ranges: [[f64; 2]; 2]) -> Plane {
    let target = if formulas.has_weight() || formulas.can_draw_from(Source::Target) {
        gathering.target()
    } else {
        &[]
    };
    let axes: Vec<_> =
        gathering.shown.iter().filter_map(|own| own.coordinate(&formulas.model)).collect();
    if formulas.dimension() != 2
        || axes.len() != 2
        || axes[0] == axes[1]
        || !formulas.is_continuous()
    {
        // Between the values of a discrete variable there is no density to draw.
        if axes.iter().any(|axis| formulas.model.p.is_discrete(*axis)) {
            return Plane { is_exact: true, ..Plane::default() };
        }
        return Plane::smoothed(
            ranges,
            target,
            Source::BOTH.map(|source| &gathering.draws[source][..]),
        );
    }
    let side =
        (WORK_OF_A_TASK / formulas.work_of_a_density()).sqrt().clamp(SIDES[0], SIDES[1]) as usize;
    let (raster, lanes) =
        (Raster { ranges, side }, formulas.layout(Source::Proposal).batch as usize);
    let point = |index: usize, coordinate: usize| {
        let axis = usize::from(axes[1] == coordinate);
        raster.value(axis, [index % side, index / side][axis] as f64)
    };
    let dots = Watcher::new(formulas, &[], lanes, false).at(2, side * side, &point);
    let is_seen = |dot: &Dot| {
        (0..2).all(|axis| (ranges[axis][0]..=ranges[axis][1]).contains(&dot.values[axis]))
    };
    let seen = target
        .iter()
        .zip(shares(target, &|dot| dot.weight))
        .filter(|own| is_seen(own.0))
        .map(|own| own.1);
    Plane::exact(raster, &dots, (!target.is_empty()).then(|| seen.sum()))
}

impl Picture {
    /// Goes on for the length of one task. Only the first task and the last make a picture.
    pub fn of(formulas: &Rc<Formulas>, mut gathering: Gathering) -> Self {
        let (is_first, mut spent) = (gathering.draws == BySource::default(), Work::default());
        let is_finished = loop {
            match gathering.step(formulas) {
                Some(work) if spent + work < WORK_OF_A_TASK => spent = spent + work,
                work => break work.is_none(),
            }
        };
        let count = if gathering.is_of_paths() || !(is_first || is_finished) {
            0
        } else {
            gathering.shown.len()
        };
        let ranges: Vec<_> =
            (0..count).map(|which| range_of(formulas, &gathering, which)).collect();
        let first_draws = |source: Source| {
            let dots = &gathering.draws[source][..MOST_DOTS.min(gathering.draws[source].len())];
            let scaled = |(dot, share): (&Dot, f64)| Dot {
                weight: (share * dots.len() as f64).into(),
                ..dot.clone()
            };
            dots.iter().zip(shares(dots, &|dot| dot.weight)).map(scaled).collect()
        };
        Self {
            draws: BySource::from_fn(first_draws),
            plane: if let ([x, y], true) = (&ranges[..], is_finished) {
                plane_of(formulas, &gathering, [*x, *y])
            } else {
                Plane::default()
            },
            profile: if let [range] = ranges[..] {
                histograms::histograms(formulas, &gathering, range)
            } else {
                Vec::new()
            },
            is_from_chains: !gathering.walked.is_empty(),
            is_rough: is_finished && !gathering.is_of_paths() && gathering.is_rough(),
            unfinished: (!is_finished).then_some(gathering),
            ranges,
        }
    }
}
