//! A method's state travels with its tasks, so how they are scheduled changes no digit.

use dimscope_core::estimators::Detail;
use dimscope_core::experiments;
use dimscope_core::methods::chains::METROPOLIS;
use dimscope_core::methods::further;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::run::{Draws, Study, TaskRunner, report_of};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// Each has several steps of learning and several chunks. The second has batches of under 32.
fn links() -> [String; 6] {
    let costly = ["gamma(2%2Babs(x))"; 12].join("%2B");
    [
        "view=own&d=20&f=x1&weight=exp(-sum(x^2))&with=latin,metropolis,hmc&m=30000".into(),
        format!("view=own&d=1000&f=mean({costly})&with=latin,metropolis&m=230"),
        "view=own&d=30&f=sum(x)>15&control=x1&with=antithetic,control,adaptive,splitting&m=30000"
            .into(),
        "view=own&d=20&f=x1&weight=exp(-sum(x^2))&with=adaptive,annealed&sobol=on&m=30000".into(),
        "view=chains&d=300&shape=funnel&m=30000".into(),
        "view=evidence&d=400&steps=3&m=5000".into(),
    ]
}

/// Replies come in any order, from any of three workers. Some workers die, and their task is done
/// again by a new one. The pace rises by fits and starts, and so stops inside chunks.
fn run_badly(study: &mut Study, seed: u64) {
    let (mut random, mut allowed) = (Xoshiro256PlusPlus::seed_from_u64(seed), 1u64);
    let (mut workers, mut waiting) = (<[TaskRunner; 3]>::default(), Vec::new());
    while !study.is_done() {
        waiting.extend(std::iter::from_fn(|| study.next_task(allowed)).take(3));
        if waiting.is_empty() || random.random_ratio(1, 8) {
            allowed = allowed.saturating_add(1 + random.random_range(0..=allowed));
            continue;
        }
        let (index, task, _) = waiting.swap_remove(random.random_range(0..waiting.len()));
        let worker = &mut workers[random.random_range(0..3)];
        if random.random_ratio(1, 6) {
            worker.perform(task.clone());
            *worker = TaskRunner::default();
        }
        study.accept(index, worker.perform(task));
    }
}

#[test]
fn neither_pauses_nor_dead_workers_nor_their_number_change_a_digit() {
    for link in links() {
        let (settings, expected) = (experiments::read(&link).0, dimscope::run(&link));
        assert!(expected.estimators.values().all(|found| found.n > 0), "{expected:?}");
        for seed in 0..2 {
            let estimators = experiments::build(&settings).estimators();
            let mut study = Study::main(&settings, &estimators, Detail::Pictures);
            run_badly(&mut study, seed);
            assert_eq!(report_of(&settings, &[], &study, true), expected, "{link}");
        }
    }
}

#[test]
fn the_listed_draws_are_the_samples_of_the_run_that_they_name() {
    let settings = experiments::read("view=own&d=2&f=x1*x2&p=box(0,3)&with=latin,metropolis").0;
    for (estimator, count) in [(LATIN, 992), (METROPOLIS, 800)] {
        let (mut draws, mut terms) = (Draws::of(&settings, estimator, 1000), Vec::new());
        while draws.reading().n() < draws.subject.limit {
            let term = |(sample, _): &(dimscope_core::problem::Sample, _)| {
                sample.point[0] * sample.point[1] * sample.weight.to_f64()
            };
            terms.extend(draws.next_batch().iter().map(term));
        }
        let report = dimscope::run(&draws.subject.settings.experiment_link());
        let found = &report.estimators[estimator.name];
        let mean = terms.iter().sum::<f64>() / terms.len() as f64;
        assert_eq!((terms.len() as u64, found.n), (count, count));
        assert!((mean / crate::support::number(&found.estimate) - 1.0).abs() < 1e-12);
    }
}

#[test]
fn the_listed_terms_and_weights_of_every_further_method_give_its_estimate() {
    let list = further().map(|own| own.name).collect::<Vec<_>>().join(",");
    for weight in ["", "exp(x1)"] {
        let link =
            format!("view=own&d=2&f=x1*(x2>1)&p=box(0,3)&control=x1&weight={weight}&with={list}");
        let settings = experiments::read(&link).0;
        for estimator in further() {
            let (mut draws, mut rows) = (Draws::of(&settings, estimator, 5000), Vec::new());
            while draws.reading().n() < draws.subject.limit {
                rows.extend(draws.next_batch());
            }
            let found = &dimscope::run(&draws.subject.settings.experiment_link()).estimators
                [estimator.name];
            assert_eq!(rows.is_empty(), estimator.name == "splitting" && !weight.is_empty());
            let (mut terms, mut weights) = (0.0, 0.0);
            for (sample, _) in &rows {
                terms += (sample.f * sample.weight).to_f64();
                weights += if weight.is_empty() { 1.0 } else { sample.weight.to_f64() };
            }
            let ratio = terms / weights / crate::support::number(&found.estimate);
            assert!(rows.is_empty() || (ratio - 1.0).abs() < 1e-12, "{}: {ratio}", estimator.name);
        }
    }
}
