//! One picture of how each method works, from the main run.

mod chains;
mod scatter;
mod stages;
mod strata;

use crate::plot::Figure;
use crate::views::markov::walk;
use crate::views::panel::{Goal, Offer, Panel};
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::{ChainPicture, METHOD, Own, PICTURE};
use dimscope_core::methods::adaptive::ADAPTIVE;
use dimscope_core::methods::antithetic::ANTITHETIC;
use dimscope_core::methods::control::CONTROL;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::methods::particles::{ANNEALED, SPLITTING};
use dimscope_core::methods::{further, is_listed};
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;
use dimscope_core::text::Phrase;

pub const WORKINGS: Panel = Panel::new("method", figure, table)
    .without_ghosts()
    .suiting(|settings| chosen(settings).is_some())
    .offering(choices)
    .sampling(|settings| chains::plan(settings, shows_a_chain(settings)))
    .with(&[PICTURE.key()])
    .stepping(walking)
    .captioned(|scene| {
        Some(
            working_of(chosen(scene.settings)?)
                .map_or(chains::caption(scene.settings), |own| own.caption),
        )
    });

struct Working {
    estimator: Estimator,
    caption: Phrase,
    /// What it draws, as the two coordinates of each point.
    points: fn(&Scene, &Series) -> Vec<[Extended; 2]>,
    figure: fn(&Scene, &Series) -> Figure,
}

const fn working(
    estimator: Estimator,
    caption: Phrase,
    points: fn(&Scene, &Series) -> Vec<[Extended; 2]>,
    figure: fn(&Scene, &Series) -> Figure,
) -> Working {
    Working { estimator, caption, points, figure }
}

static ALL: [Working; 6] = [
    working(ANTITHETIC, words::PAIRS_HOW, scatter::points, scatter::pairs),
    working(CONTROL, words::LINE_HOW, scatter::points, scatter::fitted_line),
    working(LATIN, words::STRATA_HOW, strata::points, strata::figure),
    working(ADAPTIVE, words::ROUNDS_HOW, stages::points, stages::rounds),
    working(ANNEALED, words::POWERS_HOW, stages::points, stages::powers),
    working(SPLITTING, words::LEVELS_HOW, stages::points, stages::levels),
];

/// `None` for a Markov chain, which has several pictures.
fn working_of(estimator: Estimator) -> Option<&'static Working> {
    ALL.iter().find(|own| own.estimator == estimator)
}

fn listed(settings: &Settings) -> Vec<Estimator> {
    further().filter(|own| is_listed(*own, settings)).collect()
}

fn chosen(settings: &Settings) -> Option<Estimator> {
    let all = listed(settings);
    let named = all.iter().find(|own| own.name == settings.get(METHOD));
    let last_that_runs = || {
        let own = Some(Own::new(settings)).filter(|own| own.formulas().is_some())?;
        all.iter().rfind(|estimator| own.can_run(**estimator))
    };
    let first = all.first()?;
    Some(*named.or_else(last_that_runs).unwrap_or(first))
}

pub fn shows_a_chain(settings: &Settings) -> bool {
    chosen(settings).is_some_and(|own| working_of(own).is_none())
}

fn choices(scene: &Scene) -> Vec<Offer> {
    let (all, shown) = (listed(scene.settings), chosen(scene.settings));
    let offer = |estimator: &Estimator| Offer {
        // The first word, so that they fit in one row.
        label: scene.name_of(*estimator).split(' ').take(1).collect(),
        goal: Goal::Value(METHOD.key(), estimator.name.into()),
        is_chosen: Some(shown == Some(*estimator)),
    };
    let methods = all.iter().filter(|_| all.len() > 1).map(offer);
    methods.chain(walking(scene).and_then(|_| walk::step_button(scene))).collect()
}

/// The chains whose moves it shows.
fn walking<'a>(scene: &Scene<'a>) -> Option<&'a Series> {
    let is_the_walk = scene.settings.get(PICTURE) == ChainPicture::Walk;
    run_of(scene)
        .filter(|run| is_the_walk && run.subject.design.is_markov() && run.refusal().is_none())
}

fn run_of<'a>(scene: &Scene<'a>) -> Option<&'a Series> {
    scene.main.of(chosen(scene.settings)?).next_back()
}

fn figure(scene: &Scene) -> Figure {
    let Some(run) = run_of(scene) else { return scene.blank(words::METHOD_NONE) };
    match working_of(run.subject.estimator) {
        None => chains::figure(scene, run),
        Some(own) if !scene.shows(own.estimator) => scene.withheld(),
        Some(_) if run.refusal().is_some() || run.record.fault().is_some() => {
            scene.blank(words::METHOD_REFUSED)
        }
        Some(own) if (own.points)(scene, run).is_empty() => {
            Figure { is_pending: !run.is_done(), ..scene.blank(words::METHOD_EMPTY) }
        }
        Some(own) => (own.figure)(scene, run),
    }
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator"], &["horizontal", "vertical"]);
    let Some(run) = run_of(scene) else { return table };
    let Some(own) = working_of(run.subject.estimator) else { return chains::table(scene, run) };
    for point in (own.points)(scene, run) {
        table.push(scene.settings, &[&own.estimator], &point.map(Some));
    }
    table
}
