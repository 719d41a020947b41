//! Exact Ising samples, by Propp and Wilson's coupling from the past on the random-cluster model.

use super::CRITICAL_BETA;
use super::lattice::Lattice;
use crate::random::Stream;
use rand::Rng;

/// What one update does to its edge. Stored, because a longer attempt must reuse it.
#[derive(Clone, Copy, PartialEq)]
enum Update {
    Close,
    Open,
    OpenIfJoined,
}

/// For each site, a bit for each direction whose edge is open.
type Bonds = Vec<u8>;

pub struct Sampler {
    lattice: Lattice,
    /// p/(2 − p) and p, out of 2³².
    thresholds: [u64; 2],
    first_attempt: usize,
    /// One sweep after another, going back in time.
    updates: Vec<Update>,
    search: Search,
}

impl Sampler {
    pub fn new(l: usize, beta: f64) -> Self {
        let p = -libm::expm1(-2.0 * beta);
        let lattice = Lattice::new(l);
        // Only a matter of speed: any start that is early enough gives the same sample.
        let near_critical = (beta - CRITICAL_BETA).abs() < 0.1;
        Self {
            thresholds: [p / (2.0 - p), p].map(|chance| (chance * 4_294_967_296.0).round() as u64),
            first_attempt: if near_critical { 2 * l.ilog2() as usize + l / 24 } else { 4 },
            updates: Vec::new(),
            search: Search::new(lattice.sites()),
            lattice,
        }
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// Fills `spins` with 0s and 1s.
    pub fn sample(&mut self, stream: Stream, spins: &mut Vec<u8>) {
        let bonds = self.bonds(stream.child(0));
        let mut coins = stream.child(1).generator();
        const UNSET: u8 = 2;
        spins.clear();
        spins.resize(bonds.len(), UNSET);
        let mut stack = Vec::new();
        for start in 0..bonds.len() {
            if spins[start] != UNSET {
                continue;
            }
            let spin = (coins.next_u64() >> 63) as u8;
            spins[start] = spin;
            stack.push(start);
            while let Some(site) = stack.pop() {
                for next in joined_to(&self.lattice, &bonds, site) {
                    if std::mem::replace(&mut spins[next], spin) == UNSET {
                        stack.push(next);
                    }
                }
            }
        }
    }

    fn bonds(&mut self, stream: Stream) -> Bonds {
        let sites = self.lattice.sites();
        if self.thresholds[1] == 0 {
            return vec![0; sites];
        }
        let mut generator = stream.generator();
        let [always, at_most] = self.thresholds;
        let classify = |u: u64| {
            [Update::Close, Update::OpenIfJoined, Update::Open]
                [usize::from(u < at_most) + usize::from(u < always)]
        };
        self.updates.clear();
        let mut sweeps = self.first_attempt;
        loop {
            while self.updates.len() < sweeps * 2 * sites {
                let bits = generator.next_u64();
                self.updates.extend([classify(bits >> 32), classify(bits & 0xFFFF_FFFF)]);
            }
            if let Some(bonds) = self.run_to_the_present() {
                return bonds;
            }
            sweeps *= 2;
        }
    }

    /// The state at time 0, if the all-closed and all-open starts both end in it.
    fn run_to_the_present(&mut self) -> Option<Bonds> {
        let Self { lattice, updates, search, .. } = self;
        let (mut lower, mut upper) = (vec![0; lattice.sites()], vec![0b1111; lattice.sites()]);
        let mut met = false;
        for sweep in updates.rchunks(2 * lattice.sites()) {
            for (edge, update) in sweep.iter().enumerate() {
                let (site, direction) = (edge / 2, edge % 2);
                let other = usize::from(lattice.neighbours[site][direction]);
                let set = |bonds: &mut Bonds, open: bool| {
                    bonds[site] = bonds[site] & !(1 << direction) | u8::from(open) << direction;
                    bonds[other] =
                        bonds[other] & !(4 << direction) | u8::from(open) << (direction + 2);
                };
                set(&mut lower, *update == Update::Open);
                set(&mut upper, *update == Update::Open);
                if *update == Update::OpenIfJoined {
                    // Every edge of the lower state is in the upper, so one search often serves both.
                    let in_lower = search.joins(lattice, &lower, site, other);
                    let in_upper = in_lower || (!met && search.joins(lattice, &upper, site, other));
                    set(&mut lower, in_lower);
                    set(&mut upper, in_upper);
                }
            }
            met = met || lower == upper;
        }
        met.then_some(lower)
    }
}

fn joined_to<'a>(
    lattice: &'a Lattice,
    bonds: &[u8],
    site: usize,
) -> impl Iterator<Item = usize> + use<'a> {
    let (open, neighbours) = (bonds[site], &lattice.neighbours[site]);
    (0..4)
        .filter(move |direction| (open >> direction) & 1 == 1)
        .map(|direction| neighbours[direction].into())
}

/// Breadth-first search from both ends in turn, which stops as soon as the smaller cluster ends.
struct Search {
    /// Each search uses two new marks, so nothing needs clearing.
    marks: Vec<u32>,
    last_mark: u32,
    queues: [Vec<u16>; 2],
}

impl Search {
    fn new(sites: usize) -> Self {
        Self {
            marks: vec![0; sites],
            last_mark: 0,
            queues: [vec![0; sites + 1], vec![0; sites + 1]],
        }
    }

    fn joins(&mut self, lattice: &Lattice, bonds: &[u8], a: usize, b: usize) -> bool {
        if bonds[a] == 0 || bonds[b] == 0 {
            return false;
        }
        let marks = [self.last_mark + 1, self.last_mark + 2];
        self.last_mark += 2;
        (self.marks[a], self.marks[b]) = (marks[0], marks[1]);
        (self.queues[0][0], self.queues[1][0]) = (a as u16, b as u16);
        let mut lengths = [1, 1];
        for head in 0.. {
            for side in 0..2 {
                let (queue, length) = (&mut self.queues[side], &mut lengths[side]);
                if head == *length {
                    return false;
                }
                let site = usize::from(queue[head]);
                // No branches here: at the critical point they are coin tosses.
                let mut touched = false;
                for (direction, next) in lattice.neighbours[site].iter().enumerate() {
                    let open = (bonds[site] >> direction) & 1 == 1;
                    let mark = &mut self.marks[usize::from(*next)];
                    let fresh = open & (*mark < marks[0]);
                    touched |= open & (*mark == marks[1 - side]);
                    *mark = std::hint::select_unpredictable(fresh, marks[side], *mark);
                    queue[*length] = *next;
                    *length += usize::from(fresh);
                }
                if touched {
                    return true;
                }
            }
        }
        unreachable!("a queue runs out")
    }
}
