//! One Metropolis move of each particle of a slice.

use super::bridge::Bridge;
use super::cloud::{EXTRA_ROWS, copy_marked};
use super::gaussian::Reference;
use super::stage::{BridgeStage, MoveKind};
use crate::methods::remote::{REMOTE, evaluate_anywhere};
use crate::numerics::tempering::largest;
use crate::numerics::{Doubles, Extended, Terms};
use crate::problem::{Companion, Points, Problem};
use crate::random::Variates;
use crate::summaries::Batch;
use bytemuck::cast_slice;
use wide::f64x2;

pub struct Mover<'a> {
    points: Box<dyn Points + 'a>,
    pub bridge: Bridge,
    pub is_weighted: bool,
    pub lanes: usize,
    pub dimension: usize,
    standard: Reference,
    /// The proposed slice, and room for the work of proposing it.
    slices: [Vec<f64x2>; 3],
    batch: Batch,
    margins: Terms,
    /// The logarithm of the largest size of a weight, or else of a term.
    ln_largest: f64x2,
    /// About the first point that had no term.
    pub fault: Option<String>,
}

/// What the moves of some particles came to.
#[derive(Clone, Copy)]
pub struct Moved {
    pub accepted: f64,
    /// The sum of the squared changes of the scores.
    pub jumps: f64,
}

impl<'a> Mover<'a> {
    pub fn new(problem: &'a dyn Problem, bridge: Bridge, lanes: usize) -> Self {
        let (dimension, companion) =
            (problem.dimension(), (bridge == Bridge::Levels).then_some(Companion::Margin));
        Self {
            points: problem.points(problem.starting_source(), lanes, companion),
            bridge,
            is_weighted: problem.is_weighted(),
            lanes,
            dimension,
            standard: Reference::standard(dimension),
            slices: [(); 3].map(|()| vec![f64x2::ZERO; (dimension + EXTRA_ROWS) * lanes / 2]),
            batch: Batch::default(),
            margins: Terms::default(),
            ln_largest: f64x2::splat(f64::NEG_INFINITY),
            fault: None,
        }
    }

    pub fn largest(&self) -> Extended {
        Extended::exp(largest(&self.ln_largest.to_array()))
    }

    fn place(&mut self, slice: &[f64x2]) {
        let pairs = self.lanes / 2;
        self.points.map_scores(&[], &mut |axis, column| {
            column.copy_from_slice(&slice[axis * pairs..][..pairs]);
        });
    }

    pub fn first_coordinates(&mut self, slice: &[f64x2]) -> Vec<f64> {
        self.place(slice);
        self.points.coordinate(0).to_vec()
    }

    /// Fills in the rows that follow the normal scores.
    fn evaluate(&mut self, slice: &mut [f64x2]) {
        self.place(slice);
        let (lanes, pairs) = (self.lanes, self.lanes / 2);
        let (position, rest) = slice.split_at_mut(self.dimension * pairs);
        let is_remote = |lane: usize| {
            cast_slice::<_, f64>(position)[lane..].iter().step_by(lanes).any(|z| z.abs() > REMOTE)
        };
        let evaluated = evaluate_anywhere(&mut *self.points, lanes, &mut self.batch, &is_remote);
        self.fault = self.fault.take().or(evaluated.err());
        let (scores, term) = rest.split_at_mut(pairs);
        let terms = &self.batch.terms;
        term[..pairs].copy_from_slice(&terms.values.0[..pairs]);
        term[pairs..].copy_from_slice(&terms.powers.0[..pairs]);
        self.batch.weighed(self.is_weighted).write_ln_sizes(scores);
        self.ln_largest = scores.iter().fold(self.ln_largest, |most, own| most.fast_max(*own));
        if self.bridge == Bridge::Powers {
            return;
        }
        let margins = &mut self.margins;
        self.points.write_companions(margins);
        for (lane, score) in bytemuck::cast_slice_mut::<_, f64>(scores).iter_mut().enumerate() {
            let is_plain = margins.powers[lane] == 0.0;
            let margin = if is_plain { margins.values[lane] } else { margins.get(lane).to_f64() };
            // No level may cut off a point of the event, and a margin may be no number.
            *score = margin.max(if terms.values[lane] == 0.0 { f64::NEG_INFINITY } else { 0.0 });
        }
    }

    /// Replaces the slice by new points from p.
    pub fn draw(&mut self, slice: &mut [f64x2], variates: &mut Variates) {
        slice.chunks_mut(self.lanes / 2).take(self.dimension).for_each(|row| variates.normals(row));
        self.evaluate(slice);
    }

    pub fn step(
        &mut self,
        slice: &mut [f64x2],
        stage: &BridgeStage,
        kind: MoveKind,
        variates: &mut Variates,
    ) -> Moved {
        let (pairs, mut proposed) = (self.lanes / 2, std::mem::take(&mut self.slices[0]));
        let ([_, whitened, moved], mut exponentials) = (&mut self.slices, Doubles::ZERO);
        let is_a_redraw = matches!(kind, MoveKind::Shift | MoveKind::Scale);
        let drawn = &mut exponentials.0[..if is_a_redraw { 2 * pairs } else { pairs }];
        variates.logs(drawn);
        drawn.iter_mut().for_each(|log| *log = -*log);
        // A move is accepted if its logarithm, which starts as an exponential variate, ends above 0.
        let (logs, fresh) = drawn.split_at_mut(pairs);
        if is_a_redraw {
            stage.redraw.propose(kind == MoveKind::Scale, fresh, [slice, &mut proposed], logs);
        } else if kind == MoveKind::Radial {
            stage.fitted.propose_radially(
                stage.steps[kind as usize],
                variates,
                [slice, &mut proposed],
                logs,
            );
        } else {
            let reference = if kind == MoveKind::AboutP { &self.standard } else { &stage.fitted };
            let rows = [&mut *slice, &mut proposed, whitened, moved];
            reference.propose(stage.steps[kind as usize], variates, rows, logs);
        }
        self.evaluate(&mut proposed);
        let ([mut accepted, mut jumps], at) = ([f64x2::ZERO; 2], self.dimension * pairs);
        for (pair, log) in logs.iter_mut().enumerate() {
            let [old, new] = [slice[at + pair], proposed[at + pair]];
            if is_a_redraw {
                *log += stage.redraw.ln_reversal(fresh[pair], old, new);
            }
            let [before, after] =
                [old, new].map(|own| self.bridge.ln_potential(stage.threshold, own));
            *log = (*log + after - before).simd_gt(f64x2::ZERO);
            accepted += *log & f64x2::ONE;
            jumps += *log & ((new - old) * (new - old));
        }
        copy_marked(slice, &proposed, logs);
        self.slices[0] = proposed;
        Moved { accepted: accepted.reduce_add(), jumps: jumps.reduce_add() }
    }
}
