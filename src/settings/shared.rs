//! The parameters that several views share.

use super::parameter::Parameter;
use super::value::Value;

/// The newest random stream, written into links as `v`.
pub const STREAM_VERSION: u32 = 1;
pub const TOUR_STEPS: usize = 11;

pub const SEED: Parameter = Parameter::integer("seed", 0.0, u32::MAX as f64, 1.0);

pub const fn dimension(default: f64) -> Parameter {
    Parameter::integer("d", 1.0, 1000.0, default).sliding(&[1.0, 4.0, 10.0, 25.0, 100.0, 1000.0])
}

pub const fn samples(default: f64) -> Parameter {
    Parameter::integer("m", 1.0, 1e10, default).sliding(&[1.0, 1e2, 1e4, 1e6, 1e8, 1e10])
}

pub const SWEEP_END: Parameter = Parameter::choice("dmax", &["100", "20", "1000"]);
pub const ACCURACY: Parameter = Parameter::choice("accuracy", &["0.01", "0.1", "0.001"]);

pub(super) const PRESENTATION: &[Parameter] = &[
    Parameter { default: Value::AUTO, ..Parameter::integer("each", 1.0, 1e10, 1.0) }
        .also(&[("auto", Value::AUTO)]),
    Parameter::choice("pace", &["normal", "slow", "max"]),
    Parameter::choice("theme", &["auto", "light", "dark", "projector"]),
    Parameter::choice("ui", &["full", "min"]),
    Parameter::choice("show", &["both", "main", "side"]),
    Parameter::integer("tour", 0.0, TOUR_STEPS as f64, 0.0),
    Parameter::choice("answer", &["hidden", "shown"]),
    Parameter::choice("keys", &["on", "off"]),
];

/// The keys that keep their values when the view changes.
pub const CARRIED_BETWEEN_VIEWS: [&str; 5] = ["seed", "pace", "theme", "ui", "keys"];
