//! The integrands at random points and at Sobol' points.
//!
//! A sketch is the first two coordinates of a point.

use super::integrand::{Integrand, TestFunction};
use super::scrambled;
use crate::methods::sobol::SOBOL;
use crate::methods::{BatchRange, Draw, Drawn, Kernel};
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, Terms};
use crate::problem::Sample;
use crate::random::{
    Largest, RunningProduct, Sobol, Stream, Sum, Variate, cos_quarter_turns, first_two,
    sum_of_squares,
};
use std::f64::consts::LOG2_E;
use wide::f32x4;

/// The kernels give u in (−1, 1), and x = (u + 1)/2.
fn draw_random(integrand: &Integrand, stream: Stream, terms: &mut Terms) {
    let Integrand { family, d, constant } = *integrand;
    let dimension = d as usize;
    terms.reset();
    match family {
        TestFunction::Bump => {
            let squares = sum_of_squares(Variate::Uniform, stream, dimension);
            terms.weigh(-constant / 4.0 * LOG2_E, &squares);
        }
        TestFunction::Kink => {
            let [third] = constants![f32x4: 1.0 / 3.0];
            let mut sum = Sum::of(move |u: f32x4| (u + third).abs());
            Variate::Uniform.draw(stream, dimension, &mut sum);
            terms.weigh(-constant / 2.0 * LOG2_E, &sum.totals);
        }
        TestFunction::Box => {
            let mut largest = Largest::default();
            Variate::Uniform.draw(stream, dimension, &mut largest);
            for (value, u) in terms.values.iter_mut().zip(largest.values()) {
                *value = f64::from(f64::from(*u) <= 2.0 * constant - 1.0);
            }
        }
        TestFunction::Sine => {
            Variate::Uniform.draw(
                stream,
                dimension,
                &mut RunningProduct::of(cos_quarter_turns(), terms),
            );
        }
        TestFunction::Wave => {
            let mut sum = Sum::of(|u| u);
            Variate::Uniform.draw(stream, dimension, &mut sum);
            *terms.values = sum.totals.map(|sum| libm::cos((sum + d as f64) / 2.0));
        }
    }
}

impl Kernel for Integrand {
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let d = self.d;
        if drawn.estimator != SOBOL {
            let columns = drawn.variates(Variate::Uniform, d, |u| (u + 1.0) / 2.0);
            return drawn.with_points(&columns, Sample::unweighted);
        }
        let (mut points, mut column) =
            (Sobol::new(drawn.range.run_stream, drawn.range.first), Doubles::ZERO);
        let next = |_| {
            points.next_column(&mut column);
            *column
        };
        drawn.with_points(&(0..d).map(next).collect::<Vec<_>>(), Sample::unweighted)
    }

    fn draw(&self, Draw { estimator, range, terms, pictures }: Draw) {
        let BatchRange { stream, run_stream, first, .. } = range;
        if estimator == SOBOL {
            if let Some(sketches) = pictures.sketches {
                sketches.extend(scrambled::sketches(run_stream, first));
            }
            return scrambled::evaluate(self, Sobol::new(run_stream, first), terms);
        }
        draw_random(self, stream, terms);
        if let Some(sketches) = pictures.sketches {
            let points = first_two(Variate::Uniform, stream);
            sketches.extend(points.map(|[u, v]| [(u + 1.0) / 2.0, (v + 1.0) / 2.0, 0.0]));
        }
    }
}
