//! All that stream `v=1` does differently from the newest. Released links depend on every rounding
//! here, so nothing in this file may be made faster or more accurate.

use super::engine::Engine;
use crate::formula::{Evaluation, Op, one_at_a_time};
use crate::numerics::elementary::exp_apart;
use crate::numerics::{Column, are_within, largest_size, normal_quantiles};
use crate::random::{Distribution, Standard::*, Variates};
use bytemuck::{cast_slice, cast_slice_mut};
use libm::{exp, log};
use std::f64::consts::PI;
use wide::f64x2;

pub const ENGINE: Engine = Engine {
    evaluation: Evaluation { apply, rearranges: false },
    reach: |distribution| distribution.reach() + 80.0,
    draw,
    invert,
    add_ln_density,
};

/// What a column's bound and powers are decides whether a later logarithm is in lanes or by `libm`.
fn apply(op: Op, parts: [&Column; 3], out: &mut Column) {
    use Op::*;
    let xs = &parts[0].values;
    let is_in_lanes = match op {
        Multiply | Divide | Negate | Abs | Gate => {
            return (Evaluation::NEWEST.apply)(op, parts, out);
        }
        _ if !parts.iter().all(|part| part.is_plain()) => false,
        Power | Tan | Atan | Tanh | Erf | Gamma | Pnorm | Log10 | Log2 | Sign => false,
        Sin | Cos => largest_size(xs) < 1e6,
        Log => are_within(xs, f64::MIN_POSITIVE, f64::MAX),
        Exp => largest_size(xs) < 1e9,
        _ => true,
    };
    if !is_in_lanes {
        one_at_a_time(op, parts, out);
    } else if op == Exp {
        out.copy_from(parts[0]);
        out.give_powers();
        exp_apart(&mut out.values, &mut out.powers);
        out.reach = 1.0;
    } else {
        (Evaluation::NEWEST.apply)(op, parts, out);
        let widest = parts.iter().fold(0.0, |widest, part| part.reach.max(widest));
        out.reach = if op.gives_truth() { 1.0 } else { widest + 106.0 };
    }
}

fn draw(distribution: &Distribution, variates: &mut Variates, column: &mut [f64x2]) {
    let standard = distribution.standard;
    match standard {
        Uniform | Flat | Cauchy => variates.uniforms(column),
        Normal | T(_) | LogNormal(_) => variates.box_muller(column),
        Exponential | Laplace => variates.logs(column),
        Gamma(shape) | Beta(shape, _) => log_gammas(variates, shape, column),
    }
    let mut second = column.to_vec();
    match standard {
        Beta(_, b) => log_gammas(variates, b, &mut second),
        T(df) => log_gammas(variates, df / 2.0, &mut second),
        Laplace => variates.logs(&mut second),
        Uniform | Flat | Normal => second.clear(),
        _ => {}
    }
    for (value, other) in
        cast_slice_mut::<_, f64>(column).iter_mut().zip(cast_slice::<_, f64>(&second))
    {
        *value = match standard {
            Gamma(_) => exp(*value),
            Beta(..) => 1.0 / (1.0 + exp(other - *value)),
            T(df) => (*value * (df / 2.0).sqrt() * exp(-0.5 * other)).clamp(-1e150, 1e150),
            Cauchy => libm::tan(PI * (*value - 0.5)),
            LogNormal(sd) => exp(sd * *value),
            Laplace => *value - other,
            _ => -*value,
        };
    }
    distribution.move_into_place(column);
}

/// The logarithms of gamma variates, by Marsaglia and Tsang's method.
fn log_gammas(variates: &mut Variates, shape: f64, column: &mut [f64x2]) {
    let base = if shape < 1.0 { shape + 1.0 } else { shape } - 1.0 / 3.0;
    let (slope, ln_base) = (1.0 / (9.0 * base).sqrt(), log(base));
    let [mut normals, mut logs] = [(); 2].map(|()| column.to_vec());
    let results: &mut [f64] = cast_slice_mut(column);
    results.fill(f64::NAN);
    while results.iter().any(|result| result.is_nan()) {
        variates.box_muller(&mut normals);
        variates.logs(&mut logs);
        let tries = cast_slice::<_, f64>(&normals).iter().zip(cast_slice::<_, f64>(&logs));
        for (result, (z, bar)) in results.iter_mut().zip(tries) {
            let root = 1.0 + slope * z;
            if result.is_nan() && root > 0.0 {
                let (cube, ln_cube) = (root * root * root, 3.0 * log(root));
                if *bar < 0.5 * z * z + base * (1.0 - cube + ln_cube) {
                    *result = ln_base + ln_cube;
                }
            }
        }
    }
    if shape < 1.0 {
        variates.logs(&mut logs);
        for (result, log) in results.iter_mut().zip(cast_slice::<_, f64>(&logs)) {
            *result += log / shape;
        }
    }
}

fn invert(distribution: &Distribution, column: &mut [f64x2]) {
    match distribution.standard {
        Uniform | Flat | Normal | Exponential => return distribution.invert(column),
        LogNormal(sd) => {
            normal_quantiles(column);
            cast_slice_mut::<_, f64>(column).iter_mut().for_each(|z| *z = exp(sd * *z));
        }
        standard => {
            let shares = cast_slice_mut::<_, f64>(column).iter_mut();
            shares.for_each(|share| *share = standard.quantile([*share, 1.0 - *share]));
        }
    }
    distribution.move_into_place(column);
}

fn add_ln_density(distribution: &Distribution, sign: f64, xs: &[f64x2], totals: &mut [f64x2]) {
    if matches!(distribution.standard, Uniform | Flat | Normal | Exponential | Laplace) {
        return distribution.add_ln_density(sign, xs, totals);
    }
    for (total, x) in cast_slice_mut::<_, f64>(totals).iter_mut().zip(cast_slice(xs)) {
        *total += sign * distribution.ln_density(*x);
    }
}
