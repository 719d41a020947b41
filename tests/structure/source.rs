//! The source files of the core and the page.

use std::fs;
use std::path::{Path, PathBuf};

/// Helpers of the tests and of the build scripts.
const NOT_SHIPPED: [&str; 3] = ["testing", "reference", "compile"];

pub struct Source {
    /// Its crate's folder and then its modules, such as `core`, `run`, `series`.
    pub module: Vec<String>,
    /// Without its comments and its tests.
    pub code: String,
}

impl Source {
    pub fn name(&self) -> String {
        self.module.join("::")
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.code.split(|c| !is_in_a_name(c)).filter(|word| !word.is_empty())
    }
}

pub fn is_in_a_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that some code starts with.
pub fn name_at(code: &str) -> &str {
    code.split(|c| !is_in_a_name(c)).next().unwrap_or_default()
}

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

pub fn sources() -> Vec<Source> {
    let mut files = files_under(Path::new("src"));
    files.retain(|file| file.extension().is_some_and(|extension| extension == "rs"));
    files.sort();
    let all: Vec<_> = files.iter().filter_map(|file| read(file)).collect();
    assert!(all.len() > 100, "only {} files were found", all.len());
    all
}

fn read(file: &Path) -> Option<Source> {
    let path = file.with_extension("");
    let mut module: Vec<String> =
        path.iter().skip(1).map(|part| part.to_string_lossy().into()).collect();
    if module.iter().any(|part| part.ends_with("tests") || NOT_SHIPPED.contains(&part.as_str())) {
        return None;
    }
    module.pop_if(|last| last == "mod" || last == "lib");
    let text = fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
    Some(Source { module, code: code.join("\n") })
}
