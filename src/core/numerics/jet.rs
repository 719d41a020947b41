//! A value with its first two derivatives, carried through arithmetic.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Jet {
    pub value: f64,
    pub first: f64,
    pub second: f64,
}

impl Jet {
    pub fn constant(value: f64) -> Self {
        Self { value, first: 0.0, second: 0.0 }
    }

    /// `e^(rate·x)`, differentiated by `x`.
    pub fn exp(rate: f64, x: f64) -> Self {
        let value = libm::exp(rate * x);
        Self { value, first: rate * value, second: rate * rate * value }
    }

    /// The chain rule, given the outer function and its two derivatives at `self.value`.
    fn through(self, value: f64, slope: f64, curvature: f64) -> Self {
        let second = curvature * self.first * self.first + slope * self.second;
        Self { value, first: slope * self.first, second }
    }

    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.through(root, 0.5 / root, -0.25 / (root * self.value))
    }

    pub fn recip(self) -> Self {
        let inverse = 1.0 / self.value;
        self.through(inverse, -inverse * inverse, 2.0 * inverse * inverse * inverse)
    }

    /// For powers of 2 or more.
    pub fn pow(self, power: f64) -> Self {
        let (x, lower) = (self.value, libm::pow(self.value, power - 2.0));
        self.through(lower * x * x, power * lower * x, power * (power - 1.0) * lower)
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            first: self.first + other.first,
            second: self.second + other.second,
        }
    }
}

impl Sub for Jet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Jet {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        self.through(self.value * factor, factor, 0.0)
    }
}

impl Mul for Jet {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self {
            value: self.value * other.value,
            first: self.first * other.value + self.value * other.first,
            second: self.second * other.value
                + 2.0 * self.first * other.first
                + self.value * other.second,
        }
    }
}
