//! How far a point is from an event: a number that rises toward 0 as the point nears it.

use super::nodes::{Graph, NodeId, NodeKind};
use crate::formula::operation::Op;

/// Shared parts are visited once for each use, so the search needs a limit.
const MOST_VISITS: usize = 400;

/// What a point must do to a formula.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    NotZero,
    Zero,
}

struct Search<'a> {
    graph: &'a mut Graph,
    visits: usize,
}

impl Graph {
    /// A number that is at least 0 wherever the node is not 0. It may also be so elsewhere.
    pub fn margin_of_support(&mut self, id: NodeId) -> Option<NodeId> {
        Search { graph: self, visits: 0 }.margin(id, Goal::NotZero)
    }
}

impl Search<'_> {
    fn is_zero(&self, id: NodeId) -> bool {
        self.graph[id].constant().is_some_and(|own| own.number.is_zero())
    }

    fn margin(&mut self, id: NodeId, goal: Goal) -> Option<NodeId> {
        use Goal::{NotZero, Zero};
        self.visits += 1;
        let node = Some(self.graph[id].clone()).filter(|own| own.is_random())?;
        if self.visits > MOST_VISITS {
            return None;
        }
        let is_positive =
            |id: NodeId| self.graph[id].constant().is_some_and(|own| own.number > 0.0.into());
        match (node.joining()?, goal, &node.parts[..]) {
            (Op::Greater | Op::AtLeast, NotZero, &[a, b])
            | (Op::Less | Op::AtMost, Zero, &[a, b])
            | (Op::Less | Op::AtMost, NotZero, &[b, a])
            | (Op::Greater | Op::AtLeast, Zero, &[b, a]) => {
                Some(self.graph.apply(Op::Subtract, &[a, b]))
            }
            (Op::Equal, NotZero, parts) | (Op::Unequal, Zero, parts) => {
                let difference = self.graph.apply(Op::Subtract, parts);
                let distance = self.graph.apply(Op::Abs, &[difference]);
                Some(self.graph.apply(Op::Negate, &[distance]))
            }
            (Op::Not, NotZero, &[part]) => self.margin(part, Zero),
            (Op::Not, Zero, &[part]) => self.margin(part, NotZero),
            // A payoff, as in max(S − K, 0).
            (Op::Larger, NotZero, &[part, zero] | &[zero, part]) if self.is_zero(zero) => {
                Some(part)
            }
            (Op::IfElse, NotZero, &[test, _, zero]) if self.is_zero(zero) => {
                self.margin(test, NotZero)
            }
            (Op::IfElse, NotZero, &[test, zero, _]) if self.is_zero(zero) => {
                self.margin(test, Zero)
            }
            (Op::Power, _, &[base, exponent]) if is_positive(exponent) => self.margin(base, goal),
            (Op::Negate | Op::Abs | Op::Sqrt | Op::Divide, NotZero, &[part, ..]) => {
                self.margin(part, goal)
            }
            (Op::And | Op::Multiply | Op::Gate, NotZero, _) | (Op::Or, Zero, _) => {
                self.joined(id, goal, Op::Smaller)
            }
            (Op::Or | Op::Add | Op::Subtract | Op::Larger, NotZero, _) | (Op::And, Zero, _) => {
                self.joined(id, goal, Op::Larger)
            }
            _ => None,
        }
    }

    /// The smallest margin if all the parts must meet the goal, and then any of them will do. The
    /// largest if one part is enough, and then none may be left out.
    fn joined(&mut self, id: NodeId, goal: Goal, step: Op) -> Option<NodeId> {
        let (kind, parts) = (self.graph[id].kind.clone(), self.graph[id].parts.clone());
        let margins: Vec<_> = parts.iter().filter_map(|part| self.margin(*part, goal)).collect();
        if step == Op::Larger && margins.len() < parts.len() {
            return None;
        }
        match (kind, &margins[..]) {
            (NodeKind::Reduce { level, range, .. }, [_]) => {
                Some(self.graph.add(NodeKind::Reduce { step, level, range }, &margins))
            }
            (_, [_, _]) => Some(self.graph.apply(step, &margins)),
            _ => margins.first().copied(),
        }
    }
}
