//! The list of the methods that work on any problem.

use super::adaptive::{ADAPTIVE, Vegas};
use super::antithetic::{ANTITHETIC, Antithetic};
use super::chains::{Algorithm, HMC, METROPOLIS, MarkovChains};
use super::control::{CONTROL, ControlVariate};
use super::independent::Independent;
use super::latin::{LATIN, Latin};
use super::method::Method;
use super::particles::{ANNEALED, Bridge, Particles, SPLITTING};
use super::sobol::{SOBOL, SobolPoints};
use crate::estimators::{Estimator, IMPORTANCE, PLAIN};
use crate::problem::{Problem, Source};
use crate::settings::shared::{WITH, WITH_SOBOL};
use crate::settings::{Settings, quoted};
use crate::text::verdicts as words;
use std::rc::Rc;

/// What a method is built from.
pub struct Assignment {
    pub problem: Rc<dyn Problem>,
    pub budget: u64,
    pub has_sobol: bool,
}

type Build = fn(Assignment) -> Box<dyn Method>;

/// When a method is run.
#[derive(Clone, Copy, PartialEq)]
enum Occasion {
    /// Whenever its points can be drawn.
    Usual(Source),
    /// When the key of its own name is on.
    Switch,
    /// When `with` lists it.
    Listed,
}

/// In the order of their cards.
const ALL: &[(Estimator, Occasion, Build)] = &[
    (PLAIN, Occasion::Usual(Source::Target), |it| {
        Box::new(Independent { problem: it.problem, source: Source::Target })
    }),
    (IMPORTANCE, Occasion::Usual(Source::Proposal), |it| {
        Box::new(Independent { problem: it.problem, source: Source::Proposal })
    }),
    (SOBOL, Occasion::Switch, |it| Box::new(SobolPoints(it.problem))),
    (ANTITHETIC, Occasion::Listed, |it| {
        Box::new(Antithetic { problem: it.problem, budget: it.budget })
    }),
    (CONTROL, Occasion::Listed, |it| {
        Box::new(ControlVariate { problem: it.problem, budget: it.budget })
    }),
    (LATIN, Occasion::Listed, |it| Box::new(Latin { problem: it.problem, budget: it.budget })),
    (ADAPTIVE, Occasion::Listed, |it| Box::new(Vegas::new(it.problem, it.budget, it.has_sobol))),
    (ANNEALED, Occasion::Listed, |it| {
        Box::new(Particles { problem: it.problem, budget: it.budget, bridge: Bridge::Powers })
    }),
    (SPLITTING, Occasion::Listed, |it| {
        Box::new(Particles { problem: it.problem, budget: it.budget, bridge: Bridge::Levels })
    }),
    (METROPOLIS, Occasion::Listed, |it| {
        Box::new(MarkovChains::untuned(it.problem, Algorithm::Metropolis, it.budget))
    }),
    (HMC, Occasion::Listed, |it| {
        Box::new(MarkovChains::untuned(it.problem, Algorithm::Hamiltonian, it.budget))
    }),
];

/// Those that `with` can add.
pub fn further() -> impl Iterator<Item = Estimator> {
    ALL.iter().filter(|entry| entry.1 == Occasion::Listed).map(|entry| entry.0)
}

pub fn is_listed(estimator: Estimator, settings: &Settings) -> bool {
    settings.get(WITH).split(',').any(|name| name == estimator.name)
}

/// The text of `with` for those further methods that are wanted.
pub fn list_of(is_wanted: impl Fn(Estimator) -> bool) -> String {
    let wanted = further().filter(|estimator| is_wanted(*estimator));
    wanted.map(|estimator| estimator.name).collect::<Vec<_>>().join(",")
}

/// With its list as the page writes it. Sobol' points may be listed too, and the usual methods
/// need not be.
pub fn with_a_tidy_list(settings: &Settings, notices: &mut Vec<String>) -> Settings {
    let text = settings.get(WITH);
    let given = || text.split([',', ';', '+', ' ']).filter(|name| !name.is_empty());
    for name in given() {
        if !ALL.iter().any(|entry| entry.0.name.eq_ignore_ascii_case(name)) {
            let known = list_of(|_| true).replace(',', ", ");
            notices.push(words::UNKNOWN_METHOD.fill(&[("given", quoted(name)), ("known", known)]));
        }
    }
    let is_given = |own: Estimator| given().any(|name| own.name.eq_ignore_ascii_case(name));
    let has_sobol = settings.get(WITH_SOBOL) || is_given(SOBOL);
    settings.with(WITH, list_of(is_given)).with(WITH_SOBOL, has_sobol)
}

pub fn chosen_for(problem: &dyn Problem, settings: &Settings) -> Vec<Estimator> {
    let is_chosen = |estimator, occasion| match occasion {
        Occasion::Usual(source) => problem.can_draw_from(source),
        Occasion::Switch => settings.get(WITH_SOBOL),
        Occasion::Listed => is_listed(estimator, settings),
    };
    ALL.iter().filter(|entry| is_chosen(entry.0, entry.1)).map(|entry| entry.0).collect()
}

/// The same settings, without the methods that must be asked for.
pub fn with_the_usual_only(settings: &Settings) -> Settings {
    settings.with(WITH_SOBOL, false).with(WITH, String::new())
}

pub fn on_problem(estimator: Estimator, assignment: Assignment) -> Box<dyn Method> {
    let entry = ALL.iter().find(|entry| entry.0 == estimator);
    entry.expect("a problem's estimators come from this list").2(assignment)
}
