//! The experiments: what each estimator draws, and what theory says it should find.

pub mod ball;
pub mod grid;
pub mod ising;
pub mod lln;
pub mod product;
mod theory;

pub use theory::{OUT_OF_REACH, Theory, Truth};

use crate::numerics::{BATCH, Terms, Wide};
use crate::random::Stream;
use crate::settings::{Name, Schema, Settings};
use serde::{Deserialize, Serialize};

type Build = fn(&Settings) -> Box<dyn Experiment>;

/// Every view, with the default first.
const ALL: [(&Schema, Build); 5] = [
    (&product::SCHEMA, |settings| Box::new(product::Product::new(settings))),
    (&ball::SCHEMA, |settings| Box::new(ball::Ball::new(settings))),
    (&grid::SCHEMA, |settings| Box::new(grid::Grid::new(settings))),
    (&ising::SCHEMA, |settings| Box::new(ising::Ising::new(settings))),
    (&lln::SCHEMA, |settings| Box::new(lln::Lln::new(settings))),
];

pub fn schemas() -> [&'static Schema; ALL.len()] {
    ALL.map(|(schema, _)| schema)
}

/// The settings that a link asks for, and notices of what was wrong with it.
pub fn read(link: &str) -> (Settings, Vec<String>) {
    Settings::read(link, &schemas())
}

pub fn build(settings: &Settings) -> Box<dyn Experiment> {
    let found = ALL.iter().find(|(schema, _)| schema.view == settings.view());
    found.expect("settings come from one of these schemas").1(settings)
}

/// The numbers name random streams, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Estimator {
    Plain = 0,
    Importance = 1,
    Optimal = 2,
    Midpoint = 3,
}

impl Estimator {
    pub fn name(self) -> &'static str {
        ["plain", "importance", "optimal", "midpoint"][self as usize]
    }
}

/// How an estimator's samples are grouped. This is part of the random stream, so it may depend on
/// the experiment's size, but never on M or the machine.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub batch: u64,
    pub batches_per_chunk: u64,
    /// A rough cost of one sample, used only for scheduling.
    pub nanoseconds: f64,
}

impl Layout {
    /// Chunks of a millisecond or two, for samples that cost as much as this many coordinates.
    fn of_coordinates(coordinates: usize) -> Self {
        let cost = coordinates as u64 + 4;
        let batch = BATCH as u64;
        Self { batch, batches_per_chunk: (1 << 20) / (cost * batch), nanoseconds: cost as f64 }
    }

    pub fn chunk(self) -> u64 {
        self.batch * self.batches_per_chunk
    }
}

/// A few numbers that describe one sample, for pictures. Each experiment says what they are.
pub type Sketch = [f32; 3];

/// A request for one batch of terms.
pub struct Draw<'a> {
    pub estimator: Estimator,
    pub stream: Stream,
    /// The place of the batch's first sample in the whole run.
    pub first: u64,
    /// How many terms are wanted. Drawing more does no harm.
    pub count: usize,
    pub terms: &'a mut Terms,
    /// Where to add a sketch of each sample, if they are wanted.
    pub sketches: Option<&'a mut Vec<Sketch>>,
    /// Where to leave the whole of the last sample, for experiments that can show one.
    pub picture: &'a mut Vec<u8>,
}

pub trait Experiment {
    fn estimators(&self) -> &'static [Estimator];

    fn truth(&self) -> Truth;

    /// What errors are relative to.
    fn error_scale(&self) -> Option<Wide> {
        self.truth().value().map(Wide::abs).filter(|size| !size.is_zero())
    }

    fn theory(&self, estimator: Estimator) -> Theory;

    fn layout(&self, estimator: Estimator) -> Layout;

    /// The number that `auto` stands for at this key.
    fn automatic(&self, _key: Name) -> Option<f64> {
        None
    }

    /// For a rule that is not random: the sizes up to `m` at which it is evaluated, ending with
    /// the largest. Each is a run of its own, with `m` set to that size.
    fn rule_sizes(&self, _estimator: Estimator, _m: u64) -> Option<Vec<u64>> {
        None
    }

    /// Draws terms whose mean, times [`Theory::unit`], is the estimate.
    fn draw(&self, draw: Draw);
}
