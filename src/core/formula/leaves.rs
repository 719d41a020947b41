//! What a word or a subscript stands for.

use super::mistake::{Mistake, Span};
use super::names::{is_same_slider, letter};
use super::tree::Head;
use super::unknown::unknown_word;
use crate::text::formulas as words;

/// What a formula may name.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    pub d: usize,
    /// The sliders that have values. Any other letter is a new one.
    pub sliders: &'a [String],
    pub has_x: bool,
    /// Whether any word passes for a slider, to check the grammar alone.
    pub is_lenient: bool,
}

impl Vocabulary<'_> {
    fn of_x(&self, head: Head, span: Span) -> Result<Head, Mistake> {
        if self.has_x { Ok(head) } else { Err(Mistake::new(span, words::NO_X, &[])) }
    }

    pub(super) fn word(
        &self,
        word: &str,
        span: Span,
        [is_called, of_a_distribution]: [bool; 2],
    ) -> Result<Head, Mistake> {
        let slider = self.sliders.iter().find(|name| is_same_slider(name, word));
        Ok(match (word, word.to_lowercase().as_str(), slider) {
            (_, "x", _) if of_a_distribution => {
                return Err(Mistake::new(span, words::NO_X_DISTRIBUTION, &[]));
            }
            (_, "x", _) => self.of_x(Head::Point, span)?,
            ("d", ..) => Head::Dimension,
            ("j", ..) => Head::Index,
            ("e", ..) => Head::E,
            (_, "pi" | "π", _) => Head::Pi,
            (_, "inf" | "infinity", _) => Head::Infinity,
            (.., Some(name)) => Head::Slider(name.clone()),
            (_, "true", _) => Head::Number(1.0),
            (_, "false", _) => Head::Number(0.0),
            _ if letter(word).is_some() || self.is_lenient => Head::Slider(word.into()),
            _ => {
                return Err(unknown_word(word, span, self.sliders, [is_called, of_a_distribution]));
            }
        })
    }

    pub(super) fn indexed(&self, index: &str, span: Span) -> Result<Head, Mistake> {
        let phrase = match (index, index.parse::<usize>()) {
            ("j", _) => return self.of_x(Head::Point, span),
            ("d", _) => return self.of_x(Head::Coordinate(self.d), span),
            (_, Ok(0)) => words::INDEX_ZERO,
            (_, Ok(index)) if index <= self.d => return self.of_x(Head::Coordinate(index), span),
            (_, Ok(..=1000)) => words::INDEX_BEYOND,
            _ => words::INDEX,
        };
        let index = index.trim_start_matches(['0', '+']).into();
        Err(Mistake::new(span, phrase, &[("index", index), ("d", self.d.to_string())]))
    }
}
