//! The graph that is being built, what is known so far, and the arithmetic of quantities.

use super::quantity::{Extent, Quantity, Rows};
use crate::format;
use crate::formula::graph::{
    ELEMENT, Expression, Graph, Interpreter, LEVELS, Level, NodeId, NodeKind, Subscript,
};
use crate::formula::mistake::{Mistake, Span, excerpt};
use crate::formula::operation::{Op, Scalar};
use crate::formula::syntax::{Listing, Located, Section, Tree};
use crate::formula::work::work_of;
use crate::random::InverseCdf;
use crate::text::{Phrase, formulas as words};
use crate::work::Work;
use std::rc::Rc;

/// These bound the time of lowering, and the memory and the stack of a worker.
const MOST_NODES: usize = 5000;
const MOST_STEPS: usize = 50_000;
const DEEPEST_NODE: usize = 1500;
const MOST_STORED: usize = 100_000;
/// Counted for each element that is kept, so that a problem with many gets small batches.
const STORING: Work = Work(8.0);

/// Mistakes are boxed, since every frame of a deep recursion has room for one.
pub type Lowered<T = Quantity> = Result<T, Box<Located>>;

/// A density of the user's own, made ready to draw from.
#[derive(Clone)]
pub struct DensityTable {
    pub ln_area: f64,
    pub quantiles: Rc<InverseCdf>,
}

/// What keeps a formula from being a density.
#[derive(Clone, Copy)]
pub enum NoDensity {
    Negative,
    /// It is 0 or infinite, or it could not be found.
    Area,
}

/// Takes a density and its ends.
pub type Tabulate = fn(&Expression, [f64; 2]) -> Result<DensityTable, NoDensity>;

/// For lists, series and distributions. They hold whole formulas again, so they are built on those.
pub struct Forms<'a> {
    pub lower: fn(&mut Lowering<'a>, &Tree) -> Lowered,
    pub built_in: fn(&mut Lowering<'a>, &str, &[Quantity]) -> Lowered,
}

pub struct Lowering<'a> {
    pub forms: Forms<'a>,
    pub listing: &'a Listing,
    pub tabulate: Tabulate,
    pub d: usize,
    pub graph: Graph,
    /// Sliders, and the definitions and variables that have been lowered.
    pub known: Vec<(&'a str, Quantity)>,
    /// Indices and parameters, innermost last.
    pub locals: Vec<(String, Quantity)>,
    /// What `x` stands for.
    pub point: Option<Quantity>,
    /// The place that a mistake is about. Within the library it stays that of the call.
    pub section: Section,
    pub span: Span,
    pub is_in_the_library: bool,
    /// Whether `e^a` is a power, as it has always been in a parameter, and not `exp(a)`.
    pub keeps_powers: bool,
    /// The least and the greatest value of each open counter, from level 1.
    pub ranges: Vec<[isize; 2]>,
    /// A bit for each level that the term of some reduction over a list depends on.
    pub reduced_levels: u64,
    /// Of one sample, so far.
    pub work: Work,
    pub depth: usize,
    /// The random parts that may jump, each with its text.
    pub jumps: Vec<(NodeId, String)>,
    steps: usize,
    interpreted: u64,
    stored: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(listing: &'a Listing, d: usize, tabulate: Tabulate, forms: Forms<'a>) -> Self {
        Self {
            forms,
            listing,
            tabulate,
            d,
            graph: Graph::default(),
            known: Vec::new(),
            locals: Vec::new(),
            point: None,
            section: Section::F,
            span: 0..0,
            is_in_the_library: false,
            keeps_powers: false,
            ranges: Vec::new(),
            reduced_levels: 0,
            work: Work::default(),
            depth: 0,
            jumps: Vec::new(),
            steps: 0,
            interpreted: 0,
            stored: 0,
        }
    }

    pub fn text(&self) -> &'a [char] {
        &self.listing.texts[self.section as usize]
    }

    pub fn quote(&self, span: &Span) -> String {
        excerpt(self.text(), span.clone())
    }

    /// About the present place, whose text is the slot `given`.
    pub fn mistake(&self, phrase: Phrase, slots: &[(&str, String)]) -> Mistake {
        Mistake::new(
            self.span.clone(),
            phrase,
            &[slots, &[("given", self.quote(&self.span))]].concat(),
        )
    }

    pub fn refuse<T>(&self, mistake: Mistake) -> Lowered<T> {
        Err(Box::new((self.section, mistake)))
    }

    pub fn fail<T>(&self, phrase: Phrase, slots: &[(&str, String)]) -> Lowered<T> {
        self.refuse(self.mistake(phrase, slots))
    }

    pub fn take_a_step(&mut self) -> Lowered<()> {
        self.steps += 1;
        let is_too_large = self.steps > MOST_STEPS || self.graph.size() > MOST_NODES;
        if is_too_large || self.depth > DEEPEST_NODE {
            self.fail(words::TOO_LARGE, &[])
        } else {
            Ok(())
        }
    }

    pub fn is_random(&self, quantity: Quantity) -> bool {
        self.graph[quantity.node].is_random()
    }

    /// Whether it is the same for every sample and for every term of the sums around it.
    pub fn is_fixed(&self, quantity: Quantity) -> bool {
        !self.is_random(quantity) && self.graph[quantity.node].levels & !(1 << ELEMENT) == 0
    }

    pub fn length(&self, extent: Extent) -> usize {
        match extent {
            Extent::One => 1,
            Extent::Each => self.d,
            Extent::List(length) => length,
            Extent::Matrix([rows, columns]) => rows * columns,
        }
    }

    pub fn next_level(&self) -> Lowered<Level> {
        let level = self.ranges.len() + 1;
        if level < LEVELS { Ok(level as Level) } else { self.fail(words::TOO_DEEP, &[]) }
    }

    /// For each element, and for each value of the counters that the quantity depends on.
    pub fn charge(&mut self, each: Work, quantity: Quantity) {
        let levels = self.graph[quantity.node].levels;
        let open = self.ranges.iter().zip(1..).filter(|(_, level)| levels >> level & 1 == 1);
        let trips =
            open.map(|([least, most], _)| (most - least + 1).max(1) as f64).product::<f64>();
        self.work = self.work + each * (trips * self.length(quantity.extent) as f64);
    }

    pub fn number(&mut self, value: f64) -> Quantity {
        Quantity::one(self.graph.constant(value))
    }

    pub fn counter(&mut self, level: Level) -> NodeId {
        self.graph.add(NodeKind::Counter(level), &[])
    }

    /// The list of all the elements of an array.
    pub fn elements(&mut self, array: NodeId) -> Quantity {
        let length = self.graph[array].length();
        let element = self.graph.add(NodeKind::Element(Subscript::counter(ELEMENT)), &[array]);
        Quantity::new(element, Extent::List(length))
    }

    pub fn table(&mut self, values: Rc<[Scalar]>) -> Quantity {
        let array = self.graph.add(NodeKind::Table(values), &[]);
        self.elements(array)
    }

    /// Every element of a quantity that is fixed.
    pub fn values(&mut self, quantity: Quantity) -> Lowered<Vec<Scalar>> {
        if let Some(value) =
            self.graph[quantity.node].constant().filter(|_| quantity.extent == Extent::One)
        {
            return Ok(vec![value]);
        }
        let mut interpreter = Interpreter::new(&self.graph, &[]);
        interpreter.steps = self.interpreted;
        let all =
            (0..self.length(quantity.extent)).map(|at| interpreter.element(quantity.node, at));
        let values = all.collect();
        self.interpreted = interpreter.steps;
        if interpreter.is_spent() { self.fail(words::TOO_COSTLY, &[]) } else { Ok(values) }
    }

    pub fn numbers(&mut self, quantity: Quantity) -> Lowered<Vec<f64>> {
        Ok(self.values(quantity)?.iter().map(|value| value.number.to_f64()).collect())
    }

    /// As a constant, if it is one number that is fixed.
    pub fn folded(&mut self, quantity: Quantity) -> Lowered {
        if self.graph[quantity.node].depth > DEEPEST_NODE {
            return self.fail(words::TOO_LARGE, &[]);
        }
        if quantity.extent != Extent::One || !self.is_fixed(quantity) {
            return Ok(quantity);
        }
        let value = self.values(quantity)?[0];
        Ok(Quantity { node: self.graph.constant(value), ..quantity })
    }

    /// A whole number within these ends, such as a size.
    pub fn whole_number(
        &mut self,
        quantity: Quantity,
        [least, most]: [isize; 2],
    ) -> Lowered<isize> {
        let quantity = self.as_one(quantity)?;
        let value = if self.is_fixed(quantity) {
            self.numbers(quantity)?[0]
        } else {
            return self.fail(words::NOT_FIXED, &[]);
        };
        // As 1/0.1 is.
        let whole = Some(value.round()).filter(|whole| (whole - value).abs() <= 1e-9 * whole.abs());
        match whole.filter(|whole| (least as f64..=most as f64).contains(whole)) {
            Some(whole) => Ok(whole as isize),
            None => {
                let [least, most] = [least, most].map(|end| format::number(end as f64));
                self.fail(
                    words::NOT_WHOLE,
                    &[("value", shown(value)), ("least", least), ("most", most)],
                )
            }
        }
    }

    /// An array with a list's elements, and the subscript before the first of them.
    pub fn array(&mut self, list: Quantity) -> Lowered<(NodeId, isize)> {
        let node = &self.graph[list.node];
        match node.kind {
            NodeKind::Element(Subscript { level: Some(ELEMENT), offset }) => {
                Ok((node.parts[0], offset))
            }
            _ if self.is_fixed(list) => {
                let values = self.values(list)?;
                Ok((self.graph.add(NodeKind::Table(values.into()), &[]), 0))
            }
            _ => Ok((self.store(list, false)?, 0)),
        }
    }

    pub fn store(&mut self, list: Quantity, is_sorted: bool) -> Lowered<NodeId> {
        let (length, size) = (self.length(list.extent), self.graph.size());
        let array = self.graph.add(NodeKind::Stored { length, is_sorted }, &[list.node]);
        if self.graph.size() > size {
            self.stored += length;
            self.charge(STORING, list);
        }
        if self.stored > MOST_STORED { self.fail(words::TOO_LARGE, &[]) } else { Ok(array) }
    }

    /// The same list, read from an array, so that it is worked out once.
    pub fn kept(&mut self, list: Quantity) -> Lowered {
        let (array, offset) = self.array(list)?;
        let node =
            self.graph.add(NodeKind::Element(Subscript::counter(ELEMENT).plus(offset)), &[array]);
        Ok(Quantity { node, ..list })
    }

    /// Combines the elements by `step`.
    pub fn reduce(&mut self, step: Op, list: Quantity) -> Lowered {
        let range = [1, self.length(list.extent)].map(Subscript::fixed);
        let node = match list.extent {
            Extent::One => {
                let start = self.graph.constant(step.identity());
                self.graph.apply(step, &[start, list.node])
            }
            _ => {
                self.reduced_levels |= self.graph[list.node].levels;
                self.graph.add(NodeKind::Reduce { step, level: ELEMENT, range }, &[list.node])
            }
        };
        self.folded(Quantity { node, extent: Extent::One, rows: Rows::None, ..list })
    }

    /// A list of one element is that element.
    pub fn as_one(&mut self, quantity: Quantity) -> Lowered {
        match self.length(quantity.extent) {
            _ if quantity.extent == Extent::One => Ok(quantity),
            1 => self.reduce(Op::Add, quantity),
            length => self.fail(words::NOT_ONE_NUMBER, &[("length", length.to_string())]),
        }
    }

    pub fn described(&self, extent: Extent) -> String {
        match extent {
            Extent::Matrix([rows, columns]) => words::EXTENT_MATRIX
                .fill(&[("rows", rows.to_string()), ("columns", columns.to_string())]),
            other => words::EXTENT_LIST.fill(&[("length", self.length(other).to_string())]),
        }
    }

    pub fn unequal<T>(&self, [one, other]: [Extent; 2]) -> Lowered<T> {
        self.fail(words::UNEQUAL, &[("one", self.described(one)), ("other", self.described(other))])
    }

    /// The extent of what goes element by element along them all. A list of one may become a number.
    pub fn broadcast(&mut self, parts: &mut [Quantity]) -> Lowered<Extent> {
        let rank = |extent: &Extent| match extent {
            Extent::One => 0,
            Extent::Each => 1,
            Extent::List(1) => 2,
            _ => 3,
        };
        let extent =
            parts.iter().rev().map(|part| part.extent).max_by_key(rank).unwrap_or(Extent::One);
        for part in parts {
            match part.extent {
                Extent::One if part.count > 1 && extent == Extent::List(part.count) => {
                    return self.fail(words::COUNT_MEANT, &[("length", part.count.to_string())]);
                }
                own if own == extent || rank(&own) < 2 => {}
                Extent::List(1) => *part = self.as_one(*part)?,
                own => return self.unequal([extent, own]),
            }
        }
        Ok(extent)
    }

    /// Without counting its work.
    pub fn combine(&mut self, op: Op, parts: &[Quantity]) -> Lowered {
        let mut parts = parts.to_vec();
        let extent = self.broadcast(&mut parts)?;
        let is_linear = match (op, &parts[..]) {
            (Op::Add | Op::Subtract | Op::Negate, _) => true,
            (Op::Multiply, [scale, other]) if other.is_a_mean => !self.is_random(*scale),
            (Op::Multiply | Op::Divide, [_, scale]) => !self.is_random(*scale),
            _ => false,
        };
        let is_a_mean = parts.iter().any(|part| part.is_a_mean);
        if is_a_mean && !is_linear {
            return self.fail(words::MEAN_INSIDE, &[]);
        }
        let nodes: Vec<_> = parts.iter().map(|part| part.node).collect();
        let count = parts.iter().map(|part| part.count).max().unwrap_or(0);
        let rows = parts.iter().map(|part| part.rows).max().unwrap_or(Rows::None);
        let node = self.graph.apply(op, &nodes);
        // The library's comparisons only guard the ranges of parameters, or join smooth pieces.
        if matches!(op, Op::Floor | Op::Sign) || op.mirrored().is_some() && !self.is_in_the_library
        {
            self.note_a_jump(node);
        }
        self.folded(Quantity { node, extent, count, is_a_mean, rows })
    }

    pub fn note_a_jump(&mut self, node: NodeId) {
        if self.graph[node].is_random() && self.jumps.iter().all(|own| own.0 != node) {
            self.jumps.push((node, self.quote(&self.span)));
        }
    }

    pub fn apply(&mut self, op: Op, parts: &[Quantity]) -> Lowered {
        let result = self.combine(op, parts)?;
        self.charge(work_of(op), result);
        Ok(result)
    }
}

pub fn shown(value: f64) -> String {
    if value.is_nan() { "undefined".into() } else { format::trimmed(value.into(), 4) }
}
