//! Batches of points, with every coordinate drawn, and measured from the centre.
//!
//! A point is its variates times a scale. For the ball they are d normals, divided by the length
//! of those and two more: an even point on the sphere in d + 2 dimensions, with two left out.

use super::problem::{Cloud, Scatter};
use crate::numerics::{BATCH, Doubles};
use crate::random::{PairSum, Stream, Sum, Variate, sum_of_squares};
use wide::f64x2;

/// Rounding can make two points coincide, or worse, which in truth they never do.
const LEAST_SQUARE: f64 = 1e-60;

#[inline(always)]
fn lanes(value: impl Fn(usize) -> f64x2) -> Doubles {
    let mut all = Doubles::ZERO;
    for (pair, lanes) in all.0.iter_mut().enumerate() {
        *lanes = value(pair);
    }
    all
}

/// Σx², Σy² and Σxy over the variates of each pair of points.
struct Products {
    squares: [Doubles; 2],
    across: Doubles,
}

/// [`BATCH`] points, or pairs of points.
#[derive(Clone, Copy)]
pub struct RandomPoints {
    scatter: Scatter,
    d: usize,
    stream: Stream,
}

impl RandomPoints {
    pub fn new(problem: Cloud, stream: Stream) -> Self {
        Self { scatter: problem.scatter, d: problem.d as usize, stream }
    }

    fn variates(self) -> Variate {
        if self.scatter == Scatter::Cube { Variate::Uniform } else { Variate::Normal }
    }

    /// For the first or the second point of each pair, whose variates have these squared lengths.
    fn scales(self, which: u64, squares: &Doubles) -> Doubles {
        match self.scatter {
            Scatter::Cube => lanes(|_| f64x2::splat(0.5)),
            Scatter::Gaussian => lanes(|_| f64x2::ONE),
            Scatter::Ball => {
                let left_out = sum_of_squares(Variate::Normal, self.stream.child(which), 2);
                lanes(|pair| f64x2::ONE / (squares.0[pair] + left_out.0[pair]).sqrt())
            }
        }
    }

    pub fn radii(self) -> Doubles {
        let squares = sum_of_squares(self.variates(), self.stream, self.d);
        let scales = self.scales(0, &squares);
        lanes(|pair| squares.0[pair].sqrt() * scales.0[pair])
    }

    /// The first `count` coordinates of the points that [`Self::radii`] measures, as columns.
    pub fn coordinates(self, count: usize) -> Vec<[f32; BATCH]> {
        let (mut columns, mut squares) = (Vec::with_capacity(self.d), Sum::of(|x| x * x));
        self.variates().draw(self.stream, self.d, &mut (&mut columns, &mut squares));
        columns.resize(count, [0.0; BATCH]);
        let scales = self.scales(0, &squares.totals).map(|scale| scale as f32);
        for column in &mut columns {
            column.iter_mut().zip(&scales).for_each(|(x, scale)| *x *= scale);
        }
        columns
    }

    /// Those of the pairs, with each coordinate of the first point before that of the second.
    pub fn coordinates_of_pairs(self) -> Vec<[f32; BATCH]> {
        let mut columns = Vec::new();
        self.variates().draw(self.stream, 2 * self.d, &mut columns);
        let [first, second] = self.products().squares;
        let scales = [self.scales(0, &first), self.scales(1, &second)];
        for (column, scales) in columns.iter_mut().zip(scales.iter().cycle()) {
            column.iter_mut().zip(scales.iter()).for_each(|(x, scale)| *x *= *scale as f32);
        }
        columns
    }

    fn products(self) -> Products {
        if self.d == 1 {
            return self.products_on_a_line();
        }
        let (mut first, mut second) = (PairSum::of(|x, _| x * x), PairSum::of(|_, y| y * y));
        let mut across = PairSum::of(|x, y| x * y);
        let mut all = (&mut (&mut first, &mut second), &mut across);
        self.variates().draw(self.stream, 2 * self.d, &mut all);
        Products { squares: [first.totals, second.totals], across: across.totals }
    }

    /// Here close pairs are common and every cosine is ±1, so the products must be exact.
    fn products_on_a_line(self) -> Products {
        let mut columns = Vec::new();
        self.variates().draw(self.stream, 2, &mut columns);
        let product = |a: usize, b: usize| {
            let at = |index: usize| f64::from(columns[a][index]) * f64::from(columns[b][index]);
            lanes(|pair| f64x2::from_array([at(2 * pair), at(2 * pair + 1)]))
        };
        Products { squares: [product(0, 0), product(1, 1)], across: product(0, 1) }
    }

    pub fn distances(self) -> Doubles {
        let squares = if self.scatter == Scatter::Ball {
            let Products { squares: [first, second], across } = self.products();
            let (a, b) = (self.scales(0, &first), self.scales(1, &second));
            lanes(|pair| {
                let (a, b, across) = (a.0[pair], b.0[pair], across.0[pair]);
                (a * a * first.0[pair] + b * b * second.0[pair]) - a * b * (across + across)
            })
        } else {
            let mut gaps = PairSum::of(|x, y| (x - y) * (x - y));
            self.variates().draw(self.stream, 2 * self.d, &mut gaps);
            let scales = self.scales(0, &gaps.totals);
            lanes(|pair| gaps.totals.0[pair] * scales.0[pair] * scales.0[pair])
        };
        let least = f64x2::splat(LEAST_SQUARE);
        lanes(|pair| squares.0[pair].fast_max(least).sqrt())
    }

    /// With their signs. No scale changes an angle.
    pub fn cosines(self) -> Doubles {
        let Products { squares: [first, second], across } = self.products();
        lanes(|pair| across.0[pair] / (first.0[pair] * second.0[pair]).sqrt())
    }
}

/// For each of `sets` sets of points, the least radius. The sets lie end to end in the batches.
pub fn least_radii(problem: Cloud, stream: Stream, sets: usize) -> Doubles {
    let (size, mut least) = (problem.points as usize, Doubles::ZERO);
    let (mut radii, mut used, mut batches) = (Doubles::ZERO, BATCH, 0);
    for nearest in &mut least[..sets] {
        let mut wanted = size;
        *nearest = f64::INFINITY;
        while wanted > 0 {
            if used == BATCH {
                (radii, used) = (RandomPoints::new(problem, stream.child(batches)).radii(), 0);
                batches += 1;
            }
            let taken = wanted.min(BATCH - used);
            let lesser = |least: f64, radius: &f64| if *radius < least { *radius } else { least };
            *nearest = radii[used..used + taken].iter().fold(*nearest, lesser);
            (used, wanted) = (used + taken, wanted - taken);
        }
    }
    least
}
