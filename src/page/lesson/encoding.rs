//! The text of a file, however an editor saved it.

/// Of a lesson's text, in UTF-8.
pub const MOST_BYTES: usize = 200_000;

/// UTF-16 takes two bytes for each of UTF-8's, and CRLF two characters for each line's end.
pub const MOST_FILE_BYTES: usize = 4 * MOST_BYTES + 2;

/// The bytes 0x80 to 0x9F. The other bytes of Windows-1252 are as in Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub struct Decoded {
    pub text: String,
    /// Whether it was no Unicode, so that its other letters may be wrong.
    pub is_guessed: bool,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    // Every lesson has `#` and `link:`, whose high bytes are zero in UTF-16.
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|b| **b == 0).count();
    let has = |wanted: &[u8]| bytes.windows(wanted.len()).any(|window| window == wanted);
    let text = match bytes {
        [0xFF, 0xFE, ..] => Some(utf16(bytes, u16::from_le_bytes)),
        [0xFE, 0xFF, ..] => Some(utf16(bytes, u16::from_be_bytes)),
        _ if has(b"#\0#") && zeros(1) > zeros(0) => Some(utf16(bytes, u16::from_le_bytes)),
        _ if has(b"#\0#") => Some(utf16(bytes, u16::from_be_bytes)),
        _ => str::from_utf8(bytes).ok().map(String::from),
    };
    Decoded { is_guessed: text.is_none(), text: text.unwrap_or_else(|| damaged_or_older(bytes)) }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    String::from_utf16_lossy(&units)
}

/// UTF-8 with a few bad bytes is still UTF-8, and an older encoding is seldom valid by chance.
fn damaged_or_older(bytes: &[u8]) -> String {
    let lossy = String::from_utf8_lossy(bytes);
    let bad = lossy.matches(char::REPLACEMENT_CHARACTER).count();
    if lossy.chars().filter(|c| !c.is_ascii()).count() > 2 * bad {
        return lossy.into_owned();
    }
    let letter = |byte: &u8| {
        let special = usize::from(*byte).checked_sub(0x80);
        special.and_then(|index| WINDOWS_1252.chars().nth(index)).unwrap_or(char::from(*byte))
    };
    bytes.iter().map(letter).collect()
}

/// With one kind of line end, and without the characters that no editor shows.
pub fn normalised(text: &str) -> String {
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    text.replace(|c: char| c == '\u{FEFF}' || (c.is_control() && c != '\n' && c != '\t'), "")
}
