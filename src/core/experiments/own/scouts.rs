//! Looking where an estimator does not, for problems that quadrature cannot settle. Scouts have a
//! stream of their own, and never enter an estimate.

use super::formulas::Formulas;
use super::problem::Distributions;
use super::sampler::Sampler;
use crate::estimators::Scouted;
use crate::numerics::Extended;
use crate::random::{Distribution, Standard, Stream, Variates};
use crate::work::Work;
use bytemuck::{Pod, Zeroable, cast_slice};
use std::f64::consts::LN_10;
use wide::f64x2;

/// Three widenings of what the estimator draws from, and then p.
pub const PARTIES: u32 = 4;
const STREAM: u64 = u64::MAX;
/// A party stops at this many batches, or at about this cost.
const MOST_BATCHES: f64 = 8.0;
pub const PARTY_WORK: Work = Work(1e6);

/// A side of one coordinate that q never reaches, though something lies there.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Gap {
    /// From 0.
    pub coordinate: u32,
    /// 0 for below, and 1 for above.
    pub side: u32,
    pub edge: f64,
    /// Of the size of the integrand, and of the weight. NaN for a part of unknown size.
    pub shares: [Extended; 2],
    /// Where the shares are unknown, rough estimates of both integrals over all the gaps.
    pub amounts: [Extended; 2],
}

fn batches(formulas: &Formulas) -> (Sampler, u64) {
    let layout = formulas.layout(true);
    let count = PARTY_WORK / layout.work_of_a_batch();
    (Sampler::new(formulas, layout.batch as usize, None), count.clamp(1.0, MOST_BATCHES) as u64)
}

/// About its centre, or from its end if it has just one. A bounded distribution already covers its range.
fn widened(distribution: &Distribution, factor: f64) -> Distribution {
    match distribution.standard {
        _ if distribution.is_bounded() => {
            Distribution::between(Standard::Uniform, distribution.support)
        }
        _ => distribution.moved(distribution.shift * (1.0 - factor), factor),
    }
}

/// What one party finds, for the terms and for the weights.
pub fn scout(
    formulas: &Formulas,
    problem: &Distributions,
    is_weighed: bool,
    party: u32,
) -> [Scouted; 2] {
    let (drawn, (mut sampler, batches)) = (problem.drawn(is_weighed), batches(formulas));
    let factors = [1.0 + 2.0 / (drawn.len() as f64).sqrt(), 6.0, 30.0];
    let wide: Vec<_> = match factors.get(party as usize) {
        Some(factor) => drawn.iter().map(|distribution| widened(distribution, *factor)).collect(),
        None => problem.drawn(false),
    };
    let (mut finds, count) = ([Vec::new(), Vec::new()], batches as f64 * sampler.lanes as f64);
    for batch in 0..batches {
        sampler.draw(&wide, Stream::new(STREAM).child(party.into()).child(batch));
        let mut logs = vec![f64x2::ZERO; sampler.lanes / 2];
        sampler.add_ln_density(&wide, 1.0, &mut logs);
        sampler.add_ln_density(&drawn, -1.0, &mut logs);
        sampler.evaluate(&problem.p, &wide);
        for (sizes, log) in sampler.sizes().into_iter().zip(cast_slice::<_, f64>(&logs)) {
            for (finds, size) in finds.iter_mut().zip(sizes) {
                let term = size * Extended::exp(log.clamp(-1e11, 1e11));
                finds.extend((term > Extended::ZERO).then_some([term, size / count]));
            }
        }
    }
    finds.map(|finds| Scouted::of(&finds))
}

/// Every side of a coordinate where p goes on and q does not.
pub fn openings(problem: &Distributions) -> Vec<Gap> {
    let mut all = Vec::new();
    for (coordinate, (p, q)) in problem.p.iter().zip(problem.q.iter().flatten()).enumerate() {
        let is_short = [q.support[0] > p.support[0], q.support[1] < p.support[1]];
        for side in (0..2).filter(|side| is_short[*side]) {
            let (coordinate, edge) = (coordinate as u32, q.support[side]);
            all.push(Gap { coordinate, side: side as u32, edge, ..Gap::zeroed() });
        }
    }
    all
}

/// How far into an opening a probe goes, for a uniform `depth`, and the width that it stands for.
/// Half of the probes spread over six decades of `spread`, and half evenly over the room.
fn probe_distance(depth: f64, spread: f64, room: f64) -> (f64, f64) {
    let far = (100.0 * spread).min(room);
    let distance = far * if depth < 0.5 { libm::exp10(-12.0 * depth) } else { 2.0 * (1.0 - depth) };
    let by_decades = if distance > far * 1e-6 { 1.0 / (distance * 6.0 * LN_10) } else { 0.0 };
    (distance, 2.0 / (by_decades + 1.0 / far))
}

/// Takes points from q or from p, moves one coordinate of each into an opening, and looks there.
pub fn probe(formulas: &Formulas, problem: &Distributions, from_q: bool) -> Option<Gap> {
    let (openings, (mut sampler, batches)) = (openings(problem), batches(formulas));
    let q = problem.q.as_ref().filter(|_| !openings.is_empty())?;
    let base = |(p, q): (&Distribution, &Distribution)| match from_q {
        true => *q,
        false if p.can_be_drawn() => p.normalised(),
        false => Distribution::new(Standard::Cauchy).moved(q.bulk().0, q.bulk().1),
    };
    let distributions: Vec<_> = problem.p.iter().zip(q).map(base).collect();
    let (mut first, mut amounts) = (None, [Extended::ZERO; 2]);
    let share = openings.len() as f64 / (batches as f64 * sampler.lanes as f64);
    for batch in 0..batches {
        let stream = Stream::new(STREAM).child(u64::from(PARTIES) + u64::from(from_q)).child(batch);
        let mut chances = vec![f64x2::ZERO; sampler.lanes];
        Variates::new(stream.child(0)).uniforms(&mut chances);
        sampler.draw(&distributions, stream);
        let (mut logs, mut tried) = (vec![f64x2::ZERO; sampler.lanes / 2], Vec::new());
        sampler.add_ln_density(&distributions, 1.0, &mut logs);
        for (lane, [choice, depth]) in chances.iter().map(|pair| pair.to_array()).enumerate() {
            let gap = openings[(choice * openings.len() as f64) as usize];
            let (index, side) = (gap.coordinate as usize, gap.side as usize);
            let (p, outward) = (&problem.p[index], if side == 0 { -1.0 } else { 1.0 });
            let start = gap.edge.clamp(p.support[0], p.support[1]);
            let spread = p.bulk().1.max(q[index].bulk().1);
            let (distance, width) = probe_distance(depth, spread, (p.support[side] - start).abs());
            let x = &mut sampler.coordinate(index)[lane];
            let of_the_others =
                cast_slice::<_, f64>(&logs)[lane] - distributions[index].ln_density(*x);
            *x = start + outward * distance;
            tried.push((gap, Extended::exp(-of_the_others.clamp(-1e11, 1e11)) * (width * share)));
        }
        sampler.evaluate(&problem.p, &[]);
        for (sizes, (gap, volume)) in sampler.sizes().into_iter().zip(tried) {
            if sizes.iter().any(|size| !size.is_zero()) {
                let shares = sizes.map(|size| if size.is_zero() { size } else { Extended::NAN });
                first.get_or_insert(Gap { shares, ..gap });
                amounts = [0, 1].map(|which| amounts[which] + sizes[which] * volume);
            }
        }
    }
    first.map(|gap| Gap { amounts, ..gap })
}
