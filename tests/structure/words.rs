//! The text files against the code that uses their constants.

use crate::source::{Source, files_under, name_at, sources};
use std::fs;
use std::path::Path;

/// Keys of these forms are found by the name of a view, parameter, panel, estimator or term.
const STARTS: [&str; 9] = [
    "label.",
    "hint.",
    "symbol.",
    "reciprocal.",
    "axis.",
    "estimator.",
    "count.",
    "preset.",
    "term.",
];
const ENDS: [&str; 5] = ["tab", "title", "caption", "gesture", "intro"];

struct Entry {
    file: String,
    key: String,
    text: String,
}

fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in
        ["www/text", "src/core/text"].into_iter().flat_map(|folder| files_under(Path::new(folder)))
    {
        if path.extension().is_some_and(|extension| extension == "txt") {
            let (file, source) =
                (path.file_stem().unwrap().to_string_lossy(), fs::read_to_string(&path).unwrap());
            let pairs = source
                .lines()
                .filter(|line| !line.starts_with(['#', ' ']))
                .filter_map(|line| line.split_once(" = "));
            entries.extend(pairs.map(|(key, text)| Entry {
                file: file.to_string(),
                key: key.into(),
                text: text.into(),
            }));
        }
    }
    assert!(entries.len() > 300);
    entries
}

/// The files that can show an entry. A view's text is also shown in place of the common one.
fn users<'a>(entry: &Entry, files: &'a [Source]) -> Vec<&'a Source> {
    let constant = entry.key.to_uppercase().replace('.', "_");
    let reads = |file: &Source, text: &str| file.code.contains(&format!("{text} as words"));
    let in_reach = |file: &&Source| match entry.file.as_str() {
        "common" => file.name().starts_with("page"),
        own => reads(file, own) || (own != "verdicts" && reads(file, "common")),
    };
    let names_it =
        |file: &&Source| file.code.split("words::").skip(1).any(|rest| name_at(rest) == constant);
    files.iter().filter(in_reach).filter(names_it).collect()
}

/// Whether each use of it is an argument of a function that fills `{given}` itself.
fn is_only_quoted(entry: &Entry, code: &str) -> bool {
    let name = format!("words::{}", entry.key.to_uppercase().replace('.', "_"));
    let mut uses =
        code.match_indices(&name).filter(|(at, _)| name_at(&code[at + 7..]) == &name[7..]);
    uses.all(|(at, _)| {
        [".mistake(", ".fail(", "Mistake::about("].iter().any(|quoting| {
            code[..at].rsplit_once(quoting).is_some_and(|(_, arguments)| {
                arguments.matches('(').count() == arguments.matches(')').count()
                    && !arguments.contains([';', '{'])
            })
        })
    })
}

#[test]
fn every_slot_is_given_a_value_where_its_phrase_is_used() {
    let files = sources();
    let mut unfilled = Vec::new();
    let squeezed = |file: &Source| file.code.replace([' ', '\n'], "");
    for entry in entries() {
        let slots = entry.text.split('{').skip(1).map(name_at);
        for (slot, file) in
            slots.flat_map(|slot| users(&entry, &files).into_iter().map(move |file| (slot, file)))
        {
            let is_quoted = slot == "given" && is_only_quoted(&entry, &squeezed(file));
            let is_of_a_budget =
                ["m", "least"].contains(&slot) && file.code.contains("Refusal::of_a_budget(");
            if !(is_quoted || is_of_a_budget || squeezed(file).contains(&format!("(\"{slot}\","))) {
                unfilled.push(format!("{}: {slot} in {}", file.name(), entry.key));
            }
        }
    }
    assert_eq!(unfilled, [""; 0]);
}

/// So a misspelt override, which would leave the common text showing, is found too.
#[test]
fn every_phrase_is_used() {
    let files = sources();
    let all_code: String = files.iter().map(|file| file.code.as_str()).collect();
    for entry @ Entry { file, key, .. } in &entries() {
        let by_name = STARTS.iter().any(|start| key.starts_with(start))
            || ENDS.contains(&key.rsplit('.').next().unwrap());
        // The name of a parameter's value, such as `f.abs`.
        let of_a_value = key.split_once('.').is_some_and(|(parameter, value)| {
            all_code.contains(&format!("choice(\"{parameter}\")"))
                && all_code.contains(&format!("= \"{value}\""))
        });
        let for_a_choice = key.split_once(".caption.").is_some_and(|(_, value)| {
            value == "on" || all_code.contains(&format!("= \"{value}\""))
        });
        assert!(
            by_name || of_a_value || for_a_choice || !users(entry, &files).is_empty(),
            "{key} in {file}.txt"
        );
    }
}
