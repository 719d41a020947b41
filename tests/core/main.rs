//! Tests of the crate through its public interface.
#![cfg(not(target_arch = "wasm32"))]

mod chains;
mod evidence;
mod exact;
mod mixing;
mod sobol;
mod statistics;
mod verdicts;

use dimscope::{Options, Report};

/// A report's number as its sign and log₁₀ of its size, since many do not fit a double.
fn sign_and_log10(text: &str) -> (f64, f64) {
    let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
    let mantissa: f64 = mantissa.parse().unwrap();
    (mantissa.signum(), mantissa.abs().log10() + power.parse::<f64>().unwrap())
}

/// `text ÷ 10^power`.
fn in_units(text: &Option<String>, power: f64) -> f64 {
    let (sign, log10) = sign_and_log10(text.as_ref().unwrap());
    sign * 10f64.powf(log10 - power)
}

fn run_one(link: &str, estimator: &str) -> Report {
    let report = dimscope::run_with(link, &Options::default().workers(1).only(&[estimator]));
    assert_eq!(report.notices, [""; 0]);
    report
}
