//! What must hold of any input. Each check makes its own from a seed, and panics with it.

use super::inputs::Inputs;
use dimscope_core::experiments;
use dimscope_core::formula::{Mistake, Vocabulary, read_distributions, read_formula};

fn check_mistake(text: &str, Mistake { span, text: message }: &Mistake) {
    let is_within = span.start <= span.end && span.end <= text.chars().count();
    assert!(is_within && message.ends_with('.'), "{text:?}: {span:?}, {message}");
}

/// Returns whether it could be read.
pub fn formula(seed: u64) -> bool {
    let mut inputs = Inputs::new(seed);
    let vocabulary = Vocabulary { d: 3, sliders: &[], has_x: true, is_lenient: true };
    let is_distribution = inputs.below(4) == 0;
    let depth = inputs.below(6) as u32;
    let text = if is_distribution { inputs.distribution() } else { inputs.formula(depth) };
    let text = inputs.damaged(text);
    if is_distribution {
        return read_distributions(&text, vocabulary)
            .inspect_err(|it| check_mistake(&text, it))
            .is_ok();
    }
    let read = read_formula(&text, vocabulary).inspect_err(|it| check_mistake(&text, it));
    let Ok(tree) = read else { return false };
    let printed = tree.to_string();
    // Printing adds signs and brackets, which may pass the limits.
    if printed.len() < 130 {
        assert_eq!(read_formula(&printed, vocabulary), Ok(tree), "{text:?} as {printed:?}");
    }
    true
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
    let link = Inputs::new(seed).problem() + "&m=64";
    let report = dimscope::run_with(&link, &dimscope::Options::default().workers(1));
    assert!(!report.to_json().contains("NaN"), "{link}: {}", report.to_json());
    for found in report.estimators.values().filter(|found| found.estimate.is_none()) {
        assert_ne!(found.verdict, Some(dimscope::Verdict::Ok), "{link}");
    }
    assert!(!report.estimators.is_empty() || !report.notices.is_empty(), "{link}");
    report.estimators.values().any(|found| found.estimate.is_some())
}
