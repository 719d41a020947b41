//! The list of the methods that work on any problem.

use super::independent::Independent;
use super::method::Method;
use super::sobol::{SOBOL, SobolPoints};
use crate::estimators::{Estimator, IMPORTANCE, PLAIN};
use crate::problem::{Problem, Source};
use crate::settings::Settings;
use crate::settings::shared::WITH_SOBOL;
use std::rc::Rc;

type Build = fn(Rc<dyn Problem>, u64) -> Box<dyn Method>;

/// When a method is run.
#[derive(Clone, Copy, PartialEq)]
enum Occasion {
    /// Whenever its points can be drawn.
    Usual(Source),
    /// When the key of its own name is on.
    Switch,
}

/// In the order of their cards. Each is built from a problem and a budget.
const ALL: &[(Estimator, Occasion, Build)] = &[
    (PLAIN, Occasion::Usual(Source::Target), |problem, _| {
        Box::new(Independent { problem, source: Source::Target })
    }),
    (IMPORTANCE, Occasion::Usual(Source::Proposal), |problem, _| {
        Box::new(Independent { problem, source: Source::Proposal })
    }),
    (SOBOL, Occasion::Switch, |problem, _| Box::new(SobolPoints(problem))),
];

pub fn chosen_for(problem: &dyn Problem, settings: &Settings) -> Vec<Estimator> {
    let is_chosen = |occasion: Occasion| match occasion {
        Occasion::Usual(source) => problem.can_draw_from(source),
        Occasion::Switch => settings.get(WITH_SOBOL),
    };
    ALL.iter().filter(|entry| is_chosen(entry.1)).map(|entry| entry.0).collect()
}

/// The same settings, without the methods that must be asked for.
pub fn with_the_usual_only(settings: &Settings) -> Settings {
    settings.with(WITH_SOBOL, false)
}

pub fn on_problem(estimator: Estimator, problem: Rc<dyn Problem>, budget: u64) -> Box<dyn Method> {
    let entry = ALL.iter().find(|entry| entry.0 == estimator);
    entry.expect("a problem's estimators come from this list").2(problem, budget)
}
