//! Looking for a part of the integral where q is 0, in problems that quadrature cannot settle.

use super::distributions::Distributions;
use super::formulas::Formulas;
use super::overdispersed::{STREAM, WIDENINGS, evaluator_and_batches};
use crate::numerics::Extended;
use crate::problem::Source;
use crate::random::{Distribution, Standard, Stream, Variates};
use bytemuck::cast_slice;
use serde::{Deserialize, Serialize};
use std::f64::consts::LN_10;
use wide::f64x2;

/// A side of one coordinate that q never reaches, though something lies there.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Gap {
    /// From 0.
    pub coordinate: usize,
    /// 0 for below, and 1 for above.
    pub side: usize,
    pub edge: f64,
    /// Of the size of the integrand, and of the weight. NaN for a part of unknown size.
    pub shares: [Extended; 2],
    /// Where the shares are unknown, rough estimates of both integrals over all the gaps.
    pub amounts: [Extended; 2],
}

/// Every side of a coordinate where p goes on and q does not.
fn openings(problem: &Distributions) -> Vec<Gap> {
    let mut all = Vec::new();
    for (coordinate, (p, q)) in problem.p.iter().zip(problem.q.iter().flatten()).enumerate() {
        let is_short = [q.support[0] > p.support[0], q.support[1] < p.support[1]];
        for side in (0..2).filter(|side| is_short[*side]) {
            let edge = q.support[side];
            all.push(Gap { coordinate, side, edge, ..Gap::default() });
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
pub fn probe(formulas: &Formulas, problem: &Distributions, source: Source) -> Option<Gap> {
    let (openings, (mut evaluator, batches)) = (openings(problem), evaluator_and_batches(formulas));
    let q = problem.q.as_ref().filter(|_| !openings.is_empty())?;
    let base = |(p, q): (&Distribution, &Distribution)| match source {
        Source::Proposal => *q,
        Source::Target if p.can_be_drawn() => p.normalised(),
        Source::Target => Distribution::new(Standard::Cauchy).moved(q.bulk().0, q.bulk().1),
    };
    let distributions: Vec<_> = problem.p.iter().zip(q).map(base).collect();
    let (mut first, mut amounts) = (None, [Extended::ZERO; 2]);
    let share = openings.len() as f64 / (batches as f64 * evaluator.lanes as f64);
    // After the streams of the overdispersed samples.
    let branch = WIDENINGS as u64 + if source == Source::Target { 1 } else { 2 };
    for batch in 0..batches {
        let stream = Stream::new(STREAM).child(branch).child(batch);
        let mut chances = vec![f64x2::ZERO; evaluator.lanes];
        Variates::new(stream.child(0)).uniforms(&mut chances);
        evaluator.draw(&distributions, stream);
        let (mut logs, mut tried) = (vec![f64x2::ZERO; evaluator.lanes / 2], Vec::new());
        evaluator.add_ln_density(&distributions, 1.0, &mut logs);
        for (lane, [choice, depth]) in chances.iter().map(|pair| pair.to_array()).enumerate() {
            let gap = openings[(choice * openings.len() as f64) as usize];
            let (index, side) = (gap.coordinate, gap.side);
            let (p, outward) = (&problem.p[index], if side == 0 { -1.0 } else { 1.0 });
            let start = gap.edge.clamp(p.support[0], p.support[1]);
            let spread = p.bulk().1.max(q[index].bulk().1);
            let (distance, width) = probe_distance(depth, spread, (p.support[side] - start).abs());
            let x = &mut evaluator.coordinate(index)[lane];
            let of_the_others =
                cast_slice::<_, f64>(&logs)[lane] - distributions[index].ln_density(*x);
            *x = start + outward * distance;
            tried.push((gap, Extended::exp(-of_the_others.clamp(-1e11, 1e11)) * (width * share)));
        }
        evaluator.evaluate(&problem.p, &[]);
        for (sizes, (gap, volume)) in evaluator.sizes().into_iter().zip(tried) {
            if sizes.iter().any(|size| !size.is_zero()) {
                let shares = sizes.map(|size| if size.is_zero() { size } else { Extended::NAN });
                first.get_or_insert(Gap { shares, ..gap });
                amounts = [0, 1].map(|which| amounts[which] + sizes[which] * volume);
            }
        }
    }
    first.map(|gap| Gap { amounts, ..gap })
}
