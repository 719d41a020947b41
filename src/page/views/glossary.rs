//! The terms of the field, and where a text uses them.

use crate::words::glossary as words;
use dimscope_core::text::Phrase;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub key: &'static str,
    /// Separated by `; `. The first is its name.
    spellings: &'static str,
    pub definition: &'static str,
}

impl Term {
    fn read(phrase: &Phrase) -> Option<Self> {
        let (spellings, definition) = phrase.text.split_once(" | ")?;
        Some(Self { key: phrase.key.strip_prefix("term.")?, spellings, definition })
    }

    pub fn all() -> impl Iterator<Item = Self> {
        words::TEXT.0.iter().filter_map(Self::read)
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::all().find(|term| term.key == key)
    }

    pub fn name(self) -> &'static str {
        self.spellings.split("; ").next().unwrap_or_default()
    }
}

/// Read once, since a verdict's reason is marked again in each frame of a run.
static SPELLINGS: LazyLock<Vec<(&str, Term)>> = LazyLock::new(|| {
    Term::all().flat_map(|term| term.spellings.split("; ").map(move |one| (one, term))).collect()
});

/// The bytes that a spelling takes at the start of a text, if it is there as whole words.
fn length_at_start(text: &str, spelling: &str) -> Option<usize> {
    let rest = text
        .get(..spelling.len())
        .filter(|start| start.eq_ignore_ascii_case(spelling))
        .map(|start| &text[start.len()..])?;
    let rest = rest.strip_prefix('s').unwrap_or(rest);
    (!rest.starts_with(char::is_alphanumeric)).then_some(text.len() - rest.len())
}

/// A text in pieces, with the first use of each term as a piece of its own. Where two spellings
/// start at one place the longer counts.
pub fn with_terms(text: &str) -> Vec<(&str, Option<Term>)> {
    let (mut pieces, mut given_up_to, mut read_up_to) = (Vec::new(), 0, 0);
    for (start, _) in text.char_indices() {
        if start < read_up_to || text[..start].ends_with(char::is_alphanumeric) {
            continue;
        }
        let found = SPELLINGS
            .iter()
            .filter_map(|(one, term)| Some((length_at_start(&text[start..], one)?, *term)));
        let Some((length, term)) = found.max_by_key(|(length, _)| *length) else { continue };
        read_up_to = start + length;
        if pieces.iter().all(|(_, earlier)| *earlier != Some(term)) {
            pieces.push((&text[given_up_to..start], None));
            pieces.push((&text[start..read_up_to], Some(term)));
            given_up_to = read_up_to;
        }
    }
    pieces.push((&text[given_up_to..], None));
    pieces
}
