//! Reading a whole formula, or a list of distributions.

use super::cursor::Cursor;
use super::grammar::Parser;
use super::leaves::Vocabulary;
use super::mistake::{Mistake, Span};
use super::operation::Op;
use super::token::{Token, tokens};
use super::tree::{Head, Tree};
use crate::text::formulas as words;

const LONGEST: usize = 1000;

/// A distribution for each of the first coordinates. The last serves the rest.
#[derive(Clone, Debug, PartialEq)]
pub struct DistributionList {
    pub items: Vec<(Tree, Span)>,
    /// What others would have read differently.
    pub cautions: Vec<Mistake>,
}

fn characters(text: &str) -> Result<Vec<char>, Mistake> {
    match text.chars().count() {
        ..=LONGEST => Ok(text.chars().collect()),
        count => {
            let slots = [("count", crate::format::count(count as f64))];
            Err(Mistake::new(LONGEST..count, words::TOO_LONG, &slots))
        }
    }
}

fn parser<'a>(
    text: &'a [char],
    vocabulary: Vocabulary<'a>,
    takes_distributions: bool,
) -> Result<Parser<'a>, Mistake> {
    let cursor = Cursor { text, tokens: tokens(text, vocabulary.sliders)?, at: 0 };
    Ok(Parser::new(cursor, vocabulary, takes_distributions))
}

/// A formula that gives one number.
pub fn read_formula(text: &str, vocabulary: Vocabulary) -> Result<Tree, Mistake> {
    let text = characters(text)?;
    let mut parser = parser(&text, vocabulary, false)?;
    let tree = parser.expression()?;
    if parser.cursor.peek().is_some() {
        return Err(parser.cursor.stray());
    }
    parser.finish(&tree)?;
    if tree.is_vector() && vocabulary.d > 1 && !vocabulary.is_lenient {
        let phrase = match () {
            () if tree.has(|head| matches!(head, Head::Slider(name) if name == "y")) => {
                words::X_AND_Y
            }
            () if tree.is_truth() => words::MANY_TRUTHS,
            () => words::MANY_NUMBERS,
        };
        return Err(Mistake::new(0..text.len(), phrase, &[("d", vocabulary.d.to_string())]));
    }
    Ok(tree)
}

pub fn read_distributions(text: &str, vocabulary: Vocabulary) -> Result<DistributionList, Mistake> {
    let text = characters(text)?;
    let mut parser = parser(&text, Vocabulary { has_x: false, ..vocabulary }, true)?;
    let mut items = Vec::new();
    while items.is_empty() || parser.cursor.peek().is_some() {
        let (first, tree) = (parser.cursor.at, parser.expression()?);
        let span = parser.cursor.span_from(first);
        if parser.cursor.is_at(",") && tree.has_a_distribution() {
            return Err(parser.cursor.mistake(parser.cursor.span(), words::DISTRIBUTION_COMMA));
        }
        let is_bare =
            !parser.cursor.tokens.iter().any(|(token, _)| matches!(token, Token::Word(_)));
        if parser.cursor.is_at(",") && is_bare {
            let given = parser.cursor.quote(0..text.len());
            let slots = [("given", given.clone()), ("ends", given)];
            return Err(Mistake::new(0..text.len(), words::INTERVAL_DISTRIBUTION, &slots));
        }
        if parser.cursor.peek().is_some() && parser.cursor.eat(";").is_none() {
            return Err(parser.cursor.stray());
        }
        if !is_shifted_distribution(&tree) {
            return Err(match tree.has_a_distribution() {
                true => parser.cursor.mistake(span, words::NOT_SHIFTED),
                false => parser.cursor.mistake(span, words::NO_DISTRIBUTION),
            });
        }
        items.push((tree, span));
    }
    Ok(DistributionList { items, cautions: parser.cautions })
}

/// Whether it is one distribution, shifted and scaled.
fn is_shifted_distribution(tree: &Tree) -> bool {
    let mut holders = tree.parts.iter().enumerate().filter(|(_, part)| part.has_a_distribution());
    match (&tree.head, holders.next(), holders.next()) {
        (Head::Distribution(..), ..) => true,
        (Head::Op(Op::Add | Op::Subtract | Op::Multiply | Op::Negate), Some((_, part)), None)
        | (Head::Op(Op::Divide), Some((0, part)), None) => is_shifted_distribution(part),
        _ => false,
    }
}
