//! Σ and ∏: how far their term reaches, and which of them an index belongs to.
//!
//! A tree has one running coordinate, that of the innermost sum. So a formula that needs two at
//! once is refused.

use super::grammar::{OPENERS, Parsed, Parser};
use super::mistake::{Mistake, Span};
use super::names::{function, function_name};
use super::operation::Op;
use super::token::Token;
use super::tree::{Head, Tree};
use crate::text::formulas as words;

#[derive(Default)]
pub struct Indices {
    /// One for each reduction that is open, innermost last, with the index that it names.
    open: Vec<Option<char>>,
    /// The uses of an index that no reduction has closed over yet.
    free: Vec<(char, Span)>,
}

impl Indices {
    pub fn is_outside_all(&self) -> bool {
        self.open.is_empty()
    }

    fn binds(&self, index: char) -> bool {
        self.open.contains(&Some(index))
    }
}

fn only_letter(text: &str) -> Option<char> {
    text.parse().ok().filter(char::is_ascii_alphabetic)
}

impl Parser<'_> {
    /// x with a subscript.
    pub(super) fn subscripted(&mut self, subscript: &str, span: Span) -> Parsed {
        let is_index = |letter: &char| "ij".contains(*letter) || self.indices.binds(*letter);
        let index = only_letter(subscript).filter(is_index);
        self.indices.free.extend(index.map(|index| (index, span.clone())));
        Ok(self.vocabulary.indexed(if index.is_some() { "j" } else { subscript }, span)?.into())
    }

    /// The coordinate's number, if this word is an index, as the i of `Σ i x_i` is.
    pub(super) fn index_named(&mut self, word: &str, span: Span) -> Option<Tree> {
        let index = only_letter(word)?;
        let is_a_subscript = index == 'i' && self.cursor.has(&Token::Indexed(word.into()));
        (self.indices.binds(index) || is_a_subscript).then(|| {
            self.indices.free.push((index, span));
            Head::Place.into()
        })
    }

    /// Reads something that may reduce a vector, and checks the indices inside if it does.
    pub(super) fn reduction(
        &mut self,
        own: Option<char>,
        read: &mut dyn FnMut(&mut Self) -> Parsed,
    ) -> Parsed {
        let before = self.indices.free.len();
        self.indices.open.push(own);
        let tree = read(self)?;
        self.indices.open.pop();
        // max(a, b) goes coordinate by coordinate.
        if !matches!(tree.op(), Some(Op::Larger | Op::Smaller)) {
            self.close_indices(before, own)?;
        }
        Ok(tree)
    }

    /// The uses from this one on must all be of one index, which no outer reduction names.
    pub(super) fn close_indices(&mut self, from: usize, own: Option<char>) -> Result<(), Mistake> {
        let uses = self.indices.free.split_off(from);
        let inner = own.or(uses.first().map(|first| first.0));
        for (index, span) in uses {
            if own != Some(index) && self.indices.binds(index) {
                return Err(self.cursor.mistake(span, words::INDEX_OUTER));
            }
            if let Some(inner) = inner.filter(|inner| *inner != index) {
                let slots = [("one", inner.to_string()), ("other", index.to_string())];
                return Err(Mistake::new(span, words::INDEX_SECOND, &slots));
            }
        }
        Ok(())
    }

    /// After Σ or ∏.
    pub(super) fn big_operator(&mut self, op: Op) -> Parsed {
        let first = self.cursor.at - 1;
        let own =
            if let Some(Token::Range(index)) = self.cursor.peek() { Some(*index) } else { None };
        self.cursor.at += usize::from(own.is_some());
        let (start, is_outermost) = (self.cursor.at, self.indices.is_outside_all());
        let is_call = self.cursor.is_at(OPENERS) && !self.runs_past_its_bracket(own, is_outermost);
        let mut tree = self.reduction(own, &mut |parser| {
            Ok(if is_call { parser.atom()? } else { parser.nested(Self::product)? }.under(op))
        })?;
        if is_call {
            self.check_what_follows(op, first, start)?;
        } else if op == Op::Prod && ends_in_a_reduction(&tree.parts[0]) {
            return Err(self.cursor.mistake(self.cursor.span_from(first), words::PRODUCT_REACH));
        }
        if own.is_none() {
            return self.of_a_vector(tree, first, start);
        }
        if !tree.parts[0].is_vector() {
            tree = repeated(op, tree.parts.remove(0));
        }
        Ok(tree)
    }

    /// Whether the bracket that comes next is only the start of the term, as in `Σ_i (1 + x_i) x_i`.
    fn runs_past_its_bracket(&self, own: Option<char>, is_outermost: bool) -> bool {
        let after = self.cursor.after_bracket(self.cursor.at);
        if self.cursor.sign_at(after) == Some('^') {
            return own.is_some();
        }
        let is_index = |name: &str| own.is_some() && only_letter(name) == own;
        let mut rest = self.cursor.rest_of_term(after).take_while(|at| !self.reduces_at(*at));
        rest.any(|place| match &self.cursor.tokens[place].0 {
            Token::Indexed(name) => is_index(name) || (is_outermost && "ij".contains(name)),
            Token::Word(name) => is_index(name) || (is_outermost && "xXj".contains(name)),
            _ => false,
        })
    }

    fn reduces_at(&self, place: usize) -> bool {
        match self.cursor.tokens.get(place) {
            Some((Token::Word(word), _)) => function(word).is_some_and(Op::reduces),
            _ => self.cursor.sign_at(place).is_some_and(|sign| "Σ∏‖".contains(sign)),
        }
    }

    /// A power after `Σ(…)`, or a factor after `∏(…)`, may be inside it or outside.
    fn check_what_follows(&mut self, op: Op, first: usize, start: usize) -> Result<(), Mistake> {
        let (inside, next) = (self.cursor.span_from(start), self.cursor.at);
        if self.cursor.eat("^").is_some() {
            self.operand(Self::signed)?;
        } else {
            let factor = next + usize::from(self.cursor.is_at("*/"));
            let has_a_factor = factor > next || self.is_at_a_factor();
            if op != Op::Prod || !has_a_factor || self.reduces_at(factor) {
                return Ok(());
            }
            self.cursor.at = self.cursor.rest_of_term(next).end;
        }
        let rest = inside.end..self.cursor.span_from(next).end;
        let spaced = if self.cursor.text[rest.start].is_whitespace() { " " } else { "" };
        let [inside, rest] = [inside, rest].map(|span| self.cursor.quote(span));
        let (name, term) = (function_name(op), format!("{inside}{spaced}{rest}"));
        let span = self.cursor.span_from(first);
        Err(self.cursor.two_readings(span, format!("{name}({term})"), format!("{name}{term}")))
    }

    /// `prod(2)` is 2 in R, and 2^d in a book.
    pub(super) fn of_a_vector(&self, tree: Tree, first: usize, start: usize) -> Parsed {
        let is_in_doubt = self.vocabulary.d > 1 && !self.vocabulary.is_lenient;
        let each = match tree.op() {
            Some(Op::Sum) => "*d",
            Some(Op::Prod) => "^d",
            Some(Op::Cumsum) => "*j",
            _ => return Ok(tree),
        };
        let varies = |head: &Head| matches!(head, Head::Point | Head::Coordinate(_) | Head::Place);
        if !is_in_doubt || tree.has(varies) {
            return Ok(tree);
        }
        let once = self.cursor.quote(self.cursor.span_from(start));
        let once = if once.starts_with('(') { once } else { format!("({once})") };
        Err(self.cursor.two_readings(self.cursor.span_from(first), format!("{once}{each}"), once))
    }
}

/// The sum or product of a term that is the same for every coordinate.
fn repeated(op: Op, term: Tree) -> Tree {
    term.joined(if op == Op::Sum { Op::Multiply } else { Op::Power }, Head::Dimension.into())
}

/// Whether its last factors have no index and hold a reduction, as in `x / Σx`.
fn ends_in_a_reduction(term: &Tree) -> bool {
    let reduces = |head: &Head| matches!(head, Head::Op(op) if op.reduces());
    match (term.op(), &term.parts[..]) {
        (Some(Op::Multiply | Op::Divide), [front, last]) if !last.is_vector() => {
            (last.has(reduces) && front.is_vector()) || ends_in_a_reduction(front)
        }
        _ => false,
    }
}
