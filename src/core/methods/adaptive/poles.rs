//! Whether the terms go on growing toward an end of a coordinate's range.

use crate::numerics::{Doubles, Terms};
use crate::problem::Problem;
use crate::random::{Stream, Variates};
use crate::summaries::Batch;
use wide::f64x2;

pub const PROBES: u64 = 32;
/// The normal scores of a pair of points near an end, and nearer still.
const NEAR_AN_END: [f64; 2] = [5.0, 7.0];
/// As a logarithm. Between those two points, even ln x grows by 0.6.
const GROWTH: f64 = 0.1;

/// Each pair of points has a random choice of its coordinates near an end, and the others alike.
pub fn grows_toward_an_end(problem: &dyn Problem, stream: Stream) -> bool {
    let (lanes, mut variates) = (PROBES as usize, Variates::new(stream));
    let (mut points, mut batch) =
        (problem.points(problem.starting_source(), lanes, None), Batch::default());
    points.map_scores(&[], &mut |_, column| {
        variates.normals(column);
        for pair in column {
            let [z, choice] = pair.to_array();
            *pair = f64x2::from_array(if choice > 0.0 {
                NEAR_AN_END.map(|own| own.copysign(z))
            } else {
                [z; 2]
            });
        }
    });
    let is_undefined = points.evaluate(lanes, &mut batch).is_err();
    let grows = |terms: &Terms| {
        let mut logs = Doubles::ZERO;
        terms.write_ln_sizes(&mut logs.0[..lanes / 2]);
        logs[..lanes].chunks(2).any(|pair| pair[1] > pair[0] + GROWTH)
    };
    is_undefined || grows(&batch.terms) || grows(&batch.weights)
}
