//! Taking a formula apart into a constant and one factor for each coordinate, where it allows.

use super::formulas::Formulas;
use crate::formula::{Head, Op, Tree};

/// The factor that is wanted. Every other is replaced by 1, and in an exponent by 0.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Constant,
    /// Counted from 1.
    Coordinate(usize),
}

fn has_j(tree: &Tree) -> bool {
    tree.has(|head| *head == Head::Index)
}

/// The one numbered coordinate that it depends on.
fn only_coordinate(tree: &Tree) -> Option<usize> {
    let (mut first, mut is_alone) = (None, true);
    tree.walk(&mut |part| match part.head {
        Head::Coordinate(index) => is_alone &= *first.get_or_insert(index) == index,
        Head::Point | Head::Index => is_alone = false,
        _ => {}
    });
    first.filter(|_| is_alone)
}

/// Whether each of its numbers depends on that coordinate alone.
fn goes_one_by_one(tree: &Tree) -> bool {
    match tree.head {
        Head::Coordinate(_) | Head::Op(Op::Cumsum) => false,
        Head::Op(op) if op.reduces() => !tree.has_x(),
        _ => tree.parts.iter().all(goes_one_by_one),
    }
}

impl Part {
    pub fn of(self, tree: &Tree, d: usize) -> Option<Tree> {
        match d {
            1 if self == Self::Constant => Some(Tree::number(1.0)),
            1 => Some(tree.clone()),
            _ => self.factor(tree),
        }
    }

    /// For what cannot be taken apart further.
    fn whole(self, tree: &Tree, neutral: f64) -> Option<Tree> {
        let owner =
            if tree.has_x() { Self::Coordinate(only_coordinate(tree)?) } else { Self::Constant };
        Some(if owner == self { tree.clone() } else { Tree::number(neutral) })
    }

    /// For the term of a sum or a product over the coordinates.
    fn of_each(self, term: Tree, neutral: f64) -> Option<Tree> {
        let part = if self == Self::Constant { Tree::number(neutral) } else { term.clone() };
        goes_one_by_one(&term).then_some(part)
    }

    fn factor(self, tree: &Tree) -> Option<Tree> {
        if let Some(whole) = self.whole(tree, 1.0) {
            return Some(whole);
        }
        match (&tree.head, &tree.parts[..]) {
            (Head::Op(op @ (Op::Multiply | Op::Divide | Op::And)), [a, b]) => {
                Some(self.factor(a)?.joined(*op, self.factor(b)?))
            }
            (Head::Op(Op::Negate), [a]) if self == Self::Constant => {
                Some(self.factor(a)?.under(Op::Negate))
            }
            (Head::Op(Op::Negate), [a]) => self.factor(a),
            (Head::Op(op @ (Op::Abs | Op::Sqrt)), [a]) => Some(self.factor(a)?.under(*op)),
            (Head::Op(Op::Exp), [a]) => Some(self.summand(a)?.under(Op::Exp)),
            (Head::Op(Op::Power), [a, b]) if !b.has_x() => {
                Some(self.factor(a)?.joined(Op::Power, b.clone()))
            }
            (Head::Op(Op::Power), [a, b]) if !a.has_x() => {
                Some(a.clone().joined(Op::Power, self.summand(b)?))
            }
            (Head::Op(Op::Prod), [term]) => self.of_each(term.clone(), 1.0),
            (Head::Op(Op::All), [term]) => {
                self.of_each(term.clone().joined(Op::And, Tree::number(1.0)), 1.0)
            }
            _ => None,
        }
    }

    fn summand(self, tree: &Tree) -> Option<Tree> {
        if let Some(whole) = self.whole(tree, 0.0) {
            return Some(whole);
        }
        match (tree.op()?, &tree.parts[..]) {
            (op @ (Op::Add | Op::Subtract), [a, b]) => {
                Some(self.summand(a)?.joined(op, self.summand(b)?))
            }
            (Op::Negate, [a]) => Some(self.summand(a)?.under(Op::Negate)),
            (op @ (Op::Multiply | Op::Divide), [a, b]) if !b.has_x() => {
                Some(self.summand(a)?.joined(op, b.clone()))
            }
            (Op::Multiply, [a, b]) if !a.has_x() => {
                Some(a.clone().joined(Op::Multiply, self.summand(b)?))
            }
            (Op::Sum, [term]) => self.of_each(term.clone(), 0.0),
            (Op::Mean, [term]) => {
                self.of_each(term.clone().joined(Op::Divide, Head::Dimension.into()), 0.0)
            }
            (Op::Power, [a, two]) if a.op() == Some(Op::Norm) && *two == Tree::number(2.0) => {
                self.of_each(a.parts[0].clone().joined(Op::Power, two.clone()), 0.0)
            }
            _ => None,
        }
    }
}

impl Formulas {
    pub fn is_product(&self) -> bool {
        self.integrands().all(|tree| Part::Constant.of(tree, self.reader.d).is_some())
    }

    /// How many of the first coordinates may differ. The last of them stands for all the rest.
    pub fn distinct_coordinates(&self) -> usize {
        let (mut count, mut uses_j) = (1, self.integrands().any(has_j));
        for distributions in self.q.iter().chain([&self.p]) {
            count = count.max(distributions.items.len());
            uses_j |= self.in_use(distributions).any(has_j);
        }
        for tree in self.integrands() {
            tree.walk(&mut |part| {
                if let Head::Coordinate(index) = part.head {
                    count = count.max(index + 1);
                }
            });
        }
        if uses_j { self.reader.d } else { count.min(self.reader.d) }
    }
}
