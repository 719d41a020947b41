//! What workers work out about the problem, for theory and for pictures.

use super::adaptive::{Learner, ROUNDS};
use super::annealing::Ladder;
use super::model::Gaussian;
use super::moments::{self, LogMoments};
use super::weighing::{Weigher, WeightedSums};
use crate::experiments::question::{Answer, Question};
use crate::numerics::{BATCH, Doubles};
use crate::random::{Stream, Variates};
use crate::work::Work;

/// Each is a topic. The first is all that a run needs.
#[derive(Clone, Copy)]
pub enum Topic {
    /// The exact moments of the learned proposal and of the ladder.
    Moments,
    /// Each estimator's ln E(w/Z)², from the sampled weights of single coordinates.
    Measured,
    /// The first coordinate's proposal after each round.
    Rounds,
    /// Some particles at each of [`STAGES`] powers.
    Particles,
}

const STAGES: u64 = 40;
pub const PARTICLES_KEPT: usize = 100;
/// For each estimator's measurement, shared among the coordinates.
const COLUMNS_MEASURED: usize = 64;
const MOVES_MEASURED: u64 = 1 << 22;

#[derive(Default)]
pub struct Findings {
    /// Of whole weights: adaptive, and then annealed.
    pub moments: Vec<LogMoments>,
    /// Plain, adaptive and annealed.
    pub measured: Vec<f64>,
    pub rounds: Vec<Gaussian>,
    /// The power at which they last moved, and then the particles.
    pub stages: Vec<Vec<f64>>,
}

impl Findings {
    pub fn of(answers: &[(Question, Answer)]) -> Self {
        let of = |topic: Topic| -> Vec<f64> {
            let found = answers.iter().find(|(question, _)| question.topic == topic as u8);
            found.map(|(_, answer)| answer.items().collect()).unwrap_or_default()
        };
        let gaussian = |pair: &[f64]| Gaussian { mean: pair[0], variance: pair[1] };
        Self {
            moments: of(Topic::Moments).as_chunks().0.to_vec(),
            measured: of(Topic::Measured),
            rounds: of(Topic::Rounds).chunks(2).map(gaussian).collect(),
            stages: of(Topic::Particles).chunks(1 + PARTICLES_KEPT).map(<[f64]>::to_vec).collect(),
        }
    }
}

impl Topic {
    const ALL: [Self; 4] = [Self::Moments, Self::Measured, Self::Rounds, Self::Particles];

    pub fn question(self) -> Question {
        let work = Work([5e6, 1e7, 1e5, 1e6][self as usize]);
        Question { topic: self as u8, about: 0, part: 0, work }
    }
}

/// `stream` is for what is sampled here.
pub fn answer(question: Question, learner: Learner, ladder: Ladder, stream: Stream) -> Answer {
    let (d, mut numbers) = (learner.d as f64, Vec::new());
    match Topic::ALL[usize::from(question.topic)] {
        Topic::Moments => {
            numbers.extend(learner.proposals().iter().fold([0.0; 2], |sum, proposal| {
                let [second, third] = moments::of_proposal(learner.model, *proposal);
                [sum[0] + second, sum[1] + third]
            }));
            numbers.extend(moments::of_ladder(ladder).map(|moment| d * moment));
        }
        Topic::Measured => {
            numbers.extend(measured(learner, ladder, stream.child(learner.d as u64)))
        }
        Topic::Rounds => {
            let rounds: [_; ROUNDS] = learner.rounds(0);
            numbers.extend(rounds.iter().flat_map(|round| [round.mean, round.variance]));
        }
        Topic::Particles => {
            let mut stage = 0;
            ladder.climb(stream, &mut |step, xs| {
                if (step - 1) * STAGES >= stage * (ladder.steps - 1) {
                    numbers.push(ladder.inverse_temperature(step - 1));
                    numbers.extend(&xs[..PARTICLES_KEPT]);
                    stage += 1;
                }
            });
        }
    }
    Answer::of(&numbers)
}

/// A whole run cannot see its own variance, but the coordinates' factors multiply.
fn measured(learner: Learner, ladder: Ladder, stream: Stream) -> [f64; 3] {
    let mut weigher = Weigher::new(learner.model, Variates::new(stream));
    let mut of = |proposal: Gaussian, columns: usize| {
        let mut sums = WeightedSums::default();
        for _ in 0..columns {
            weigher.draw(proposal, 1.0);
            sums.add(&weigher.xs, &weigher.logs);
        }
        sums.ln_relative_square()
    };
    let (d, plain) = (learner.d, of(Gaussian::PRIOR, 4 * COLUMNS_MEASURED));
    let columns = COLUMNS_MEASURED.div_ceil(d).max(4);
    let adaptive = learner.proposals().iter().map(|proposal| of(*proposal, columns)).sum();
    let mut sums = WeightedSums::default();
    for column in 0..(MOVES_MEASURED / BATCH as u64 / ladder.steps).clamp(1, 4) {
        sums.add(&Doubles::ZERO, &ladder.climb(stream.child(column), &mut |_, _| {}));
    }
    [d as f64 * plain, adaptive, d as f64 * sums.ln_relative_square()]
}
