//! Exact Ising averages: Kaufman's partition function, and enumeration of the smallest lattices.

use super::lattice::Lattice;
use crate::numerics::{Extended, Jet};
use std::collections::BTreeMap;
use std::f64::consts::{PI, SQRT_2};
use std::sync::OnceLock;

/// The partition function, and the mean and variance of the energy H.
#[derive(Clone, Copy, Debug)]
pub struct Thermal {
    pub z: Extended,
    pub energy: f64,
    pub variance: f64,
}

/// Kaufman's formula (1949), in a form with no singularity at β = 0 or at the critical point.
/// β may be negative; on an odd lattice the terms then cancel, and far enough out there is no answer.
pub fn kaufman(l: usize, beta: f64) -> Option<Thermal> {
    let (up, down) = (Jet::exp(2.0, beta), Jet::exp(-2.0, beta));
    let (one, sinh) = (Jet::constant(1.0), (up - down) * 0.5);
    // Kaufman's factors are a^l ± b^l, with a·b = sinh 2β and a² = sinh 2β · e^γ.
    let roots = |k: usize| match k {
        0 => [up - one, one + down].map(|root| root * (1.0 / SQRT_2)),
        _ if k == l => [up + one, one - down].map(|root| root * (1.0 / SQRT_2)),
        _ => {
            let middle = one + sinh * sinh - sinh * libm::cos(PI * k as f64 / l as f64);
            let root = (middle + (middle * middle - sinh * sinh).sqrt()).sqrt();
            [root, sinh * root.recip()]
        }
    };
    let [odd, even] = [1, 0].map(|parity| {
        let (mut scale, mut sums, mut differences) = (Extended::ONE, one, one);
        for k in (parity..2 * l).step_by(2) {
            let [a, b] = roots(k);
            let size = a.value.abs().max(b.value.abs());
            let [a, b] = [a, b].map(|root| (root * (1.0 / size)).pow(l as f64));
            (scale, sums, differences) = (
                scale * Extended::from(size).powi(l as u64),
                sums * (a + b),
                differences * (a - b),
            );
        }
        (scale, sums, differences)
    });
    let scale = odd.0.max(even.0);
    let parts = [odd, even].map(|(own, sums, differences)| {
        [sums, differences].map(|part| part * (own / scale).to_f64())
    });
    let total = parts.as_flattened().iter().fold(Jet::constant(0.0), |total, part| total + *part);
    let size: f64 = parts.as_flattened().iter().map(|part| part.value.abs()).sum();
    // Symmetry makes the energy exactly 0 at β = 0, where rounding would leave a trace.
    let energy = if beta == 0.0 { 0.0 } else { -total.first / total.value };
    (total.value > 1e-5 * size && (beta > -0.75 || l.is_multiple_of(2))).then(|| Thermal {
        z: scale * Extended::scaled(1.0, (l * l) as i64).sqrt() * (total.value / 2.0),
        energy,
        variance: (total.second / total.value - energy * energy).max(0.0),
    })
}

/// How many states have each energy H and absolute spin sum.
pub type Census = BTreeMap<(i32, i32), u32>;

/// For the lattices that are small enough to list.
pub fn census(l: usize) -> Option<&'static Census> {
    static COUNTED: [OnceLock<Census>; 2] = [OnceLock::new(), OnceLock::new()];
    Some(COUNTED.get(l - 3)?.get_or_init(|| {
        let lattice = Lattice::new(l);
        let (mut spins, mut census) = (vec![0; l * l], Census::new());
        for state in 0..1u32 << (l * l) {
            spins.iter_mut().enumerate().for_each(|(site, spin)| *spin = (state >> site) as u8 & 1);
            *census.entry(lattice.measure(&spins)).or_default() += 1;
        }
        census
    }))
}

/// Σ g(H, |Σσ|) · e^(−βH) over all states.
pub fn boltzmann_sum(census: &Census, beta: f64, g: impl Fn(i32, i32) -> f64) -> f64 {
    let terms = census.iter().map(|(&(energy, spin_sum), &count)| {
        f64::from(count) * g(energy, spin_sum) * libm::exp(-beta * f64::from(energy))
    });
    terms.sum()
}
