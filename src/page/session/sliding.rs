//! The values that a slider's position, or a nudge of it, stands for.

use dimscope_core::experiments;
use dimscope_core::settings::{Name, Settings, Slider};

/// The number that a parameter's slider stands at, also while its value is `auto`.
pub fn effective(settings: &Settings, key: Name) -> Option<f64> {
    settings.value(key)?.number().or_else(|| experiments::build(settings).automatic(key))
}

pub fn slid(settings: &Settings, key: Name, position: usize) -> Option<(Name, f64)> {
    Some((key, Slider::of(&settings.parameter(key)?)?.value_at(position)))
}

/// The next value along its slider, for the box or the plot axis with this name.
pub fn nudged(settings: &Settings, name: &str, upward: bool) -> Option<(Name, f64)> {
    let parameter = settings.parameter_named(name)?;
    let (now, upward) =
        (effective(settings, parameter.key)?, upward != parameter.is_reciprocal(name));
    Some((parameter.key, Slider::of(&parameter)?.beside(now, upward)))
}
