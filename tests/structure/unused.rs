//! Dead code and clashing names, which the compiler cannot see across modules and crates.

use crate::source::{name_at, sources};
use std::collections::BTreeMap;

/// By name alone, so an unused item passes if it shares its name with anything else.
#[test]
fn every_public_item_is_named_outside_its_definition_and_the_tests() {
    let mut files = sources();
    for file in &mut files {
        let statements = file.code.split_inclusive(';');
        file.code = statements.filter(|statement| !statement.contains("pub use ")).collect();
    }
    let mut mentions = BTreeMap::new();
    for word in files.iter().flat_map(|file| file.words()) {
        *mentions.entry(word).or_insert(0) += 1;
    }
    let mut unused = Vec::new();
    for file in &files {
        for kind in ["fn", "const fn", "const", "static", "struct", "enum", "trait", "type"] {
            let start = format!("pub {kind} ");
            let items = file.code.split(&start).skip(1).map(name_at);
            unused.extend(items.filter(|item| mentions.get(item) == Some(&1)));
        }
    }
    assert_eq!(unused, [""; 0]);
}

#[test]
fn no_lint_is_switched_off() {
    for file in sources() {
        assert!(
            !file.code.contains("[allow(") && !file.code.contains(" allow("),
            "{}",
            file.name()
        );
    }
}

#[test]
fn no_two_public_types_share_a_name() {
    let (files, mut homes) = (sources(), BTreeMap::new());
    for file in &files {
        for kind in ["struct", "enum", "trait", "type"] {
            for name in file.code.split(&format!("pub {kind} ")).skip(1).map(name_at) {
                homes.entry(name).or_insert_with(Vec::new).push(file.name());
            }
        }
    }
    assert!(homes.len() > 200);
    homes.retain(|name, files| !name.is_empty() && files.len() > 1);
    assert_eq!(homes, BTreeMap::new());
}
