//! Reading and writing links.

use super::enclosed::without_lesson;
use super::name::Name;
use super::number::plain;
use super::pairs::{Pair, encoded, pairs};
use super::parameter::{Domain, Grammar, Parameter};
use super::reading::{Complaint, quoted};
use super::schema::Schema;
use super::shared::Slot;
use super::store::Settings;
use super::value::Value;
use super::version::Version;

/// Room for the most data, percent-encoded, and again in a pin. Browsers allow no more.
const MAX_LINK_BYTES: usize = 2 * 1024 * 1024;

impl Settings {
    /// Reads a fragment, a query or a whole address, with a notice for everything that was wrong.
    /// The first schema is the default view.
    pub fn read(link: &str, schemas: &[&'static Schema]) -> (Self, Vec<String>) {
        let link = &without_lesson(link).0;
        if link.len() > MAX_LINK_BYTES {
            let refusal = format!(
                "This link has {} bytes and the limit is 2 MB, so it was not read. Using the defaults.",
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
        for parameter in schema.parameters().filter(|own| own.goes_with.and_then(given).is_some()) {
            settings.set_value(parameter.key, Value::Text(""));
        }
        let mut taken: Vec<(Name, &Pair)> = Vec::new();
        for pair @ Pair { key, text, .. } in pairs.iter().filter(|pair| pair.key != "view") {
            match schema.parameters().find(|parameter| parameter.answers_to(key)) {
                Some(parameter) => {
                    let before = settings.clone();
                    let text = match (parameter.domain, parameter.grammar) {
                        (_, Some(Grammar(is_well_formed))) => pair.as_formula(is_well_formed),
                        (Domain::Text, None) => pair.as_text(),
                        _ => text.clone(),
                    };
                    notices.extend(settings.take(parameter, key, &text));
                    let rival = taken
                        .iter()
                        .find(|(set, earlier)| *set == parameter.key && earlier.part == pair.part);
                    if let Some((_, earlier)) = rival.filter(|_| before != settings) {
                        notices.push(disagreement(earlier, pair));
                    }
                    taken.push((parameter.key, pair));
                }
                None if key == "v" => settings.version = Version::read(text, &mut notices),
                None => notices.push(settings.unknown_key(key, text)),
            }
        }
        // The page has always written `v`, and left out what had its default.
        for parameter in schema.parameters().filter(|own| given(&own.key).is_none()) {
            if let Some(former) =
                settings.former_default(parameter).filter(|_| given("v").is_some())
            {
                settings.set_value(parameter.key, former);
            }
        }
        (settings, notices)
    }

    /// `None` also while the panel that it affects is not chosen.
    fn former_default(&self, parameter: &Parameter) -> Option<Value<'static>> {
        let former = parameter.former_default?;
        (self.panel(Slot::Side) == former.panel).then_some(Value::Text(former.value))
    }

    fn take(&mut self, parameter: &Parameter, name: &str, text: &str) -> Option<String> {
        let reading = parameter.read_named(name, text);
        let fallback = |problem: &Complaint| problem.nearest.unwrap_or(parameter.default);
        let value = reading.as_ref().map_or_else(fallback, |value| *value);
        self.set_value(parameter.key, value);
        reading.err().map(|problem| problem.notice(value))
    }

    fn unknown_key(&self, key: &str, text: &str) -> String {
        let keys: Vec<_> = self.entries().flat_map(|(parameter, _)| parameter.names()).collect();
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
        let is_implied = |parameter: &Parameter, value| {
            value == Value::Text("")
                && (parameter.goes_with.is_some() || parameter.default == value)
        };
        let pairs = self.stated().filter(|(parameter, value)| !is_implied(parameter, *value));
        let pairs = pairs.map(|(parameter, value)| written(parameter, value));
        format!("view={}{}&v={}", self.view(), pairs.collect::<String>(), self.version.number())
    }

    /// The whole state. Presentation keys are left out while they have their defaults.
    pub fn link(&self) -> String {
        let presentation = self.entries().skip(self.deciding().count());
        let changed = presentation.filter(|(parameter, value)| {
            *value != parameter.default || self.former_default(parameter).is_some()
        });
        changed.fold(self.experiment_link(), |link, (parameter, value)| {
            link + &written(parameter, value)
        })
    }
}

fn written(parameter: &Parameter, value: Value) -> String {
    format!("&{}={}", parameter.key, encoded(&value.to_string()))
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
