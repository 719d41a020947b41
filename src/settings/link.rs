//! Reading and writing links.

use super::number::plain;
use super::parameter::quoted;
use super::shared::STREAM_VERSION;
use super::{Parameter, Schema, Settings};

const MAX_LINK_BYTES: usize = 4096;
const TRACKING_KEYS: [&str; 16] = [
    "fbclid", "gclid", "gbraid", "wbraid", "dclid", "msclkid", "yclid", "twclid", "ttclid",
    "igshid", "mc_cid", "mc_eid", "_ga", "_gl", "ref", "si",
];
const AROUND_A_LINK: &[char] = &['<', '(', '[', '"', '\'', '“', '‘', '«', '`', '*', '_', ' '];
const AFTER_A_LINK: &[char] = &[
    '.', ',', ';', ':', '!', '?', ')', ']', '}', '>', '"', '\'', '”', '’', '»', '…', '、', '`',
    '*', '_', '/', ' ',
];

#[derive(Clone)]
struct Pair {
    /// In lower case.
    key: String,
    text: String,
    /// How many `#` came before it, which tells the fragment from the query.
    part: usize,
}

impl Settings {
    /// Reads a fragment, a query or a whole address, with a notice for everything that was wrong.
    /// The first schema is the default view.
    pub fn read(link: &str, schemas: &[&'static Schema]) -> (Self, Vec<String>) {
        if link.len() > MAX_LINK_BYTES {
            let refusal = format!(
                "This link has {} bytes and the limit is 4 kB, so it was not read. Using the defaults.",
                link.len()
            );
            return (Self::defaults(schemas[0]), vec![refusal]);
        }
        let mut notices = Vec::new();
        let pairs = pairs(link, &mut notices);
        let given =
            |wanted: &str| pairs.iter().find(|pair| pair.key == wanted).map(|pair| &pair.text);
        let schema =
            given("view").map_or(schemas[0], |name| find_view(name, schemas, &mut notices));
        let mut settings = Self::defaults(schema);
        let mut taken: Vec<(&str, &Pair)> = Vec::new();
        for pair @ Pair { key, text, .. } in pairs.iter().filter(|pair| pair.key != "view") {
            match settings.parameter_named(key) {
                Some(parameter) => {
                    let before = settings.get(parameter.key);
                    notices.extend(settings.take(parameter, key, text));
                    let rival = taken
                        .iter()
                        .find(|(set, earlier)| *set == parameter.key && earlier.part == pair.part);
                    if let Some((_, earlier)) =
                        rival.filter(|_| before != settings.get(parameter.key))
                    {
                        notices.push(disagreement(earlier, pair));
                    }
                    taken.push((parameter.key, pair));
                }
                None if key == "v" => notices.extend(check_version(text)),
                None => notices.push(settings.unknown_key(key, text)),
            }
        }
        (settings, notices)
    }

    fn take(&mut self, parameter: &Parameter, name: &str, text: &str) -> Option<String> {
        let reading = parameter.read_named(name, text);
        let fallback = |problem: &super::Problem| problem.nearest.unwrap_or(parameter.default);
        let value = reading.as_ref().map_or_else(fallback, |value| *value);
        self.set(parameter.key, value);
        reading.err().map(|problem| problem.notice(value))
    }

    fn unknown_key(&self, key: &str, text: &str) -> String {
        let keys: Vec<_> = self
            .entries()
            .flat_map(|(parameter, _)| [parameter.key].into_iter().chain(parameter.reciprocal))
            .collect();
        format!(
            "{} (given {}) is not a key of the {} view and was ignored; the keys are view, {}, v.",
            quoted(key),
            quoted(text),
            self.view(),
            keys.join(", ")
        )
    }

    /// The link with only the keys that decide the numbers.
    pub fn experiment_link(&self) -> String {
        let pairs = self.deciding().map(|(parameter, value)| format!("&{}={value}", parameter.key));
        format!("view={}{}&v={STREAM_VERSION}", self.view(), pairs.collect::<String>())
    }

    /// The whole state. Presentation keys are left out while they have their defaults.
    pub fn link(&self) -> String {
        let presentation = self.entries().skip(self.deciding().count());
        let changed = presentation.filter(|(parameter, value)| *value != parameter.default);
        changed.fold(self.experiment_link(), |link, (parameter, value)| {
            format!("{link}&{}={value}", parameter.key)
        })
    }
}

/// For one parameter given under both of its names.
fn disagreement(earlier: &Pair, later: &Pair) -> String {
    let [earlier, later] =
        [earlier, later].map(|pair| quoted(&format!("{}={}", pair.key, pair.text)));
    format!("{earlier} and {later} set the same thing, and disagree. Using the last.")
}

fn find_view(
    name: &str,
    schemas: &[&'static Schema],
    notices: &mut Vec<String>,
) -> &'static Schema {
    let word = plain(name).to_lowercase();
    schemas.iter().find(|schema| schema.view == word).unwrap_or_else(|| {
        let views: Vec<_> = schemas.iter().map(|schema| schema.view).collect();
        notices.push(format!(
            "view: {} is not a known name; it must be one of {}. Using {}.",
            quoted(name),
            views.join(", "),
            views[0]
        ));
        &schemas[0]
    })
}

fn check_version(text: &str) -> Option<String> {
    let newest = f64::from(STREAM_VERSION);
    Parameter::integer("v", 1.0, newest, newest).read(text).err().map(|_| {
        format!(
            "v: {} is not a random stream that this release knows; it has {STREAM_VERSION}. \
             Using {STREAM_VERSION}, so the digits may differ from those the link's author saw.",
            quoted(text)
        )
    })
}

/// Keys with their decoded values. The fragment wins over the query, and a later
/// value over an earlier one.
fn pairs(link: &str, notices: &mut Vec<String>) -> Vec<Pair> {
    let mut text = plain(link);
    // Some mail programs encode the separators too.
    if !text.contains('=') {
        text = decoded(&text);
    }
    for entity in ["&amp;amp;", "&amp;", "&AMP;", "&#38;", "&#038;", "&#x26;"] {
        text = text.replace(entity, "&");
    }
    let mut text = text.trim_start_matches(AROUND_A_LINK);
    let front = text.split(['?', '#']).next().unwrap_or_default();
    if !front.contains('=') && (front.contains("://") || front.len() < text.len()) {
        text = &text[front.len()..];
    }
    let mut pairs: Vec<Pair> = Vec::new();
    for (part, items) in text.split('#').enumerate() {
        let mut items = items.split(['&', '?']).filter(|item| !item.is_empty()).peekable();
        while let Some(item) = items.next() {
            let item = plain(&decoded(item));
            let item =
                if items.peek().is_none() { item.trim_end_matches(AFTER_A_LINK) } else { &item };
            let (key, value) = item.split_once('=').unwrap_or((item, ""));
            let (key, value) = (key.trim().to_lowercase(), value.trim());
            if item.is_empty() || key.starts_with("utm_") || TRACKING_KEYS.contains(&key.as_str()) {
                continue;
            }
            match pairs.iter_mut().find(|earlier| earlier.key == key && earlier.part == part) {
                Some(pair) => {
                    let earlier = std::mem::replace(&mut pair.text, value.into());
                    if earlier != value {
                        let (key, earlier, value) = (quoted(&key), quoted(&earlier), quoted(value));
                        notices.push(format!(
                            "{key} is given twice, as {earlier} and {value}. Using the last."
                        ));
                    }
                }
                None => pairs.push(Pair { key, text: value.into(), part }),
            }
        }
    }
    let is_last =
        |place: usize| pairs[place + 1..].iter().all(|later| later.key != pairs[place].key);
    (0..pairs.len()).filter(|place| is_last(*place)).map(|place| pairs[place].clone()).collect()
}

/// Percent-decoding that leaves a stray `%` as it is.
fn decoded(text: &str) -> String {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    let digit = |byte: u8| char::from(byte).to_digit(16);
    while let [first, tail @ ..] = rest {
        let escaped = match rest {
            [b'%', high, low, ..] => digit(*high).zip(digit(*low)),
            _ => None,
        };
        bytes.push(match escaped {
            Some((high, low)) => (16 * high + low) as u8,
            None if *first == b'+' => b' ',
            None => *first,
        });
        rest = if escaped.is_some() { &rest[3..] } else { tail };
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
