//! One figure drawn faintly behind another, on its own axes.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Mark, Shape, Stroke};
use super::theme::Ink;

/// Two ranges further apart than this have no use for one axis.
const WIDEST_REACH: f64 = 1e9;

impl Axis {
    /// The ghost's axis, stretched only where this one's core would be off it. An axis that
    /// measures something else stays as it is.
    pub fn held_by(self, ghost: &Self) -> Self {
        let is_linear = |axis: &Self| matches!(axis.scale, Scale::Linear(_));
        let alike = self.scale == ghost.scale || (is_linear(&self) && is_linear(ghost));
        let [core, own] = [self.core, self.range]
            .map(|ends| ends.map(|end| (self.unit() * end / ghost.unit()).to_f64()));
        let [low, high] = ghost.range;
        let range = [
            if core[0] < low { own[0].min(core[0]) } else { low },
            if core[1] > high { own[1].max(core[1]) } else { high },
        ];
        let fits = range.iter().all(|end| end.abs() < WIDEST_REACH);
        if alike && fits && self.title == ghost.title {
            Self { range, ..ghost.clone() }
        } else {
            self
        }
    }
}

impl Mark {
    /// Curves and points do, but fills and words would only cover those of the present.
    fn leaves_a_ghost(&self) -> bool {
        match self.shape {
            Shape::Line(_, stroke) => {
                let is_the_answer = (self.ink, stroke) == (Ink::Text, Stroke::Thin);
                self.name.is_some() || matches!(self.ink, Ink::Of(_)) || is_the_answer
            }
            Shape::Trace(_) | Shape::Markers(_) | Shape::Crosses(_) | Shape::Handle(_) => true,
            _ => false,
        }
    }
}

impl Figure {
    pub fn shares_axes_with(&self, other: &Self) -> bool {
        let same = |a: &Axis, b: &Axis| a.title == b.title && a.scale == b.scale;
        same(&self.x, &other.x) && same(&self.y, &other.y)
    }

    /// Puts behind this figure those of another's marks that differ from its own.
    pub fn add_ghosts(&mut self, other: Self, renamed: impl Fn(String) -> String) {
        let marks = other.marks.into_iter().filter(Mark::leaves_a_ghost);
        let different = marks.filter(|mark| !self.marks.contains(mark));
        self.ghosts =
            different.map(|mark| Mark { name: mark.name.map(&renamed), ..mark }).collect();
    }
}
