//! The view of Markov chains, against the textbook's rates and the targets' moments.

use crate::run_one;
use dimscope::{Estimate, Verdict};
use dimscope_core::estimators::Detail;
use dimscope_core::experiments::{self, chains::Chains};
use dimscope_core::methods::chains::{Algorithm, random_walk_in_theory};
use dimscope_core::numerics::abreast::Each;
use dimscope_core::problem::TargetDensity;
use dimscope_core::run::{Study, Task, TaskRunner};

const SAMPLERS: [&str; 4] = ["metropolis", "gibbs", "langevin", "hmc"];

fn chains(keys: &str, sampler: &str) -> Estimate {
    run_one(&format!("view=chains&{keys}"), sampler).estimators[sampler].clone()
}

fn figure(found: &Estimate, name: &str) -> f64 {
    found.figures[name].unwrap()
}

/// Its error in standard errors.
fn score(found: &Estimate, exact: f64) -> f64 {
    let number = |text: &Option<String>| text.as_ref().unwrap().parse::<f64>().unwrap();
    (number(&found.estimate) - exact) / number(&found.std_error)
}

/// The figures were measured in NumPy, and are given to two digits. Metropolis's rates are by quadrature.
#[test]
fn the_textbook_steps_have_the_textbook_acceptance_rates_and_costs() {
    for (sampler, d, acceptance, cost) in [
        ("metropolis", 1, 0.4449, 4.4),
        ("metropolis", 10, 0.2615, 32.0),
        ("metropolis", 100, 0.2369, 304.0),
        ("gibbs", 10, 1.0, 10.0),
        ("langevin", 1, 0.68, 1.2),
        ("langevin", 10, 0.59, 3.6),
        ("langevin", 100, 0.57, 9.8),
        ("langevin", 1000, 0.57, 23.0),
        ("hmc", 1, 0.86, 1.9),
        ("hmc", 10, 0.63, 3.8),
        ("hmc", 100, 0.65, 7.7),
    ] {
        let found = chains(&format!("d={d}&step=1&m={}", (3000.0f64 * cost).max(1e5)), sampler);
        let (ess, moves) = (found.ess.unwrap(), found.n as f64);
        let measured = (found.evaluations.unwrap() as f64 - figure(&found, "warm_up")) / ess;
        assert!(
            (figure(&found, "acceptance") - acceptance).abs() < 0.005 + 4.0 * (0.5 / moves).sqrt(),
            "{found:?}"
        );
        // At most 10,000 blocks are kept, which bounds how well the size is known.
        assert!(
            (measured / cost - 1.0).abs() < 0.04 + 3.0 * (20.0 / ess.min(8000.0)).sqrt(),
            "{sampler}, {d}: {measured}"
        );
    }
}

#[test]
fn the_lines_of_theory_are_the_published_ones() {
    for (d, acceptance) in [(1.0, 0.4449), (10.0, 0.2615), (100.0, 0.2369), (1000.0, 0.2343)] {
        assert!((random_walk_in_theory(d, 1.0)[0] - acceptance).abs() < 1e-4, "{d}");
    }
    let costs = |d: f64| Algorithm::ALL.map(|own| own.limiting_cost(d, 1.0));
    for (index, slope) in [1.0, 1.0, 1.0 / 3.0, 0.25].into_iter().enumerate() {
        assert!(((costs(1000.0)[index] / costs(100.0)[index]).log10() - slope).abs() < 1e-9);
    }
    assert_eq!(costs(1000.0).map(f64::round), [3017.0, 1000.0, 26.0, 13.0]);
}

#[test]
fn every_gradient_is_that_of_its_density() {
    for keys in
        ["", "rho=0.9", "shape=stretched", "shape=banana", "shape=funnel", "shape=modes&gap=1.3"]
    {
        let target = Chains::new(&experiments::read(&format!("view=chains&d=4&{keys}")).0).target;
        let position = [0.0, 1.0, 2.0, 3.0].map(|row| {
            Each::from(std::array::from_fn(|chain| 2.0 * libm::sin(row + 5.0 * chain as f64)))
        });
        let mut gradient = [Each::ZERO; 4];
        target.evaluate(&position, &mut gradient);
        for index in 0..4 {
            let [above, below] = [1e-5, -1e-5].map(|nudge| {
                let mut moved = position;
                moved[index] += Each::splat(nudge);
                Each::from(target.evaluate(&moved, &mut []).ln_density)
            });
            let errors = ((above - below) / 2e-5 - gradient[index]).abs().to_array();
            assert!(errors.iter().all(|error| *error < 1e-7), "{keys}, {index}: {errors:?}");
        }
    }
}

#[test]
fn every_sampler_finds_both_moments_of_every_target_that_it_can_cross() {
    for (keys, samplers, exact) in [
        ("d=1&start=20", &SAMPLERS[..], [0.0, 1.0]),
        ("d=4&rho=0.8", &SAMPLERS, [0.0, 1.0]),
        ("d=12&shape=stretched", &SAMPLERS, [0.0, 1.0]),
        ("d=3&shape=banana&m=1e6", &["metropolis", "gibbs", "hmc"], [0.0, 1.0]),
        ("d=3&shape=funnel&m=1e6", &["gibbs"], [0.0, 9.0]),
        ("d=2&shape=modes&gap=1.5", &SAMPLERS, [0.5, 3.25]),
    ] {
        for (sampler, (f, exact)) in samplers
            .iter()
            .flat_map(|own| ["mean", "square"].into_iter().zip(exact).map(move |f| (own, f)))
        {
            let found = chains(&format!("{keys}&f={f}"), sampler);
            assert!(
                score(&found, exact).abs() < 4.0 && found.ess.unwrap() > 800.0,
                "{keys}, {f}, {sampler}: {found:?}"
            );
        }
    }
}

#[test]
fn the_intervals_of_long_enough_runs_cover_and_are_trusted() {
    const RUNS: u32 = 100;
    let mut counts = [0.0; 2];
    for (sampler, seed) in
        SAMPLERS.into_iter().flat_map(|own| (0..RUNS).map(move |seed| (own, seed)))
    {
        let found = chains(&format!("d=3&m=40000&seed={seed}"), sampler);
        counts[0] += f64::from(score(&found, 0.0).abs() <= 1.96);
        counts[1] += f64::from(found.verdict == Some(Verdict::Ok));
    }
    let [coverage, trusted] = counts.map(|count| count / f64::from(4 * RUNS));
    assert!(
        (coverage - 0.95).abs() < 3.0 * (0.95 * 0.05 / f64::from(4 * RUNS)).sqrt(),
        "{coverage}"
    );
    assert!(trusted > 0.85, "{trusted}");
}

#[test]
fn stuck_chains_are_never_trusted_and_the_reason_says_how() {
    for (keys, sampler, reason) in [
        ("d=2&shape=modes&gap=12&step=1", "metropolis", "The chains"),
        // Both modes have the same x₁², so the terms themselves agree.
        ("d=2&shape=modes&gap=12&f=square&step=1", "hmc", "The chains"),
        ("d=2&shape=modes&gap=8&start=8&step=1", "langevin", "exact variance"),
        ("d=10&step=100", "metropolis", "stuck"),
        ("d=2&step=0.01", "metropolis", "R-hat"),
        ("d=10&shape=funnel&step=1", "hmc", "diverged"),
        ("d=1000", "gibbs", "fewer than 4 moves"),
    ] {
        for seed in 0..10 {
            let found = chains(&format!("{keys}&m=30000&seed={seed}"), sampler);
            assert!(
                found.verdict == Some(Verdict::Unreliable) && found.reason.contains(reason),
                "{keys}: {found:?}"
            );
        }
    }
}

#[test]
fn a_shape_of_two_coordinates_says_so_at_one() {
    let report = dimscope::run("view=chains&d=1&shape=banana&m=1000");
    assert!(report.notices[0].contains("sampled at d = 2"), "{:?}", report.notices);
    assert_eq!(report.estimators, dimscope::run("view=chains&d=2&shape=banana&m=1000").estimators);
}

#[test]
fn what_a_task_carries_does_not_grow_with_the_run() {
    let settings = experiments::read("view=chains&d=1&m=2e7").0;
    let mut study = Study::main(&settings, &[Algorithm::Metropolis.estimator()], Detail::Pictures);
    let (mut runner, mut sizes) = (TaskRunner::default(), Vec::new());
    while let Some((index, task, _)) = study.next_task(u64::MAX) {
        if let Task::Sample { state, .. } = &task {
            // In JSON a byte takes up to four characters.
            sizes.push(serde_json::to_vec(state).unwrap().len() / 4);
        }
        study.accept(index, runner.perform(task));
    }
    assert!(sizes.len() > 30 && sizes.iter().all(|bytes| *bytes < 250_000), "{sizes:?}");
}
