//! Extended-range floats: a double's precision, with an exponent of their own.

use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::f64::consts::{LN_2, LOG2_10, LOG2_E, LOG10_2};
use std::ops::{Add, Div, Mul, Neg, Sub};

const EXPONENT_BITS: u64 = f64::INFINITY.to_bits();

/// `mantissa × 2^exponent`, where the mantissa is 0, not finite, or of size 1 up to 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extended {
    mantissa: f64,
    exponent: i64,
}

impl Extended {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };
    pub const ONE: Self = Self { mantissa: 1.0, exponent: 0 };
    pub const INFINITY: Self = Self { mantissa: f64::INFINITY, exponent: 0 };
    /// What a typed formula gives outside its domain. It never reaches a report.
    pub const NAN: Self = Self { mantissa: f64::NAN, exponent: 0 };

    /// `value × 2^exponent`.
    pub fn scaled(value: f64, exponent: i64) -> Self {
        if value.is_normal() {
            let (bits, power) = (value.to_bits(), (value.to_bits() & EXPONENT_BITS) as i64 >> 52);
            let mantissa = f64::from_bits(bits & !EXPONENT_BITS | 1f64.to_bits());
            return Self { mantissa, exponent: exponent + power - 1023 };
        }
        if value == 0.0 {
            return Self::ZERO;
        }
        if !value.is_finite() {
            return Self { mantissa: value, exponent: 0 };
        }
        let (fraction, power) = libm::frexp(value);
        Self { mantissa: 2.0 * fraction, exponent: exponent + i64::from(power) - 1 }
    }

    pub fn exp2(power: f64) -> Self {
        if power.is_infinite() {
            return libm::exp2(power).into();
        }
        let whole = power.floor();
        Self::scaled(libm::exp2(power - whole), whole as i64)
    }

    pub fn exp(power: f64) -> Self {
        Self::exp2(power * LOG2_E)
    }

    pub fn exp10(power: f64) -> Self {
        Self::exp2(power * LOG2_10)
    }

    pub fn parts(self) -> (f64, i64) {
        (self.mantissa, self.exponent)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    pub fn is_finite(self) -> bool {
        self.mantissa.is_finite()
    }

    pub fn is_nan(self) -> bool {
        self.mantissa.is_nan()
    }

    /// Infinite or 0 beyond about 10^±(8 × 10¹⁰), so that no later exponent can overflow.
    pub fn within_reach(self) -> Self {
        const REACH: i64 = 1 << 38;
        match self.exponent {
            REACH.. => Self::INFINITY * self.mantissa,
            exponent if exponent < -REACH => Self::ZERO,
            _ => self,
        }
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other > self { other } else { self }
    }

    pub fn min(self, other: impl Into<Self>) -> Self {
        -(-self).max(-other.into())
    }

    pub fn sqrt(self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Self::scaled((self.mantissa * (1 + odd) as f64).sqrt(), (self.exponent - odd) / 2)
    }

    pub fn powi(self, power: u64) -> Self {
        (0..u64::BITS - power.leading_zeros()).rev().fold(Self::ONE, |result, bit| {
            if (power >> bit) & 1 == 1 { result * result * self } else { result * result }
        })
    }

    /// The natural logarithm, as for a double.
    pub fn ln(self) -> f64 {
        if self.exponent.abs() < 1000 {
            return libm::log(self.to_f64());
        }
        libm::log(self.mantissa) + self.exponent as f64 * LN_2
    }

    fn log2(self) -> f64 {
        libm::log2(self.mantissa.abs()) + self.exponent as f64
    }

    /// The logarithm of the absolute value; −∞ for 0.
    pub fn log10(self) -> f64 {
        self.log2() * LOG10_2
    }

    /// The nearest double, which may be 0 or infinite.
    pub fn to_f64(self) -> f64 {
        match self.exponent {
            -1022..=1023 => self.mantissa * f64::from_bits(((self.exponent + 1023) as u64) << 52),
            far => libm::ldexp(self.mantissa, far.clamp(-2000, 2000) as i32),
        }
    }
}

impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        Self::scaled(value, 0)
    }
}

impl<T: Into<Extended>> Add<T> for Extended {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let exponent = self.exponent.max(other.exponent);
        let aligned = |x: Self| Self { exponent: x.exponent - exponent, ..x }.to_f64();
        Self::scaled(aligned(self) + aligned(other), exponent)
    }
}

impl<T: Into<Extended>> Sub<T> for Extended {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(other.into().neg())
    }
}

impl<T: Into<Extended>> Mul<T> for Extended {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.into();
        Self::scaled(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl<T: Into<Extended>> Div<T> for Extended {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let other = other.into();
        Self::scaled(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Neg for Extended {
    type Output = Self;

    fn neg(self) -> Self {
        Self::scaled(-self.mantissa, self.exponent)
    }
}

impl PartialOrd for Extended {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self == other {
            return Some(Ordering::Equal);
        }
        (*self - *other).mantissa.partial_cmp(&0.0)
    }
}
