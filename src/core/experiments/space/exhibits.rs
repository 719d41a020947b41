//! What workers make for the pictures, besides the run: exact curves, and single sets of points.

use super::points::Points;
use super::problem::{Cloud, Quantity};
use crate::experiments::question::{Answer, Question};
use crate::numerics::BATCH;
use crate::random::{Largest, Stream, Variate, first_two};
use crate::work::Work;
use bytemuck::{Pod, Zeroable};

/// Names the stream of the sets. No estimator has it.
pub const STREAM: u64 = 200;
pub const SUBCUBE_POINTS: usize = 2000;
/// A set is drawn in parts of this many batches, so that the largest can be cancelled.
const BATCHES_A_PART: usize = 8;

const DENSITY: u8 = 0;
const RADIUS_DENSITY: u8 = 1;
const NEIGHBOURS: u8 = 2;
const SUBCUBE: u8 = 3;

/// One point of a set.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Spot {
    /// Its first two coordinates. On a line the second is 0.
    pub shadow: [f32; 2],
    /// How far it is over all d coordinates.
    pub distance: f32,
}

#[derive(Default)]
pub struct Exhibits {
    pub density: Vec<[f64; 2]>,
    /// Of any one point's radius, to set beside that of the nearest.
    pub radius_density: Vec<[f64; 2]>,
    /// N points, seen from one more of their kind, or for `nearest` from the centre.
    pub neighbours: Vec<Spot>,
    /// Points of the unit cube, seen from its corner. Their distance is their largest coordinate,
    /// which is the edge of the least sub-cube that holds them.
    pub subcube: Vec<Spot>,
}

fn question(topic: u8, part: usize, coordinates: usize) -> Question {
    Question { topic, about: 0, part: part as u32, work: Work(3.0 * coordinates as f64) }
}

impl Cloud {
    pub(super) fn density_questions(self) -> Vec<Question> {
        let topics = [DENSITY].into_iter();
        let topics = topics.chain((self.quantity == Quantity::Nearest).then_some(RADIUS_DENSITY));
        topics.map(|topic| question(topic, 0, 200_000)).collect()
    }

    pub fn neighbour_questions(self) -> Vec<Question> {
        let (points, a_part) = (self.points as usize, BATCHES_A_PART * BATCH);
        let coordinates = (points.min(a_part) + BATCH) * self.d as usize;
        (0..points.div_ceil(a_part)).map(|part| question(NEIGHBOURS, part, coordinates)).collect()
    }

    pub fn subcube_questions(self) -> Vec<Question> {
        vec![question(SUBCUBE, 0, SUBCUBE_POINTS * self.d as usize / 3)]
    }

    fn neighbours(self, stream: Stream, part: usize) -> Vec<Spot> {
        let columns =
            |batch: u64| Points::new(self, stream.child(batch)).coordinates(self.d.max(2) as usize);
        let viewpoint: Vec<_> = match self.quantity {
            Quantity::Nearest => vec![0.0; self.d.max(2) as usize],
            _ => columns(0).iter().map(|column| column[0]).collect(),
        };
        // Above two dimensions, shadows seen from the viewpoint would crowd to one side for no
        // reason that a room could see, so they are seen from the centre.
        let origin = [0, 1].map(|j| if self.d <= 2 { viewpoint[j] } else { 0.0 });
        let mut spots = Vec::new();
        let starts = (0..self.points as usize).step_by(BATCH).zip(1..);
        for (start, batch) in starts.skip(part * BATCHES_A_PART).take(BATCHES_A_PART) {
            let (columns, mut squares) = (columns(batch), [0.0; BATCH]);
            for (column, from) in columns.iter().zip(&viewpoint) {
                for (square, x) in squares.iter_mut().zip(column) {
                    *square += f64::from(x - from) * f64::from(x - from);
                }
            }
            spots.extend((0..BATCH.min(self.points as usize - start)).map(|index| Spot {
                shadow: [0, 1].map(|j| columns[j][index] - origin[j]),
                distance: squares[index].sqrt() as f32,
            }));
        }
        spots
    }

    fn subcube(self, stream: Stream) -> Vec<Spot> {
        let (mut spots, in_unit) = (Vec::new(), |x: f32| 0.5 + 0.5 * x);
        for batch in 0..SUBCUBE_POINTS.div_ceil(BATCH) {
            let (stream, mut largest) = (stream.child(batch as u64), Largest::default());
            Variate::Uniform.draw(stream, self.d as usize, &mut largest);
            let points = first_two(Variate::Uniform, stream).zip(largest.values());
            spots.extend(points.map(|([x, y], largest)| Spot {
                shadow: [in_unit(x), if self.d == 1 { 0.0 } else { in_unit(y) }],
                distance: in_unit(*largest),
            }));
        }
        spots.truncate(SUBCUBE_POINTS);
        spots
    }

    pub(super) fn exhibit(self, stream: Stream, question: Question) -> Answer {
        let stream = stream.child(question.topic.into());
        match question.topic {
            DENSITY => Answer::of(&self.density()),
            RADIUS_DENSITY => Answer::of(&self.measuring(Quantity::Radius).density()),
            NEIGHBOURS => Answer::of(&self.neighbours(stream, question.part as usize)),
            _ => Answer::of(&self.subcube(stream)),
        }
    }
}

impl Exhibits {
    pub(super) fn take(&mut self, question: Question, answer: &Answer) {
        match question.topic {
            DENSITY => self.density.extend(answer.items::<[f64; 2]>()),
            RADIUS_DENSITY => self.radius_density.extend(answer.items::<[f64; 2]>()),
            NEIGHBOURS => self.neighbours.extend(answer.items::<Spot>()),
            _ => self.subcube.extend(answer.items::<Spot>()),
        }
    }
}
