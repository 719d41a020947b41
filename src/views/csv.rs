//! A study as a table.

use crate::numerics::Wide;
use crate::run::{Reading, Study};

type Quantity = (&'static str, fn(&Reading) -> Option<Wide>);

const QUANTITIES: [Quantity; 5] = [
    ("estimate", |reading| reading.estimate()),
    ("exact", |reading| reading.subject.truth.value()),
    ("std_error", |reading| reading.std_error()),
    ("exact_std_error", |reading| reading.exact_std_error()),
    ("rel_error", |reading| reading.rel_error()),
];

/// `Inf` is the one spelling that both pandas and R read as a number.
fn cell(number: f64) -> String {
    format!("{number:?}").replace("inf", "Inf")
}

/// The value, its sign, and log₁₀ of its size. The first is empty if a double cannot hold it.
fn cells(quantity: Option<Wide>) -> [String; 3] {
    let Some(quantity) = quantity else { return Default::default() };
    let fits = quantity.to_f64().is_normal() || quantity.is_zero() || !quantity.is_finite();
    let sign = i8::from(quantity > Wide::ZERO) - i8::from(quantity < Wide::ZERO);
    [
        if fits { cell(quantity.to_f64()) } else { String::new() },
        sign.to_string(),
        cell(quantity.log10()),
    ]
}

/// A row for each checkpoint of each series. Links hold no commas or quotes, so nothing is quoted.
pub fn csv(study: &Study, link: &str) -> String {
    let keys = study.series.iter().take(1).flat_map(|series| series.subject.settings.deciding());
    let mut header: Vec<String> = keys.map(|(parameter, _)| parameter.key.into()).collect();
    header.extend(["estimator", "replica", "n", "hits", "ess"].map(String::from));
    header.extend(
        QUANTITIES
            .iter()
            .flat_map(|(name, _)| ["", "sign_", "log10_"].map(|prefix| format!("{prefix}{name}"))),
    );
    let mut table = header.join(",") + ",link\n";
    for series in study.series.iter().filter(|series| !series.subject.is_rule || series.is_done()) {
        for reading in series.trace() {
            let mut row: Vec<String> =
                series.subject.settings.deciding().map(|(_, value)| value.to_string()).collect();
            row.push(series.subject.estimator.name().into());
            row.extend(
                [series.replica.into(), reading.n(), reading.moments.hits()]
                    .map(|count: u64| count.to_string()),
            );
            row.push(cell(reading.moments.ess()));
            row.extend(QUANTITIES.iter().flat_map(|(_, quantity)| cells(quantity(&reading))));
            table += &format!("{},{link}\n", row.join(","));
        }
    }
    table
}
