//! Prints the report of a link: `cargo run --release --example report 'view=ball&d=100'`.

fn main() {
    let link = std::env::args().nth(1).unwrap_or_default();
    println!("{}", dimscope::run(&link).to_json());
}
