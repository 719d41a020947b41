//! Σ and ∏: how far their term reaches, and which of them an index belongs to.
//!
//! A tree has one running coordinate, that of the innermost sum. So a formula that needs two at
//! once is refused.

use super::cursor::Cursor;
use super::mistake::{Mistake, Span};
use super::names::{function, function_name};
use super::operation::Op;
use super::token::Token;
use super::tree::{Head, Tree};
use crate::text::formulas as words;

#[derive(Default)]
pub struct Indices {
    /// One for each reduction that is open, innermost last, with the index that it names.
    pub open: Vec<Option<char>>,
    /// The uses of an index that no reduction has closed over yet.
    pub free: Vec<(char, Span)>,
}

fn only_letter(text: &str) -> Option<char> {
    text.parse().ok().filter(char::is_ascii_alphabetic)
}

impl Indices {
    fn binds(&self, index: char) -> bool {
        self.open.contains(&Some(index))
    }

    /// Notes a subscript of x if it is an index, and says whether it is.
    pub fn take_subscript(&mut self, subscript: &str, span: &Span) -> bool {
        let index = only_letter(subscript).filter(|it| "ij".contains(*it) || self.binds(*it));
        self.free.extend(index.map(|index| (index, span.clone())));
        index.is_some()
    }

    /// The same for a word, such as the first i of `Σ i x_i`.
    pub fn take_word(&mut self, word: &str, span: &Span, cursor: &Cursor) -> bool {
        let is_a_subscript = word == "i" && cursor.has(&Token::Indexed(word.into()));
        let index = only_letter(word).filter(|index| is_a_subscript || self.binds(*index));
        self.free.extend(index.map(|index| (index, span.clone())));
        index.is_some()
    }

    /// The uses from this one on must all be of one index, which no outer reduction names.
    pub fn close(
        &mut self,
        from: usize,
        own: Option<char>,
        cursor: &Cursor,
    ) -> Result<(), Mistake> {
        let uses = self.free.split_off(from);
        let inner = own.or(uses.first().map(|first| first.0));
        for (index, span) in uses {
            if own != Some(index) && self.binds(index) {
                return Err(cursor.mistake(span, words::INDEX_OUTER));
            }
            if let Some(inner) = inner.filter(|inner| *inner != index) {
                let slots = [("one", inner.to_string()), ("other", index.to_string())];
                return Err(Mistake::new(span, words::INDEX_SECOND, &slots));
            }
        }
        Ok(())
    }

    /// Whether the bracket that comes next is only the start of the term, as in `Σ_i (1 + x_i) x_i`.
    pub fn runs_past_its_bracket(&self, own: Option<char>, cursor: &Cursor) -> bool {
        let (after, is_outermost) = (cursor.after_bracket(cursor.at), self.open.is_empty());
        if cursor.is_sign(after, "^") {
            return own.is_some();
        }
        let is_index = |name: &str| own.is_some() && only_letter(name) == own;
        let mut rest =
            cursor.rest_of_term(after).take_while(|position| !reduces_at(cursor, *position));
        rest.any(|position| match &cursor.tokens[position].0 {
            Token::Indexed(name) => is_index(name) || (is_outermost && "ij".contains(name)),
            Token::Word(name) => is_index(name) || (is_outermost && "xXj".contains(name)),
            _ => false,
        })
    }
}

pub fn reduces_at(cursor: &Cursor, position: usize) -> bool {
    match cursor.tokens.get(position) {
        Some((Token::Word(word), _)) => function(word).is_some_and(Op::reduces),
        _ => cursor.is_sign(position, "Σ∏‖"),
    }
}

/// For Σ or ∏ at `first`, with its bracket `inside`, and more passed since.
pub fn inside_or_outside(cursor: &Cursor, op: Op, first: usize, inside: Span) -> Mistake {
    let span = cursor.span_from(first);
    let [term, name] = [cursor.quote(inside.start..span.end), function_name(op).into()];
    cursor.two_readings(span, format!("{name}({term})"), format!("{name}{term}"))
}

/// `prod(2)` is 2 in R, and 2^d in a book. Its name is at `first`, and its argument at `start`.
pub fn check_it_varies(
    cursor: &Cursor,
    tree: &Tree,
    [first, start]: [usize; 2],
) -> Result<(), Mistake> {
    let each = match tree.op() {
        _ if tree.has(|head| matches!(head, Head::Point | Head::Coordinate(_) | Head::Index)) => {
            return Ok(());
        }
        Some(Op::Sum) => "*d",
        Some(Op::Prod) => "^d",
        Some(Op::Cumsum) => "*j",
        _ => return Ok(()),
    };
    let once = cursor.quote(cursor.span_from(start));
    let once = if once.starts_with('(') { once } else { format!("({once})") };
    Err(cursor.two_readings(cursor.span_from(first), format!("{once}{each}"), once))
}

/// The sum or product of a term that is the same for every coordinate.
pub fn repeated(op: Op, term: Tree) -> Tree {
    term.joined(if op == Op::Sum { Op::Multiply } else { Op::Power }, Head::Dimension.into())
}

/// Whether its last factors have no index and hold a reduction, as in `x / Σx`.
pub fn ends_in_a_reduction(term: &Tree) -> bool {
    match (term.op(), &term.parts[..]) {
        (Some(Op::Multiply | Op::Divide), [front, last]) if !last.is_vector() => {
            (last.has_a_reduction() && front.is_vector()) || ends_in_a_reduction(front)
        }
        _ => false,
    }
}
