//! The sentences in `www/text/`, so that wording changes without touching code.
//!
//! Each line is `key = text`. In the text, `{slot}` is a value, and `{slot|one|many}` is a word
//! that depends on whether that value is 1.

#[derive(Clone, Copy)]
pub struct Text(pub &'static str);

impl Text {
    pub const VERDICTS: Self = Self(include_str!("estimators/verdicts.txt"));

    pub fn entries(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.split_once(" = "))
    }

    pub fn find(self, key: &str) -> Option<&'static str> {
        self.0.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = "))
    }

    /// # Panics
    /// If the key or one of its slots is missing, which is a fault in the calling code.
    pub fn fill(self, key: &str, slots: &[(&str, String)]) -> String {
        fill(self.find(key).unwrap_or_else(|| panic!("no text for {key}")), slots)
    }
}

/// Text that stays text in HTML or SVG, between tags or in a quoted attribute.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn fill(template: &str, slots: &[(&str, String)]) -> String {
    let mut pieces = template.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_string();
    for (slot, after) in pieces.filter_map(|piece| piece.split_once('}')) {
        let mut parts = slot.split('|');
        let name = parts.next().unwrap_or_default();
        let found = slots.iter().find(|(given, _)| *given == name);
        let value = &found.unwrap_or_else(|| panic!("no value for {name} in “{template}”")).1;
        filled += parts.nth(usize::from(value != "1")).unwrap_or(value);
        filled += after;
    }
    filled
}
