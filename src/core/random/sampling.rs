//! A column of variates of one distribution: drawn, or made from uniforms or from normals.

use super::distribution::{Distribution, LARGEST, Standard, Standard::*};
use super::doubles::Variates;
use super::gammas::Shapes;
use super::quantile::{Tails, log_gamma_quantile, logit_beta_quantile};
use super::tables::ShapedFamily;
use crate::numerics::elementary::{exp_of_each, ln_of_each, sine_of_each};
use crate::numerics::simd::constants;
use crate::numerics::{
    Doubles, Piecewise, are_within, normal_quantiles, normal_shares, normal_tails,
};
use bytemuck::{cast_slice, cast_slice_mut};
use libm::{exp, log, log1p};
use std::f64::consts::PI;
use std::rc::Rc;
use wide::f64x2;

impl Distribution {
    /// Every variate is strictly inside the support, where the density is finite.
    pub fn draw(&self, variates: &mut Variates, column: &mut [f64x2]) {
        self.standard.draw(variates, column);
        let is_in_place = matches!(self.standard, Uniform | Flat | Normal | Exponential);
        if !(is_in_place && self.shift == 0.0 && self.scale == 1.0) {
            self.move_into_place(column);
        }
    }

    /// Replaces each share by its quantile. It is at least 2⁻³³ from 0, ½ and 1.
    pub fn invert(&self, column: &mut [f64x2]) {
        self.standard.invert(column);
        self.move_into_place(column);
    }

    /// Replaces each standard normal by the variate of the same rank. An unbounded box has no
    /// ranks, and takes the normal itself, or its exponential as the distance from its one end.
    pub fn map_normals(&self, column: &mut [f64x2]) {
        if self.can_be_drawn() {
            self.standard.map_normals(column);
            return self.move_into_place(column);
        }
        let [low, high] = self.support;
        for z in cast_slice_mut::<_, f64>(column) {
            *z = match (low.is_finite(), high.is_finite()) {
                (true, _) => low + exp(*z),
                (_, true) => high - exp(-*z),
                _ => *z,
            };
        }
    }

    /// Shifts and scales variates of its standard form.
    #[inline(never)]
    pub fn move_into_place(&self, column: &mut [f64x2]) {
        let [low, high] = self.support;
        let margin = (self.scale.abs() * f64::MIN_POSITIVE).max(f64::MIN_POSITIVE);
        let low = f64x2::splat((low + margin).max(low.next_up()).max(-LARGEST));
        let high = f64x2::splat((high - margin).min(high.next_down()).min(LARGEST));
        let [shift, scale] = [self.shift, self.scale].map(f64x2::splat);
        for value in column {
            *value = (shift + scale * *value).fast_max(low).fast_min(high);
        }
    }
}

impl Standard {
    fn draw(self, variates: &mut Variates, column: &mut [f64x2]) {
        match self {
            Uniform | Flat => variates.uniforms(column),
            Exponential => variates.exponentials(column),
            Laplace => variates.laplaces(column),
            Gamma(shape) => variates.gammas(Shapes::All(shape), column),
            Beta(a, b) => variates.betas([a, b].map(Shapes::All), column),
            T(df) => variates.students(Shapes::All(df / 2.0), column),
            Normal | LogNormal(_) => {
                variates.normals(column);
                self.map_normals(column);
            }
            Cauchy => {
                variates.uniforms(column);
                cauchy_quantiles(column);
            }
        }
    }

    fn invert(self, column: &mut [f64x2]) {
        let [one, half, sign] = constants![f64x2: 1.0, 0.5, -0.0];
        match self {
            Uniform | Flat => {}
            Cauchy => cauchy_quantiles(column),
            Exponential => {
                column.iter_mut().for_each(|share| *share = one - *share);
                ln_of_each(column);
                column.iter_mut().for_each(|log| *log ^= sign);
            }
            Laplace => {
                let mut logs: Vec<_> =
                    column.iter().map(|u| (*u).fast_min(one - *u) / half).collect();
                ln_of_each(&mut logs);
                column.iter_mut().zip(logs).for_each(|(u, log)| *u = log ^ ((half - *u) & sign));
            }
            Normal | LogNormal(_) | Gamma(_) | Beta(..) | T(_) => {
                normal_quantiles(column);
                self.map_normals(column);
            }
        }
    }

    fn table(self) -> Option<Rc<Piecewise>> {
        match self {
            Gamma(shape) => ShapedFamily::Gamma(shape).quantiles(),
            Beta(a, b) => ShapedFamily::Beta(a, b).quantiles(),
            T(df) => ShapedFamily::T(df).quantiles(),
            _ => None,
        }
    }

    /// Each tail keeps its digits, so that a method can follow an event far into it.
    fn map_normals(self, column: &mut [f64x2]) {
        match (self, self.table()) {
            (Normal, _) => {}
            (Uniform | Flat, _) => normal_shares(column),
            (LogNormal(sd), _) => {
                let logs: Vec<_> = column.iter().map(|z| *z * sd).collect();
                exp_of_each(&logs, column);
            }
            (_, Some(table)) => self.look_up(&table, column),
            _ => {
                let normals = cast_slice_mut::<_, f64>(column).iter_mut();
                normals.for_each(|z| *z = self.quantile(normal_tails(*z)));
            }
        }
    }

    fn look_up(self, table: &Piecewise, column: &mut [f64x2]) {
        let ([one], [mut normals, mut positions]) = (constants![f64x2: 1.0], [Doubles::ZERO; 2]);
        let (normals, positions) =
            (&mut normals.0[..column.len()], &mut positions.0[..column.len()]);
        normals.copy_from_slice(column);
        positions.copy_from_slice(column);
        table.apply(positions);
        exp_of_each(positions, column);
        match self {
            Beta(..) => column.iter_mut().for_each(|odds| *odds /= one + *odds),
            T(_) => column.iter_mut().zip(&*normals).for_each(|(ratio, z)| *ratio *= *z),
            _ => {}
        }
        if !are_within(normals, table.span[0], table.span[1]) {
            let lanes =
                cast_slice_mut::<_, f64>(column).iter_mut().zip(cast_slice::<_, f64>(normals));
            for (x, z) in lanes.filter(|(_, z)| z.abs() > table.span[1]) {
                *x = self.quantile(normal_tails(*z));
            }
        }
    }

    /// Of one share and its complement, by `libm` and Newton's method. The normal families have none.
    pub fn quantile(self, [share, above]: [f64; 2]) -> f64 {
        let (side, both_tails) = (share - 0.5, 2.0 * share.min(above));
        let tails = || Tails { below: share.into(), above: above.into() };
        match self {
            Normal | LogNormal(_) => f64::NAN,
            Uniform | Flat => share,
            Exponential if share < 0.5 => -log1p(-share),
            Exponential => -log(above),
            Laplace => log(both_tails).copysign(side),
            Cauchy if both_tails < 1e-10 => (2.0 / (PI * both_tails)).copysign(side),
            Cauchy => libm::tan(PI * side),
            Gamma(shape) => exp(log_gamma_quantile(shape, tails())),
            Beta(a, b) => 1.0 / (1.0 + exp(-logit_beta_quantile(a, b, tails()))),
            T(df) => {
                let logit = logit_beta_quantile(df / 2.0, 0.5, Tails::of(both_tails));
                let size = df.sqrt() * exp(-0.5 * logit);
                size.min(LARGEST).copysign(side)
            }
        }
    }
}

/// sin π(u − ½) ÷ sin π·min(u, 1 − u), which keeps its digits at the centre and in both tails.
fn cauchy_quantiles(column: &mut [f64x2]) {
    let ([one, half, pi], [mut angles, mut divisors]) =
        (constants![f64x2: 1.0, 0.5, PI], [Doubles::ZERO; 2]);
    let (angles, divisors) = (&mut angles.0[..column.len()], &mut divisors.0[..column.len()]);
    angles.iter_mut().zip(&*column).for_each(|(angle, u)| *angle = pi * u.fast_min(one - *u));
    sine_of_each(angles, false, divisors);
    angles.iter_mut().zip(&*column).for_each(|(angle, u)| *angle = pi * (*u - half));
    sine_of_each(angles, false, column);
    column.iter_mut().zip(divisors).for_each(|(x, divisor)| *x /= *divisor);
}
