//! The l × l periodic lattice.

/// ln(1 + √2)/2.
pub const CRITICAL_BETA: f64 = 0.4406867935097715;

/// Sites are numbered row by row. Directions are right, down, left and up, so that the opposite
/// of a direction is `direction ^ 2`.
pub struct Lattice {
    pub neighbours: Vec<[u16; 4]>,
}

impl Lattice {
    pub fn new(l: usize) -> Self {
        let site = |row: usize, column: usize| (row % l * l + column % l) as u16;
        let around = |(row, column)| {
            [
                site(row, column + 1),
                site(row + 1, column),
                site(row, column + l - 1),
                site(row + l - 1, column),
            ]
        };
        Self { neighbours: (0..l * l).map(|index| around((index / l, index % l))).collect() }
    }

    pub fn sites(&self) -> usize {
        self.neighbours.len()
    }

    /// The energy H and the absolute sum of the spins, for spins stored as 0 and 1.
    pub fn measure(&self, spins: &[u8]) -> (i32, i32) {
        let (mut broken, mut up) = (0, 0);
        for (spin, [right, down, ..]) in spins.iter().zip(&self.neighbours) {
            broken +=
                i32::from((spin ^ spins[usize::from(*right)]) + (spin ^ spins[usize::from(*down)]));
            up += i32::from(*spin);
        }
        let sites = self.sites() as i32;
        (2 * (broken - sites), (2 * up - sites).abs())
    }
}
