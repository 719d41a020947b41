//! Lengths in the cube, whose squares are sums of d independent terms.

use std::f64::consts::PI;

/// The most points of a lattice, which bounds the cost of adding two.
const LONGEST: usize = 400;
const NEGLIGIBLE: f64 = 1e-12;

/// What one coordinate adds to a length. Call it z, in units of its largest size.
#[derive(Clone, Copy)]
pub enum Leg {
    /// Uniform on [0, 1], in halves.
    FromCentre,
    /// With density 2(1 − z).
    BetweenTwo,
}

impl Leg {
    fn unit(self) -> f64 {
        match self {
            Self::FromCentre => 0.5,
            Self::BetweenTwo => 1.0,
        }
    }

    fn density(self, z: f64) -> f64 {
        match self {
            Self::FromCentre => 1.0,
            Self::BetweenTwo => 2.0 * (1.0 - z),
        }
    }

    /// E z^(2k).
    fn even_moment(self, k: f64) -> f64 {
        match self {
            Self::FromCentre => 1.0 / (2.0 * k + 1.0),
            Self::BetweenTwo => 1.0 / ((2.0 * k + 1.0) * (k + 1.0)),
        }
    }

    /// ln E exp(−u²z²). Below u = 1 the closed form cancels, so its series is summed.
    fn log_transform(self, u: f64) -> f64 {
        if u < 1.0 {
            let (mut power, mut less_one) = (1.0, 0.0);
            for k in (1..20).map(f64::from) {
                power *= -u * u / k;
                less_one += power * self.even_moment(k);
            }
            return libm::log1p(less_one);
        }
        let uniform = 0.5 * PI.sqrt() * libm::erf(u) / u;
        libm::log(match self {
            Self::FromCentre => uniform,
            Self::BetweenTwo => 2.0 * uniform + libm::expm1(-u * u) / (u * u),
        })
    }

    /// π^(−1/2) ∫ (1 − L(u²)^d)/u² du. In ln u the integrand is smooth and falls exponentially at
    /// both ends, so the trapezoid rule gives every digit.
    pub fn mean_length(self, d: u64) -> f64 {
        const STEP: f64 = 0.125;
        let height = |index: i32| {
            let u = libm::exp(f64::from(index) * STEP);
            -libm::expm1(d as f64 * self.log_transform(u)) / u
        };
        self.unit() * STEP / PI.sqrt() * (-320..300).map(height).sum::<f64>()
    }

    /// E max(s − z², 0).
    fn shortfall(self, s: f64) -> f64 {
        let within = s.clamp(0.0, 1.0);
        let uniform = within * within.sqrt() * (2.0 / 3.0);
        let beyond = (s - 1.0).max(0.0);
        match self {
            Self::FromCentre => beyond + uniform,
            Self::BetweenTwo => beyond + 2.0 * uniform - 0.5 * within * within,
        }
    }

    /// Each value of z² is shared between the two points around it, which keeps the mean.
    fn lattice(self) -> Lattice {
        let step = 1.0 / (LONGEST - 1) as f64;
        let at = |cell: f64| self.shortfall(cell * step);
        let cells = (0..LONGEST).map(|cell| cell as f64);
        let masses = cells.map(|cell| (at(cell + 1.0) - 2.0 * at(cell) + at(cell - 1.0)) / step);
        Lattice { start: 0.0, step, masses: masses.collect() }
    }

    /// Points on the density of the length, which has no closed form above d = 3.
    pub fn length_density(self, d: u64) -> Vec<[f64; 2]> {
        let unit = self.unit();
        if d == 1 {
            return [0.0, 1.0].map(|z| [z * unit, self.density(z) / unit]).into();
        }
        let (mut one, mut sum) = (self.lattice(), self.lattice());
        for bit in (0..d.ilog2()).rev() {
            sum = sum.plus(&sum);
            if d >> bit & 1 == 1 {
                sum = sum.plus(&one);
            }
            while sum.masses.len() > LONGEST {
                (sum, one) = (sum.coarser(), one.coarser());
            }
        }
        let point = |(cell, mass): (usize, &f64)| {
            let length = (sum.start + cell as f64 * sum.step).sqrt();
            [length * unit, 2.0 * length * mass / (sum.step * unit)]
        };
        sum.masses.iter().enumerate().map(point).collect()
    }
}

/// A distribution on evenly spaced points.
struct Lattice {
    start: f64,
    step: f64,
    masses: Vec<f64>,
}

impl Lattice {
    /// Of the sum of two independent values, on lattices of one step.
    fn plus(&self, other: &Self) -> Self {
        let mut masses = vec![0.0; self.masses.len() + other.masses.len()];
        for (cell, own) in self.masses.iter().enumerate() {
            masses[cell..].iter_mut().zip(&other.masses).for_each(|(sum, mass)| *sum += own * mass);
        }
        let counts = |mass: &f64| *mass > NEGLIGIBLE;
        let first = masses.iter().position(counts).unwrap_or(0);
        let last = masses.iter().rposition(counts).unwrap_or(0);
        let start = self.start + other.start + first as f64 * self.step;
        Self { start, step: self.step, masses: masses[first..=last].into() }
    }

    fn coarser(&self) -> Self {
        let mut masses = vec![0.0; self.masses.len() / 2 + 1];
        for (cell, mass) in self.masses.iter().enumerate() {
            masses[cell / 2] += 0.5 * mass;
            masses[cell.div_ceil(2)] += 0.5 * mass;
        }
        Self { start: self.start, step: 2.0 * self.step, masses }
    }
}
