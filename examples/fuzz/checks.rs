//! What must hold of any input. Each check makes its own from a seed, and panics with it.

use super::inputs::Inputs;
use dimscope_core::experiments;
use dimscope_core::experiments::own::{Formulas, LET, SCHEMA, Statement, fixed};
use dimscope_core::formula::{self, Section};
use dimscope_core::settings::{Name, Settings, Value};

/// Of one box, beside a plain problem. Returns whether the problem could be read.
pub fn formula(seed: u64) -> bool {
    let (key, text) = Inputs::new(seed).damaged_text();
    let key = Name::new(key).expect("it is a key");
    let plain = experiments::read(&format!("view={}&d=3&f=x1", SCHEMA.view))
        .0
        .with(LET, "a:1,K:2,sigma:3".into());
    let settings = plain.with_value(key, Value::Text(&text));
    check_printing(&settings);
    let Err(remarks) = Formulas::read(&settings) else { return true };
    for remark in remarks {
        let (span, length) = (&remark.span, settings.text(&remark.key).chars().count());
        let is_within = span.start <= span.end && (span.end <= length || length == 0);
        assert!(is_within && remark.text.ends_with('.'), "{key}={text:?}: {remark:?}");
        for fix in &remark.fixes {
            assert!(fixed(&settings, &remark, fix) != settings, "{key}={text:?}: {fix:?}");
        }
    }
    false
}

fn check_printing(settings: &Settings) {
    let listing = &Statement::of(settings).listing;
    let Some(tree) = listing.formulas_of(Section::F).next().filter(|_| listing.names.is_empty())
    else {
        return;
    };
    let printed = tree.to_string();
    let again = formula::read([&printed, "", "", "", "", "", "", ""], &listing.sliders);
    // Printing adds signs and brackets, which may pass the limits or raise a doubt.
    if let Some(again) =
        again.formulas_of(Section::F).next().filter(|_| listing.unknown_names().is_empty())
    {
        assert_eq!(again.to_string(), printed, "{:?}", settings.text("f"));
    }
}

/// What the page writes for a link must read back as the same state. Returns whether the link
/// raised no notice.
pub fn link(seed: u64) -> bool {
    let link = Inputs::new(seed).link();
    let (settings, notices) = experiments::read(&link);
    let written = settings.link();
    assert_eq!(experiments::read(&written).0.link(), written, "{link:?}");
    notices.is_empty()
}

/// Returns whether it gave an estimate.
pub fn run(seed: u64) -> bool {
    let link = Inputs::new(seed).problem();
    // The methods that learn need this many evaluations to start.
    let link = format!("{link}&m={}", if link.contains("annealed") { 2000 } else { 64 });
    let report = dimscope::run_with(&link, &dimscope::Options::default().workers(1));
    assert!(!report.to_json().contains("NaN"), "{link}: {}", report.to_json());
    for found in report.estimators.values().filter(|found| found.estimate.is_none()) {
        assert_ne!(found.verdict, Some(dimscope::Verdict::Ok), "{link}");
    }
    assert!(!report.estimators.is_empty() || !report.notices.is_empty(), "{link}");
    report.estimators.values().any(|found| found.estimate.is_some())
}
