//! Whether two sites are joined by open edges.

use super::lattice::Lattice;
use std::hint::select_unpredictable;

/// Arrays have room for the largest lattice, so that masking an index replaces a bounds check.
const ROOM: usize = 64 * 64;

/// Breadth-first search from both ends in turn, which stops as soon as the smaller cluster ends.
pub struct ClusterSearch {
    neighbours: Box<[[u16; 4]; ROOM]>,
    /// Each search uses two new marks, so nothing needs clearing.
    marks: Box<[u32; ROOM]>,
    last_mark: u32,
    queues: Box<[[u16; ROOM]; 2]>,
}

impl ClusterSearch {
    pub fn new(lattice: &Lattice) -> Self {
        let mut neighbours = Box::new([[0; 4]; ROOM]);
        neighbours[..lattice.sites()].copy_from_slice(&lattice.neighbours);
        Self {
            neighbours,
            marks: Box::new([0; ROOM]),
            last_mark: 0,
            queues: Box::new([[0; ROOM]; 2]),
        }
    }

    /// `bonds` has, for each site, a bit for each direction whose edge is open.
    #[inline(never)]
    pub fn joins(&mut self, bonds: &[u8], a: usize, b: usize) -> bool {
        if bonds[a] == 0 || bonds[b] == 0 {
            return false;
        }
        let (first_mark, [from_a, from_b]) = (self.last_mark + 1, &mut *self.queues);
        self.last_mark += 2;
        (self.marks[a], self.marks[b]) = (first_mark, first_mark + 1);
        (from_a[0], from_b[0]) = (a as u16, b as u16);
        let mut front = Front { queue: from_a, head: 0, length: 1, mark: first_mark };
        let mut other = Front { queue: from_b, head: 0, length: 1, mark: first_mark + 1 };
        while front.head < front.length {
            let site = usize::from(front.queue[front.head % ROOM]);
            front.head += 1;
            let (open, around, marks) =
                (bonds[site], self.neighbours[site % ROOM], &mut *self.marks);
            let touched = front.visit(marks, around[0], open & 1 != 0, first_mark, other.mark)
                | front.visit(marks, around[1], open & 2 != 0, first_mark, other.mark)
                | front.visit(marks, around[2], open & 4 != 0, first_mark, other.mark)
                | front.visit(marks, around[3], open & 8 != 0, first_mark, other.mark);
            if touched {
                return true;
            }
            (front, other) = (other, front);
        }
        false
    }
}

/// The search from one end.
struct Front<'a> {
    queue: &'a mut [u16; ROOM],
    head: usize,
    length: usize,
    mark: u32,
}

impl Front<'_> {
    /// Returns whether the edge leads to the other front. It has no branches, because at the
    /// critical point they would be coin tosses.
    #[inline(always)]
    fn visit(
        &mut self,
        marks: &mut [u32; ROOM],
        site: u16,
        open: bool,
        first_mark: u32,
        other_mark: u32,
    ) -> bool {
        let found = marks[usize::from(site) % ROOM];
        let fresh = open & (found < first_mark);
        marks[usize::from(site) % ROOM] = select_unpredictable(fresh, self.mark, found);
        self.queue[self.length % ROOM] = site;
        self.length += usize::from(fresh);
        open & (found == other_mark)
    }
}
