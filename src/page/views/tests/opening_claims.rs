//! What the sentence of each opening screen and preset says, and what its picture must then show.

use super::chains::{best_rate, figure_of, share_below};
use super::finished::Run;
use dimscope_core::diagnostics::Verdict;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::evidence::{ADAPTIVE, ANNEALED};
use dimscope_core::experiments::grid::MIDPOINT;
use dimscope_core::experiments::product::OPTIMAL;
use dimscope_core::methods::chains::{GIBBS, HMC, LANGEVIN, METROPOLIS};
use dimscope_core::methods::sobol::SOBOL;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::shared::Slot::{Main, Side};

pub fn holds(view: &str, label: &str, run: &Run) -> bool {
    let claim = match view {
        "product" => product(label, run),
        "ball" => ball(label, run),
        "grid" => grid(label, run),
        "ising" => ising(label, run),
        "lln" => lln(label, run),
        "own" => own(label, run),
        "space" => space(label, run),
        "evidence" => evidence(label, run),
        "chains" => chains(label, run),
        _ => None,
    };
    let (words, is_shown) = claim.unwrap_or_else(|| panic!("{view}, {label} has no claim"));
    assert!(run.says(words), "{view}, {label}: {}", run.0.message());
    is_shown
}

/// Some words of the sentence, and whether the screen bears them out.
type Claim = Option<(&'static str, bool)>;

fn product(label: &str, run: &Run) -> Claim {
    let is_narrower = |one, other| run.std_error(one) * 2.0 < run.std_error(other);
    Some(match label {
        "opening" | "The best normal proposal" => {
            ("times smaller", is_narrower(IMPORTANCE, PLAIN) && is_narrower(OPTIMAL, IMPORTANCE))
        }
        "The curse and a cure" => {
            let verdicts = [PLAIN, IMPORTANCE].map(|estimator| run.verdict(estimator));
            let is_cured = run.error(IMPORTANCE) < run.error(PLAIN);
            ("A cure", is_cured && verdicts == [Verdict::Unreliable, Verdict::Ok])
        }
        "Variance that falls with d" => {
            let slopes_differ = run.growth(PLAIN) > 1.0 && run.growth(IMPORTANCE) < 1.0;
            ("A cure", slopes_differ && is_narrower(IMPORTANCE, PLAIN))
        }
        "Infinite variance" => {
            let top_ten = |estimator| run.series(estimator).leading_shares().nth(9).unwrap().1;
            ("very large importance weights", top_ten(IMPORTANCE) > top_ten(PLAIN))
        }
        "False convergence" => {
            let unseen = run.reading(PLAIN).exact_std_error()? / run.std_error(PLAIN);
            (
                "standard error is too small",
                unseen > 1e6.into() && run.verdict(PLAIN) == Verdict::Unreliable,
            )
        }
        _ => return None,
    })
}

fn ball(label: &str, run: &Run) -> Claim {
    let both_work = run.is_typical(PLAIN) && run.is_typical(IMPORTANCE);
    Some(match label {
        "opening" => (
            "expects about 250 hits",
            both_work && run.std_error(IMPORTANCE) * 5.0 < run.std_error(PLAIN),
        ),
        "Estimate π" => ("hits in 100,000", both_work),
        "The largest volume, at d = 5" => {
            let sweep: Vec<_> =
                run.runs(Side, IMPORTANCE).iter().filter_map(|run| run.estimate()).collect();
            let is_below = |other: &Extended| *other < sweep[4];
            ("At d = 5", both_work && sweep[..3].iter().chain(&sweep[8..]).all(is_below))
        }
        "No hits at d = 30" => {
            ("have no hit", run.verdict(PLAIN) == Verdict::NoHits && run.is_typical(IMPORTANCE))
        }
        "A proposal that is too narrow" => {
            let falls_short =
                run.histogram_mean(IMPORTANCE) < 0.6 && run.relative(IMPORTANCE) > 0.5;
            (
                "too narrow to reach the surface",
                falls_short && run.verdict(IMPORTANCE) == Verdict::Unreliable,
            )
        }
        _ => return None,
    })
}

fn grid(label: &str, run: &Run) -> Claim {
    let grid_loses = run.error(MIDPOINT) > run.error(PLAIN) * 10.0;
    Some(match label {
        "opening" | "The grid is better at d = 2" => {
            ("is more accurate", run.error(MIDPOINT) * 10.0 < run.error(PLAIN))
        }
        "The grid is worse at d = 10" => ("only 3 cells per axis", grid_loses),
        "The cost of a target error" => ("Monte Carlo is cheaper", grid_loses),
        "Quasi-Monte Carlo" => {
            ("times smaller", run.error(SOBOL) * 30.0 < run.reading(PLAIN).exact_std_error()?)
        }
        "A region that the grid misses" => {
            ("gives 1", run.reading(MIDPOINT).estimate()? == Extended::ONE && run.is_typical(PLAIN))
        }
        _ => return None,
    })
}

fn ising(label: &str, run: &Run) -> Claim {
    let collapses = run.reading(IMPORTANCE).ess() < 10.0 && run.overlap(IMPORTANCE, PLAIN) == 0.0;
    Some(match label {
        "opening" | "Degenerate weights" => ("weights degenerate", collapses),
        "The phase transition" => {
            let order: Vec<_> =
                run.runs(Side, PLAIN).iter().filter_map(|run| run.estimate()).collect();
            ("Near the critical β", collapses && order[4] < 0.2.into() && order[16] > 0.9.into())
        }
        "A small lattice" | "A proposal near the target" => {
            ("works here", run.verdict(IMPORTANCE) == Verdict::Ok && run.is_typical(IMPORTANCE))
        }
        _ => return None,
    })
}

fn lln(label: &str, run: &Run) -> Claim {
    let [first, last] = run.scatter();
    Some(match label {
        "opening" | "A fair die" => ("converges to", run.is_typical(PLAIN) && last < first / 20.0),
        "Infinite variance" => {
            let near = run.count(Main, PLAIN, |run| run.rel_error().unwrap() < 0.15.into());
            ("still converge", near > 25 && last < first / 2.0)
        }
        // One draw has the median 2.2.
        "Infinite mean" => (
            "without limit",
            run.count(Main, PLAIN, |run| run.estimate().unwrap() > 10.0.into()) == 40,
        ),
        "No mean" => ("never converges", (0.33..3.0).contains(&(last / first))),
        _ => return None,
    })
}

fn own(label: &str, run: &Run) -> Claim {
    // Some of these have an exact answer, but no exact variance.
    let is_right = |one| match run.series(one).subject.theory.variance {
        Some(_) => run.verdict(one) == Verdict::Ok && run.is_typical(one),
        None => run.verdict(one) == Verdict::Ok && run.error(one) < run.std_error(one) * 3.0,
    };
    let works = || is_right(IMPORTANCE);
    let is_narrower = |times: f64| run.std_error(IMPORTANCE) * times < run.std_error(PLAIN);
    let is_marked = || run.0.screen(Side).figure().in_words().contains("q misses this");
    let plain_fails = || run.verdict(PLAIN) != Verdict::Ok;
    let plain_works = || is_right(PLAIN);
    // The answers are from closed forms or SciPy's quadrature.
    Some(match label.split_once(" / ").map_or(label, |(_, name)| name) {
        "Nine heads in twelve tosses" => ("is 0.073, by", plain_works()),
        "A shared birthday" => ("is 0.5073", plain_works()),
        "A random walk that ends far away" => ("2.035", works() && plain_fails()),
        "A rate from counts" => ("is 3.333", plain_works()),
        "A dose and its response" => ("is 4.155", plain_works()),
        "An Asian option" => {
            // From four million paths in NumPy, with a standard error of 0.003.
            let error = (run.reading(PLAIN).estimate()? - 1.662).abs();
            ("No exact answer", error < run.std_error(PLAIN) * 3.0 + 0.009)
        }
        "Two correlated shares" => ("is 5.563", plain_works()),
        "Strength against load" => ("1.971", works() && plain_fails()),
        "A curved limit state" => ("is 0.002891", works() && is_narrower(3.0)),
        "Three parts in series" => ("is 0.02346", plain_works()),
        "A particle in a double well" => ("is 0.8999", plain_works()),
        "opening" => ("58 times smaller", works() && plain_fails() && !is_marked()),
        "A tail probability" => ("1,300 times smaller", works() && plain_fails()),
        "An option price" => ("4.1 times smaller", works() && is_narrower(3.0)),
        "A posterior mean" => ("5.7 times smaller", works() && is_narrower(4.0)),
        "A one-sided proposal" => {
            ("half of the weight", is_marked() && run.relative(IMPORTANCE) > 0.9)
        }
        "A singularity" => ("makes it finite", works() && is_narrower(10.0)),
        "A missed mode" => ("too little density", is_marked() && run.relative(IMPORTANCE) > 0.4),
        "A narrow peak" => ("11.3 for plain Monte Carlo", works() && plain_fails()),
        "Keister's integral" => {
            let error = (run.reading(PLAIN).estimate()? + 71.633_234).abs();
            ("No exact answer", run.says("no warning") && error < run.std_error(PLAIN) * 3.0)
        }
        _ => return None,
    })
}

fn space(label: &str, run: &Run) -> Claim {
    Some(match label {
        "opening" => (
            "is 1.27, and its standard deviation is 19%",
            (run.spread(PLAIN) - 0.195).abs() < 0.005,
        ),
        "A thin shell" => ("thin shell, 9.98 ± 0.71", run.ratio_of_ends("radius") < 1.8),
        "Distances in a square" => ("0.5214054", run.is_typical(PLAIN)),
        "Distances in a cube" => ("0.6617072", run.is_typical(PLAIN)),
        "Nearly equal distances" => {
            ("All distances are nearly equal", run.ratio_of_ends("distance") < 1.2)
        }
        "Right angles" => ("almost perpendicular", run.ratio_of_ends("degrees") < 1.2),
        "The nearest of 500 points" => ("a median distance of 0.518", run.has_median(PLAIN, 0.52)),
        "1% of the data" => ("an edge of 0.631", (run.column("largest")[19] - 0.631).abs() < 0.05),
        _ => return None,
    })
}

fn evidence(label: &str, run: &Run) -> Claim {
    let works = |one| run.verdict(one) == Verdict::Ok && run.relative(one) < 0.2;
    let fails = |one| run.verdict(one) == Verdict::Unreliable;
    let only_annealing = works(ANNEALED) && fails(PLAIN) && fails(ADAPTIVE);
    Some(match label {
        "opening" | "Narrow modes" | "100 dimensions" => {
            ("is polynomial", only_annealing && run.has_two_modes())
        }
        "Degenerate weights" => {
            ("is polynomial", only_annealing && run.effective_at(PLAIN, 50) < 8.0)
        }
        "One mode" => {
            ("is enough", works(ADAPTIVE) && run.relative(ADAPTIVE) < 0.01 && fails(PLAIN))
        }
        "Too few steps" => {
            ("degenerate too", fails(ANNEALED) && run.reading(ANNEALED).ess() < 100.0)
        }
        _ => return None,
    })
}

fn chains(label: &str, run: &Run) -> Claim {
    let is_trusted = |one| run.verdict(one) == Verdict::Ok;
    let rate = |one| figure_of(run, one, "acceptance");
    Some(match label {
        "opening" | "Two dimensions" => {
            ("as powers of d", [METROPOLIS, GIBBS, LANGEVIN, HMC].map(is_trusted) == [true; 4])
        }
        "1,000 dimensions" => ("At d = 1000", is_trusted(HMC) && !is_trusted(METROPOLIS)),
        "Tuning the step" => ("At d = 1, after", (0.33..0.56).contains(&best_rate(run))),
        "Correlated coordinates" => {
            ("for Gibbs", run.reading(GIBBS).ess() < 0.1 * run.reading(GIBBS).draws() as f64)
        }
        "Hamiltonian paths" => {
            ("for Hamiltonian", is_trusted(HMC) && run.std_error(HMC) < run.std_error(METROPOLIS))
        }
        "Trap: a step too small" => {
            ("steps are short", rate(METROPOLIS) > 0.95 && !is_trusted(METROPOLIS))
        }
        "Trap: a missed mode" => {
            let agree = figure_of(run, METROPOLIS, "rhat") < 1.01;
            (
                "all stay in one mode",
                agree && share_below(run, METROPOLIS, 0.0) == 0.0 && !is_trusted(METROPOLIS),
            )
        }
        "Trap: Neal’s funnel" => {
            ("reach the neck", share_below(run, HMC, -5.0) == 0.0 && !is_trusted(HMC))
        }
        _ => return None,
    })
}
