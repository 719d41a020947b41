//! The four ways in which a chain moves, and what theory says of each on a standard normal target.

use crate::estimators::Estimator;
use std::f64::consts::SQRT_2;

pub const METROPOLIS: Estimator = Estimator { name: "metropolis", stream: 8 };
pub const GIBBS: Estimator = Estimator { name: "gibbs", stream: 12 };
pub const LANGEVIN: Estimator = Estimator { name: "langevin", stream: 13 };
pub const HMC: Estimator = Estimator { name: "hmc", stream: 14 };

/// The length of a Hamiltonian path, in standard deviations of the target's widest direction.
pub const PATH: f64 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    Metropolis,
    Gibbs,
    Langevin,
    Hamiltonian,
}

use Algorithm::*;

impl Algorithm {
    pub const ALL: [Self; 4] = [Metropolis, Gibbs, Langevin, Hamiltonian];

    pub fn estimator(self) -> Estimator {
        [METROPOLIS, GIBBS, LANGEVIN, HMC][self as usize]
    }

    pub fn of(estimator: Estimator) -> Option<Self> {
        Self::ALL.into_iter().find(|own| own.estimator() == estimator)
    }

    pub fn uses_gradients(self) -> bool {
        matches!(self, Langevin | Hamiltonian)
    }

    /// From Roberts, Gelman and Gilks (1997), Roberts and Rosenthal (1998), and Beskos and others (2013).
    pub fn textbook_step(self, d: f64) -> f64 {
        match self {
            Metropolis => 2.38 / d.sqrt(),
            Gibbs => 2.38,
            Langevin => 1.65 / libm::cbrt(d).sqrt(),
            Hamiltonian => PATH.min(1.9 / d.sqrt().sqrt()),
        }
    }

    /// From the same papers. The parts in 1/d follow the textbook step down to d = 1.
    pub fn best_acceptance(self, d: f64) -> f64 {
        match self {
            Metropolis => 0.234 + 0.206 / d,
            Gibbs => 0.44,
            Langevin => 0.574 + 0.11 / d,
            Hamiltonian => 0.651 + 0.2 / d,
        }
    }

    /// The evaluations for each effective sample of one coordinate, as d grows, with this multiple
    /// of the textbook step. It is a power of d.
    pub fn limiting_cost(self, d: f64, multiple: f64) -> f64 {
        // A walk of small steps becomes a diffusion, whose speed is the mean squared jump.
        let diffusing = |acceptance: f64| {
            let step = self.textbook_step(d) * multiple;
            4.0 / (acceptance * step * step)
        };
        match self {
            Metropolis => diffusing(both_tails(2.38 * multiple / 2.0)),
            Gibbs => d,
            Langevin => diffusing(both_tails(libm::pow(1.65 * multiple, 3.0) / 8.0)),
            Hamiltonian => {
                let scaled = 1.9 * multiple;
                let decay =
                    both_tails(scaled * scaled * libm::sin(PATH) / 8.0) * (1.0 - libm::cos(PATH));
                PATH * d.sqrt().sqrt() / scaled * (2.0 - decay) / decay
            }
        }
    }
}

fn both_tails(z: f64) -> f64 {
    libm::erfc(z / SQRT_2)
}

/// The acceptance rate of random-walk Metropolis at any d, and the mean squared jump of one
/// coordinate. A step of length r is accepted with the probability 2Φ(−r/2), and r has a χ distribution.
pub fn random_walk_in_theory(d: f64, multiple: f64) -> [f64; 2] {
    const NODES: u32 = 160;
    let (step, [low, high]) =
        (Metropolis.textbook_step(d) * multiple, [(d.sqrt() - 6.0).max(0.0), d.sqrt() + 6.0]);
    let (mut mass, mut accepted, mut jumped) = (0.0, 0.0, 0.0);
    for node in 0..NODES {
        let radius = low + (high - low) * (f64::from(node) + 0.5) / f64::from(NODES);
        let weight =
            libm::exp((d - 1.0) * libm::log(radius / d.sqrt()) - (radius * radius - d) / 2.0);
        let (length, share) = (step * radius, weight * both_tails(step * radius / 2.0));
        (mass, accepted, jumped) =
            (mass + weight, accepted + share, jumped + share * length * length);
    }
    [accepted / mass, jumped / (mass * d)]
}
