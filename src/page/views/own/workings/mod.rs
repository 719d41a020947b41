//! One picture of how each method works, from the main run.

mod scatter;
mod stages;
mod strata;

use crate::plot::Figure;
use crate::views::panel::{Goal, Offer, Panel};
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::{METHOD, Own};
use dimscope_core::methods::adaptive::ADAPTIVE;
use dimscope_core::methods::antithetic::ANTITHETIC;
use dimscope_core::methods::control::CONTROL;
use dimscope_core::methods::is_listed;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::methods::particles::{ANNEALED, SPLITTING};
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;
use dimscope_core::text::Phrase;

pub const WORKINGS: Panel = Panel::new("method", figure, table)
    .without_ghosts()
    .suiting(|settings| chosen(settings).is_some())
    .offering(choices)
    .captioned(|scene| Some(chosen(scene.settings)?.caption));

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

fn listed(settings: &Settings) -> impl DoubleEndedIterator<Item = &'static Working> {
    ALL.iter().filter(|own| is_listed(own.estimator, settings))
}

fn chosen(settings: &Settings) -> Option<&'static Working> {
    let first = listed(settings).next()?;
    let named = listed(settings).find(|own| own.estimator.name == settings.get(METHOD));
    let last_that_runs = || {
        let own = Some(Own::new(settings)).filter(|own| own.formulas().is_some())?;
        listed(settings).rfind(|working| own.can_run(working.estimator))
    };
    Some(named.or_else(last_that_runs).unwrap_or(first))
}

fn choices(scene: &Scene) -> Vec<Offer> {
    if listed(scene.settings).count() < 2 {
        return Vec::new();
    }
    let shown = chosen(scene.settings).map(|own| own.estimator);
    let offer = |Working { estimator, .. }: &Working| Offer {
        // The first word, so that six fit in one row.
        label: scene.name_of(*estimator).split(' ').take(1).collect(),
        goal: Goal::Value(METHOD.key(), estimator.name.into()),
        is_chosen: Some(shown == Some(*estimator)),
    };
    listed(scene.settings).map(offer).collect()
}

fn with_its_run<'a>(scene: &Scene<'a>) -> Option<(&'static Working, &'a Series)> {
    let working = chosen(scene.settings)?;
    Some((working, scene.main.of(working.estimator).next_back()?))
}

fn figure(scene: &Scene) -> Figure {
    match with_its_run(scene) {
        None => scene.blank(words::METHOD_NONE),
        Some((own, _)) if !scene.shows(own.estimator) => scene.withheld(),
        Some((_, run)) if run.refusal().is_some() || run.record.fault().is_some() => {
            scene.blank(words::METHOD_REFUSED)
        }
        Some((own, run)) if (own.points)(scene, run).is_empty() => {
            Figure { is_pending: !run.is_done(), ..scene.blank(words::METHOD_EMPTY) }
        }
        Some((own, run)) => (own.figure)(scene, run),
    }
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator"], &["horizontal", "vertical"]);
    if let Some((own, run)) = with_its_run(scene) {
        for point in (own.points)(scene, run) {
            table.push(scene.settings, &[&own.estimator], &point.map(Some));
        }
    }
    table
}
