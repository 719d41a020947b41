//! What one line of a lesson is. The reader follows these rules, and the writer escapes by them.

use dimscope_core::settings::choices;
use dimscope_core::text::edit_distance;

choices! {
    pub enum LessonKey {
        Link = "link",
        Reveal = "reveal",
        Cards = "cards",
        Choices = "choices",
        Topic = "topic",
        Recap = "recap",
        Assumes = "assumes",
    }
}

/// An answer may well begin with the word of any other key.
const ONLY_EVER_KEYS: [LessonKey; 4] =
    [LessonKey::Link, LessonKey::Reveal, LessonKey::Cards, LessonKey::Choices];
/// Chinese and Japanese keyboards type the second.
pub const COLONS: [char; 2] = [':', '：'];
pub const BARS: [char; 2] = ['|', '｜'];

impl LessonKey {
    pub fn is_also_prose(self) -> bool {
        !ONLY_EVER_KEYS.contains(&self)
    }
}

/// The text of a heading of exactly this level.
pub fn heading(line: &str, marks: &str) -> Option<String> {
    let text = line.trim().strip_prefix(marks).filter(|text| !text.starts_with('#'))?;
    let unclosed = text.strip_suffix(marks).filter(|text| text.ends_with(' '));
    Some(unclosed.unwrap_or(text).trim().into())
}

/// The word before a colon, in lower case, and what follows.
fn labelled(line: &str) -> Option<(String, &str)> {
    let (word, value) = line.split_once(COLONS)?;
    let word = word.trim();
    let is_a_word = word.len() <= 10 && word.chars().all(|c| c.is_ascii_alphabetic());
    is_a_word.then(|| (word.to_ascii_lowercase(), value.trim()))
}

pub fn keyed(line: &str) -> Option<(LessonKey, &str)> {
    let (word, value) = labelled(line)?;
    Some((LessonKey::named(&word)?, value))
}

/// The key that a line was probably meant to have: it is one slip away, or lacks only its colon.
pub fn misspelt(line: &str) -> Option<LessonKey> {
    let (first, rest) = line.trim().split_once(' ').unwrap_or_default();
    let is_a_value = !rest.starts_with(COLONS) && rest.contains(['=', '|']);
    let unpunctuated = |key: &LessonKey| is_a_value && first.eq_ignore_ascii_case(key.name());
    let near = |key: &LessonKey| {
        labelled(line).is_some_and(|(word, _)| edit_distance(&word, key.name()) == 1)
    };
    ONLY_EVER_KEYS.into_iter().find(|key| unpunctuated(key) || near(key))
}

/// Follows fenced code, in which `##` is no question: R begins each line of its output so.
#[derive(Default)]
pub struct Fence {
    is_open: bool,
}

impl Fence {
    /// Whether this line, the next of the text, is code.
    pub fn covers(&mut self, line: &str) -> bool {
        let line = line.trim();
        let is_a_fence = ["```", "~~~"].iter().any(|marks| line.starts_with(marks))
            && !line.trim_start_matches('`').contains('`');
        self.is_open ^= is_a_fence;
        self.is_open
    }
}

/// Where a line of choices has these characters, other than after a backslash or within TeX.
pub fn indices_of(wanted: &[char], choices: &str) -> Vec<usize> {
    let (mut indices, mut after) = (Vec::new(), 0);
    for (index, c) in choices.char_indices() {
        if index < after {
            continue;
        }
        match tex_length(&choices[index..]) {
            Some(length) => after = index + length,
            None if c == '\\' => after = index + 2,
            None => indices.extend(wanted.contains(&c).then_some(index)),
        }
    }
    indices
}

/// As in Markdown, TeX has no space just inside either `$`, so `$5 | $10` is two prices.
fn tex_length(text: &str) -> Option<usize> {
    let marks = if text.starts_with("$$") { "$$" } else { "$" };
    let (tex, _) = text.strip_prefix(marks)?.split_once(marks)?;
    (!tex.is_empty() && tex.trim() == tex).then_some(tex.len() + 2 * marks.len())
}
