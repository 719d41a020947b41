//! What is said about a place in a formula.

use crate::text::Phrase;
use std::ops::Range;

/// In characters.
pub type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    pub span: Span,
    pub text: String,
}

impl Mistake {
    pub fn new(span: Span, phrase: Phrase, slots: &[(&str, String)]) -> Self {
        Self { span, text: phrase.fill(slots) }
    }
}

/// Part of a formula, for a message. The middle of a long one is left out.
pub fn excerpt(text: &[char], span: Span) -> String {
    let visible = text[span].iter().map(|c| if c.is_control() { '\u{FFFD}' } else { *c });
    let mut part: Vec<char> = visible.collect();
    if part.len() > 40 {
        part.splice(20..part.len() - 15, ['…']);
    }
    part.into_iter().collect::<String>().trim().into()
}
