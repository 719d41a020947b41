//! Makes constants of the page's words.

#[path = "../core/text/compile.rs"]
mod text;

fn main() {
    text::compile("../../www/text");
}
