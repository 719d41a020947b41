//! Cutting lines and polygons to the plot, and lines into dashes.

use super::geometry::{Point, Rect};

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

/// The half-plane on the inner side of one edge of a rectangle.
#[derive(Clone, Copy)]
struct Edge {
    axis: usize,
    at: f64,
    inward: f64,
}

impl Edge {
    fn all(rect: Rect) -> [Self; 4] {
        [(0, rect.left, 1.0), (0, rect.right, -1.0), (1, rect.top, 1.0), (1, rect.bottom, -1.0)]
            .map(|(axis, at, inward)| Self { axis, at, inward })
    }

    fn holds(self, point: Point) -> bool {
        (point[self.axis] - self.at) * self.inward >= 0.0
    }

    fn crossing(self, a: Point, b: Point) -> Point {
        let mut point = between(a, b, (self.at - a[self.axis]) / (b[self.axis] - a[self.axis]));
        point[self.axis] = self.at;
        point
    }

    fn cut(self, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
        match (self.holds(a), self.holds(b)) {
            (true, true) => Some([a, b]),
            (true, false) => Some([a, self.crossing(a, b)]),
            (false, true) => Some([self.crossing(b, a), b]),
            (false, false) => None,
        }
    }
}

/// The stretches of a line that lie in `rect`. A NaN is a gap.
pub fn line(points: &[Point], rect: Rect) -> Vec<Vec<Point>> {
    let mut stretches: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2).filter(|pair| !pair.as_flattened().iter().any(|x| x.is_nan())) {
        let Some([a, b]) =
            Edge::all(rect).iter().try_fold([pair[0], pair[1]], |ends, edge| edge.cut(ends))
        else {
            continue;
        };
        match stretches.last_mut().filter(|stretch| stretch.last() == Some(&a)) {
            Some(stretch) => stretch.push(b),
            None => stretches.push(vec![a, b]),
        }
    }
    stretches
}

/// Sutherland and Hodgman's method.
pub fn polygon(mut corners: Vec<Point>, rect: Rect) -> Vec<Point> {
    corners.retain(|corner| !corner[0].is_nan() && !corner[1].is_nan());
    Edge::all(rect).iter().fold(corners, |corners, edge| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let mut kept: Vec<_> = sides.filter_map(|(a, b)| edge.cut([*a, *b])).flatten().collect();
        kept.dedup();
        kept
    })
}

/// Dashes of this length, with gaps two thirds as long.
pub fn dashes(points: &[Point], length: f64) -> Vec<Vec<Point>> {
    let (mut dashes, mut current) = (Vec::new(), points[..1].to_vec());
    let (mut drawing, mut left) = (true, length);
    for pair in points.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        let mut distance = (to[0] - from[0]).hypot(to[1] - from[1]);
        while distance > left {
            from = between(from, to, left / distance);
            distance -= left;
            current.push(from);
            let finished = std::mem::replace(&mut current, vec![from]);
            dashes.extend(drawing.then_some(finished));
            (drawing, left) = (!drawing, if drawing { length * 2.0 / 3.0 } else { length });
        }
        left -= distance;
        current.push(to);
    }
    dashes.extend(drawing.then_some(current));
    dashes
}
