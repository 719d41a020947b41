//! What workers work out about the problem, for theory and for pictures.

use super::adaptive::Learner;
use super::annealing::Ladder;
use super::moments::{self, LogMoments};
use super::weighing::{Weigher, WeightedSums};
use crate::numerics::{BATCH, Doubles};
use crate::random::{Gaussian, Stream, Variates};
use crate::work::Work;
use serde::{Deserialize, Serialize};

const STAGES: u64 = 40;
pub const PARTICLES_KEPT: usize = 100;
/// For each estimator's measurement, shared among the coordinates.
const COLUMNS_MEASURED: usize = 64;
const MOVES_MEASURED: u64 = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FindingRequest {
    /// The exact moments of the learned proposal and of the ladder, which is all that a run needs.
    Moments,
    /// Those, and the same as the sampled weights of single coordinates give them.
    MeasuredMoments,
    /// The first coordinate's proposal after each round.
    Rounds,
    /// Some particles at each of [`STAGES`] inverse temperatures.
    Particles,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Found {
    Moments(WeightMoments),
    Rounds(Vec<Gaussian>),
    Particles(Vec<Stage>),
}

/// Of whole weights.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct WeightMoments {
    pub adaptive: LogMoments,
    pub annealed: LogMoments,
    pub measured: Option<Measurements>,
}

/// Each is ln E(w/Z)².
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Measurements {
    pub plain: f64,
    pub adaptive: f64,
    pub annealed: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stage {
    /// At which the particles last moved.
    pub inverse_temperature: f64,
    pub particles: Vec<f64>,
}

#[derive(Default)]
pub struct Findings {
    pub moments: Option<WeightMoments>,
    pub rounds: Vec<Gaussian>,
    pub stages: Vec<Stage>,
}

impl Findings {
    pub fn add(&mut self, found: Found) {
        match found {
            Found::Moments(moments) => self.moments = Some(moments),
            Found::Rounds(rounds) => self.rounds = rounds,
            Found::Particles(stages) => self.stages = stages,
        }
    }
}

impl FindingRequest {
    pub fn work(self) -> Work {
        Work(match self {
            Self::Moments => 5e6,
            Self::MeasuredMoments => 1.5e7,
            Self::Rounds => 1e5,
            Self::Particles => 1e6,
        })
    }

    /// `stream` is for what is sampled here.
    pub fn perform(self, learner: Learner, ladder: Ladder, stream: Stream) -> Found {
        match self {
            Self::Moments => Found::Moments(exact(&learner.proposals(), ladder)),
            Self::MeasuredMoments => {
                let (proposals, stream) = (learner.proposals(), stream.child(learner.d as u64));
                let measured = Some(measured(&proposals, ladder, stream));
                Found::Moments(WeightMoments { measured, ..exact(&proposals, ladder) })
            }
            Self::Rounds => Found::Rounds(learner.rounds(0).into()),
            Self::Particles => Found::Particles(stages(ladder, stream)),
        }
    }
}

fn exact(proposals: &[Gaussian], ladder: Ladder) -> WeightMoments {
    let adaptive = proposals.iter().fold([0.0; 2], |sum, proposal| {
        let [second, third] = moments::of_proposal(ladder.model, *proposal);
        [sum[0] + second, sum[1] + third]
    });
    let annealed = moments::of_ladder(ladder).map(|moment| proposals.len() as f64 * moment);
    WeightMoments { adaptive, annealed, measured: None }
}

fn stages(ladder: Ladder, stream: Stream) -> Vec<Stage> {
    let mut stages = Vec::new();
    ladder.climb(stream, &mut |step, xs| {
        if (step - 1) * STAGES >= stages.len() as u64 * (ladder.steps - 1) {
            let inverse_temperature = ladder.inverse_temperature(step - 1);
            stages.push(Stage { inverse_temperature, particles: xs[..PARTICLES_KEPT].to_vec() });
        }
    });
    stages
}

/// A whole run cannot see its own variance, but the coordinates' factors multiply.
fn measured(proposals: &[Gaussian], ladder: Ladder, stream: Stream) -> Measurements {
    let mut weigher = Weigher::new(ladder.model, Variates::new(stream));
    let mut of = |proposal: Gaussian, columns: usize| {
        let mut sums = WeightedSums::default();
        for _ in 0..columns {
            weigher.draw(proposal, 1.0);
            sums.add(&weigher.xs, &weigher.logs);
        }
        sums.ln_relative_square()
    };
    let (d, plain) = (proposals.len(), of(Gaussian::STANDARD, 4 * COLUMNS_MEASURED));
    let columns = COLUMNS_MEASURED.div_ceil(d).max(4);
    let adaptive = proposals.iter().map(|proposal| of(*proposal, columns)).sum();
    let mut sums = WeightedSums::default();
    for column in 0..(MOVES_MEASURED / BATCH as u64 / ladder.steps).clamp(1, 4) {
        sums.add(&Doubles::ZERO, &ladder.climb(stream.child(column), &mut |_, _| {}));
    }
    Measurements {
        plain: d as f64 * plain,
        adaptive,
        annealed: d as f64 * sums.ln_relative_square(),
    }
}
