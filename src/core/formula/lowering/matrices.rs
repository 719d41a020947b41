//! Matrices: their elements, their products, and Cholesky's factor.

use super::context::{Lowered, Lowering};
use super::quantity::{Extent, Quantity};
use crate::formula::graph::{NodeKind, Subscript};
use crate::formula::operation::Op;
use crate::formula::syntax::MOST_NUMBERS;
use crate::text::formulas as words;
use crate::work::Work;

impl Lowering<'_> {
    /// The list of a whole number for each element of a result.
    fn for_each(&mut self, extent: Extent, number: &dyn Fn(usize) -> usize) -> Lowered {
        let length = self.length(extent);
        self.check_length(length)?;
        let list = self.table((0..length).map(|index| (number(index) as f64).into()).collect());
        if extent == Extent::One { self.as_one(list) } else { Ok(Quantity { extent, ..list }) }
    }

    /// `source` gives the index of each element among the old ones. Both count from 0.
    fn rearranged(
        &mut self,
        list: Quantity,
        extent: Extent,
        source: &dyn Fn(usize) -> usize,
    ) -> Lowered {
        let subscripts = self.for_each(extent, &|index| source(index) + 1)?;
        let flat = Quantity { extent: Extent::List(self.length(list.extent)), ..list };
        self.element(flat, subscripts)
    }

    /// `A[i, j]`, or the row `A[i]`.
    pub fn of_a_matrix(
        &mut self,
        matrix: Quantity,
        [rows, columns]: [usize; 2],
        subscripts: &[Quantity],
        name: &String,
    ) -> Lowered {
        let (row, column) = match subscripts {
            [row] => (self.as_one(*row)?, self.counting(1, columns)?),
            [row, column] if row.extent == Extent::One || column.extent == Extent::One => {
                (*row, *column)
            }
            _ => return self.fail(words::TWO_SUBSCRIPTS, &[("name", name.clone())]),
        };
        self.check_subscript(row, rows, Some(name))?;
        self.check_subscript(column, columns, Some(name))?;
        let width = self.number(columns as f64);
        let subscript = self.library("position", &[row, column, width])?;
        self.element(Quantity { extent: Extent::List(rows * columns), ..matrix }, subscript)
    }

    pub fn matrix_product(&mut self, left: Quantity, right: Quantity) -> Lowered {
        let ([_, inner], [other, columns], extent) = match (left.extent, right.extent) {
            (Extent::Matrix(a), Extent::Matrix(b)) => (a, b, Extent::Matrix([a[0], b[1]])),
            (Extent::Matrix(a), list) => (a, [self.length(list), 1], Extent::List(a[0])),
            (list, Extent::Matrix(b)) => ([1, self.length(list)], b, Extent::List(b[1])),
            (a, b)
                if self.length(a) != self.length(b) && a != Extent::Each && b != Extent::Each =>
            {
                return self.unequal([a, b]);
            }
            _ => {
                let terms = self.apply(Op::Multiply, &[left, right])?;
                self.charge(Work(1.0), terms);
                return self.reduce(Op::Add, terms);
            }
        };
        if inner != other {
            let slots =
                [("one", self.described(left.extent)), ("other", self.described(right.extent))];
            return self.fail(words::MATRIX_PRODUCT, &slots);
        }
        let level = self.next_level()?;
        let counter = Quantity::one(self.counter(level));
        self.ranges.push([1, inner as isize]);
        // The subscripts start from tables, so that they are worked out once for all the lanes.
        let mut factor = |whole: Quantity, stride: usize, start: &dyn Fn(usize) -> usize| {
            let flat = Quantity { extent: Extent::List(self.length(whole.extent)), ..whole };
            if !matches!(whole.extent, Extent::Matrix(_)) {
                return self.element(flat, counter);
            }
            let (first, stride) = (self.for_each(extent, start)?, self.number(stride as f64));
            let subscript = self.library("position", &[counter, first, stride])?;
            self.element(flat, subscript)
        };
        let left = factor(left, 1, &|index| index / columns * inner + 1)?;
        let right = factor(right, columns, &|index| index % columns + 1)?;
        let term = self.apply(Op::Multiply, &[left, right])?;
        self.ranges.pop();
        let range = [1, inner].map(Subscript::fixed);
        let node = self.graph.add(NodeKind::Reduce { step: Op::Add, level, range }, &[term.node]);
        Ok(Quantity::new(node, extent))
    }

    pub fn of_matrices(&mut self, name: &str, arguments: &[Quantity]) -> Lowered {
        let (first, length) = (arguments[0], self.length(arguments[0].extent));
        let size = |own: &mut Self, index: usize| {
            Lowered::Ok(own.whole_number(arguments[index], [0, MOST_NUMBERS as isize])? as usize)
        };
        match (name, first.extent) {
            ("dot", _) => self.matrix_product(first, arguments[1]),
            ("transpose", Extent::Matrix([rows, columns])) => {
                self.rearranged(first, Extent::Matrix([columns, rows]), &|at| {
                    at % rows * columns + at / rows
                })
            }
            ("transpose", _) => Ok(first),
            ("diag", Extent::Matrix([rows, columns])) => {
                self.rearranged(first, Extent::List(rows.min(columns)), &|at| at * (columns + 1))
            }
            ("diag", Extent::One) => self.library("eye", arguments),
            ("diag", _) => {
                let zero = self.number(0.0);
                let (all, square) = (self.joined(&[first, zero])?, Extent::Matrix([length; 2]));
                self.rearranged(all, square, &|at| {
                    if at % (length + 1) == 0 { at / length } else { length }
                })
            }
            _ => {
                let (rows, columns, is_by_rows) =
                    (size(self, 1)?, size(self, 2)?, size(self, 3)? > 0);
                let rows = if rows == 0 { length / columns.max(1) } else { rows };
                let columns = if columns == 0 { length / rows } else { columns };
                if rows * columns != length {
                    return self.unequal([first.extent, Extent::Matrix([rows, columns])]);
                }
                // R fills a matrix by columns.
                let source = |at| if is_by_rows { at } else { at % columns * rows + at / columns };
                self.rearranged(first, Extent::Matrix([rows, columns]), &source)
            }
        }
    }
}
