//! Which file may use which.

use crate::source::{Source, name_at, sources};
use std::collections::BTreeSet;

/// Each may use only those before it.
const LAYERS: &[&str] = &[
    "core::numerics",
    "core::work",
    "core::format",
    "core::text",
    "core::random",
    "core::formula",
    "core::settings",
    "core::summaries",
    "core::problem",
    "core::estimators",
    "core::diagnostics",
    "core::methods",
    "core::experiments",
    "core::run",
    "page::words",
    "page::plot",
    "page::views",
    "page::lesson",
    "page::session",
    "page::web",
];

/// Reads the path that `code` starts with, and adds to `paths` each that its braces spell out.
/// Returns what follows it.
fn expand<'a>(mut code: &'a str, mut path: Vec<String>, paths: &mut Vec<Vec<String>>) -> &'a str {
    loop {
        if let Some(mut list) = code.strip_prefix('{') {
            loop {
                list = list.trim_start_matches([',', ' ', '\n']);
                if let Some(rest) = list.strip_prefix('}') {
                    return rest;
                }
                list = expand(list, path.clone(), paths);
                list = &list[list.find([',', '}']).unwrap()..];
            }
        }
        let name = name_at(code);
        match name {
            "crate" => path.truncate(1),
            "dimscope_core" => path = vec!["core".into()],
            "super" => _ = path.pop(),
            "self" => {}
            _ => path.push(name.into()),
        }
        match code[name.len()..].strip_prefix("::") {
            Some(rest) => code = rest,
            None => {
                paths.push(path);
                return &code[name.len()..];
            }
        }
    }
}

/// Every path into the project that a file names, in a `use` or anywhere else.
fn paths(file: &Source) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for root in ["crate::", "dimscope_core::", "super::"] {
        for (at, _) in file.code.match_indices(root) {
            // A macro's `$crate` is a path of the file that calls it.
            if !file.code[..at].ends_with([':', '$']) {
                expand(&file.code[at..], file.module.clone(), &mut paths);
            }
        }
    }
    paths
}

/// The methods that a file adds to a type from another file. Calling one needs no import.
fn added_methods(file: &Source) -> Vec<&str> {
    let blocks = file.code.split("\nimpl ").skip(1).map(|block| block.split("\n}").next().unwrap());
    let is_foreign = |block: &&str| {
        let own = |kind| file.code.contains(&format!("{kind} {}", name_at(block)));
        !own("struct") && !own("enum") && !block.lines().next().unwrap().contains(" for ")
    };
    blocks
        .filter(is_foreign)
        .flat_map(|block| {
            block
                .split("\n    pub")
                .skip(1)
                .filter_map(|item| Some(name_at(item.split_once("fn ")?.1)))
        })
        .collect()
}

/// For each file, the places of those that it depends on. A module depends on all its children.
fn graph(files: &[Source]) -> Vec<BTreeSet<usize>> {
    let holder = |path: &Vec<String>| {
        let above = files.iter().enumerate().filter(|(_, file)| path.starts_with(&file.module));
        above.max_by_key(|(_, file)| file.module.len()).map(|(index, _)| index)
    };
    let all_code: String = files.iter().map(|file| file.code.as_str()).collect();
    let is_unique = |method: &&str| all_code.matches(&format!("fn {method}(")).count() == 1;
    let added: Vec<Vec<_>> = files
        .iter()
        .map(|file| added_methods(file).into_iter().filter(is_unique).collect())
        .collect();
    let uses = |(own, file): (usize, &Source)| {
        let mut used: BTreeSet<_> = paths(file).iter().filter_map(holder).collect();
        for (index, other) in files.iter().enumerate() {
            let is_child =
                other.module.split_last().is_some_and(|(_, parent)| parent == file.module);
            let calls = |method: &&str| file.code.contains(&format!(".{method}("));
            if is_child || added[index].iter().any(calls) {
                used.insert(index);
            }
        }
        used.remove(&own);
        used
    };
    files.iter().enumerate().map(uses).collect()
}

#[test]
fn no_files_depend_on_one_another_in_a_cycle() {
    let files = sources();
    let graph = graph(&files);
    assert!(graph.iter().map(BTreeSet::len).sum::<usize>() > 3 * files.len());
    // Files at either end of every chain are taken away, until only cycles are left.
    let mut left: BTreeSet<_> = (0..files.len()).collect();
    let is_an_end = |index: usize, left: &BTreeSet<usize>| {
        graph[index].is_disjoint(left) || left.iter().all(|user| !graph[*user].contains(&index))
    };
    while let Some(end) = left.iter().copied().find(|index| is_an_end(*index, &left)) {
        left.remove(&end);
    }
    let describe = |index: &usize| {
        let used: Vec<_> =
            graph[*index].intersection(&left).map(|used| files[*used].name()).collect();
        format!("{} uses {}\n", files[*index].name(), used.join(", "))
    };
    assert!(left.is_empty(), "{}", left.iter().map(describe).collect::<String>());
}

#[test]
fn each_layer_uses_only_those_below_it_and_plots_know_nothing_of_experiments() {
    let layer = |path: &[String]| {
        LAYERS
            .iter()
            .position(|layer| Some(*layer) == path.get(..2).map(|two| two.join("::")).as_deref())
    };
    for file in sources() {
        let Some(own) = layer(&file.module) else { continue };
        for path in paths(&file) {
            let (used, message) =
                (layer(&path).unwrap(), format!("{} uses {}", file.name(), path.join("::")));
            let is_of_experiments =
                ["core::estimators", "core::experiments", "core::run"].contains(&LAYERS[used]);
            assert!(
                used <= own && !(LAYERS[own] == "page::plot" && is_of_experiments),
                "{message}"
            );
        }
    }
}

#[test]
fn only_experiments_and_views_know_any_view() {
    let files = sources();
    let has_a_schema = |file: &&Source| file.code.contains("pub static SCHEMA");
    let views: Vec<_> = files.iter().filter(has_a_schema).map(|file| &file.module[2]).collect();
    assert!(views.len() >= 5);
    // A method may share its name with a view.
    let is_of_a_view =
        |path: &Vec<String>| path.get(1).is_some_and(|own| own == "experiments" || own == "views");
    for file in &files {
        if !file.module.iter().any(|part| part == "experiments" || part == "views") {
            let mut named = paths(file)
                .into_iter()
                .filter(is_of_a_view)
                .filter_map(|path| path.get(2).cloned());
            assert_eq!(named.find(|name| views.contains(&name)), None, "{}", file.name());
        }
    }
}

#[test]
fn no_method_is_named_by_the_code_that_runs_or_draws_it() {
    let files = sources();
    let declarations =
        files.iter().flat_map(|file| file.code.split("Estimator { name: \"").skip(1));
    let mut methods: Vec<_> = declarations.map(name_at).collect();
    assert!(methods.len() >= 7 && methods.contains(&"sobol"), "{methods:?}");
    let constants: Vec<_> = methods.iter().map(|name| name.to_uppercase()).collect();
    // These are also ordinary words.
    methods.retain(|name| !["plain", "midpoint", "control"].contains(name));
    let layers = ["core::run", "page::session", "page::plot", "page::web"];
    // The check of a machine's arithmetic has links to run.
    let is_generic = |file: &&Source| {
        layers.iter().any(|layer| file.name().starts_with(layer))
            && !file.name().ends_with("known_digits")
    };
    for file in files.iter().filter(is_generic) {
        let is_a_method = |word: &&str| {
            constants.iter().any(|constant| constant == word)
                || methods.iter().any(|name| word.to_lowercase().contains(name))
        };
        assert_eq!(file.words().find(is_a_method), None, "{}", file.name());
    }
}
