//! The cards' shared notation and scale, and the maths.

use super::support::{assert_reads_well, choices};
use crate::session::Session;
use crate::testing::assert_close;
use crate::views::maths::board;
use dimscope_core::experiments;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::Slot;

fn column(session: &Session, name: &str) -> Vec<String> {
    let fields = session.readouts().cards.into_iter().flat_map(|card| card.fields);
    fields
        .filter(|(field, _)| *field == name)
        .map(|(_, text)| text.replace('\u{A0}', " "))
        .collect()
}

#[test]
fn the_default_runs_numbers_look_alike() {
    let session = Session::finished("view=product");
    assert_eq!(column(&session, "estimate"), ["0.00059", "−0.00161", "0.00021"]);
    assert_eq!(column(&session, "exact_std_error"), ["0.00249", "0.00072", "0.00026"]);
    assert!(column(&session, "reason")[1].contains("as 1 in 20 is expected to"));
}

#[test]
fn tiny_numbers_share_a_power_of_ten_unless_they_are_too_far_apart() {
    let ball = Session::finished("view=ball&d=100&m=1000");
    for name in ["estimate", "std_error", "exact_std_error"] {
        assert!(column(&ball, name)[1].ends_with(" × 10⁻⁴⁰"), "{name}");
    }
    let ising = column(&Session::finished("view=ising&m=200"), "estimate");
    assert!(ising[0].starts_with("0.7") && ising[1].contains(" × 10⁻"), "{ising:?}");
}

#[test]
fn no_mantissa_is_over_ten() {
    let links = (20..60).step_by(3).flat_map(|d| {
        ["f=abs", "f=signed&hide=verdict", "view=evidence&show=side", "view=ball&sq2=0.02"]
            .map(|keys| format!("{keys}&d={d}&m=3000"))
    });
    for link in links {
        let session = Session::finished(&link);
        let fields = session.readouts().cards.into_iter().flat_map(|card| card.fields);
        for text in fields.map(|(_, text)| text).chain([session.sentence()]) {
            assert_reads_well(&text, &link);
        }
    }
}

#[test]
fn a_column_with_no_value_is_left_out_and_weights_bring_an_effective_sample_size() {
    for (link, empty) in [
        ("view=product", &[][..]),
        ("view=product&hide=exact,verdict", &["exact_std_error", "rel_error", "ess"]),
        ("view=grid", &["ess"]),
        ("view=grid&hide=plain", &["std_error", "exact_std_error", "ess"]),
        ("view=ising", &["exact_std_error", "rel_error"]),
        ("view=lln&dist=cauchy", &["exact_std_error", "rel_error", "ess"]),
        ("view=own&f=x^2", &["ess"]),
        ("view=own&f=x^2&weight=exp(x)", &[]),
        ("view=own&d=3&f=norm(x)&q=t(5)", &["exact_std_error", "rel_error"]),
    ] {
        let session = Session::finished(&format!("{link}&m=200"));
        assert_eq!(session.readouts().empty_columns.unwrap(), empty, "{link}");
    }
    assert_eq!(Session::new("view=ising", 2).readouts().empty_columns, None);
    // With uniform points every hit has the same weight.
    let ball = Session::finished("view=ball&d=5&m=1000");
    assert!(column(&ball, "count")[0].starts_with(&format!("{} hits", column(&ball, "ess")[0])));
}

#[test]
fn a_reason_is_given_once_and_a_trusted_interval_that_holds_needs_none() {
    assert_eq!(column(&Session::finished("d=2&m=1e4&seed=2"), "reason"), [""; 3]);
    let unwarned = Session::finished("view=own&d=3&f=norm(x)&q=t(5)&m=1e4");
    assert_eq!(column(&unwarned, "word"), ["No warning"; 2]);
    let reasons = column(&unwarned, "reason");
    assert!(reasons[0].contains("found no problem") && reasons[1].is_empty(), "{reasons:?}");
}

#[test]
fn a_lone_estimate_has_the_digits_that_its_error_reaches() {
    let session = Session::finished("view=space&shape=ball&f=radius&d=1000&m=20000");
    assert_eq!(session.readouts().heading[0].1, "exact: 0.9990010");
    assert_eq!(column(&session, "estimate")[0].len(), "0.9990010".len());
}

#[test]
fn the_intervals_are_on_one_scale_with_the_answer_in_its_middle() {
    for link in ["m=1e4", "view=ball", "view=ising&l=3&beta=0.25&f=energy"] {
        let session = Session::finished(link);
        let cards = session.readouts().cards;
        let pairs = cards.iter().map(|card| card.interval.unwrap()).zip(session.main().leading());
        let mut unit = None;
        for (interval, series) in pairs {
            let (reading, [from, to]) = (series.reading(), interval.sampled);
            let own = (to - from) / (2.0 * 1.96 * reading.std_error().unwrap().to_f64());
            assert_close(own, *unit.get_or_insert(own), 1e-9);
            assert_close(
                interval.estimate - 0.5,
                own * reading.deviation().unwrap().to_f64(),
                1e-9,
            );
            assert_eq!((from..=to).contains(&0.5), reading.covers().unwrap());
        }
    }
}

/// The text of the maths, with a caret before each power.
fn maths(link: &str) -> String {
    let session = Session::new(link, 2);
    let markup = board(session.view(), &session.scene(Slot::Main));
    let markup = markup.as_str().replace("<mn>10</mn><mn>", "<mn>10^</mn><mn>");
    markup.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect()
}

#[test]
fn the_maths_has_the_present_numbers() {
    for (link, expected) in [
        ("d=10", &["=0.9352", "=6.192", "=0.5118", "=0.2602", "=7.154×10^−4"][..]),
        ("d=4&sp2=1&sq2=2", &["=0.7698", "=0.3512"]),
        ("sq2=0.5", &["diverges", "=∞"]),
        ("view=ball&d=2", &["=3.142", "=0.7854", "=2.697", "=0.5"]),
        ("view=grid&d=10&f=box", &["=0.933", "=0.25", "=59,049"]),
        ("view=ising&l=4&beta=0", &["=65,536"]),
        ("view=lln&dist=die", &["=3.5", "=2.917"]),
        ("view=lln&dist=pareto&alpha=3", &["=1.5", "=0.75"]),
    ] {
        let text = maths(link);
        expected
            .iter()
            .for_each(|number| assert!(text.contains(number), "{link}: {number} in {text}"));
    }
    assert!(!maths("d=10").contains("diverges"));
    let hidden = maths("view=ball&d=2&hide=exact");
    assert!(!hidden.contains("3.142") && !hidden.contains('Γ') && hidden.contains("hits"));
}

#[test]
fn every_choice_of_every_view_has_its_problem_and_each_estimators_variance() {
    for schema in experiments::schemas() {
        let base = Settings::defaults(schema);
        let variants = schema.experiment.iter().flat_map(|parameter| {
            choices(parameter).into_iter().map(|value| base.with_value(parameter.key, value))
        });
        for link in variants.map(|settings| settings.link()) {
            // These two have their theory from the workers, and an empty box has none.
            let session = match schema.view {
                "own" | "evidence" => Session::finished(&format!("{link}&m=1")),
                _ => Session::new(&link, 2),
            };
            let markup = board(session.view(), &session.scene(Slot::Main));
            let sections: Vec<_> = markup.as_str().split("<section").skip(1).collect();
            assert_eq!(sections.len(), 1 + session.main().leading().len());
            for section in &sections[1..] {
                // The samplers of the view of chains share one formula for it.
                let has_variance = section.contains("<mi>V</mi>")
                    || section.contains("no variance")
                    || schema.view == "chains" && sections[0].contains("<mi>V</mi>");
                assert!(section.contains("<math displaystyle") && has_variance, "{link}");
            }
            let text = maths(&link);
            assert!(!["slot", "NaN", "@"].iter().any(|left| text.contains(left)), "{link}");
        }
    }
}
