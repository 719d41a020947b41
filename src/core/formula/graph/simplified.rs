//! A graph rearranged so that a likelihood takes fewer steps for each datum.
//!
//! Only sums in an exponent are rearranged. Elsewhere a changed rounding could turn a comparison,
//! as of a mean of counts with 0.3.

use super::interpreter::Interpreter;
use super::nodes::{Graph, Level, NodeId, NodeKind, Subscript};
use crate::formula::operation::Op::{self, *};
use std::f64::consts::TAU;

/// What has been found for each node, since one may be a part of many.
struct Memo<T>(Vec<Option<T>>);

impl<T: Copy> Memo<T> {
    fn get(&self, id: NodeId) -> Option<T> {
        *self.0.get(id.0)?
    }

    fn insert(&mut self, id: NodeId, found: T) {
        self.0.resize(self.0.len().max(id.0 + 1), None);
        self.0[id.0] = Some(found);
    }
}

pub struct Simplified {
    /// The original, and the new nodes after it.
    pub graph: Graph,
    twins: Memo<NodeId>,
    exponents: Memo<NodeId>,
}

impl Simplified {
    pub fn of(graph: &Graph) -> Self {
        Self { graph: graph.clone(), twins: Memo(Vec::new()), exponents: Memo(Vec::new()) }
    }

    /// A node with the same value, apart from rounding.
    pub fn twin_of(&mut self, id: NodeId) -> NodeId {
        if let Some(twin) = self.twins.get(id) {
            return twin;
        }
        let node = self.graph[id].clone();
        let part = |own: &mut Self, part: &NodeId| match node.op() {
            Some(Exp) => own.exponent(*part),
            _ => own.twin_of(*part),
        };
        let parts: Vec<_> = node.parts.iter().map(|own| part(self, own)).collect();
        let twin = match self.shortcut(&node.kind, &parts) {
            Some(shorter) => shorter,
            None if parts == node.parts => id,
            None => self.graph.add(node.kind, &parts),
        };
        self.twins.insert(id, twin);
        twin
    }

    fn shortcut(&mut self, kind: &NodeKind, parts: &[NodeId]) -> Option<NodeId> {
        let graph = &mut self.graph;
        match (kind, parts) {
            (NodeKind::Op(Ln), &[power]) => graph.parts_of(power, Exp).map(|[exponent]| exponent),
            // The guard of a parameter that cannot fail it.
            (NodeKind::Op(IfElse), &[test, value, _]) if graph.is_sure(test, value) => {
                graph[parts[2]].constant()?.number.is_nan().then_some(value)
            }
            (&NodeKind::Reduce { step: Multiply, level, range }, &[factor]) => {
                let logarithm = graph.logarithm_of(factor)?;
                let total = Summation::over(graph, level, range)?.of(logarithm).node;
                Some(graph.apply(Exp, &[total]))
            }
            _ => None,
        }
    }

    fn exponent(&mut self, id: NodeId) -> NodeId {
        if let Some(exponent) = self.exponents.get(id) {
            return exponent;
        }
        let node = self.graph[id].clone();
        let exponent = match node.kind {
            NodeKind::Op(op @ (Add | Subtract | Multiply | Divide | Negate)) => {
                let parts: Vec<_> = node.parts.iter().map(|part| self.exponent(*part)).collect();
                self.graph.apply(op, &parts)
            }
            NodeKind::Reduce { step: Add, level, range } => {
                let term = self.twin_of(node.parts[0]);
                match Summation::over(&mut self.graph, level, range) {
                    Some(mut summation) => summation.of(term).node,
                    None => self.twin_of(id),
                }
            }
            _ => self.twin_of(id),
        };
        self.exponents.insert(id, exponent);
        exponent
    }
}

impl Graph {
    fn parts_of<const N: usize>(&self, id: NodeId, op: Op) -> Option<[NodeId; N]> {
        self[id].parts[..].try_into().ok().filter(|_| self[id].op() == Some(op))
    }

    fn is_number(&self, id: NodeId, number: f64) -> bool {
        self[id].constant().is_some_and(|own| own.number == number.into())
    }

    /// The least and the greatest number that a link function gives.
    fn range_of(&self, id: NodeId) -> Option<[f64; 2]> {
        let is_logistic = || {
            let [one, sum] = self.parts_of(id, Divide)?;
            let [other, power] = self.parts_of(sum, Add)?;
            Some(self.is_number(one, 1.0) && one == other && self[power].op() == Some(Exp))
        };
        match self[id].op()? {
            Exp => Some([0.0, f64::INFINITY]),
            op => (op == Pnorm || is_logistic()?).then_some([0.0, 1.0]),
        }
    }

    /// Whether a test of a value holds wherever that value is a number.
    fn is_sure(&self, test: NodeId, value: NodeId) -> bool {
        let Some([least, most]) = self.range_of(value) else { return false };
        let is_sure = |test: NodeId| match (self[test].op(), &self[test].parts[..]) {
            (Some(AtMost), &[low, high]) | (Some(AtLeast), &[high, low]) => {
                (high == value && self.is_number(low, least))
                    || (low == value && self.is_number(high, most))
            }
            _ => false,
        };
        self.parts_of(test, And).map_or_else(|| is_sure(test), |[a, b]| is_sure(a) && is_sure(b))
    }

    fn with_number(&mut self, op: Op, id: NodeId, number: f64) -> NodeId {
        let number = self.constant(number);
        self.apply(op, &[id, number])
    }

    /// If that takes fewer steps than the node itself.
    fn logarithm_of(&mut self, id: NodeId) -> Option<NodeId> {
        if let Some([exponent]) = self.parts_of(id, Exp) {
            return Some(exponent);
        }
        let [x, mean, sd] = self.parts_of(id, Dnorm)?;
        let offset = self.apply(Subtract, &[x, mean]);
        let score = self.apply(Divide, &[offset, sd]);
        let (square, area) =
            (self.with_number(Power, score, 2.0), self.with_number(Multiply, sd, TAU.sqrt()));
        let parts = [self.with_number(Multiply, square, -0.5), self.apply(Ln, &[area])];
        Some(self.apply(Subtract, &parts))
    }
}

#[derive(Clone, Copy)]
struct Total {
    node: NodeId,
    /// Whether it still has a loop over random terms.
    loops: bool,
}

/// Sums over one fixed range, with all that does not change taken out of the loop.
struct Summation<'a> {
    graph: &'a mut Graph,
    level: Level,
    range: [Subscript; 2],
    count: f64,
    totals: Memo<Total>,
}

impl<'a> Summation<'a> {
    fn over(graph: &'a mut Graph, level: Level, range: [Subscript; 2]) -> Option<Self> {
        let count = (range[1].offset - range[0].offset + 1) as f64;
        let is_fixed = range.iter().all(|end| end.level.is_none()) && count >= 1.0;
        is_fixed.then(|| Self { graph, level, range, count, totals: Memo(Vec::new()) })
    }

    fn is_steady(&self, id: NodeId) -> bool {
        self.graph[id].levels >> self.level & 1 == 0
    }

    /// Whether it depends on this loop's counter and on nothing else.
    fn is_data(&self, id: NodeId) -> bool {
        !self.graph[id].is_random() && self.graph[id].levels == 1 << self.level
    }

    /// A loop over data is run at once.
    fn looped(&mut self, step: Op, term: NodeId) -> NodeId {
        let kind = NodeKind::Reduce { step, level: self.level, range: self.range };
        let whole = self.graph.add(kind, &[term]);
        if !self.is_data(term) {
            return whole;
        }
        let mut interpreter = Interpreter::new(self.graph, &[]);
        let value = interpreter.value(whole);
        if interpreter.is_spent() { whole } else { self.graph.constant(value) }
    }

    fn of(&mut self, term: NodeId) -> Total {
        if let Some(total) = self.totals.get(term) {
            return total;
        }
        let total = match self.graph[term].is_random() {
            _ if self.is_steady(term) => {
                Total { node: self.graph.with_number(Multiply, term, self.count), loops: false }
            }
            false => Total { node: self.looped(Add, term), loops: false },
            true => (self.rearranged(term))
                .unwrap_or_else(|| Total { node: self.looped(Add, term), loops: true }),
        };
        self.totals.insert(term, total);
        total
    }

    fn rearranged(&mut self, term: NodeId) -> Option<Total> {
        let op = self.graph[term].op()?;
        match (op, &self.graph[term].parts.clone()[..]) {
            (Add | Subtract, &[a, b]) => {
                // Two loops would each work out the parts that they share.
                let [a, b] =
                    Some([self.of(a), self.of(b)]).filter(|[a, b]| !(a.loops && b.loops))?;
                Some(Total {
                    node: self.graph.apply(op, &[a.node, b.node]),
                    loops: a.loops || b.loops,
                })
            }
            (Negate, &[a]) => {
                let total = self.of(a);
                Some(Total { node: self.graph.apply(op, &[total.node]), ..total })
            }
            (Multiply | Divide, &[a, b]) if self.is_steady(b) => Some(self.scaled(a, op, b)),
            (Multiply, &[a, b]) if self.is_steady(a) => Some(self.scaled(b, op, a)),
            (Power, &[base, two]) if self.graph.is_number(two, 2.0) => self.of_squares(base),
            (IfElse, &[test, chosen, _]) if self.is_data(test) => {
                let always = self.looped(And, test);
                self.graph.is_number(always, 1.0).then(|| self.of(chosen))
            }
            (Ln, &[chance]) => self.of_two_outcomes(chance),
            _ => None,
        }
    }

    fn scaled(&mut self, term: NodeId, op: Op, factor: NodeId) -> Total {
        let Total { mut node, loops } = self.of(term);
        // A condition that is always false overrules the factor, as it does in each term.
        if self.graph[term].gated {
            let counts = self.graph.with_number(Unequal, node, 0.0);
            node = self.graph.apply(Multiply, &[counts, node]);
        }
        Total { node: self.graph.apply(op, &[node, factor]), loops }
    }

    fn of_squares(&mut self, base: NodeId) -> Option<Total> {
        if let Some([offset, scale]) = self.graph.parts_of(base, Divide) {
            let [square, divisor] =
                [offset, scale].map(|own| self.graph.with_number(Power, own, 2.0));
            return self.is_steady(scale).then(|| self.scaled(square, Divide, divisor));
        }
        // Σ(y − μ)² = n(ȳ − μ)² + Σ(y − ȳ)².
        let [a, b] = self.graph.parts_of(base, Subtract)?;
        let is_about_data =
            |&[data, centre]: &[NodeId; 2]| self.is_data(data) && self.is_steady(centre);
        let [data, centre] = [[a, b], [b, a]].into_iter().find(is_about_data)?;
        let total = self.looped(Add, data);
        self.graph[total].constant().filter(|own| own.number.is_finite())?;
        let mean = self.graph.with_number(Divide, total, self.count);
        let [between, within] = [centre, data].map(|own| {
            let gap = self.graph.apply(Subtract, &[own, mean]);
            let square = self.graph.with_number(Power, gap, 2.0);
            self.of(square).node
        });
        Some(Total { node: self.graph.apply(Add, &[between, within]), loops: false })
    }

    /// Σ ln(a where a datum holds, and otherwise b) is a count times each logarithm.
    fn of_two_outcomes(&mut self, chance: NodeId) -> Option<Total> {
        let [test, a, b] = self.graph.parts_of(chance, IfElse)?;
        if !(self.is_data(test)
            && self.graph[test].is_truth()
            && self.is_steady(a)
            && self.is_steady(b))
        {
            return None;
        }
        let parts = [(test, a), (self.graph.apply(Not, &[test]), b)].map(|(holds, chance)| {
            let logarithm = self.graph.apply(Ln, &[chance]);
            self.scaled(holds, Multiply, logarithm).node
        });
        Some(Total { node: self.graph.apply(Add, &parts), loops: false })
    }
}
