//! Sentences kept in text files, so that wording changes without touching code.
//!
//! In a text, `{slot}` is a value, and `{slot|one|many}` is a word that depends on whether that
//! value is 1.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Phrase {
    pub key: &'static str,
    pub text: &'static str,
}

/// All the phrases of one file.
pub struct Text(pub &'static [Phrase]);

impl Text {
    pub fn find(&self, key: &str) -> Option<Phrase> {
        self.0.iter().find(|phrase| phrase.key == key).copied()
    }
}

impl Phrase {
    /// A slot that is given no value stays in its braces, for the tests to find.
    pub fn fill(self, slots: &[(&str, String)]) -> String {
        let mut pieces = self.text.split('{');
        let mut filled = pieces.next().unwrap_or_default().to_string();
        for (slot, after) in pieces.filter_map(|piece| piece.split_once('}')) {
            let mut parts = slot.split('|');
            let name = parts.next().unwrap_or_default();
            match slots.iter().find(|(given, _)| *given == name) {
                Some((_, value)) => filled += parts.nth(usize::from(value != "1")).unwrap_or(value),
                None => filled += &format!("{{{slot}}}"),
            }
            filled += after;
        }
        filled
    }
}
