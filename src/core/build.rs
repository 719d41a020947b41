//! Makes constants of the verdicts' sentences, and packs the Sobol' direction numbers.

#[path = "random/sobol/pack.rs"]
mod pack;
#[path = "text/compile.rs"]
mod text;

fn main() {
    text::compile("text");
    let table = pack::packed(include_str!("random/sobol/joe-kuo.txt"));
    text::write_code("directions.rs", &format!("&{table:?}"));
}
