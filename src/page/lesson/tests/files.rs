//! A lesson as the bytes of a file, and within a link.

use super::EXAMPLE;
use crate::lesson::{Lesson, LessonRefusal, Manuscript};
use base64::Engine;
use dimscope_core::settings::{encoded, without_lesson};

fn from_link(link: &str) -> Result<Manuscript, LessonRefusal> {
    Ok(Lesson::from_link(&without_lesson(link).1.unwrap())?.manuscript)
}

#[test]
fn every_unicode_encoding_and_line_end_reads_the_same() {
    for (mark, end) in
        ["", "\u{FEFF}"].into_iter().flat_map(|m| ["\n", "\r\n", "\r"].map(|e| (m, e)))
    {
        let text = mark.to_string() + &EXAMPLE.replace('\n', end);
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            let lesson = Lesson::from_file(&bytes).unwrap();
            assert_eq!((lesson.manuscript, lesson.mistakes), (Manuscript::read(EXAMPLE), vec![]));
        }
    }
}

#[test]
fn an_older_encoding_is_read_as_western_and_is_reported() {
    let lesson = Lesson::from_file(b"# T\n## Zo\xEB\x92s\nlink: d=2").unwrap();
    assert_eq!(lesson.step(1).unwrap().question, "Zoë’s");
    assert!(lesson.mistakes[0].to_string().starts_with("Line 2 of the lesson: The file is not"));
}

#[test]
fn both_forms_of_link_give_the_lesson_back() {
    let compressed = Lesson::read(EXAMPLE).unwrap().in_a_link();
    for link in [
        format!("#script={}&tour=2", encoded(EXAMPLE)),
        format!("https://example.org/#{compressed}&tour=2"),
        format!("#{}%0A{}).", &compressed[..60], &compressed[60..]),
    ] {
        assert_eq!(from_link(&link), Ok(Manuscript::read(EXAMPLE)), "{link}");
    }
}

#[test]
fn a_link_that_is_cut_short_anywhere_says_so() {
    let link = Lesson::read(EXAMPLE).unwrap().in_a_link();
    for length in "zscript=".len()..link.len() {
        assert!(from_link(&link[..length]).unwrap_err().contains("cut short"), "{length}");
    }
}

#[test]
fn a_short_link_cannot_unpack_to_more_than_the_limit() {
    let link = |bytes: usize| {
        let text = format!("## Q\nlink: d=2\n{}", "a".repeat(bytes - 15));
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9);
        format!("zscript={}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed))
    };
    assert!(from_link(&link(200_000)).is_ok());
    for bytes in [200_001, 20_000_000] {
        assert!(from_link(&link(bytes)).unwrap_err().contains("200 kB"));
    }
}

#[test]
fn an_offline_page_holds_its_lesson_as_digits_alone_and_can_be_given_another() {
    let page = include_str!("../../../../www/index.html");
    let lesson = Lesson::read("# \"></script><script>\n## </title>\nlink: d=2").unwrap();
    let (first, link) = (lesson.in_a_page(page).unwrap(), lesson.in_a_link());
    assert_eq!(first.replace(&format!("{link}&amp;tour=1"), ""), page);
    assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "=-_".contains(c)));
    let other = Lesson::read(EXAMPLE).unwrap();
    assert_eq!(other.in_a_page(&first), other.in_a_page(page));
    assert_eq!(other.in_a_page("<h1>404</h1>"), None);
}

/// Python's `zlib.compress` and `urlsafe_b64encode` made it. Links of this form must always open.
#[test]
fn the_compressed_form_is_plain_zlib_in_base64url() {
    let link = "#zscript=eJxTVojKP7yai0tZWSE8o9KeKyczL9tKoSwztdw2KTEnRy3F1litODU1xdZIrczWkCs5Iz8zObXYSiFRoUZBK4mLKzhfjwsA1z0URA";
    let text = "# Zoë\n\n## Why?\nlink: view=ball&d=3&seed=2&v=1\nchoices: a | *b\n\nSo.\n";
    assert_eq!(from_link(link).unwrap().text(), text);
}
