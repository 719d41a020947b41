//! Makes constants of the verdicts' sentences.

#[path = "text/compile.rs"]
mod text;

fn main() {
    text::compile("text");
}
