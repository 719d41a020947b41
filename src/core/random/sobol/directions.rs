//! The direction numbers of each coordinate, from Joe and Kuo's table.

use std::sync::LazyLock;

const COORDINATES: usize = 1000;
const PACKED: &[u8] = include!(concat!(env!("OUT_DIR"), "/directions.rs"));

/// Each has its first binary digit in its lowest bit, which is how the scramble takes it.
pub struct Directions([u32; 32]);

pub static DIRECTIONS: LazyLock<Vec<Directions>> = LazyLock::new(unpacked);

fn unpacked() -> Vec<Directions> {
    let mut bits = (0..).map(|place: usize| u32::from(PACKED[place / 8] >> (place % 8) & 1));
    let mut all = vec![Directions(std::array::from_fn(|k| 1 << k))];
    let mut polynomial = 1u32;
    while all.len() < COORDINATES {
        polynomial += 2 * bits.by_ref().take_while(|bit| *bit == 1).count() as u32;
        let (degree, mut numbers) = (polynomial.ilog2() as usize, [0; 32]);
        for k in 0..32 {
            numbers[k] = if k < degree {
                bits.by_ref().take(k).fold(1, |digits, bit| 2 * digits + bit)
            } else {
                let lags = (1..=degree).filter(|lag| polynomial >> (degree - lag) & 1 == 1);
                lags.fold(numbers[k - degree] << degree, |sum, lag| sum ^ numbers[k - lag])
            };
        }
        all.push(Directions(numbers));
    }
    all
}

impl Directions {
    /// This coordinate of each point from `first` on, in Gray-code order.
    pub fn points_from(&self, first: u32) -> impl Iterator<Item = u32> {
        let (mut gray, mut word) = (first ^ (first >> 1), 0);
        while gray != 0 {
            word ^= self.0[gray.trailing_zeros() as usize];
            gray &= gray - 1;
        }
        (first..).map(move |index| {
            let next = word ^ self.0[index.trailing_ones() as usize];
            std::mem::replace(&mut word, next)
        })
    }
}
