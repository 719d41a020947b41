//! What the answer to each step of a lesson says of its picture.

use super::chains::{best_rate, figure_of, share_below, slope};
use super::finished::Run;
use super::support::named;
use dimscope_core::diagnostics::Verdict;
use dimscope_core::estimators::{Estimator, IMPORTANCE, PLAIN};
use dimscope_core::experiments::evidence::{ADAPTIVE, ANNEALED};
use dimscope_core::experiments::grid::MIDPOINT;
use dimscope_core::methods::antithetic::ANTITHETIC;
use dimscope_core::methods::chains::{HMC, METROPOLIS};
use dimscope_core::methods::control::CONTROL;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::methods::particles::SPLITTING;
use dimscope_core::methods::sobol::SOBOL;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Reading;
use dimscope_core::settings::shared::Slot::{Main, Side};

fn misses(run: &Reading) -> bool {
    run.covers() == Some(false)
}

fn is_low(run: &Reading) -> bool {
    run.deviation().unwrap() < Extended::ZERO
}

/// The variance of independent samples over the method's, at equal cost.
fn saving(run: &Run, estimator: Estimator) -> f64 {
    run.reading(estimator).gain().unwrap().powi(2).to_f64()
}

pub fn holds(lesson: &str, step: u64, run: &Run) -> bool {
    match (lesson, step) {
        ("cures", 1) => (60.0..160.0).contains(&run.reading(SOBOL).gain().unwrap().to_f64()),
        ("cures", 2) => matches!(run.gains_at(100)[..], [(25.0..), (25.0..), (..1.5)]),
        ("cures", 3) => run.effective_at(PLAIN, 50) < 6.0 && run.effective_at(PLAIN, 1) > 80.0,
        ("cures", 4) => {
            let learned = run.reading(ADAPTIVE);
            learned.ess() > 0.5 * learned.n() as f64 && run.verdict(ADAPTIVE) == Verdict::Ok
        }
        ("cures", 5) => {
            let trusted = [PLAIN, ADAPTIVE, ANNEALED].map(|one| run.verdict(one) == Verdict::Ok);
            run.has_two_modes() && trusted == [false, false, true] && run.is_typical(ANNEALED)
        }
        ("cures", 6) => {
            let figure = run.0.screen(Main).figure();
            let ends = ["Prior sampling", "Adaptive sampling", "Annealing"]
                .map(|name| named(&figure, name).last().unwrap()[1]);
            matches!(ends, [28.4..29.5, 24.0..26.0, ..4.7]) && run.verdict(ANNEALED) == Verdict::Ok
        }
        ("curse", 1) => {
            let picture = run.0.screen(Main).figure().in_words();
            let inside =
                run.count(Main, PLAIN, |run| run.deviation().unwrap().abs() < 0.034.into());
            inside >= 34
                && ["± 0.34 after 100", "± 0.034 after 10,000"]
                    .iter()
                    .all(|width| picture.contains(width))
        }
        // With a variance, the scatter would have shrunk 100 times.
        ("curse", 2) => {
            let [first, last] = run.scatter();
            run.verdict(PLAIN) == Verdict::NoMean && (0.33..3.0).contains(&(last / first))
        }
        ("curse", 3) => {
            let typical = run.reading(PLAIN).exact_std_error().unwrap();
            typical > run.error(MIDPOINT) * 1000.0 && run.error(PLAIN) > run.error(MIDPOINT) * 10.0
        }
        ("curse", 4) => {
            run.error(MIDPOINT) > run.error(PLAIN) * 100.0
                && run.reading(MIDPOINT).n() == 3u64.pow(10)
        }
        ("curse", 5) => {
            run.verdict(PLAIN) == Verdict::NoHits && (run.histogram_mean(PLAIN) - 2.2).abs() < 0.05
        }
        ("curse", 6) => {
            let reading = run.reading(IMPORTANCE);
            let typical = reading.exact_std_error().unwrap() / reading.subject.error_scale.unwrap();
            let astray = run.count(Side, IMPORTANCE, |run| run.rel_error().unwrap() > 0.5.into());
            run.verdict(PLAIN) == Verdict::NoHits
                && (100.0 * typical.to_f64()).round() == 9.0
                && run.is_typical(IMPORTANCE)
                && astray == 0
        }
        ("curse", 7) => run.growth(PLAIN) > 1.0 && run.growth(IMPORTANCE) < 1.0,
        ("curse", 8) => {
            let last = |estimator| run.runs(Side, estimator).pop().unwrap().variance().unwrap();
            let claims_less = run.std_error(PLAIN) < run.std_error(IMPORTANCE);
            let falls_away = last(PLAIN) < 1e-3.into() && run.verdict(PLAIN) == Verdict::Unreliable;
            claims_less && falls_away
        }
        ("curse", 9) => is_low(&run.reading(PLAIN)) && run.relative(PLAIN) > 0.8,
        ("curse", 10) => {
            run.verdict(IMPORTANCE) == Verdict::InfiniteVariance
                && run.count(Side, IMPORTANCE, is_low) > 50
                && run.count(Side, IMPORTANCE, misses) > 20
        }
        ("curse", 11) => {
            run.overlap(IMPORTANCE, PLAIN) == 0.0
                && run.reading(IMPORTANCE).ess() < 4.0
                && run.verdict(PLAIN) == Verdict::Ok
        }
        ("trust", 1) => run.count(Side, PLAIN, misses) <= 10,
        ("trust", 2) => {
            let (all, low) = (
                run.count(Side, PLAIN, misses),
                run.count(Side, PLAIN, |run| misses(run) && is_low(run)),
            );
            (35..=65).contains(&all) && 10 * low >= 9 * all
        }
        ("trust", 3) => {
            run.0.sentence().contains("standard error grew 7 times") && run.is_typical(PLAIN)
        }
        ("traps", 1) => run.verdict(PLAIN) == Verdict::NoHits && run.relative(IMPORTANCE) < 0.01,
        ("traps", 2) => {
            (run.relative(IMPORTANCE) - 1.0).abs() < 0.05 && !is_low(&run.reading(IMPORTANCE))
        }
        ("traps", 3) => {
            (run.relative(IMPORTANCE) - 0.5).abs() < 0.02 && is_low(&run.reading(IMPORTANCE))
        }
        ("traps", 4) => {
            let all = run.count(Side, PLAIN, misses);
            let low = run.count(Side, PLAIN, |run| misses(run) && is_low(run));
            all > 15 && 10 * low >= 9 * all && run.count(Side, IMPORTANCE, misses) <= 11
        }
        ("traps", 5) => {
            run.relative(PLAIN) > 0.9 && is_low(&run.reading(PLAIN)) && run.is_typical(IMPORTANCE)
        }
        ("variance", 1) => {
            (29.0..33.0).contains(&saving(run, ANTITHETIC))
                && run.0.screen(Side).figure().in_words().contains("correlation −0.97")
        }
        ("variance", 2) => (0.499..0.501).contains(&saving(run, ANTITHETIC)),
        ("variance", 3) => (55.0..66.0).contains(&saving(run, CONTROL)),
        ("variance", 4) => {
            let figure = run.0.screen(Main).figure();
            let slope = |name| {
                let points = named(&figure, name);
                let [.., first, _, _, last] = points[..] else { panic!("{points:?}") };
                (last[1] - first[1]) / (last[0] - first[0])
            };
            let slopes =
                ["Plain Monte Carlo", "Antithetic variates", "Latin hypercubes"].map(slope);
            matches!(slopes, [-0.65..-0.35, -0.65..-0.35, -1.65..-1.35])
        }
        // Thirty-two replicates measure a variance to 25%.
        ("variance", 5) => (0.45..2.2).contains(&saving(run, LATIN)),
        ("variance", 6) => {
            let is_far_worse = |other| run.std_error(other) > run.std_error(ADAPTIVE) * 31.7;
            run.verdict(ADAPTIVE) == Verdict::Ok
                && [PLAIN, ANTITHETIC, CONTROL].into_iter().all(is_far_worse)
        }
        ("rare", 1) => run.verdict(PLAIN) == Verdict::NoHits,
        ("rare", 2) => {
            let reading = run.reading(IMPORTANCE);
            (4800..5200).contains(&reading.hits())
                && reading.std_error().unwrap() < reading.estimate().unwrap() * 0.03
                && run.relative(IMPORTANCE) < 0.09
        }
        ("rare", 3) => (run.relative(IMPORTANCE) - 0.5).abs() < 0.02 && run.relative(PLAIN) < 0.3,
        ("rare", 4) => {
            let stages = run.0.report().estimators["splitting"].figures["stages"].unwrap();
            (8.0..=11.0).contains(&stages) && run.verdict(SPLITTING) == Verdict::Ok
        }
        ("rare", 5) => {
            run.verdict(SPLITTING) == Verdict::Unreliable
                && run.relative(SPLITTING) > 0.9
                && is_low(&run.reading(SPLITTING))
        }
        ("rare", 6) => run.verdict(SPLITTING) == Verdict::Ok && run.relative(SPLITTING) < 0.2,
        ("chains", 1) => (figure_of(run, METROPOLIS, "acceptance") - 0.35).abs() < 0.02,
        ("chains", 2) => {
            let reading = run.reading(METROPOLIS);
            reading.draws() == 90_000 && (5.0..6.2).contains(&(90_000.0 / reading.ess()).sqrt())
        }
        ("chains", 3) => {
            (figure_of(run, METROPOLIS, "acceptance") - 0.95).abs() < 0.01
                && (0.12..0.36).contains(&best_rate(run))
        }
        ("chains", 4) => {
            (slope(run, "Metropolis") - 1.0).abs() < 0.15
                && slope(run, "Langevin") < 0.6
                && slope(run, "Hamiltonian") < 0.45
        }
        ("chains", 5) => {
            figure_of(run, METROPOLIS, "rhat") < 1.01
                && (run.reading(METROPOLIS).estimate().unwrap() - 8.0).abs() < 0.1.into()
        }
        ("chains", 6) => {
            share_below(run, HMC, -6.0) == 0.0 && figure_of(run, HMC, "divergences") > 0.0
        }
        ("geometry", 1) => {
            run.column("radius")[0] > 7.0 && run.histogram_mean(PLAIN).round() == 10.0
        }
        ("geometry", 2) => (10.0 * run.ratio_of_ends("distance")).round() == 11.0,
        ("geometry", 3) => {
            let angles = run.column("degrees");
            let square = angles.iter().map(|angle| (angle - 90.0) * (angle - 90.0)).sum::<f64>();
            (square / angles.len() as f64).sqrt().round() == 2.0
        }
        ("geometry", 4) => run.has_median(PLAIN, 0.52) && run.0.message().contains("10¹⁴ points"),
        ("geometry", 5) => (run.column("largest")[19] - 0.955).abs() < 0.007,
        ("geometry", 6) => {
            (run.histogram_mean(IMPORTANCE) - 1.0).abs() < 0.01 && run.is_typical(IMPORTANCE)
        }
        ("exercises", 1) => {
            (run.reading(IMPORTANCE).subject.theory.variance.unwrap().to_f64() - 1.0).abs() < 1e-3
        }
        // The binomial's mean and 2.5 of its standard deviations.
        ("exercises", 2) => (61..=83).contains(&run.count(Side, PLAIN, |run| run.hits() == 0)),
        ("exercises", 3) => {
            (100.0 * run.reading(PLAIN).exact_std_error().unwrap().to_f64()).round() == 19.0
        }
        ("exercises", 4) => {
            let grid = run.reading(MIDPOINT);
            grid.estimate() == Some(Extended::ONE) && grid.n() == 5u64.pow(8)
        }
        ("exercises", 5) => {
            let last = run.runs(Side, PLAIN).pop().unwrap();
            last.variance().unwrap() < last.subject.theory.variance.unwrap() * 1e-3
        }
        // The legend has the exact cost. The last point is sampled, and must beat that of K = 100.
        ("exercises", 6) => {
            let figure = run.0.screen(Main).figure();
            let sampled = libm::exp10(named(&figure, "Annealing").last().unwrap()[1]);
            figure.in_words().contains("Annealing: 38,000") && sampled < 210_000.0
        }
        _ => panic!("step {step} of {lesson} has no claim"),
    }
}
