//! A lesson within a link. The page's own form is zlib (RFC 1950) in base64url (RFC 4648, §5).

use super::encoding::MOST_BYTES;
use super::playable::{Lesson, too_long};
use super::reader::LessonRefusal;
use crate::words::lessons as words;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use dimscope_core::settings::shared::{LESSON, TOUR};
use dimscope_core::settings::{COMPRESSED_KEY, Enclosed, script_text};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

const BEST_COMPRESSION: u8 = 9;

/// In `www/index.html`. Its content is the link at which the page starts.
const OPENING: &str = r#"name="dimscope-lesson" content=""#;

impl Lesson {
    /// The single file, made to start in this lesson. `None` if it is some other page.
    pub fn in_a_page(&self, page: &str) -> Option<String> {
        let (before, rest) = page.split_once(OPENING)?;
        let after = &rest[rest.find('"')?..];
        Some(format!("{before}{OPENING}{}&amp;{}=1{after}", self.in_a_link(), TOUR.key()))
    }

    pub fn from_link(enclosed: &Enclosed) -> Result<Self, LessonRefusal> {
        match enclosed {
            Enclosed::Plain(text) => Self::read(&script_text(text)),
            Enclosed::Compressed(digits) => Self::from_file(&decompressed(digits)?),
        }
    }

    /// Whether this is what [`Self::in_a_link`] wrote.
    pub fn is(&self, enclosed: &Enclosed) -> bool {
        self.compressed.get().is_some_and(|digits| *enclosed == Enclosed::Compressed(digits))
    }

    /// The key and value with which a link names it or holds it.
    pub fn in_a_link(&self) -> String {
        if let Some(name) = self.name {
            return format!("{}={name}", LESSON.key());
        }
        let compress = || compress_to_vec_zlib(self.text.as_bytes(), BEST_COMPRESSION);
        let digits = self.compressed.get_or_init(|| URL_SAFE_NO_PAD.encode(compress()));
        format!("{COMPRESSED_KEY}={digits}")
    }
}

fn decompressed(digits: &str) -> Result<Vec<u8>, LessonRefusal> {
    // Mail breaks long lines, and a sentence ends in punctuation.
    let is_digit = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let digits: String = script_text(digits).chars().filter(is_digit).collect();
    let damaged = || words::REFUSED_DAMAGED.fill(&[]);
    let bytes = URL_SAFE_NO_PAD.decode(digits).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => too_long(),
        _ => damaged(),
    })
}
