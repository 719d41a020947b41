//! Makes constants of the page's words, and tables of its lessons and its maths.

#[path = "../core/text/compile.rs"]
mod text;
mod typeset;

/// Writes an expression that lists each file of the folder by name, with its entries.
fn compile_table(folder: &str, convert: fn(&str) -> String) {
    let mut code = String::new();
    for file in text::files_in(&format!("../../www/{folder}")) {
        let phrase = |(key, text): (String, String)| {
            format!("Phrase {{ key: {key:?}, text: {:?} }},", convert(&text))
        };
        let phrases: String = text::entries(&file).into_iter().map(phrase).collect();
        code += &format!("({:?}, Text(&[{phrases}])),\n", text::name_of(&file));
    }
    text::write_code(&format!("{folder}.rs"), &format!("&[{code}]"));
}

fn main() {
    text::compile("../../www/text");
    compile_table("lessons", str::to_string);
    compile_table("maths", typeset::typeset);
}
