//! A quick part of `examples/fuzz`, and what the whole of it has found.

#[path = "../../examples/fuzz/checks.rs"]
mod checks;
#[path = "../../examples/fuzz/inputs.rs"]
mod inputs;

use crate::support::{number, run};
use dimscope_core::experiments::{self, own::TUNE};

#[test]
fn random_formulas_links_and_problems_break_nothing() {
    for (check, count) in
        [(checks::formula as fn(u64) -> bool, 50_000), (checks::link, 10_000), (checks::run, 200)]
    {
        let sound = (0..count).filter(|seed| check(*seed)).count() as u64;
        assert!(count / 20 < sound && sound < count, "{sound} of {count}");
    }
}

#[test]
fn text_that_ends_a_written_link_keeps_its_last_stop() {
    for text in ["a.", "a:"] {
        let (settings, _) = experiments::read(&format!("view=own&tune={text}&v=1"));
        assert_eq!(experiments::read(&settings.link()).0.get(TUNE), text);
    }
}

#[test]
fn breakpoints_nearer_than_a_ladder_can_climb_give_the_answer_or_none() {
    for q in ["cauchy(1e-300,1)", "uniform(1e-300,2)", "normal(b,1)&let=b:5e-324"] {
        let exact = number(&run(&format!("f=x>1&q={q}&m=10")).exact);
        assert!(exact.is_nan() || (exact - 0.158655253931457).abs() < 1e-9, "{q}: {exact}");
    }
}
