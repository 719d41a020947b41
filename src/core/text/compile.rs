//! For build scripts: turns a folder of text files into constants, so that a misspelt key does
//! not compile. `map.x` in `product.txt` becomes `product::MAP_X`.
//!
//! Each entry is `key = text`, and an indented line continues it. `#` starts a comment.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Every other file in its folder may use this one's keys, and override them.
const COMMON: &str = "common";

/// Writes `words.rs` into `OUT_DIR`. The module that includes it must import `Phrase` and `Text`.
pub fn compile(folder: &str) {
    let files = files_in(folder);
    let has_common = files.iter().any(|file| name_of(file) == COMMON);
    let code: String = files.iter().map(|file| module(file, has_common)).collect();
    write_code("words.rs", &code);
}

/// Its text files, in order. A change to any of them runs the build script again.
pub fn files_in(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let listing = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut files: Vec<_> = listing.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "txt"));
    files.sort();
    files
}

pub fn write_code(name: &str, code: &str) {
    let out = env::var_os("OUT_DIR").expect("cargo names a folder for generated code");
    fs::write(Path::new(&out).join(name), code).expect("that folder can be written");
}

pub fn name_of(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn module(file: &Path, has_common: bool) -> String {
    let name = name_of(file);
    let mut code = format!("pub mod {name} {{\nuse super::{{Phrase, Text}};\n");
    if has_common && name != COMMON {
        code += &format!("pub use super::{COMMON}::*;\n");
    }
    let mut all = String::new();
    for (key, text) in entries(file) {
        let phrase = format!("Phrase {{ key: {key:?}, text: {text:?} }}");
        let constant = key.to_uppercase().replace('.', "_");
        let _ = writeln!(code, "pub const {constant}: Phrase = {phrase};");
        let _ = writeln!(all, "{phrase},");
    }
    format!("{code}pub static TEXT: Text = Text(&[\n{all}]);\n}}\n")
}

pub fn entries(file: &Path) -> Vec<(String, String)> {
    let source = fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    let mut entries: Vec<(String, String)> = Vec::new();
    for (line, number) in source.lines().zip(1..) {
        if line.trim().is_empty() || line.starts_with('#') {
            continue;
        }
        match (line.starts_with(' '), entries.last_mut(), line.split_once(" =")) {
            (true, Some((_, text)), _) => *text = format!("{text} {}", line.trim()).trim().into(),
            (false, _, Some((key, text))) => entries.push((key.into(), text.trim().into())),
            _ => panic!("{}:{number}: expected `key = text`", file.display()),
        }
    }
    entries
}
