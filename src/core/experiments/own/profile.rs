//! The curves over one coordinate: what is drawn from, and where the integral lies.

use super::coordinates::PointSource;
use super::evaluator::Evaluator;
use super::exact::{Line, Marginal, Ordinates};
use super::formulas::Formulas;
use super::gaps::{ln_densities, over_a_density};
use crate::numerics::quadrature::{Height, Integral};
use crate::numerics::{Extended, sorted_by};
use crate::problem::{BySource, Source};
use crate::random::{Distribution, Standard, Stream};
use serde::{Deserialize, Serialize};

const EXACT_POINTS: u32 = 240;
pub const SAMPLED_POINTS: u32 = 96;
/// The share of an integral that may lie off each end of the picture.
const CUT_OFF: f64 = 0.004;
const FARTHEST_SCORE: f64 = 6.0;
const FEWEST_SCORES: usize = 64;
const STREAM: u64 = u64::MAX - 1;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ProfilePoint {
    pub x: f64,
    /// The densities that points are drawn from.
    pub drawn: BySource<f64>,
    /// |f|·w·p and w·p. Each has an area of 1, unless it was sampled.
    pub heights: [Extended; 2],
    /// Whether the picture needs this point even without q.
    pub is_core: bool,
}

fn range_of(marginal: &Marginal) -> Option<[f64; 2]> {
    let range = |distribution: &Distribution| {
        let ((centre, spread), [low, high]) = (distribution.bulk(), distribution.support);
        let is_even = matches!(distribution.standard, Standard::Uniform | Standard::Flat);
        let reach = if is_even { f64::INFINITY } else { 4.0 * spread };
        [(centre - reach).max(low), (centre + reach).min(high)]
    };
    around(marginal.components.iter().map(range)).filter(|_| marginal.can_be_drawn())
}

fn around(ranges: impl IntoIterator<Item = [f64; 2]>) -> Option<[f64; 2]> {
    ranges.into_iter().reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

fn evenly([low, high]: [f64; 2], count: u32) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| {
        low + (high - low) * (f64::from(step) + 0.001) / (f64::from(count) - 0.998)
    })
}

/// The range that holds nearly all of an integral, and points close enough to draw its peaks.
fn thick_of(integral: &Integral, points: &mut Vec<f64>) -> Option<[f64; 2]> {
    let (mut passed, mut spans) = (0.0, Vec::new());
    for stretch in sorted_by(&integral.stretches, |stretch| stretch.span[0]) {
        let share = (stretch.size() / integral.size).to_f64().clamp(0.0, 1.0);
        if share > 1e-4 && passed + share > CUT_OFF && passed < 1.0 - CUT_OFF {
            let [from, to] = stretch.span;
            // A long panel in a tail has most of its share at its inner end.
            let cut = |beyond: f64| (to - from) * (beyond / share).clamp(0.0, 0.75);
            spans.push([from + cut(CUT_OFF - passed), to - cut(passed + share - 1.0 + CUT_OFF)]);
            points.extend(evenly(stretch.span, 2 + (80.0 * share) as u32));
        }
        passed += share;
    }
    around(spans)
}

fn profile_point(
    x: f64,
    p: &Marginal,
    q: Option<&Marginal>,
    heights: [Extended; 2],
    core: [f64; 2],
) -> ProfilePoint {
    let density = |marginal: Option<&Marginal>| {
        marginal
            .filter(|own| own.can_be_drawn())
            .map_or(0.0, |own| libm::exp(own.ln_drawn_density(x)))
    };
    let is_core = core[0] <= x && x <= core[1];
    let drawn = BySource { target: density(Some(p)), proposal: density(q) };
    ProfilePoint { x, drawn, heights, is_core }
}

/// For a product. Where the quadrature fails, the heights are left as they come.
pub fn exact(line: &Line, has_weight: bool) -> Vec<ProfilePoint> {
    let (node, mut points) = (|x| line.node(x), Vec::new());
    let (mut ranges, mut areas) = (Vec::from_iter(range_of(&line.p)), [Extended::NAN; 2]);
    if let Some(mut mesh) = line.cover() {
        let heights: [fn(&Ordinates) -> Height; 2] = [Ordinates::integrand, Ordinates::mass];
        for (height, area) in heights.iter().zip(&mut areas).take(1 + usize::from(has_weight)) {
            let integral = mesh.integrate(height, 1e-7, Extended::ZERO);
            ranges.extend(thick_of(&integral, &mut points));
            *area = integral.size;
        }
    }
    let of_q = line.q.as_ref().and_then(range_of);
    let core = around(ranges).or(of_q).unwrap_or([-4.0, 4.0]);
    let whole = around([core].into_iter().chain(of_q)).unwrap_or(core);
    points.extend(evenly(whole, EXACT_POINTS).chain(evenly(core, 2)));
    points.extend(of_q.into_iter().flat_map(|range| evenly(range, EXACT_POINTS / 4)));
    // Both sides of each edge, so that a jump is drawn upright.
    let edges = line.q.iter().chain([&line.p]).flat_map(Marginal::support);
    points.extend(
        edges.flat_map(|edge| [-1e-6, 1e-6].map(|side| edge + side * (whole[1] - whole[0]))),
    );
    points.retain(|x| whole[0] <= *x && *x <= whole[1]);
    let mut profile = Vec::new();
    for x in sorted_by(&points, |x| x) {
        let logs = [node(x).integrand().log, node(x).mass().log];
        let heights = logs.map(|log| Extended::exp(log.clamp(-1e11, 1e11)));
        profile.push(profile_point(x, &line.p, line.q.as_ref(), heights, core));
    }
    for (which, area) in areas.into_iter().enumerate() {
        divide(&mut profile, which, Some(area).filter(|area| area.is_finite()));
    }
    profile
}

/// Gives a curve an area of 1. Without its true area, that within the picture is used.
pub fn divide(profile: &mut [ProfilePoint], which: usize, area: Option<Extended>) {
    let finite = |height: Extended| if height.is_finite() { height } else { Extended::ZERO };
    let strip = |pair: &[ProfilePoint]| {
        (finite(pair[0].heights[which]) + finite(pair[1].heights[which]))
            * (0.5 * (pair[1].x - pair[0].x))
    };
    let area =
        area.unwrap_or_else(|| profile.windows(2).map(strip).fold(Extended::ZERO, |a, b| a + b));
    for point in profile {
        point.heights[which] = finite(point.heights[which] / area);
    }
}

/// For independent coordinates: the mean over one batch of the others, at these of the points.
pub fn sampled(
    formulas: &Formulas,
    index: usize,
    points: std::ops::Range<u32>,
) -> Option<Vec<ProfilePoint>> {
    let marginal = |joint| Marginal::of(&formulas.model.graph, joint, index);
    let (p, q) = (marginal(&formulas.model.p)?, formulas.model.q.as_ref().and_then(marginal));
    let whole = around([&p].into_iter().chain(&q).filter_map(range_of)).unwrap_or([-4.0, 4.0]);
    let (drawn, lanes) = (
        PointSource::of(formulas, Source::Proposal),
        formulas.layout(Source::Proposal).batch as usize,
    );
    let mut evaluator = Evaluator::new(formulas, lanes, false);
    // One other coordinate goes over a grid of normal scores, which reaches rarer events than draws.
    let scores: Vec<_> = evenly([-FARTHEST_SCORE, FARTHEST_SCORE], lanes as u32).collect();
    let is_on_a_grid =
        formulas.dimension() == 2 && formulas.is_continuous() && lanes >= FEWEST_SCORES;
    if is_on_a_grid {
        evaluator.points.map_scores(&drawn, &[], &mut |own, column| {
            let values = bytemuck::cast_slice_mut::<_, f64>(column).iter_mut().zip(&scores);
            values.for_each(|(value, score)| *value = if own == index { 0.0 } else { *score });
        });
    } else {
        evaluator.points.draw(&drawn, Stream::new(STREAM));
    }
    let ln_share = |score: &f64| if is_on_a_grid { -0.5 * score * score } else { 0.0 };
    let (logs, own) = (ln_densities(&mut evaluator, &drawn), q.as_ref().unwrap_or(&p));
    let lanes = logs.iter().zip(evaluator.points.coordinate(index)).zip(&scores);
    let volumes: Vec<_> = lanes
        .map(|((log, x), score)| over_a_density(log - own.ln_drawn_density(*x) - ln_share(score)))
        .collect();
    let xs = evenly(whole, SAMPLED_POINTS).take(points.end as usize).skip(points.start as usize);
    let at = |x: f64| {
        evaluator.points.coordinate(index).fill(x);
        evaluator.evaluate(None);
        let lanes = evaluator.sizes().into_iter().zip(&volumes);
        let sums = lanes.fold([Extended::ZERO; 2], |sums, (sizes, volume)| {
            [0, 1].map(|at| sums[at] + sizes[at] * *volume)
        });
        profile_point(x, &p, q.as_ref(), sums, range_of(&p).unwrap_or(whole))
    };
    Some(xs.map(at).collect())
}
