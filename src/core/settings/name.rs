//! The key of a parameter.

use std::fmt;
use std::ops::Deref;

const MOST_BYTES: usize = 31;

/// Held inline, so that a key which a user made up is copied as freely as a declared one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name {
    bytes: [u8; MOST_BYTES],
    length: u8,
}

impl Name {
    /// `None` if the text is too long to be a key.
    pub const fn new(text: &str) -> Option<Self> {
        if text.len() > MOST_BYTES {
            return None;
        }
        let mut bytes = [0; MOST_BYTES];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Some(Self { bytes, length: text.len() as u8 })
    }

    pub(super) const fn declared(key: &'static str) -> Self {
        Self::new(key).expect("a declared key is short")
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).expect("it was copied from a text")
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&**self, f)
    }
}
