//! Choosing a typed problem's methods, and comparing them.

use super::support::{named, side_figure};
use crate::plot::{Figure, Key, Scale, Shape};
use crate::session::Session;
use dimscope_core::diagnostics::Verdict;
use dimscope_core::settings::shared::Slot;

fn finished(keys: &str) -> Session {
    Session::finished(&format!("view=own&show=main&{keys}"))
}

fn keys_of(figure: &Figure) -> Vec<&str> {
    let samples = figure.legend.iter();
    samples
        .filter_map(|key| if let Key::Sample(_, text) = key { Some(&**text) } else { None })
        .collect()
}

#[test]
fn the_list_has_the_suited_methods_first_and_the_impossible_ones_last() {
    for (keys, first, last) in [
        ("f=x>4", "splitting", "hmc"),
        ("f=exp(x)", "sobol", "splitting"),
        ("f=x&weight=exp(-x^2)", "hmc", "splitting"),
        ("f=k>4&p=k~poisson(1)", "splitting", "hmc"),
        ("f=x&weight=exp(-x^2)&p=box(-inf,inf)", "hmc", "splitting"),
    ] {
        let entries = finished(&format!("{keys}&m=10&show=both")).screen(Slot::Main).methods();
        let names: Vec<_> = entries.iter().map(|entry| entry.estimator.name).collect();
        assert_eq!((names.len(), names[0], names[8]), (9, first, last), "{keys}");
    }
}

#[test]
fn following_the_offered_cures_ends_in_a_reliable_estimate() {
    let two_peaks = "prod(dnorm(x,0.3,0.05))%2Bprod(dnorm(x,0.7,0.05))";
    for (keys, wanted) in [
        ("d=10&f=sum(x)>15", &["splitting"][..]),
        ("d=8&f=prod(dnorm(x,0.4,0.05))&p=box(0,1)", &["adaptive"]),
        ("f=x^-0.7&p=box(0,1)", &["adaptive"]),
        ("d=6&f=x1&weight=prod(dnorm(2,x,0.3))", &["annealed"]),
        (&format!("d=5&f={two_peaks}&p=box(0,1)&m=300000"), &["adaptive", "adaptive,annealed"]),
        ("d=9&f=sum(x^2)>70&m=50000", &["splitting", "500000"]),
    ] {
        let (mut link, mut taken) = (keys.to_string(), Vec::new());
        while let Some(cure) = finished(&link).readouts().cure {
            assert!(cure.why.ends_with('.') && taken.len() < 3);
            link += &format!("&{}={}", cure.change.0, cure.change.1);
            taken.push(cure.change.1);
        }
        assert_eq!(taken, wanted);
        assert!(
            finished(&link)
                .report()
                .estimators
                .values()
                .any(|own| own.verdict == Some(Verdict::Ok)),
            "{link}"
        );
    }
}

#[test]
fn no_cure_is_offered_where_none_is_needed_or_none_would_help() {
    for keys in ["f=x^2", "f=log(x)", "f=x&p=cauchy(0,1)", "f=x>5&hide=verdict", "f=x>5&m=50"] {
        assert_eq!(finished(keys).readouts().cure, None, "{keys}");
    }
}

fn rows_of(figure: &Figure) -> Vec<&str> {
    let Scale::Named(ticks) = &figure.y.scale else { panic!("{:?}", figure.y) };
    ticks.iter().map(|tick| &*tick.1).collect()
}

#[test]
fn the_ranking_counts_learning_and_its_intervals_hold_the_textbooks_gains() {
    const RUNS: u32 = 60;
    let keys = "f=exp(x)&p=uniform(0,1)&control=x&with=antithetic,control&main=ranking&m=20000";
    let mut misses = 0;
    for seed in 0..RUNS {
        let figure = finished(&format!("{keys}&seed={seed}")).screen(Slot::Main).figure();
        assert_eq!(
            rows_of(&figure),
            ["1. Control variate", "2. Antithetic variates", "3. Plain Monte Carlo"]
        );
        let mut lines = figure.marks.iter().filter(|mark| matches!(mark.shape, Shape::Line(..)));
        // The pilot takes a hundredth of the evaluations, and its noise adds 1% to the variance.
        for gain in [61.43 * 0.99 / 1.01, 30.93] {
            let [low, high] = lines.next().unwrap().points() else { panic!() };
            assert!(high[0] - low[0] < 0.04);
            misses += u32::from(!(low[0]..high[0]).contains(&libm::log10(gain)));
        }
    }
    // Of 120 intervals about 6 miss, and the control's also feel its pilot.
    assert!((1..=24).contains(&misses), "{misses}");
}

#[test]
fn an_untrusted_error_bar_earns_no_rank_however_small() {
    let f = "prod(dnorm(x,0.3,0.06))%2Bprod(dnorm(x,0.7,0.06))";
    let session = finished(&format!(
        "d=5&f={f}&p=box(0,1)&with=adaptive,annealed,splitting&main=ranking&m=300000"
    ));
    let figure = session.screen(Slot::Main).figure();
    assert_eq!(
        rows_of(&figure),
        ["1. Annealing", "Plain Monte Carlo", "Adaptive sampling", "Splitting"]
    );
    assert!(!session.sentence().contains("adaptive"), "{}", session.sentence());
}

#[test]
fn the_sentence_says_when_a_method_makes_the_variance_larger() {
    let sentence = finished("f=x^2&with=antithetic").sentence();
    assert!(
        sentence.ends_with("antithetic variates is 2 times larger than that of plain Monte Carlo."),
        "{sentence}"
    );
}

#[test]
fn the_error_over_repeats_is_the_true_standard_error_with_its_slope() {
    let session = finished("f=exp(x)&p=uniform(0,1)&with=latin&main=error&rmse=on&m=70000");
    let figure = session.screen(Slot::Main).figure();
    assert_eq!(keys_of(&figure), ["Plain Monte Carlo: slope −0.5", "Latin hypercubes: slope −1.5"]);
    let points = named(&figure, "Plain Monte Carlo");
    assert_eq!(points.len(), 6);
    // The root mean square of 32 errors is good to 1/8, which is 0.054 of a decade.
    let is_near = |[x, y]: &[f64; 2]| (y - libm::log10(0.2863) + x / 2.0).abs() < 4.0 * 0.054;
    assert!(points.iter().all(is_near), "{points:?}");
}

#[test]
fn the_cost_plot_shows_which_method_survives_dimension() {
    let figure = side_figure(
        "view=own&f=prod(dnorm(x,0.4,0.1))&p=box(0,1)&with=antithetic,adaptive&side=cost&dmax=20&m=50000",
    );
    let [plain, pairs, adaptive] = keys_of(&figure)[..] else { panic!("{:?}", figure.legend) };
    assert!(
        plain.contains("to d =") && pairs.contains("to d =") && adaptive == "Adaptive sampling"
    );
    let [d, cost] = *named(&figure, adaptive).last().unwrap();
    assert!(d == 20.0 && (4.2..5.0).contains(&cost), "{cost}");
}

#[test]
fn each_picture_shows_what_its_method_does() {
    let drawn = |keys: &str| {
        let csv = finished(&format!("{keys}&show=side&side=method")).screen(Slot::Side).csv();
        let from_the_end =
            |line: &str, place| line.rsplit(',').nth(place).unwrap().parse().unwrap();
        csv.lines()
            .skip(1)
            .map(|line| [6, 3].map(|place| from_the_end(line, place)))
            .collect::<Vec<[f64; 2]>>()
    };
    let last_stage = |points: Vec<[f64; 2]>| {
        let stage = points.last().unwrap()[0];
        points.into_iter().filter(move |point| point[0] == stage).map(|point| point[1])
    };
    let uniform = "f=exp(x)&p=uniform(0,1)&control=x&m=2000";
    let (pairs, line) =
        (drawn(&format!("{uniform}&with=antithetic")), drawn(&format!("{uniform}&with=control")));
    assert!(pairs.len() == 300 && pairs.iter().all(|[x, y]| (x * y - 1f64.exp()).abs() < 1e-5));
    assert!(line.len() == 300 && line.iter().all(|[x, y]| (x.exp() - y).abs() < 1e-5));
    let hypercube = drawn("d=3&f=sum(x)&with=latin&m=2000");
    for axis in [0, 1] {
        let mut strata: Vec<_> =
            hypercube.iter().map(|point| (point[axis] * 20.0) as u32).collect();
        strata.sort_unstable();
        assert!(strata.into_iter().eq(0..20));
    }
    for method in ["adaptive", "annealed"] {
        let mut last = last_stage(drawn(&format!("f=dnorm(2,x,0.1)&with={method}")));
        assert!(last.all(|x| (x - 2.0).abs() < 0.7), "{method}");
    }
    assert!(last_stage(drawn("f=x>5&with=splitting")).all(|margin| margin > -0.6));
}

#[test]
fn an_event_that_plain_sampling_never_hits_still_has_it_as_the_baseline() {
    let session = finished("d=10&f=sum(x)>5*sqrt(d)&with=splitting&main=ranking&m=200000");
    let (figure, report) = (session.screen(Slot::Main).figure(), session.report());
    let error: f64 = report.estimators["splitting"].std_error.as_ref().unwrap().parse().unwrap();
    let saving = libm::log10(2.8665e-7 / 2e5 / (error * error));
    assert!(figure.x.title.ends_with("plain Monte Carlo"), "{}", figure.x.title);
    // The estimate that stands for the probability is good to 8%, which is 0.035 of a decade.
    assert!((named(&figure, "Splitting")[0][0] - saving).abs() < 4.0 * 0.035);
}

#[test]
fn a_very_accurate_method_does_not_round_the_estimates_to_three_digits() {
    let spoken = finished("f=exp(x)&p=uniform(0,1)&with=adaptive&sobol=on").readouts().spoken();
    assert!(spoken.contains("Adaptive Sobol’ points: 1.7182818"), "{spoken}");
}

#[test]
fn no_cost_is_less_than_a_real_run_needs() {
    let keys = "f=prod(dnorm(x,0.5,0.05))&p=box(-1,1)&with=latin";
    let figure = side_figure(&format!("view=own&{keys}&side=cost&dmax=20"));
    let budget = libm::exp10(named(&figure, "Latin hypercubes")[0][1]).round();
    let report = finished(&format!("{keys}&m={budget}")).report();
    let error: f64 = report.estimators["latin"].std_error.as_ref().unwrap().parse().unwrap();
    // Thirty-two replicates measure it to 13%, in each of the two runs.
    assert!(error < 0.01 * (1.0 + 4.0 * 0.18), "{budget}: {error}");
}
