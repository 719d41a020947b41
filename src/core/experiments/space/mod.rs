//! The geometry of random points: their radius, the distance and the angle between two, and the
//! nearest of many.
//!
//! A radius is sketched as the first two coordinates and the radius, and an angle as its signed
//! cosine. The histogram is of the terms, or for an angle of its degrees.

mod cube;
mod density;
mod exhibits;
mod gamma;
mod moments;
mod nearest;
mod points;
mod problem;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use exhibits::{Exhibit, ExhibitRequest, Exhibits, Spot};
pub use nearest::{SUBCUBE_SHARE, subcube_edge};
pub use problem::{Cloud, POINTS, QUANTITY, Quantity, SHAPE, Scatter, degrees};

use self::moments::ExactMoments;
use self::points::{Points, least_radii};
use super::experiment::{Draw, Experiment};
use super::precomputes::Precomputes;
use super::sample::{Drawn, Sample};
use crate::estimators::{Detail, Estimator, PLAIN, Theory, Truth};
use crate::numerics::{BATCH, Doubles, Histogram};
use crate::settings::shared::{D, DMAX, M, SEED, Slot};
use crate::settings::{Schema, Setting, Settings};
use crate::work::{Layout, Work};
use std::cell::OnceCell;

/// Whether the points are also shown at their true distances, beside their shadow.
pub const DEPTH: Setting<bool> = Setting::switch("depth", true);

pub static SCHEMA: Schema = Schema {
    view: "space",
    experiment: &[
        D.starting_at(10.0).parameter,
        SHAPE.parameter,
        QUANTITY.parameter,
        POINTS.parameter,
        M.starting_at(1e4).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["histogram", "convergence", "error"]),
        Slot::Side.offering(&["picture", "sweep", "needed", "subcube"]),
        DEPTH.parameter,
        DMAX.parameter,
    ],
};

/// A batch of `nearest` has as many whole sets as fit in this many points, and at least one.
const POINTS_A_BATCH: u64 = 2048;

pub struct Space {
    problem: Cloud,
    seed: u64,
    moments: OnceCell<Option<ExactMoments>>,
    pub exhibits: Exhibits,
}

impl Space {
    pub fn new(settings: &Settings) -> Self {
        Self {
            problem: Cloud::new(settings),
            seed: settings.get(SEED),
            moments: OnceCell::new(),
            exhibits: Exhibits::default(),
        }
    }

    fn moments(&self) -> Option<ExactMoments> {
        *self.moments.get_or_init(|| self.problem.moments())
    }
}

impl Precomputes for Space {
    type Request = ExhibitRequest;
    type Reply = Exhibit;

    fn requests(&self, detail: Detail) -> Vec<ExhibitRequest> {
        if detail == Detail::Pictures { self.problem.picture_requests() } else { Vec::new() }
    }

    fn work(&self, request: ExhibitRequest) -> Work {
        self.problem.work_for(request)
    }

    fn reply(&self, request: ExhibitRequest) -> Exhibit {
        self.problem.exhibit(self.seed, request)
    }

    fn receive(&mut self, replies: Vec<Exhibit>) {
        replies.into_iter().for_each(|exhibit| self.exhibits.add(exhibit));
    }
}

impl Experiment for Space {
    fn estimators(&self) -> Vec<Estimator> {
        vec![PLAIN]
    }

    fn truth(&self) -> Truth {
        self.moments().map_or(Truth::Unknown, |moments| Truth::Known(moments.mean.into()))
    }

    fn theory(&self, _: Estimator) -> Theory {
        moments::theory(self.moments())
    }

    fn layout(&self, _: Estimator) -> Layout {
        let Cloud { d, points, .. } = self.problem;
        match self.problem.quantity {
            Quantity::Radius => Layout::of_coordinates(d as usize),
            Quantity::Distance | Quantity::Angle => Layout::of_coordinates(2 * d as usize),
            Quantity::Nearest => {
                let batch = (POINTS_A_BATCH / points).clamp(1, BATCH as u64);
                Layout::in_batches_of(
                    batch,
                    Layout::of_coordinates(d as usize).work * points as f64,
                )
            }
        }
    }

    /// A bin ends exactly at 1, or at 180°, where some densities do.
    fn histogram(&self, _: Estimator) -> Option<Histogram> {
        let end = if self.problem.quantity == Quantity::Angle { 180.0 } else { 1.0 };
        let halvings = libm::log2(3.5 * end / self.problem.rough_spread()).ceil();
        Some(Histogram::new(0.0, end / libm::exp2(halvings)))
    }

    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let points = Points::new(self.problem, drawn.stream);
        let columns = match self.problem.quantity {
            Quantity::Radius => points.coordinates(self.problem.d as usize),
            Quantity::Distance | Quantity::Angle => points.coordinates_of_pairs(),
            Quantity::Nearest => Vec::new(),
        };
        drawn.with_points(&columns, Sample::unweighted)
    }

    fn coordinate_name(&self, index: usize) -> String {
        match self.problem.quantity {
            Quantity::Radius => format!("x{}", index + 1),
            _ => format!("{}{}", ["x", "y"][index % 2], index / 2 + 1),
        }
    }

    fn draw(&self, Draw { stream, count, terms, sketches, histogram, .. }: Draw) {
        let (points, quantity) = (Points::new(self.problem, stream), self.problem.quantity);
        let values = match quantity {
            Quantity::Radius => points.radii(),
            Quantity::Distance => points.distances(),
            Quantity::Angle => points.cosines(),
            Quantity::Nearest => least_radii(self.problem, stream, count),
        };
        terms.powers = Doubles::ZERO;
        terms.values = values;
        if quantity == Quantity::Angle {
            // Rounding can take a cosine just past 1.
            terms.update(|_, cosine| cosine.abs().fast_min(wide::f64x2::ONE));
        }
        match (histogram, quantity) {
            // No bin holds 0 itself.
            (Some(histogram), Quantity::Angle) => {
                histogram.add(&values.map(|cosine| degrees(cosine).max(1e-9))[..count]);
            }
            (Some(histogram), _) => histogram.add_batch(values, count),
            (None, _) => {}
        }
        match (sketches, quantity) {
            (Some(sketches), Quantity::Radius) => {
                let shadow = points.coordinates(2);
                sketches.extend((0..BATCH).map(|i| [shadow[0][i], shadow[1][i], values[i] as f32]));
            }
            (Some(sketches), Quantity::Angle) => {
                sketches.extend(values.map(|cosine| [cosine.clamp(-1.0, 1.0) as f32, 0.0, 0.0]));
            }
            _ => {}
        }
    }
}
