//! Five integrands on the unit cube. Each is a function of a sum with one term per coordinate.

use crate::numerics::Extended;
use crate::settings::choices;
use std::f64::consts::{E, FRAC_PI_2, PI};

choices! {
    pub enum TestFunction { Bump = "bump", Kink = "kink", Box = "box", Sine = "sine", Wave = "wave" }
}

#[derive(Clone, Copy, Debug)]
pub struct Integrand {
    pub family: TestFunction,
    pub d: u64,
    /// The rate c of `bump` and `kink`, or the side of `box`.
    pub constant: f64,
}

impl Integrand {
    pub fn new(family: TestFunction, d: u64) -> Self {
        let n = d as f64;
        let constant = match family {
            TestFunction::Bump => 12.0 / n,
            TestFunction::Kink => 4.0 / n,
            TestFunction::Box => libm::exp2(-1.0 / n),
            TestFunction::Sine | TestFunction::Wave => 0.0,
        };
        Self { family, d, constant }
    }

    /// One coordinate's part of the sum.
    pub fn term(&self, x: f64) -> f64 {
        match self.family {
            TestFunction::Bump => (x - 0.5) * (x - 0.5),
            TestFunction::Kink => (x - 1.0 / 3.0).abs(),
            TestFunction::Box => f64::from(x > self.constant),
            TestFunction::Sine => libm::log(FRAC_PI_2 * libm::sin(PI * x)),
            TestFunction::Wave => x,
        }
    }

    /// The integrand, given the sum of its terms.
    pub fn value(&self, sum: f64) -> f64 {
        match self.family {
            TestFunction::Bump | TestFunction::Kink => libm::exp(-self.constant * sum),
            TestFunction::Box => f64::from(sum == 0.0),
            TestFunction::Sine => libm::exp(sum),
            TestFunction::Wave => libm::cos(sum),
        }
    }

    /// ∫ f^power, for a power of 1, 2 or 3.
    pub fn moment(&self, power: usize) -> Extended {
        let c = self.constant * power as f64;
        let one_axis = match self.family {
            TestFunction::Bump => (PI / c).sqrt() * libm::erf(c.sqrt() / 2.0),
            TestFunction::Kink => -(libm::expm1(-c / 3.0) + libm::expm1(-2.0 * c / 3.0)) / c,
            TestFunction::Sine => [1.0, PI * PI / 8.0, PI * PI / 6.0][power - 1],
            TestFunction::Box => return 0.5.into(),
            TestFunction::Wave => {
                return match power {
                    1 => self.mean_cosine(1.0),
                    2 => (self.mean_cosine(2.0) + 1.0) / 2.0,
                    _ => (self.mean_cosine(1.0) * 3.0 + self.mean_cosine(3.0)) / 4.0,
                };
            }
        };
        Extended::from(one_axis).powi(self.d)
    }

    /// ∫ cos(k Σxⱼ).
    fn mean_cosine(&self, k: f64) -> Extended {
        Extended::from(2.0 * libm::sin(k / 2.0) / k).powi(self.d)
            * libm::cos(k * self.d as f64 / 2.0)
    }

    /// max f − min f.
    pub fn oscillation(&self) -> Extended {
        match self.family {
            TestFunction::Bump => (1.0 - libm::exp(-3.0)).into(),
            TestFunction::Kink => (1.0 - libm::exp(-8.0 / 3.0)).into(),
            TestFunction::Box => Extended::ONE,
            TestFunction::Sine => Extended::from(FRAC_PI_2).powi(self.d),
            TestFunction::Wave => (1.0 - libm::cos(PI.min(self.d as f64))).into(),
        }
    }

    /// max ‖∇f‖, where f has a continuous gradient.
    pub fn steepest(&self) -> Option<Extended> {
        let n = self.d as f64;
        match self.family {
            // At distance 1/√(2c) from the centre, which is inside the cube for every d.
            TestFunction::Bump => Some((2.0 * self.constant / E).sqrt().into()),
            TestFunction::Sine => Some(Extended::from(FRAC_PI_2).powi(self.d) * PI),
            TestFunction::Wave => Some((n.sqrt() * libm::sin(FRAC_PI_2.min(n))).into()),
            TestFunction::Kink | TestFunction::Box => None,
        }
    }

    /// The bound on the midpoint rule's error with one cell. With k cells an axis, divide by k.
    pub fn midpoint_bound(&self) -> Option<Extended> {
        Some(self.steepest()? * ((self.d as f64).sqrt() / 2.0))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    fn extent(values: impl Iterator<Item = f64> + Clone) -> [f64; 2] {
        [values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max)]
    }

    #[test]
    fn oscillations_and_gradients_match_a_search_of_the_square() {
        for name in ["bump", "kink", "box", "sine", "wave"] {
            let integrand = Integrand::new(TestFunction::named(name).unwrap(), 2);
            let f = |x: f64, y: f64| integrand.value(integrand.term(x) + integrand.term(y));
            let axis = (0..=600).map(|step| 1e-5 + (1.0 - 2e-5) * f64::from(step) / 600.0);
            let points: Vec<_> =
                axis.clone().flat_map(|x| axis.clone().map(move |y| (x, y))).collect();
            let [low, high] = extent(points.iter().map(|(x, y)| f(*x, *y)));
            assert_close(high - low, integrand.oscillation().to_f64(), 1e-3);
            let slopes = points
                .iter()
                .map(|&(x, y)| (f(x + 1e-7, y) - f(x, y)).hypot(f(x, y + 1e-7) - f(x, y)) / 1e-7);
            if let Some(steepest) = integrand.steepest() {
                assert_close(extent(slopes)[1], steepest.to_f64(), 1e-3);
            }
        }
    }
}
