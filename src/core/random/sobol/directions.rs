//! The direction numbers of each coordinate, from Joe and Kuo's table.

use std::sync::LazyLock;

/// Each has its first binary digit in its lowest bit, which is how the scramble takes it.
pub struct Directions([u32; 32]);

pub static DIRECTIONS: LazyLock<Vec<Directions>> = LazyLock::new(|| {
    let first = Directions(std::array::from_fn(|k| 1 << k));
    let lines = include_str!("joe-kuo.txt").lines().filter(|line| !line.starts_with('#'));
    [first].into_iter().chain(lines.map(Directions::from_line)).collect()
});

impl Directions {
    /// A line has a primitive polynomial, and then the numbers that start its recurrence.
    fn from_line(line: &str) -> Self {
        let mut given = line.split(' ').map(|number| number.parse::<u32>().expect("a number"));
        let polynomial = given.next().expect("a polynomial");
        let (degree, mut numbers) = (polynomial.ilog2() as usize, [0; 32]);
        for k in 0..32 {
            numbers[k] = match given.next() {
                Some(m) => m.reverse_bits() >> (31 - k),
                None => {
                    let lags = (1..=degree).filter(|lag| polynomial >> (degree - lag) & 1 == 1);
                    lags.fold(numbers[k - degree] << degree, |sum, lag| sum ^ numbers[k - lag])
                }
            };
        }
        Self(numbers)
    }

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
