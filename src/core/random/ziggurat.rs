//! Normal and exponential variates by Marsaglia and Tsang's ziggurat (2000).
//!
//! Layers of equal area cover the density. A variate is a uniform point of a random layer, and
//! needs no function unless it is beyond the width of the layer above, as 1 in 200 are.

use super::doubles::{Variates, step};
use crate::numerics::simd::{SIZE_BITS, constants};
use bytemuck::{cast, cast_slice_mut};
use libm::{exp, log};
use std::sync::LazyLock;
use wide::{f64x2, u64x2};

const LAYERS: usize = 1024;
/// A layer is chosen by the ten bits under the 52 that place the point.
const LAYER_SHIFT: u32 = 2;

pub struct Ziggurat {
    /// From the base up, and then 0. The base's width makes room for the area of the tail.
    widths: Box<[f64; LAYERS + 1]>,
    /// The density at each width.
    heights: Box<[f64; LAYERS + 1]>,
    density: fn(f64) -> f64,
    /// Draws from beyond this width.
    tail: fn(&mut Variates, f64) -> f64,
}

// Each width and area makes the top layer end at the mode. They were solved for with mpmath.
static NORMAL: LazyLock<Ziggurat> = LazyLock::new(|| {
    let (bell, inverse) = (|x: f64| exp(-0.5 * x * x), |y: f64| (-2.0 * log(y)).sqrt());
    Ziggurat::new([4.038849846109504, 0.001226324646353088], [bell, inverse], normal_tail)
});
static EXPONENTIAL: LazyLock<Ziggurat> = LazyLock::new(|| {
    let tail = |variates: &mut Variates, start| start - log(variates.uniform());
    Ziggurat::new([9.256164544265543, 0.0009796789906620208], [|x| exp(-x), |y| -log(y)], tail)
});

fn normal_tail(variates: &mut Variates, start: f64) -> f64 {
    loop {
        let excess = -log(variates.uniform()) / start;
        if excess * excess < -2.0 * log(variates.uniform()) {
            return start + excess;
        }
    }
}

fn layer_of(low_bits: u32) -> usize {
    (low_bits >> LAYER_SHIFT) as usize % LAYERS
}

impl Ziggurat {
    fn new(
        [start_of_the_tail, area]: [f64; 2],
        [density, inverse]: [fn(f64) -> f64; 2],
        tail: fn(&mut Variates, f64) -> f64,
    ) -> Self {
        let mut widths = Box::new([0.0; LAYERS + 1]);
        (widths[0], widths[1]) = (area / density(start_of_the_tail), start_of_the_tail);
        for layer in 1..LAYERS - 1 {
            widths[layer + 1] = inverse(density(widths[layer]) + area / widths[layer]);
        }
        Self { heights: Box::new(widths.map(density)), widths, density, tail }
    }

    fn fill(&self, variates: &mut Variates, has_signs: bool, mut column: &mut [f64x2]) {
        while let Some((pair, layers)) = self.fill_until_unsure(variates, has_signs, column) {
            let (done, rest) = column.split_at_mut(pair + 1);
            for (x, layer) in cast_slice_mut::<_, f64>(&mut done[pair..]).iter_mut().zip(layers) {
                *x = self.settled(variates, x.abs(), layer).copysign(*x);
            }
            column = rest;
        }
    }

    /// Stops after a pair with a point that may be above the density, and gives its layers.
    #[inline(never)]
    fn fill_until_unsure(
        &self,
        variates: &mut Variates,
        has_signs: bool,
        column: &mut [f64x2],
    ) -> Option<(usize, [usize; 2])> {
        let [base, offset] = match has_signs {
            true => constants![f64x2: 2.0, 3.0],
            false => constants![f64x2: 1.0, 1.0 - f64::EPSILON / 2.0],
        };
        let ([size_bits], widths) = (constants![f64x2: SIZE_BITS], &*self.widths);
        let (mut state, mut unsure) = (variates.state, None);
        for (pair, value) in column.iter_mut().enumerate() {
            let bits = step(&mut state);
            let words = cast::<u64x2, [u32; 4]>(bits);
            let (a, b) = (layer_of(words[0]), layer_of(words[2]));
            *value = ((cast::<_, f64x2>(bits >> 12u32) | base) - offset)
                * f64x2::from_array([widths[a], widths[b]]);
            if (*value & size_bits).simd_ge(f64x2::from_array([widths[a + 1], widths[b + 1]])).any()
            {
                unsure = Some((pair, [a, b]));
                break;
            }
        }
        variates.state = state;
        unsure
    }

    /// The point itself if it is under the density, and otherwise another.
    fn settled(&self, variates: &mut Variates, mut x: f64, mut layer: usize) -> f64 {
        loop {
            let above = self.widths[layer + 1];
            if x < above {
                return x;
            } else if layer == 0 {
                return (self.tail)(variates, above);
            }
            let [floor, ceiling] = [self.heights[layer], self.heights[layer + 1]];
            if floor + variates.uniform() * (ceiling - floor) < (self.density)(x) {
                return x;
            }
            layer = (variates.uniform() * LAYERS as f64) as usize;
            x = variates.uniform() * self.widths[layer];
        }
    }
}

impl Variates {
    pub fn normals(&mut self, column: &mut [f64x2]) {
        NORMAL.fill(self, true, column);
    }

    pub fn exponentials(&mut self, column: &mut [f64x2]) {
        EXPONENTIAL.fill(self, false, column);
    }

    /// Exponentials with random signs.
    pub fn laplaces(&mut self, column: &mut [f64x2]) {
        EXPONENTIAL.fill(self, true, column);
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::testing::{assert_close, assert_within_error};
    use bytemuck::cast_slice;
    use std::f64::consts::SQRT_2;

    #[test]
    fn the_top_layer_has_the_area_of_the_base() {
        for Ziggurat { widths, density, .. } in [&*NORMAL, &*EXPONENTIAL] {
            let top = widths[LAYERS - 1];
            assert_close(top * (1.0 - density(top)), widths[0] * density(widths[1]), 1e-9);
        }
    }

    /// The cells reach beyond the base, and are narrow enough at 0 to see the top layers' wedges.
    #[test]
    fn every_cell_has_its_share_of_sixty_million_variates() {
        const CELLS_A_UNIT: f64 = 16.0;
        let normal_tail: fn(f64) -> f64 = |x| libm::erfc(x / SQRT_2);
        for (ziggurat, beyond, cells) in
            [(&*NORMAL, normal_tail, 72), (&*EXPONENTIAL, |x| exp(-x), 176)]
        {
            let (mut variates, mut counts) = (Variates::new(Stream::new(1)), vec![0.0; cells + 1]);
            let mut column = [f64x2::ZERO; 128];
            for _ in 0..240_000 {
                ziggurat.fill(&mut variates, true, &mut column);
                for x in cast_slice::<_, f64>(&column) {
                    counts[((x.abs() * CELLS_A_UNIT) as usize).min(cells)] += 1.0;
                }
            }
            let total: f64 = counts.iter().sum();
            for (cell, count) in counts.into_iter().enumerate() {
                let [from, to] = [cell, cell + 1].map(|edge| beyond(edge as f64 / CELLS_A_UNIT));
                let expected = total * if cell == cells { from } else { from - to };
                assert_within_error(count, expected, expected.sqrt());
            }
        }
    }
}
