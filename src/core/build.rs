//! Makes constants of the sentences in `text/`.

#[path = "text/compile.rs"]
mod text;

fn main() {
    text::compile("text");
}
