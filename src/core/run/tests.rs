use super::*;
use crate::diagnostics::Verdict;
use crate::estimators::{Detail, Truth};
use crate::experiments::read;
use crate::testing::seeded;
use proptest::prelude::*;

const LINKS: [&str; 5] = [
    "view=product&d=1000&m=9000",
    "view=ball&d=600&m=15000",
    "view=grid&d=2&f=wave&m=300000",
    "view=ising&l=8&betaq=0.4&m=300",
    "view=lln&dist=pareto&m=600000",
];

fn on_screen(link: &str) -> Study {
    let settings = read(link).0;
    Study::main(&settings, &crate::experiments::build(&settings).estimators(), Detail::Pictures)
}

fn report(link: &str, study: &Study) -> Report {
    report_of(&read(link).0, &[], study, true)
}

pub fn run(link: &str) -> Report {
    let (invocation, mut study) = Invocation::read(link, &Options::default());
    study.advance_here(u64::MAX);
    invocation.report(&study)
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn neither_pace_nor_the_order_of_replies_changes_a_digit(
        link in prop::sample::select(&LINKS[..]),
        growth in 2..40u64,
        order in prop::collection::vec(any::<prop::sample::Index>(), 64),
    ) {
        let (mut study, mut allowed, mut waiting) = (on_screen(link), 1u64, Vec::new());
        for pick in order.iter().cycle() {
            waiting.extend(std::iter::from_fn(|| study.next_task(allowed)).take(3));
            if study.is_done() {
                break;
            }
            if !waiting.is_empty() {
                let (index, task, _) = waiting.swap_remove(pick.index(waiting.len()));
                study.series[index].accept(TaskRunner::default().perform(task));
            }
            allowed = allowed.saturating_mul(1 + pick.index(growth as usize) as u64);
        }
        prop_assert_eq!(report(link, &study), run(link));
    }
}

#[test]
fn a_paused_run_reads_exactly_as_a_shorter_one() {
    for link in LINKS {
        let mut study = on_screen(link);
        for n in [1, 2, 100, 257] {
            study.advance_here(n);
            let (paused, shorter) = (report(link, &study), run(&format!("{link}#m={n}")));
            assert_eq!(paused.estimators["plain"], shorter.estimators["plain"], "{link} at {n}");
        }
    }
}

#[test]
fn raising_m_extends_a_curve_that_starts_at_the_first_sample() {
    let curve = |m: u64| {
        let mut study = on_screen(&format!("view=ball&d=300&m={m}"));
        study.advance_here(u64::MAX);
        study.series[1].trace().iter().map(|reading| reading.statistics).collect::<Vec<_>>()
    };
    let (short, long) = (curve(10_000), curve(100_000));
    assert_eq!(short, long[..short.len()]);
    assert_eq!(short.iter().take(4).map(|moments| moments.n()).collect::<Vec<_>>(), [1, 2, 3, 4]);
    assert_eq!(long.len() - short.len(), 48);
}

#[test]
fn the_darts_drawn_are_the_samples_counted() {
    let mut study = on_screen("view=ball&d=3&m=1000");
    study.advance_here(u64::MAX);
    for series in &study.series {
        assert_eq!(series.record.sketches().count(), 1000);
        assert_eq!(
            series.record.sketches().filter(|dart| dart[2] <= 1.0).count() as u64,
            series.reading().hits()
        );
    }
}

#[test]
fn a_histogram_holds_every_sample_of_a_paused_or_finished_run() {
    let mut study = on_screen("view=ball&d=14&m=400000");
    for n in [1, 300, 70_001, 400_000] {
        study.advance_here(n);
        for series in &study.series {
            let bins = series.record.histogram().bins();
            let within =
                |end: f64| bins.iter().filter(|bin| bin.to <= end).map(|bin| bin.count).sum();
            assert_eq!((within(f64::MAX), within(1.0)), (n, series.reading().hits()));
        }
    }
    let rare = &study.series[0];
    assert!(rare.reading().hits() > 0 && rare.record.sketches().all(|dart| dart[2] > 1.0));
}

#[test]
fn the_verdict_never_looks_at_the_exact_answer() {
    let mut study = on_screen("view=ball&d=3&m=10000");
    study.advance_here(u64::MAX);
    let series = &mut study.series[0];
    let before = series.judgement();
    std::rc::Rc::get_mut(&mut series.subject).unwrap().truth = Truth::Known(1e9.into());
    let after = series.judgement();
    assert_eq!((after.verdict, after), (Some(Verdict::Ok), before));
}
