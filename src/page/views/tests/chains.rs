//! The pictures of Markov chains, against the draws that they are of.

use super::finished::Run;
use super::support::named;
use super::tables::rows;
use crate::session::Session;
use dimscope_core::estimators::Estimator;
use dimscope_core::methods::chains::{GIBBS, HMC, METROPOLIS};
use dimscope_core::run::Draws;
use dimscope_core::settings::shared::Slot::{Main, Side};

/// The least-squares slope of a sampler's markers in the cost plot, from d = 10 on.
pub fn slope(run: &Run, name: &str) -> f64 {
    let mut points = named(&run.0.screen(Side).figure(), name).to_vec();
    points.retain(|point| point[0] >= 1.0);
    let mean =
        |of: &dyn Fn(&[f64; 2]) -> f64| points.iter().map(of).sum::<f64>() / points.len() as f64;
    let [x, y] = [0, 1].map(|axis| mean(&|point| point[axis]));
    mean(&|point| (point[0] - x) * (point[1] - y)) / mean(&|point| (point[0] - x) * (point[0] - x))
}

/// The acceptance rate of the most efficient run in the tuning plot.
pub fn best_rate(run: &Run) -> f64 {
    let points = named(&run.0.screen(Side).figure(), "Metropolis").to_vec();
    points.into_iter().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap()[0]
}

pub fn figure_of(run: &Run, estimator: Estimator, name: &str) -> f64 {
    run.0.report().estimators[estimator.name].figures[name].unwrap()
}

/// The share of the traced moves after the warm-up at which f is below this.
pub fn share_below(run: &Run, estimator: Estimator, level: f64) -> f64 {
    let (history, warm_up) =
        (run.series(estimator).history().unwrap(), figure_of(run, estimator, "warm_up"));
    let kept = history.traces.iter().zip(&history.traced_at).filter(|own| *own.1 as f64 > warm_up);
    let values: Vec<_> = kept.flat_map(|own| own.0).collect();
    values.iter().filter(|value| ***value < level).count() as f64 / values.len() as f64
}

fn move_count(session: &Session, estimator: Estimator) -> u64 {
    session.main().of(estimator).next().unwrap().history().map_or(0, |own| own.move_count)
}

#[test]
fn the_walk_shows_the_runs_own_moves() {
    for (link, slot, estimator) in [
        ("view=chains&d=50&show=main", Main, METROPOLIS),
        ("view=chains&d=50&shape=banana&sampler=hmc&show=main", Main, HMC),
        ("view=own&d=3&f=x1&p=gamma(shape=2,rate=1)&with=hmc&side=method&show=side", Side, HMC),
    ] {
        let session = Session::finished(&format!("{link}&m=8000"));
        let (mut draws, mut first_chain) =
            (Draws::of(session.settings(), estimator, 8000), Vec::new());
        while draws.reading().n() < draws.subject.limit {
            first_chain.extend(draws.next_batch().into_iter().step_by(8).map(|own| own.0.point));
        }
        let rows = rows(&session.screen(slot).csv());
        let moves: Vec<_> = rows.chunk_by(|a, b| a["move"] == b["move"]).collect();
        assert!(moves.len() > 5, "{link}");
        for (points, draw) in moves.iter().rev().zip(first_chain.iter().rev()) {
            let end =
                if points[0]["accepted"] == "1" { points.last().unwrap() } else { &points[0] };
            assert_eq!(
                ["first", "second"].map(|name| end[name].parse::<f64>().unwrap()),
                draw[..2],
                "{link}"
            );
        }
    }
}

#[test]
fn each_step_makes_one_move_of_the_chain_on_screen() {
    for (keys, estimator) in [
        ("d=1000", METROPOLIS),
        ("d=7&sampler=gibbs", GIBBS),
        ("d=3&step=0.1&sampler=hmc", HMC),
        ("d=40&rho=0.9&sampler=hmc", HMC),
    ] {
        let mut session = Session::finished(&format!("view=chains&m=4000&show=main&{keys}"));
        for moves in 0..30 {
            session.step();
            session.work();
            assert_eq!(move_count(&session, estimator), moves, "{keys}");
        }
    }
    // Presses that come faster than the workers answer are all counted.
    let mut session = Session::finished("view=chains&m=4000&show=main");
    (0..6).for_each(|_| session.step());
    session.work();
    assert_eq!(move_count(&session, METROPOLIS), 5);
}

#[test]
fn the_costs_rise_with_the_slopes_of_theory() {
    let run = Run(Session::finished("view=chains&m=1000&show=side"));
    // Each point is good to about 15%, which leaves a slope within 0.04. Langevin's nears its limit from above.
    for (name, theory) in
        [("Metropolis", 1.0), ("Gibbs", 1.0), ("Langevin", 1.0 / 3.0), ("Hamiltonian", 0.25)]
    {
        assert!((slope(&run, name) - theory).abs() < 0.12, "{name}: {}", slope(&run, name));
    }
}

#[test]
fn the_best_acceptance_rate_falls_as_d_grows() {
    for (d, best) in [(1, "best: 43.9%"), (10, "best: 25.9%"), (1000, "best: 23.4%")] {
        let session = Session::finished(&format!("view=chains&d={d}&m=100&each=100&side=tuning"));
        let words = session.screen(Side).figure().in_words();
        assert!(words.contains(best), "{words}");
    }
}
