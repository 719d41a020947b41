//! Ways to look at a finished figure.

use crate::plot::Figure;
use crate::session::Session;
use dimscope_core::experiments::{self, ball::CLT, grid::BAND, ising::L};
use dimscope_core::methods;
use dimscope_core::settings::shared::{D, DMAX, EACH, M, SHOW, Slot, SweepEnd, WITH, WITH_SOBOL};
use dimscope_core::settings::{Domain, Parameter, Settings, Value};

/// Those of the first release, whose tables and tour are promised.
pub const FIRST_VIEWS: [&str; 5] = ["product", "ball", "grid", "ising", "lln"];

pub fn side_figure(link: &str) -> Figure {
    Session::finished(link).screen(Slot::Side).figure()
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

/// A small run of each view with each of its panels, and the slot of that panel.
pub fn every_panel() -> Vec<(Settings, Slot)> {
    let mut all = Vec::new();
    for schema in experiments::schemas() {
        let base = Settings::defaults(schema).with(M, 300).with(EACH, Some(100)).with(D, 3);
        let base = base.with(DMAX, SweepEnd::Twenty).with(L, 4).with(BAND, true).with(CLT, true);
        // Learning takes 1,536 evaluations.
        let base = if schema.view == "evidence" { base.with(M, 2000) } else { base };
        let with_every_method = base.with(WITH_SOBOL, true).with(WITH, methods::list_of(|_| true));
        let with_every_method = Some(with_every_method).filter(|with| *with != base);
        let bases = [base].into_iter().chain(with_every_method);
        for (base, slot) in bases.flat_map(|base| Slot::BOTH.map(|slot| (base.clone(), slot))) {
            let panels = choices(&base.parameter(slot.key()).unwrap());
            let alone = base.with(SHOW, slot.alone());
            all.extend(panels.into_iter().map(|panel| (alone.with_value(slot.key(), panel), slot)));
        }
    }
    all
}

pub fn assert_reads_well(text: &str, link: &str) {
    let raw_exponent = text
        .as_bytes()
        .windows(3)
        .any(|w| w[0].is_ascii_digit() && w[1] == b'e' && b"-0123456789".contains(&w[2]));
    let raw_word =
        text.split(|c: char| !c.is_alphabetic()).any(|word| word == "NaN" || word == "inf");
    let mantissas = text.match_indices("\u{A0}×\u{A0}10").map(|(at, _)| {
        text[..at].rsplit(|c: char| !c.is_ascii_digit() && !".,".contains(c)).next().unwrap()
    });
    for mantissa in mantissas {
        assert!(mantissa.parse().is_ok_and(|size: f64| size < 10.0), "{link}: {text}");
    }
    assert!(!raw_exponent && !raw_word && !text.contains('{'), "{link}: {text}");
}
