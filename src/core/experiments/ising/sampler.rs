//! Exact Ising samples, by Propp and Wilson's coupling from the past on the random-cluster model.

use super::lattice::{CRITICAL_BETA, Lattice};
use super::search::ClusterSearch;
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

struct Edge {
    site: usize,
    other: usize,
    direction: usize,
}

impl Edge {
    #[inline(always)]
    fn set(&self, bonds: &mut [u8], open: bool) {
        let (bit, wanted) = (1 << self.direction, u8::from(open) << self.direction);
        bonds[self.site] = bonds[self.site] & !bit | wanted;
        bonds[self.other] = bonds[self.other] & !(bit << 2) | wanted << 2;
    }
}

pub struct ExactSampler {
    lattice: Lattice,
    /// p/(2 − p) and p, out of 2³².
    thresholds: [u64; 2],
    first_attempt: usize,
    /// One sweep after another, going back in time.
    updates: Vec<Update>,
    search: ClusterSearch,
}

impl ExactSampler {
    pub fn new(l: usize, beta: f64) -> Self {
        let p = -libm::expm1(-2.0 * beta);
        let lattice = Lattice::new(l);
        // Only a matter of speed: any start that is early enough gives the same sample.
        let near_critical = (beta - CRITICAL_BETA).abs() < 0.1;
        Self {
            thresholds: [p / (2.0 - p), p].map(|chance| (chance * 4_294_967_296.0).round() as u64),
            first_attempt: if near_critical { 2 * l.ilog2() as usize + l / 24 } else { 4 },
            updates: Vec::new(),
            search: ClusterSearch::new(&lattice),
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
            let known = self.updates.len();
            self.updates.resize(sweeps * 2 * sites, Update::Close);
            for pair in self.updates[known..].as_chunks_mut().0 {
                let bits = generator.next_u64();
                *pair = [classify(bits >> 32), classify(bits & 0xFFFF_FFFF)];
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
                let edge = Edge { site, other, direction };
                let (mut in_lower, mut in_upper) =
                    (*update == Update::Open, *update == Update::Open);
                if *update == Update::OpenIfJoined {
                    edge.set(&mut lower, false);
                    edge.set(&mut upper, false);
                    // Every edge of the lower state is in the upper, so one search often serves both.
                    in_lower = search.joins(&lower, site, other);
                    in_upper = in_lower || (!met && search.joins(&upper, site, other));
                }
                edge.set(&mut lower, in_lower);
                edge.set(&mut upper, in_upper);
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
