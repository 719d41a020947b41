//! Makes constants of the page's words, and a table of its maths.

#[path = "../core/text/compile.rs"]
mod text;
mod typeset;

/// Writes an expression that lists each file by name, with its entries.
fn compile_maths() {
    let mut code = String::new();
    for file in text::files_in("../../www/maths") {
        let phrase = |(key, text): (String, String)| {
            format!("Phrase {{ key: {key:?}, text: {:?} }},", typeset::typeset(&text))
        };
        let phrases: String = text::entries(&file).into_iter().map(phrase).collect();
        code += &format!("({:?}, Text(&[{phrases}])),\n", text::name_of(&file));
    }
    text::write_code("maths.rs", &format!("&[{code}]"));
}

fn main() {
    text::compile("../../www/text");
    compile_maths();
}
