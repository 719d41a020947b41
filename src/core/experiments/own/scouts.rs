//! Looking where an estimator does not, for problems that quadrature cannot settle. Scouts have a
//! stream of their own, and never enter an estimate.

use super::formulas::Formulas;
use super::problem::Problem;
use super::sampler::Sampler;
use crate::estimators::Scouted;
use crate::numerics::Wide;
use crate::random::{Law, Standard, Stream, Variates};
use bytemuck::{Pod, Zeroable, cast_slice};
use wide::f64x2;

/// Three widenings of what the estimator draws from, and then p.
pub const PARTIES: u32 = 4;
const STREAM: u64 = u64::MAX;
/// A party stops at this many batches, or at about this cost.
const MOST_BATCHES: f64 = 8.0;
pub const PARTY_NANOSECONDS: f64 = 1e6;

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
    pub shares: [Wide; 2],
}

fn batches(formulas: &Formulas) -> (Sampler, u64) {
    let layout = formulas.layout(true);
    let count = PARTY_NANOSECONDS / (layout.nanoseconds * layout.batch as f64);
    (Sampler::new(formulas, layout.batch as usize, None), count.clamp(1.0, MOST_BATCHES) as u64)
}

/// About its centre, or from its end if it has just one. A bounded law already covers its range.
fn widened(law: &Law, factor: f64) -> Law {
    match law.standard {
        _ if law.is_bounded() => Law::between(Standard::Uniform, law.support),
        _ => law.moved(law.shift * (1.0 - factor), factor),
    }
}

/// What one party finds, for the terms and for the weights.
pub fn scout(formulas: &Formulas, problem: &Problem, is_weighed: bool, party: u32) -> [Scouted; 2] {
    let (drawn, (mut sampler, batches)) = (problem.drawn(is_weighed), batches(formulas));
    let factors = [1.0 + 2.0 / (drawn.len() as f64).sqrt(), 6.0, 30.0];
    let wide: Vec<_> = match factors.get(party as usize) {
        Some(factor) => drawn.iter().map(|law| widened(law, *factor)).collect(),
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
                let term = size * Wide::exp(log.clamp(-1e11, 1e11));
                finds.extend((term > Wide::ZERO).then_some([term, size / count]));
            }
        }
    }
    finds.map(|finds| Scouted::of(&finds))
}

/// Every side of a coordinate where p goes on and q does not.
pub fn openings(problem: &Problem) -> Vec<Gap> {
    let mut all = Vec::new();
    for (coordinate, (p, q)) in problem.p.iter().zip(problem.q.iter().flatten()).enumerate() {
        let is_short = [q.support[0] > p.support[0], q.support[1] < p.support[1]];
        for side in (0..2).filter(|side| is_short[*side]) {
            let (edge, shares) = (q.support[side], Zeroable::zeroed());
            all.push(Gap { coordinate: coordinate as u32, side: side as u32, edge, shares });
        }
    }
    all
}

/// Takes points from q or from p, moves one coordinate of each into an opening, and looks there.
pub fn probe(formulas: &Formulas, problem: &Problem, from_q: bool) -> Option<Gap> {
    let (openings, (mut sampler, batches)) = (openings(problem), batches(formulas));
    let q = problem.q.as_ref().filter(|_| !openings.is_empty())?;
    let base = |(p, q): (&Law, &Law)| match from_q {
        true => *q,
        false if p.can_be_drawn() => p.normalised(),
        false => Law::new(Standard::Cauchy).moved(q.bulk().0, q.bulk().1),
    };
    let laws: Vec<_> = problem.p.iter().zip(q).map(base).collect();
    for batch in 0..batches {
        let stream = Stream::new(STREAM).child(u64::from(PARTIES) + u64::from(from_q)).child(batch);
        let mut chances = vec![f64x2::ZERO; sampler.lanes];
        Variates::new(stream.child(0)).uniforms(&mut chances);
        sampler.draw(&laws, stream);
        let mut tried = Vec::new();
        for (lane, [choice, depth]) in chances.iter().map(|pair| pair.to_array()).enumerate() {
            let gap = openings[(choice * openings.len() as f64) as usize];
            let (place, side) = (gap.coordinate as usize, gap.side as usize);
            let (p, outward) = (&problem.p[place], if side == 0 { -1.0 } else { 1.0 });
            let start = gap.edge.clamp(p.support[0], p.support[1]);
            let spread = p.bulk().1.max(q[place].bulk().1);
            let room = (p.support[side] - start).abs();
            let distance =
                (spread * libm::exp10(2.0 - 6.0 * depth * depth)).min(room * (1.0 - depth));
            sampler.coordinate(place)[lane] = start + outward * distance;
            tried.push(gap);
        }
        sampler.evaluate(&problem.p, &[]);
        for (sizes, gap) in sampler.sizes().into_iter().zip(tried) {
            if sizes.iter().any(|size| !size.is_zero()) {
                let shares = sizes.map(|size| if size.is_zero() { size } else { Wide::NAN });
                return Some(Gap { shares, ..gap });
            }
        }
    }
    None
}
