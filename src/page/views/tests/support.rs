//! Ways to look at a finished figure.

use crate::plot::Figure;
use crate::session::Session;
use dimscope_core::settings::shared::Slot;
use dimscope_core::settings::{Domain, Parameter, Value};

/// Those of the first release, whose tables and tour are promised.
pub const FIRST_VIEWS: [&str; 5] = ["product", "ball", "grid", "ising", "lln"];

pub fn side_figure(link: &str) -> Figure {
    let session = Session::finished(link);
    (session.view().panel(session.settings(), Slot::Side).figure)(&session.scene(Slot::Side))
}

pub fn named<'a>(figure: &'a Figure, name: &str) -> &'a [[f64; 2]] {
    figure.marks.iter().find(|mark| mark.name.as_deref() == Some(name)).unwrap().points()
}

pub fn choices(parameter: &Parameter) -> Vec<Value<'static>> {
    match parameter.domain {
        Domain::Choice(names) => names.iter().copied().map(Value::Text).collect(),
        Domain::Integer { min, max } | Domain::Real { min, max } => vec![min.into(), max.into()],
        Domain::Text => vec![parameter.default, Value::Text("")],
    }
}

pub fn assert_reads_well(text: &str, link: &str) {
    let raw_exponent = text
        .as_bytes()
        .windows(3)
        .any(|w| w[0].is_ascii_digit() && w[1] == b'e' && b"-0123456789".contains(&w[2]));
    let raw_word =
        text.split(|c: char| !c.is_alphabetic()).any(|word| word == "NaN" || word == "inf");
    assert!(!raw_exponent && !raw_word && !text.contains('{'), "{link}: {text}");
}
