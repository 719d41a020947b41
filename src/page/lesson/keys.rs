//! The values of a step's keys.

use super::manuscript::{Cards, Choice};
use super::syntax::{BARS, LessonKey, indices_of};
use crate::words::lessons as words;
use dimscope_core::settings::quoted;

/// Without what a Markdown editor puts around an address.
pub fn address(value: &str) -> String {
    let target =
        value.strip_prefix('[').and_then(|link| link.split_once("](")?.1.strip_suffix(')'));
    let value = target.unwrap_or(value);
    let within = |(open, close)| value.strip_prefix(open)?.strip_suffix(close);
    let value = [('<', '>'), ('`', '`')].into_iter().find_map(within).unwrap_or(value);
    value.replace(r"\&", "&").trim().into()
}

pub fn cards(value: &str) -> Result<Cards, String> {
    let spaced = value.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
    Cards::named(spaced.trim_end_matches('.')).ok_or_else(|| {
        words::MISTAKE_CARDS
            .fill(&[("key", LessonKey::Cards.name().into()), ("given", quoted(value))])
    })
}

/// Adds to `mistakes` whatever was wrong with them.
pub fn choices(value: &str, mistakes: &mut Vec<String>) -> Vec<Choice> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in indices_of(&BARS, value) {
        pieces.push(&value[start..end]);
        start = end + value[end..].chars().next().map_or(0, char::len_utf8);
    }
    pieces.push(&value[start..]);
    let mut choices = Vec::new();
    for piece in pieces.into_iter().map(str::trim).filter(|piece| !piece.is_empty()) {
        // The stars of emphasis come in pairs, and the mark is one more.
        let is_odd = indices_of(&['*'], piece).len() % 2 == 1;
        let is_right = piece.starts_with("* ") || (piece.starts_with('*') && is_odd);
        if piece.starts_with('*') && !piece.starts_with("**") && !is_right {
            mistakes.push(words::MISTAKE_STARS.fill(&[("given", quoted(piece))]));
        }
        if is_odd && !is_right && piece.ends_with('*') && indices_of(&['*'], value).len() == 1 {
            mistakes.push(words::MISTAKE_LATE_STAR.fill(&[("given", quoted(piece))]));
        }
        let text = if is_right { piece[1..].trim_start() } else { piece };
        choices.extend((!text.is_empty()).then(|| Choice { text: text.into(), is_right }));
    }
    if choices.len() == 1 {
        mistakes.push(words::MISTAKE_ONE_CHOICE.fill(&[]));
    }
    if choices.len() > Choice::MOST {
        mistakes.push(words::MISTAKE_MANY_CHOICES.fill(&[("most", Choice::MOST.to_string())]));
        choices.truncate(Choice::MOST);
    }
    choices
}
