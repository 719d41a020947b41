//! The ends of a continuous distribution's support, which may depend on other variables.

use super::context::{Lowered, Lowering};
use super::law::{Law, LawKind};
use super::quantity::Quantity;
use crate::formula::family::Family::*;
use crate::formula::operation::Op;

type Ends = [Quantity; 2];

impl Lowering<'_> {
    /// The support is within them. They are infinite where a random shift or scale hides them.
    pub fn ends_of(&mut self, law: &Law) -> Lowered<Ends> {
        let [least, zero, one, most] =
            [f64::NEG_INFINITY, 0.0, 1.0, f64::INFINITY].map(|end| self.number(end));
        let own = &law.parameters;
        let ends = match &law.kind {
            _ if law.moved.iter().flatten().any(|it| self.is_random(*it)) => {
                return Ok([least, most]);
            }
            LawKind::Family(Uniform | Box) | LawKind::Density(..) => [own[0], own[1]],
            LawKind::Family(Triangular) => [own[0], own[2]],
            LawKind::Family(Exponential | Gamma | Weibull | LogNormal) => [zero, most],
            LawKind::Family(Beta) => [zero, one],
            LawKind::Family(Pareto) => [own[1], most],
            LawKind::Truncated(whole) => {
                let of_the_whole = self.ends_of(whole)?;
                self.combined_ends([Op::Larger, Op::Smaller], of_the_whole, [own[0], own[1]])?
            }
            LawKind::Mixture(components) => {
                let mut ends = [most, least];
                for component in components {
                    let more = self.ends_of(component)?;
                    ends = self.combined_ends([Op::Smaller, Op::Larger], ends, more)?;
                }
                ends
            }
            _ => [least, most],
        };
        let Some([_, scale]) = law.moved else { return Ok(ends) };
        let [low, high] = [self.moved(law, ends[0])?, self.moved(law, ends[1])?];
        Ok([
            self.library("moved.either", &[scale, low, high])?,
            self.library("moved.either", &[scale, high, low])?,
        ])
    }

    fn combined_ends(&mut self, ops: [Op; 2], one: Ends, other: Ends) -> Lowered<Ends> {
        Ok([self.combine(ops[0], &[one[0], other[0]])?, self.combine(ops[1], &[one[1], other[1]])?])
    }
}
