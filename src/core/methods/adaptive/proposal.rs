//! The proposal, and one step of learning it.

use super::axis::{AxisMap, CELLS};
use super::draws::{MappedPoints, random_columns};
use super::poles::grows_toward_an_end;
use super::round::Round;
use crate::methods::conclusions::Snapshot;
use crate::methods::range::BatchRange;
use crate::methods::scouts::Scout;
use crate::numerics::tempering::{largest, largest_power, tempered};
use crate::numerics::{Doubles, sorted_by};
use crate::problem::Problem;
use crate::random::Stream;
use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};

/// Weights are raised to the power that leaves this share of them effective, up to 2. The
/// squares give the least variance, and keep the proposal wide where the weights are uneven.
const EFFECTIVE_SHARE: f64 = 0.25;
/// A round needs this effective size, and one more for each axis.
const LEAST_EFFECTIVE: f64 = 24.0;
/// Above this power, the proposal is near enough for a long last round.
const NEARLY_THERE: f64 = 0.3;
/// A snapshot has the quantiles that cut the first coordinate into this many equal parts.
const PARTS_SHOWN: usize = 16;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LearnedProposal {
    pub maps: Vec<AxisMap>,
    round: Round,
    /// The effective size at which this round may end, if it is more than the least.
    goal: f64,
    /// The logarithm of the largest size that was met.
    pub ln_largest: f64,
    pub fault: Option<String>,
    pub scouts: Vec<Scout>,
    /// Each stage is the evaluations that had been spent.
    pub snapshots: Vec<Snapshot>,
}

/// One of the steps that learn the maps.
#[derive(Clone, Copy)]
pub struct TrainingStep {
    pub number: u64,
    pub of: u64,
    pub points: u64,
    pub lanes: u64,
    pub stream: Stream,
}

impl LearnedProposal {
    /// Near a pole, only normal scores come close enough to an end.
    pub fn new(problem: &dyn Problem, stream: Stream) -> Self {
        let has_a_pole = grows_toward_an_end(problem, stream);
        let axes = problem.uniform_coordinates(problem.starting_source()).into_iter();
        let mut proposal = Self {
            maps: axes.map(|is_uniform| AxisMap::identity(has_a_pole || !is_uniform)).collect(),
            round: Round::default(),
            goal: 0.0,
            ln_largest: f64::NEG_INFINITY,
            fault: None,
            scouts: Vec::new(),
            snapshots: Vec::new(),
        };
        proposal.take_a_snapshot(problem, 0);
        proposal
    }

    pub fn train(&mut self, problem: &dyn Problem, step: TrainingStep) {
        let (logs, cells) = self.draw(problem, step);
        let power = largest_power(&logs, 2.0, EFFECTIVE_SHARE);
        if let Some(power) = power {
            self.round.add(&tempered(&logs, power), power, &cells);
        }
        self.round.steps += 1;
        let (size, left) = (self.round.effective_size(), step.of - step.number - 1);
        let is_far = power.is_some_and(|power| power < NEARLY_THERE);
        let is_enough = size >= LEAST_EFFECTIVE + self.maps.len() as f64;
        // The noise of the last round stays in the proposal, so it is the longest.
        let may_end = size >= self.goal && left >= self.round.steps.max(step.of / 3);
        if left == 0 || is_enough && (is_far || may_end) {
            std::mem::take(&mut self.round).refine(&mut self.maps);
            self.goal = if power >= Some(1.0) { 1.5 * size } else { 0.0 };
            self.take_a_snapshot(problem, (step.number + 1) * step.points);
        }
    }

    /// The logarithm of each point's importance weight, and its cell on each axis.
    fn draw(&mut self, problem: &dyn Problem, step: TrainingStep) -> (Vec<f64>, Vec<Vec<u8>>) {
        let mut mapped = MappedPoints::new(problem, step.lanes as usize, &self.maps);
        let (mut logs, mut cells) = (Vec::new(), vec![Vec::new(); self.maps.len()]);
        let [mut sizes, mut ratios] = [Doubles::ZERO; 2];
        for first in (0..step.points).step_by(step.lanes as usize) {
            let range = BatchRange::of(step.stream, step.lanes, first, step.points);
            let mut fill = random_columns(range);
            mapped.place(&mut |axis, column| {
                fill(column);
                let shares = &cast_slice::<_, f64>(column)[..range.count];
                cells[axis].extend(shares.iter().map(|share| (share * CELLS as f64) as u8));
            });
            self.fault = self.fault.take().or(mapped.evaluate(range.count).err());
            let pairs = range.count.div_ceil(2);
            mapped.batch.weighed(mapped.is_weighted).write_ln_sizes(&mut sizes.0[..pairs]);
            mapped.ratios.write_ln_sizes(&mut ratios.0[..pairs]);
            self.ln_largest = self.ln_largest.max(largest(&sizes[..range.count]));
            logs.extend((0..range.count).map(|lane| sizes[lane] + ratios[lane]));
        }
        (logs, cells)
    }

    fn take_a_snapshot(&mut self, problem: &dyn Problem, evaluations: u64) {
        let mut mapped = MappedPoints::new(problem, PARTS_SHOWN, &self.maps);
        mapped.place(&mut |_, column| {
            for (lane, share) in cast_slice_mut::<_, f64>(column).iter_mut().enumerate() {
                *share = lane.max(1) as f64 / PARTS_SHOWN as f64;
            }
        });
        let values = sorted_by(&mapped.points.coordinate(0)[1..], |x| x);
        self.snapshots.push(Snapshot { stage: evaluations as f64, values });
    }
}
