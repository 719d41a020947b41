//! Finding where the integrand jumps and peaks along one axis, from the values of its switches.

use crate::problem::calculation::{Partial, Stop};

const SCAN: u32 = 64;
/// As shares of the range: the width to which a root is closed in on, and an extreme.
const ROOT_WIDTH: f64 = 2e-15;
const EXTREME_WIDTH: f64 = 1e-11;
/// A peak is resolved once its neighbours are within e to this power of it.
const RESOLVED: f64 = 2.0;
const ROUNDING: f64 = 1e-12;
/// What is e to this power below the highest point does not count.
pub const NEGLIGIBLE: f64 = 45.0;
/// The first switches are the logarithms of the sizes of f·w·p and w·p themselves.
pub const HEIGHTS: usize = 2;

#[derive(Clone)]
pub struct Sounding {
    pub t: f64,
    pub found: Partial,
    /// Whether a root lies between it and the next.
    pub precedes_a_root: bool,
}

pub type Probing<'a> = &'a mut dyn FnMut(&[f64]) -> Result<Vec<Partial>, Stop>;

pub struct FeatureSearch<'a> {
    pub probe: Probing<'a>,
    /// Beside each switch: whether its peaks matter, and not its roots.
    pub are_exponents: &'a [bool],
    pub range: [f64; 2],
    /// Whether each of its points is itself a search, and so is costly and less exact.
    pub is_outer: bool,
}

pub fn highest(probes: &[Sounding], switch: usize) -> f64 {
    probes.iter().map(|probe| probe.found.switches[switch]).fold(f64::NEG_INFINITY, f64::max)
}

/// Both are in order. Of two at one place, the earlier is kept, with any root that follows either.
fn merge(all: &mut Vec<Sounding>, new: Vec<Sounding>) {
    let mut old = std::mem::take(all).into_iter().peekable();
    all.reserve(old.len() + new.len());
    for probe in new {
        all.extend(std::iter::from_fn(|| old.next_if(|own| own.t <= probe.t)));
        match all.last_mut().filter(|last| last.t == probe.t) {
            Some(last) => last.precedes_a_root |= probe.precedes_a_root,
            None => all.push(probe),
        }
    }
    all.extend(old);
}

impl FeatureSearch<'_> {
    fn at(&mut self, places: &[f64]) -> Result<Vec<Sounding>, Stop> {
        let found = if places.is_empty() { Vec::new() } else { (self.probe)(places)? };
        Ok(places
            .iter()
            .zip(found)
            .map(|(t, found)| Sounding { t: *t, found, precedes_a_root: false })
            .collect())
    }

    /// In order, and close together wherever a switch has an extreme that matters.
    pub fn probes(&mut self) -> Result<Vec<Sounding>, Stop> {
        let [from, to] = self.range;
        // Unevenly, so that no point falls on a centre of symmetry.
        let unevenness = if self.is_outer { 0.31 } else { -0.23 };
        let share = |step: f64| {
            (step + unevenness * libm::sin(step * step) * f64::from(step + 1.0 < SCAN.into()))
                / f64::from(SCAN - 1)
        };
        let mut all = self.at(&(0..SCAN)
            .map(|step| from + (to - from) * share(step.into()))
            .collect::<Vec<_>>())?;
        loop {
            self.close_in_on_roots(&mut all)?;
            let parts = if self.is_outer { 2 } else { 8 };
            let within = |index: usize| {
                let (from, to) = (all[index].t, all[index + 1].t);
                (1..parts).map(move |part| from + (to - from) * f64::from(part) / f64::from(parts))
            };
            let mut intervals = self.beside_extremes(&all);
            if intervals.is_empty() && !self.is_outer {
                intervals = self.beside_summits(&all);
            }
            let places: Vec<_> = intervals.into_iter().flat_map(within).collect();
            if places.is_empty() {
                self.settle_touches(&mut all);
                return Ok(all);
            }
            merge(&mut all, self.at(&places)?);
        }
    }

    /// A switch that still falls toward 0 at the finest spacing touches it. What is left is noise.
    fn settle_touches(&self, all: &mut [Sounding]) {
        let least = 2.0 * EXTREME_WIDTH * (self.range[1] - self.range[0]);
        for index in 1..all.len() - 1 {
            let is_fine = all[index + 1].t - all[index - 1].t <= least;
            for switch in (0..self.are_exponents.len())
                .filter(|switch| is_fine && !self.are_exponents[*switch])
            {
                let [before, here, after] =
                    [index - 1, index, index + 1].map(|at| all[at].found.switches[switch]);
                if (before / here).min(after / here) >= 1.0
                    && (before / here).max(after / here) > 1.02
                {
                    all[index].found.switches[switch] = 0.0;
                }
            }
        }
    }

    /// The first switch whose sign differs.
    fn crossing(&self, [one, other]: [&Sounding; 2]) -> Option<usize> {
        let differs = |at: &usize| {
            let (a, b) = (one.found.switches[*at], other.found.switches[*at]);
            !self.are_exponents[*at] && !a.is_nan() && !b.is_nan() && (a < 0.0) != (b < 0.0)
        };
        (0..self.are_exponents.len()).find(differs)
    }

    fn close_in_on_roots(&mut self, all: &mut Vec<Sounding>) -> Result<(), Stop> {
        loop {
            let pairs = all.windows(2).filter(|pair| !pair[0].precedes_a_root);
            let brackets = pairs.filter_map(|pair| {
                Some((self.crossing([&pair[0], &pair[1]])?, [pair[0].clone(), pair[1].clone()]))
            });
            let mut brackets: Vec<_> = brackets.collect();
            if brackets.is_empty() {
                return Ok(());
            }
            while self.narrow(&mut brackets)? {}
            let ends = brackets.into_iter().flat_map(|(_, [before, after])| {
                [Sounding { precedes_a_root: true, ..before }, after]
            });
            merge(all, ends.collect());
        }
    }

    /// Tries the middle of each bracket, and both sides of where a straight line has its root.
    /// Returns whether any was still wide.
    fn narrow(&mut self, brackets: &mut [(usize, [Sounding; 2])]) -> Result<bool, Stop> {
        let least = (ROOT_WIDTH * (self.range[1] - self.range[0])).max(16.0 * f64::EPSILON);
        let mut wide: Vec<_> =
            brackets.iter_mut().filter(|(_, [a, b])| b.t - a.t > least).collect();
        let tries = |(switch, [a, b]): &(usize, [Sounding; 2])| {
            let (one, other) = (a.found.switches[*switch], b.found.switches[*switch]);
            let root = Some(one / (one - other)).filter(|share| share.is_finite()).unwrap_or(0.5);
            [0.5, root - 0.002, root + 0.002]
                .map(|share| a.t + (b.t - a.t) * share.clamp(0.001, 0.999))
        };
        let found = self.at(&wide.iter().flat_map(|own| tries(own)).collect::<Vec<_>>())?;
        for ((switch, ends), found) in wide.iter_mut().map(|own| &mut **own).zip(found.chunks(3)) {
            for probe in found {
                let is_negative = |probe: &Sounding| probe.found.switches[*switch] < 0.0;
                if ends[0].t < probe.t && probe.t < ends[1].t {
                    ends[usize::from(is_negative(probe) != is_negative(&ends[0]))] = probe.clone();
                }
            }
        }
        Ok(!wide.is_empty())
    }

    /// The intervals beside the largest and the least value of each switch, until it is resolved.
    /// An outer rule would take one that lies unseen between two roots for a dip toward 0.
    fn beside_summits(&self, all: &[Sounding]) -> Vec<usize> {
        let (least, mut found) = (EXTREME_WIDTH * (self.range[1] - self.range[0]), Vec::new());
        let switches = (0..self.are_exponents.len()).filter(|switch| !self.are_exponents[*switch]);
        for (switch, sign) in switches.flat_map(|switch| [(switch, 1.0), (switch, -1.0)]) {
            let size = |index: usize| all[index].found.switches[switch] * sign;
            let top = (0..all.len()).fold(0, |top, at| if size(at) > size(top) { at } else { top });
            if top == 0 || top == all.len() - 1 || !size(top).is_normal() || size(top) < 0.0 {
                continue;
            }
            let is_coarse = |at: &usize| {
                let is_between_roots =
                    *at > 0 && all[at - 1].precedes_a_root && all[at + 1].precedes_a_root;
                all[at + 1].t - all[*at].t > least
                    && (is_between_roots || size(*at).min(size(at + 1)) < 0.9 * size(top))
            };
            found.extend([top - 1, top].into_iter().filter(is_coarse));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The indices of the intervals on both sides of each extreme that is not yet resolved.
    fn beside_extremes(&self, all: &[Sounding]) -> Vec<usize> {
        let least = EXTREME_WIDTH * (self.range[1] - self.range[0]);
        let bars = [0, 1].map(|which| highest(all, which) - NEGLIGIBLE);
        // An extreme cannot reach 0 once it is known to this share of itself.
        let (margin, mut found) = (if self.is_outer { 0.25 } else { 0.02 }, Vec::new());
        for index in 1..all.len() - 1 {
            let sides =
                [index - 1, index].map(|at| (all[at + 1].t - all[at].t > least).then_some(at));
            let is_unresolved = |(switch, is_an_exponent): (usize, &bool)| {
                let [before, here, after] =
                    [index - 1, index, index + 1].map(|at| all[at].found.switches[switch]);
                let sign = if *is_an_exponent { 1.0 } else { -here.signum() };
                let drops = [before, after].map(|other| (here - other) * sign);
                let drop = (0..2)
                    .filter(|side| sides[*side].is_some())
                    .map(|side| drops[side])
                    .fold(0.0, f64::max);
                let matters = match is_an_exponent {
                    true => {
                        drop > RESOLVED + ROUNDING * here.abs()
                            && bars.get(switch).is_none_or(|bar| here + 4.0 * drop > *bar)
                    }
                    false => here != 0.0 && drop > margin * here.abs(),
                };
                let is_extreme = (0..2)
                    .all(|side| drops[side] > 0.0 || (drops[side] == 0.0 && sides[side].is_none()));
                here.is_finite() && matters && is_extreme
            };
            if self.are_exponents.iter().enumerate().any(is_unresolved) {
                found.extend(sides.into_iter().flatten());
            }
        }
        found.dedup();
        found
    }
}
