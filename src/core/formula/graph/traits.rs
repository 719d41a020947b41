//! What the form of a formula shows, without working it out.

use super::nodes::{Graph, GraphNode, NodeId, NodeKind, Subscript};
use crate::formula::operation::Op;

impl Graph {
    fn has_a_random(&self, roots: &[NodeId], is: &dyn Fn(Op, &[NodeId]) -> bool) -> bool {
        let is_one =
            |node: &GraphNode| node.is_random() && node.op().is_some_and(|op| is(op, &node.parts));
        self.within(roots).into_iter().any(is_one)
    }

    /// Whether it is only ever 1 or 0. At d = 1, a condition on x is the sum of a list of one.
    pub fn is_an_event(&self, id: NodeId) -> bool {
        match self[id].kind {
            NodeKind::Reduce { step: Op::Add, range: [first, last], .. } if first == last => {
                self.is_an_event(self[id].parts[0])
            }
            _ => self[id].is_truth(),
        }
    }

    /// Whether they have a comparison or a step.
    pub fn has_steps(&self, roots: &[NodeId]) -> bool {
        self.has_a_random(roots, &|op, _| op.gives_truth() || matches!(op, Op::Floor | Op::Sign))
    }

    /// Whether they have a logarithm, a divisor or a power that may be infinite at a point.
    pub fn may_have_a_pole(&self, roots: &[NodeId]) -> bool {
        self.has_a_random(roots, &|op, parts| match (op, parts) {
            (Op::Log | Op::Log2 | Op::Log10 | Op::Divide, [.., last]) => self[*last].is_random(),
            (Op::Power, [base, exponent]) => {
                self[*base].is_random()
                    && self[*exponent].constant().is_none_or(|it| it.number < 0.0.into())
            }
            _ => false,
        })
    }

    /// How many of the first of `d` coordinates they single out. They treat the rest alike.
    pub fn coordinates_singled_out(&self, roots: &[NodeId], d: usize) -> usize {
        let count = |node: &GraphNode| match node.kind {
            NodeKind::Constant(_)
            | NodeKind::Op(_)
            | NodeKind::Point(_)
            | NodeKind::Stored { is_sorted: false, .. } => 0,
            NodeKind::Reduce { range, .. } if range == [1, d].map(Subscript::fixed) => 0,
            NodeKind::Element(Subscript { level: Some(_), offset: 0 }) => 0,
            NodeKind::Element(Subscript { level: None, offset })
                if matches!(self[node.parts[0]].kind, NodeKind::Point(_)) =>
            {
                offset as usize
            }
            _ => d,
        };
        self.within(roots).into_iter().map(count).max().unwrap_or(0)
    }

    /// The sum of squares, if the node is `norm(…)^2`.
    pub(super) fn square_of_a_norm(&self, id: NodeId) -> Option<NodeId> {
        let part = |id: NodeId, op| (self[id].joining() == Some(op)).then(|| self[id].parts[0]);
        let sum = part(part(id, Op::Power)?, Op::Sqrt)?;
        let square = part(sum, Op::Add)?;
        let is_a_square = part(square, Op::Multiply) == self[square].parts.get(1).copied();
        let is_a_norm = is_a_square && self[square].op().is_some() && self[sum].op().is_none();
        (is_a_norm && self[self[id].parts[1]].constant()?.number == 2.0.into()).then_some(sum)
    }
}
