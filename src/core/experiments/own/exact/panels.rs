//! Adaptive quadrature along one axis, between the roots that a search has found.

use super::search::{HEIGHTS, Probing, Sounding, highest};
use crate::numerics::Extended;
use crate::numerics::quadrature::{Height, POINTS, Piece, QuadratureRule};
use crate::problem::calculation::{Partial, Stop};

/// For each panel, as a share of the whole.
const TOLERANCE: f64 = 4e-9;
/// A panel whose probes show less than this share of the whole is left out.
const NEGLIGIBLE: f64 = 1e-12;
const PROBES_IN_A_PANEL: usize = 4;
/// Rounding can make a panel look rough however small it is. Its error is then what it is.
const MOST_PANELS: usize = 120;
const NARROWEST: f64 = 1e-13;

#[derive(Clone, Copy)]
struct Span {
    ends: [f64; 2],
    are_roots: [bool; 2],
    /// Whether its points crowd toward its one root, which makes a square root there smooth.
    is_crowded: bool,
}

impl Span {
    /// The place of this share of it, and the slope there.
    fn at(self, share: f64) -> (f64, f64) {
        let ([from, to], width) = (self.ends, self.ends[1] - self.ends[0]);
        match (self.is_crowded, self.are_roots) {
            (true, [true, _]) => (from + width * share * share, 2.0 * width * share),
            (true, [_, true]) => {
                (to - width * (1.0 - share) * (1.0 - share), 2.0 * width * (1.0 - share))
            }
            _ => (if share == 1.0 { to } else { from + width * share }, width),
        }
    }

    fn halves(self) -> [Self; 2] {
        let ([from, to], [first, last], middle) = (self.ends, self.are_roots, self.at(0.5).0);
        [([from, middle], [first, false]), ([middle, to], [false, last])]
            .map(|(ends, are_roots)| Self { ends, are_roots, is_crowded: true })
    }
}

fn first_spans(probes: &[Sounding]) -> Vec<Span> {
    let least_area = |which: usize| {
        let strip = |pair: &[Sounding]| {
            pair[0].found.switches[which].min(pair[1].found.switches[which])
                + libm::log(pair[1].t - pair[0].t)
        };
        probes.windows(2).map(strip).fold(f64::NEG_INFINITY, f64::max) + libm::log(NEGLIGIBLE)
    };
    let (bars, mut spans, mut first) = ([0, 1].map(least_area), Vec::new(), 0);
    for (last, probe) in probes.iter().enumerate() {
        if !probe.precedes_a_root && last < probes.len() - 1 && last - first < PROBES_IN_A_PANEL {
            continue;
        }
        let ln_width = libm::log(probe.t - probes[first].t);
        if (0..HEIGHTS).any(|which| highest(&probes[first..=last], which) + ln_width > bars[which])
        {
            let are_roots = [first > 0 && probes[first - 1].precedes_a_root, probe.precedes_a_root];
            spans.push(Span { ends: [probes[first].t, probe.t], are_roots, is_crowded: false });
        }
        first = last + usize::from(probe.precedes_a_root);
    }
    spans
}

/// Bounds on what lies within the brackets of the roots, and beyond both ends.
fn left_out(probes: &[Sounding], heights: Probing) -> Result<[Extended; 2], Stop> {
    let last = probes.len() - 1;
    let brackets = probes
        .windows(2)
        .filter(|pair| pair[0].precedes_a_root)
        .flat_map(|pair| [pair[0].t, pair[1].t]);
    let places: Vec<_> =
        [0, 1, last, last - 1].map(|index| probes[index].t).into_iter().chain(brackets).collect();
    let found = heights(&places)?;
    let bound = |which: usize, index: usize| {
        let [own, next] =
            [index, index + 1].map(|at| found[at].values[which].abs() + found[at].errors[which]);
        let width = (places[index] - places[index + 1]).abs();
        if index < 4 {
            own * (width / (next / own).ln().max(1e-4))
        } else {
            own.max(next) * (4.0 * width)
        }
    };
    Ok([0, 1].map(|which| {
        (0..places.len()).step_by(2).fold(Extended::ZERO, |sum, index| sum + bound(which, index))
    }))
}

struct Panel {
    span: Span,
    /// Each with whether halving could lessen its error.
    pieces: [(Piece, bool); 2],
    /// What its points themselves left in doubt.
    inherited: Partial,
}

impl Panel {
    fn of(rule: &QuadratureRule, span: Span, found: &[Partial]) -> Self {
        let apply = |of: &dyn Fn(&Partial) -> Extended| {
            let height = |point: usize| {
                let value = of(&found[point]) * span.at(rule.abscissa([0.0, 1.0], point)).1;
                Height { log: value.abs().ln(), is_negative: value < Extended::ZERO, noise: 1e-12 }
            };
            rule.apply([0.0, 1.0], &std::array::from_fn(height))
        };
        let mut inherited = Partial::of([Extended::ZERO; 2]);
        found.iter().for_each(|own| inherited.add(own));
        inherited.values = [Extended::ZERO; 2];
        for which in (0..2).filter(|which| found.iter().any(|own| !own.errors[*which].is_zero())) {
            inherited.errors[which] = apply(&|own| own.errors[which]).0.size;
        }
        Self { span, pieces: [0, 1].map(|which| apply(&|own| own.values[which])), inherited }
    }
}

/// `heights` gives the integrands, with their errors, at places on the axis.
pub fn integrate(
    rule: &QuadratureRule,
    probes: &[Sounding],
    heights: Probing,
) -> Result<Partial, Stop> {
    let (mut waiting, mut panels) = (first_spans(probes), Vec::<Panel>::new());
    let total = |panels: &[Panel], which: usize| {
        panels.iter().fold(Piece::ZERO, |sum, own| sum.plus(own.pieces[which].0))
    };
    let (beyond, mut halved) = (left_out(probes, heights)?, Vec::new());
    while !waiting.is_empty() {
        let places = waiting
            .iter()
            .flat_map(|span| (0..POINTS).map(|point| span.at(rule.abscissa([0.0, 1.0], point)).0));
        let found = match heights(&places.collect::<Vec<_>>()) {
            // With no points left, the coarser panels stand, and their errors with them.
            Err(Stop::Unsure) if !halved.is_empty() => {
                panels.append(&mut halved);
                break;
            }
            found => found?,
        };
        panels.extend(
            waiting
                .drain(..)
                .zip(found.chunks(POINTS))
                .map(|(span, found)| Panel::of(rule, span, found)),
        );
        let bars = [0, 1]
            .map(|which| total(&panels, which))
            .map(|whole| whole.value.abs().max(whole.size * 1e-3) * TOLERANCE);
        let has_room = panels.len() < MOST_PANELS;
        (halved, panels) = panels.into_iter().partition(|Panel { span, pieces, inherited }| {
            let is_coarse = |which: usize| {
                pieces[which].1 && pieces[which].0.error > bars[which].max(inherited.errors[which])
            };
            has_room && (0..2).any(is_coarse) && span.ends[1] - span.ends[0] > NARROWEST
        });
        waiting.extend(halved.iter().flat_map(|own: &Panel| own.span.halves()));
    }
    let wholes = [0, 1].map(|which| total(&panels, which));
    let mut result = Partial::of(wholes.map(|whole| whole.value));
    result.errors = [0, 1].map(|which| {
        wholes[which].error + beyond[which] + wholes[which].size * (NEGLIGIBLE * MOST_PANELS as f64)
    });
    panels.iter().for_each(|panel| result.add(&panel.inherited));
    Ok(result)
}
