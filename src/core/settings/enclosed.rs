//! The text of a lesson within a link. It decides no number, and is taken out before the keys are
//! read, since it has a limit of its own and must keep every character.

use super::pairs::decoded;

const PLAIN_KEY: &str = "script";
pub const COMPRESSED_KEY: &str = "zscript";

#[derive(Debug, PartialEq)]
pub enum Enclosed<'a> {
    /// Percent-encoded.
    Plain(&'a str),
    Compressed(&'a str),
}

/// A form writes every space as `+`. Any other encoder leaves a `+` as a plus.
pub fn script_text(encoded: &str) -> String {
    let has_spaces = encoded.contains("%20") || encoded.contains(' ');
    decoded(&if has_spaces { encoded.replace('+', "%2B") } else { encoded.into() })
}

fn value_of<'a>(item: &'a str, key: &str) -> Option<&'a str> {
    let item = item.trim_start_matches("amp;");
    item.get(..key.len()).filter(|start| start.eq_ignore_ascii_case(key))?;
    item[key.len()..].strip_prefix('=')
}

/// The link without any lesson, and the last lesson that it had.
pub fn without_lesson(link: &str) -> (String, Option<Enclosed<'_>>) {
    let (mut kept, mut lesson, mut rest) = (String::new(), None, link);
    let mut is_in_query = false;
    while !rest.is_empty() {
        // Browsers leave `#` and `?` as they are in a fragment, and a lesson has both.
        let ends: &[char] = if is_in_query { &['&', '#'] } else { &['&'] };
        let starts_lesson = [PLAIN_KEY, COMPRESSED_KEY].map(|key| value_of(rest, key).is_some());
        if starts_lesson.contains(&true) {
            let (item, after) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
            let plain = value_of(item, PLAIN_KEY).map(Enclosed::Plain);
            lesson = plain.or(value_of(item, COMPRESSED_KEY).map(Enclosed::Compressed));
            rest = after;
        }
        let (item, after) =
            rest.split_at(rest.find(['&', '#', '?']).map_or(rest.len(), |at| at + 1));
        is_in_query = item.ends_with('?') || (is_in_query && !item.ends_with('#'));
        kept += item;
        rest = after;
    }
    (kept, lesson)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::experiments::read;

    #[test]
    fn a_lesson_is_taken_out_of_a_link_wherever_it_stands() {
        for (link, rest, lesson) in [
            ("#script=%23 Why?#&tour=2", "#&tour=2", Enclosed::Plain("%23 Why?#")),
            ("d=3&amp;SCRIPT=a.", "d=3&", Enclosed::Plain("a.")),
            ("https://a.org/?script=a#tour=2", "https://a.org/?#tour=2", Enclosed::Plain("a")),
            ("?script=a#zscript=b-_", "?#", Enclosed::Compressed("b-_")),
        ] {
            assert_eq!(without_lesson(link), (rest.into(), Some(lesson)), "{link}");
        }
        assert_eq!(without_lesson("f=script=1&noscript=é"), ("f=script=1&noscript=é".into(), None));
    }

    #[test]
    fn a_plus_is_a_space_only_where_a_form_wrote_it() {
        assert_eq!(script_text("%23+a%2Bb%0A"), "# a+b\n");
        assert_eq!(script_text("%23%20a+b%0A"), "# a+b\n");
    }

    #[test]
    fn a_lesson_changes_no_setting_and_does_not_count_toward_the_links_limit() {
        let link = format!("script={}&view=ball&d=3", "%C3%A9".repeat(100_000));
        assert_eq!(read(&link), read("view=ball&d=3"));
    }
}
