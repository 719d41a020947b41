//! The functions that are not exactly rounded. Each kernel runs on every lane, and the few lanes
//! outside its range are then worked out again, one at a time.

use crate::formula::operation::Op::{self, *};
use crate::numerics::composite::{self, LONGEST_POWER};
use crate::numerics::simd::constants;
use crate::numerics::tabulated::{self, END_OF_ERFC};
use crate::numerics::{
    Column, Doubles, Extended, SAFE_REACH, are_within, elementary, far_normal_quantiles,
    largest_size, normal_quantiles,
};
use crate::random::{binomial_quantiles, poisson_quantiles};
use bytemuck::cast_slice;
use std::borrow::Cow;
use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E, LOG10_E};
use wide::f64x2;

/// The reach of a logarithm or of Φ, and that of a sine unless its angle is tiny.
const MODEST_REACH: f64 = 100.0;
/// Above this, the roundings of Γ's product would add up to more than a few.
const LARGEST_GAMMA: f64 = 32.0;

/// An operation, and the operands from which any lane can be worked out again.
#[derive(Clone, Copy)]
pub struct Application<'a> {
    pub op: Op,
    pub parts: [&'a Column; 3],
}

impl<'a> Application<'a> {
    /// An operand in full, with NaN for each number that a double cannot hold.
    pub fn doubles(self, part: usize, pairs: usize) -> Cow<'a, [f64x2]> {
        let column = self.parts[part];
        if column.is_plain() && column.values.len() == pairs {
            return Cow::Borrowed(&column.values);
        }
        let mut own = if column.is_plain() { column.clone() } else { column.settled() };
        for (value, power) in own.values.iter_mut().zip(own.powers.drain(..)) {
            *value |= power.simd_ne(f64x2::ZERO);
        }
        own.widen(pairs);
        Cow::Owned(own.values)
    }

    /// Works out again each lane whose probe is not in the range.
    pub fn mend(self, probes: &[f64x2], [least, most]: [f64; 2], out: &mut Column) {
        if are_within(probes, least, most) {
            return;
        }
        for (lane, probe) in cast_slice::<_, f64>(probes).iter().enumerate() {
            if !(least..=most).contains(probe) {
                let numbers = self.parts.map(|part| part.get(lane));
                let is_spoilt = numbers[0].is_nan();
                out.set(lane, if is_spoilt { Extended::NAN } else { self.op.on_numbers(numbers) });
            }
        }
    }

    /// For a kernel that leaves NaN where it cannot go.
    pub fn mend_gaps(self, out: &mut Column) {
        if !are_within(&out.values, f64::MIN, f64::MAX) {
            self.mend(&out.values.clone(), [f64::MIN, f64::MAX], out);
        }
    }
}

pub fn one_at_a_time(op: Op, parts: [&Column; 3], out: &mut Column) {
    out.set_each(&|lane| op.on_numbers(parts.map(|part| part.get(lane))));
}

#[inline(never)]
pub fn apply(op: Op, parts: [&Column; 3], out: &mut Column) {
    let (application, pairs) = (Application { op, parts }, out.values.len());
    if matches!(op, Log | Ln | Log2 | Log10) {
        return logarithm(application, out);
    }
    let xs = &*application.doubles(0, pairs);
    match op {
        Exp => exponential(application, xs, out),
        Power => power(application, xs, out),
        Pnorm => normal_share(application, xs, out),
        Atan2 => angle(application, xs, out),
        PoissonQuantile => {
            poisson_quantiles(xs, &application.doubles(1, pairs), out.rewrite());
            application.mend_gaps(out);
        }
        BinomialQuantile => {
            let [trials, chances] = [1, 2].map(|part| application.doubles(part, pairs));
            binomial_quantiles([xs, &trials, &chances], out.rewrite());
            application.mend_gaps(out);
        }
        _ => of_one_number(application, xs, out),
    }
}

fn of_one_number(application: Application, xs: &[f64x2], out: &mut Column) {
    let (op, values) = (application.op, out.rewrite());
    match op {
        Sin | Cos => elementary::sine_of_each(xs, op == Cos, values),
        Tan => composite::tan_of_each(xs, values),
        Atan => tabulated::atan2_of_each(xs, &Doubles::ONE.0, values),
        Tanh => tabulated::tanh_of_each(xs, values),
        Erf => tabulated::erf_of_each(xs, values),
        Expm1 => composite::expm1_of_each(xs, values),
        Log1p => composite::log1p_of_each(xs, values),
        Gamma => tabulated::gamma_of_each(xs, largest_size(xs).min(LARGEST_GAMMA), values),
        Lgamma => tabulated::lgamma_of_each(xs, values),
        Qnorm => {
            values.copy_from_slice(xs);
            normal_quantiles(values);
            if !are_within(xs, 1e-10, 1.0) {
                far_normal_quantiles(xs, values);
            }
        }
        _ => return one_at_a_time(op, application.parts, out),
    }
    let range = match op {
        Sin | Cos | Tan => [-1e6, 1e6],
        Expm1 => [f64::NEG_INFINITY, 708.0],
        Log1p => [-1.0, 1e300],
        Gamma => [1e-300, LARGEST_GAMMA],
        Lgamma => [1e-300, 1e300],
        Qnorm => [1e-190, 1.0 - 1e-10],
        _ => [f64::NEG_INFINITY, f64::INFINITY],
    };
    if !matches!(op, Expm1 | Gamma | Lgamma) && application.parts[0].is_plain() {
        out.reach = MODEST_REACH.max(application.parts[0].reach + 1.0);
    }
    application.mend(xs, range, out);
}

fn exponential(application: Application, xs: &[f64x2], out: &mut Column) {
    let (most, values) = (largest_size(xs), out.rewrite());
    if most * LOG2_E + 1.0 < SAFE_REACH / 2.0 {
        elementary::exp_of_each(xs, values);
        out.reach = most * LOG2_E + 1.0;
        return;
    }
    // The logarithm of a density is often −∞, which must stay in lanes.
    let ([never], mut finite) = (constants![f64x2: f64::NEG_INFINITY], Doubles::ZERO);
    let finite = &mut finite.0[..xs.len()];
    finite.iter_mut().zip(xs).for_each(|(own, x)| *own = *x & !x.simd_eq(never));
    values.copy_from_slice(finite);
    out.give_powers();
    elementary::exp_apart(&mut out.values, &mut out.powers);
    out.values.iter_mut().zip(xs).for_each(|(value, x)| *value &= !x.simd_eq(never));
    out.reach = 1.0;
    application.mend(finite, [-1e9, 1e9], out);
}

fn logarithm(application: Application, out: &mut Column) {
    let x = application.parts[0];
    let x = if x.is_plain() { Cow::Borrowed(x) } else { Cow::Owned(x.settled()) };
    let values = out.rewrite();
    values.copy_from_slice(&x.values);
    elementary::ln_of_each(values);
    let ln_2 = f64x2::splat(LN_2);
    values.iter_mut().zip(&x.powers).for_each(|(value, power)| *value += *power * ln_2);
    match application.op {
        Log2 => composite::scale_and_snap(values, LOG2_E, 13),
        Log10 => composite::scale_and_snap(values, LOG10_E, 13),
        _ => {}
    }
    out.reach = MODEST_REACH;
    if are_within(&x.values, f64::MIN_POSITIVE, f64::MAX) {
        return;
    }
    // A condition often guards a logarithm from 0 and from negative numbers, so these stay in lanes.
    let ([zero, one, never], mut positive) =
        (constants![f64x2: 0.0, 1.0, f64::NEG_INFINITY], Doubles::ZERO);
    for ((value, x), positive) in out.values.iter_mut().zip(&x.values).zip(&mut positive.0) {
        let is_positive = x.simd_gt(zero);
        *value = x.simd_eq(zero).select(never, *value | !is_positive);
        *positive = is_positive.select(*x, one);
    }
    application.mend(&positive.0[..x.values.len()], [f64::MIN_POSITIVE, f64::MAX], out);
}

fn power(application: Application, xs: &[f64x2], out: &mut Column) {
    let ys = &*application.doubles(1, xs.len());
    out.rewrite();
    out.give_powers();
    composite::power_apart(xs, ys, &mut out.values, &mut out.powers);
    out.reach = 1.0;
    let distinct = &ys[..application.parts[1].values.len()];
    let is_whole = distinct.iter().fold(f64x2::ZERO, |any, y| any | y.simd_eq(y.floor())).any();
    if is_whole
        || largest_size(distinct) > LONGEST_POWER
        || !are_within(xs, f64::MIN_POSITIVE, f64::MAX)
    {
        unusual_powers(xs, ys, out);
        out.measure();
        application.mend(&undone_powers(xs, ys, &out.powers), [0.0; 2], out);
    }
    out.narrow();
}

/// Mends |x|^y where x is 0 or negative, or y is whole. The powers of a count are compared with
/// numbers such as 1.05 and 0.01, so x¹ is x itself, and x⁻ⁿ is 1/xⁿ.
#[inline(never)]
fn unusual_powers(xs: &[f64x2], ys: &[f64x2], out: &mut Column) {
    let [zero, half, one, sign, endless] = constants![f64x2: 0.0, 0.5, 1.0, -0.0, f64::INFINITY];
    let is_inverse = |y: f64x2| y.simd_lt(zero) & y.simd_eq(y.floor());
    if ys.iter().any(|y| is_inverse(*y).any()) {
        let upright: Vec<_> = ys.iter().map(|y| *y ^ (sign & is_inverse(*y))).collect();
        composite::power_apart(xs, &upright, &mut out.values, &mut out.powers);
    }
    for (((value, power), x), y) in out.values.iter_mut().zip(&mut out.powers).zip(xs).zip(ys) {
        let (is_first, is_zero) = (y.abs().simd_eq(one), x.simd_eq(zero));
        let size = is_first.select(x.abs(), *value);
        let size = is_inverse(*y).select(one / size, size);
        *power = (*power ^ (sign & is_inverse(*y))) & !(is_first | is_zero);
        let is_odd = (*y * half).simd_ne((*y * half).floor());
        let of_a_negative = (size ^ (sign & is_odd)) | y.simd_ne(y.floor());
        let of_zero = (one & y.simd_eq(zero)) | (endless & y.simd_lt(zero));
        *value = is_zero.select(of_zero, x.simd_lt(zero).select(of_a_negative, size));
    }
}

/// 0 in each lane where the kernel's power has all its digits.
fn undone_powers(xs: &[f64x2], ys: &[f64x2], powers: &[f64x2]) -> Vec<f64x2> {
    let [zero, longest, least, most] = constants![f64x2: 0.0, LONGEST_POWER, 1e-300, 1e300];
    let undone = |((x, y), power): ((&f64x2, &f64x2), &f64x2)| {
        let is_held = x.simd_eq(zero) | (x.abs().simd_ge(least) & x.abs().simd_le(most));
        let is_short = y.abs().simd_le(longest) | power.abs().simd_le(longest);
        !(is_held & is_short & y.abs().simd_le(most))
    };
    xs.iter().zip(ys).zip(powers).map(undone).collect()
}

fn normal_share(application: Application, xs: &[f64x2], out: &mut Column) {
    let [means, sds] = [1, 2].map(|part| application.doubles(part, xs.len()));
    let ([zero, factor], mut depths) = (constants![f64x2: 0.0, FRAC_1_SQRT_2], Doubles::ZERO);
    let depths = &mut depths.0[..xs.len()];
    for (((depth, x), mean), sd) in depths.iter_mut().zip(xs).zip(&*means).zip(&*sds) {
        *depth = ((*mean - *x) / *sd * factor) | sd.simd_le(zero);
    }
    tabulated::half_erfc_of_each(depths, out.rewrite());
    out.reach = MODEST_REACH;
    application.mend(depths, [f64::NEG_INFINITY, END_OF_ERFC], out);
}

fn angle(application: Application, ys: &[f64x2], out: &mut Column) {
    let (xs, values) = (application.doubles(1, ys.len()), out.rewrite());
    tabulated::atan2_of_each(ys, &xs, values);
    let [zero, least, most] = constants![f64x2: 0.0, 1e-150, 1e150];
    for ((value, y), x) in values.iter_mut().zip(ys).zip(&*xs) {
        let is_held = y.simd_eq(zero) | (y.abs().simd_ge(least) & y.abs().simd_le(most));
        *value |= !(is_held & x.abs().simd_le(most));
    }
    application.mend_gaps(out);
}
