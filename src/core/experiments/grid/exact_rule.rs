//! What the midpoint rule gives, without visiting its cells.
//!
//! Every integrand is a product over the axes, or the real part of one, so the rule factorises.

use super::integrand::{Integrand, TestFunction};
use crate::numerics::{Extended, least_sufficient};
use std::f64::consts::{FRAC_PI_2, PI};

/// Beyond this many cells, two terms of Euler and Maclaurin's series are right to 10⁻¹⁴.
const MOST_CELLS_SUMMED: f64 = 256.0;
/// How far below the safe grid to look for coarser ones that also serve.
const MOST_GRIDS_TRIED: usize = 2000;

impl Integrand {
    /// The midpoint rule's answer with `k` cells an axis.
    pub fn midpoint_value(&self, k: f64) -> Extended {
        let (c, h) = (self.constant, 1.0 / k);
        let one_axis = match self.family {
            TestFunction::Bump if k <= MOST_CELLS_SUMMED => {
                let centres = (0..k as u32).map(|cell| (f64::from(cell) + 0.5) * h);
                h * centres.map(|x| self.value(self.term(x))).sum::<f64>()
            }
            TestFunction::Bump => {
                let slope = c * libm::exp(-c / 4.0);
                (PI / c).sqrt() * libm::erf(c.sqrt() / 2.0) + slope * h * h / 12.0
                    - slope * c * (c - 6.0) * libm::pow(h, 4.0) * 7.0 / 2880.0
            }
            TestFunction::Kink => {
                // A geometric series runs each way from the kink.
                let below = (k / 3.0 + 0.5).floor();
                let gap = 1.0 / 3.0 - (below - 0.5) * h;
                let series = |first: f64, cells: f64| {
                    libm::exp(-c * first) * libm::expm1(-c * h * cells) / libm::expm1(-c * h)
                };
                h * (series(gap, below) + series(h - gap, k - below))
            }
            TestFunction::Box => (k * c + 0.5).floor() * h,
            TestFunction::Sine => FRAC_PI_2 * h / libm::sin(FRAC_PI_2 * h),
            TestFunction::Wave => libm::sin(0.5) * h / libm::sin(0.5 * h),
        };
        let phase =
            if self.family == TestFunction::Wave { libm::cos(self.d as f64 / 2.0) } else { 1.0 };
        Extended::from(one_axis).powi(self.d) * phase
    }

    /// The fewest cells an axis with which the error is within `eps`, and stays so on finer grids.
    pub fn cells_per_axis_for(&self, eps: f64) -> f64 {
        let exact = self.moment(1);
        let error = |k: f64| (self.midpoint_value(k) - exact).abs();
        // The largest error of this grid or any finer, which falls steadily where the error jumps.
        let ceiling = |k: f64| match self.family {
            TestFunction::Box => Extended::from(self.constant + 0.5 / k).powi(self.d) - exact,
            TestFunction::Kink => error(k).max(error(k + 1.0)).max(error(k + 2.0)),
            _ => error(k),
        };
        let (mut failing, mut safe) = (0.0, 1.0);
        while ceiling(safe) > eps.into() {
            (failing, safe) = (safe, 2.0 * safe);
        }
        let safe = least_sufficient([failing, safe], &|k| ceiling(k) > eps.into());
        let coarser = (1..safe as u64).rev().take(MOST_GRIDS_TRIED).map(|k| k as f64);
        coarser.take_while(|k| error(*k) <= eps.into()).last().unwrap_or(safe)
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    const NAMES: [&str; 5] = ["bump", "kink", "box", "sine", "wave"];

    #[test]
    fn the_closed_forms_match_the_rule_run_cell_by_cell() {
        for name in NAMES {
            for (d, k) in
                [(1, 1u64), (1, 257), (1, 5000), (2, 2), (2, 301), (3, 7), (3, 30), (9, 3)]
            {
                let report =
                    crate::run::tests::run(&format!("view=grid&f={name}&d={d}&m={}", k.pow(d)));
                let run: f64 =
                    report.estimators["midpoint"].estimate.as_ref().unwrap().parse().unwrap();
                let closed = Integrand::new(TestFunction::named(name).unwrap(), d.into())
                    .midpoint_value(k as f64)
                    .to_f64();
                assert!((run - closed).abs() < 1e-13, "{name}, d = {d}, k = {k}: {run}, {closed}");
            }
        }
    }

    #[test]
    fn the_planned_grid_is_the_first_after_which_none_fails() {
        for (name, d) in NAMES.into_iter().flat_map(|name| [1, 2, 3, 10, 100].map(|d| (name, d))) {
            let integrand = Integrand::new(TestFunction::named(name).unwrap(), d);
            for eps in [0.3, 0.011, 0.0007] {
                let planned = integrand.cells_per_axis_for(eps) as u32;
                let fails = |k: &u32| {
                    (integrand.midpoint_value((*k).into()) - integrand.moment(1)).abs() > eps.into()
                };
                let last_failure = (1..3 * planned + 20).rfind(fails).unwrap_or(0);
                assert_eq!(planned, last_failure + 1, "{name}, d = {d}, ε = {eps}");
            }
        }
    }
}
