//! What the page says and draws when a typed problem has further methods.

use super::support::{named, side_figure};
use crate::plot::{Figure, Key};
use crate::session::Session;
use crate::testing::assert_close;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{PIN, Slot};

fn finished(keys: &str) -> Session {
    Session::finished(&format!("view=own&{keys}"))
}

fn main_figure(keys: &str) -> Figure {
    finished(keys).screen(Slot::Main).figure()
}

#[test]
fn the_sentence_gives_a_chains_estimate_when_no_other_is_reliable() {
    let sentence = finished("f=x&weight=dnorm(7,x,0.5)&with=metropolis").sentence();
    assert!(sentence.contains("of Metropolis is 5."), "{sentence}");
    assert!(!finished("f=x^2&with=metropolis").sentence().contains("Metropolis"));
}

#[test]
fn the_sentence_says_when_a_chain_has_met_an_undefined_value() {
    let keys = "f=log(x)&p=box(-inf,inf)&weight=exp(-x^2)&with=metropolis&m=2000";
    let sentence = finished(keys).sentence();
    assert!(sentence.contains("not defined at some of its samples"), "{sentence}");
}

#[test]
fn a_mode_that_every_chain_missed_is_not_put_down_to_chance() {
    let keys = "f=x&p=normal(0,3)&weight=dnorm(x,0,1)%2B5000*dnorm(x,14,0.1)&with=metropolis";
    let session = finished(keys);
    assert!(
        session.sentence().contains("But the estimate of Metropolis"),
        "{}",
        session.sentence()
    );
    assert!(session.readouts().spoken().contains("too far from the answer for chance"));
}

#[test]
fn a_gain_is_stated_only_for_a_reliable_standard_error() {
    for (keys, is_stated) in [
        ("f=exp(x)&p=uniform(0,1)", true),
        ("f=x&q=exponential(rate=1)", false),
        ("f=x^(-0.6)&p=box(0,1)", false),
    ] {
        let sentence = finished(&format!("{keys}&with=latin&m=10000")).sentence();
        assert_eq!(sentence.contains("Latin"), is_stated, "{sentence}");
    }
}

#[test]
fn a_precise_method_does_not_push_the_others_off_the_plot() {
    let keys = "f=x&weight=dnorm(2,x,0.5)&m=10000";
    assert_eq!(main_figure(&format!("{keys}&with=latin")).y.range, main_figure(keys).y.range);
}

#[test]
fn a_hopeless_estimator_does_not_flatten_a_good_one() {
    let [low, high] = main_figure("f=x&weight=dnorm(7,x,0.5)&with=metropolis").y.range;
    assert!(low < 5.6 && (5.6..25.0).contains(&high), "{low} to {high}");
}

#[test]
fn the_markers_of_the_error_plot_are_standard_errors() {
    let session = finished("f=exp(x)&p=uniform(0,1)&with=latin&m=10000&main=error");
    let figure = session.screen(Slot::Main).figure();
    let std_error = session.report().estimators["latin"].std_error.clone().unwrap();
    let relative = std_error.parse::<f64>().unwrap() / libm::expm1(1.0);
    assert_close(
        libm::exp10(named(&figure, "Latin hypercubes").last().unwrap()[1]),
        relative,
        1e-9,
    );
}

#[test]
fn a_pinned_run_is_drawn_whichever_of_the_two_has_a_chain() {
    for [then, now] in [["metropolis", ""], ["", "metropolis"]] {
        let link = |with| experiments::read(&format!("view=own&f=x^2&m=2000&with={with}")).0;
        let session = Session::finished(&link(now).with(PIN, link(then).experiment_link()).link());
        let legend = session.screen(Slot::Main).figure().legend;
        assert!(legend.iter().any(|key| matches!(key, Key::Ghost(_))), "{legend:?}");
    }
}

#[test]
fn the_tuning_plot_names_the_methods_that_it_leaves_out() {
    let keys = "f=sum(x^2)&q=normal(0,s)&with=latin,metropolis&m=200&each=50";
    let legend = side_figure(&format!("view=own&{keys}&side=tuning")).legend;
    let names_both = |note: &String| note.ends_with("Latin hypercubes and Metropolis");
    assert!(legend.iter().any(|key| matches!(key, Key::Note(note) if names_both(note))));
}
