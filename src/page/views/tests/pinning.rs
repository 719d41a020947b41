//! A pinned run: its ghost, its axes, its sentence and its table.

use super::support::{assert_reads_well, every_panel, named};
use crate::plot::Figure;
use crate::plot::tests::Recorder;
use crate::session::Session;
use crate::testing::assert_close;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{HIDE, PIN, SEED, Slot};

fn compared(pin: &str, changes: &str) -> Session {
    let settings = experiments::read(&format!("{pin}#{changes}")).0;
    Session::finished(&settings.with(PIN, experiments::read(pin).0.experiment_link()).link())
}

fn main_figure(session: &Session) -> Figure {
    session.screen(Slot::Main).figure()
}

#[test]
fn a_ghost_is_the_pinned_run_itself_on_the_axes_that_it_had() {
    for (pin, changes, name) in [
        ("m=1000", "d=20", "Plain Monte Carlo"),
        ("m=1000", "d=1000", "Optimal proposal"),
        ("view=ball&d=5&m=1000", "d=8", "Importance sampling"),
        ("view=grid&m=1000", "d=10", "Grid"),
        ("view=ising&l=4&m=100", "beta=0.3", "Exact sampling"),
        ("view=lln&dist=pareto&alpha=3&m=1000", "alpha=4", "Running mean"),
    ] {
        let (before, after) =
            (main_figure(&Session::finished(pin)), main_figure(&compared(pin, changes)));
        assert_eq!((&after.x, &after.y), (&before.x, &before.y), "{pin} to {changes}");
        let ghost = after.ghosts.iter().find(|mark| mark.name == Some(format!("{name}, pinned")));
        assert_eq!(ghost.unwrap().points(), named(&before, name));
        assert!(after.in_words().contains("pinned: "));
    }
}

#[test]
fn held_axes_stretch_rather_than_lose_the_present_run() {
    for (pin, changes) in [("view=grid&d=10&m=1e4", "d=1"), ("view=lln&m=100", "dist=normal&m=1e4")]
    {
        let figure = main_figure(&compared(pin, changes));
        for mark in
            figure.marks.iter().filter(|mark| matches!(mark.shape, crate::plot::Shape::Trace(_)))
        {
            let ([x, y], [low, high]) = (*mark.points().last().unwrap(), figure.y.range);
            assert!(x <= figure.x.range[1] && (low..high).contains(&y), "{pin} to {changes}");
        }
    }
}

#[test]
fn answers_of_different_sizes_are_compared_relative_to_themselves() {
    let session = compared("view=ball&d=10&m=1e4", "d=1000");
    let figure = main_figure(&session);
    let ghost = figure
        .ghosts
        .iter()
        .find(|mark| mark.name.as_deref() == Some("Importance sampling, pinned"));
    for points in [named(&figure, "Importance sampling"), ghost.unwrap().points()] {
        assert_close(points.last().unwrap()[1], 1.0, 0.25);
    }
    assert!(
        figure.y.title.contains('÷') && session.sentence().contains("the answer fell 10⁸⁸⁶ times")
    );
    assert_eq!(
        main_figure(&compared("f=abs&m=10&main=error", "d=100")).y.title,
        "relative error (÷ E|f|)"
    );
}

#[test]
fn the_sentence_gives_the_factors_of_the_closed_forms() {
    for (pin, changes, expected) in [
        // 1.2⁵, 0.9352⁻⁵ and (2.4/π)⁻⁵.
        (
            "m=10",
            "d=20",
            "From d = 10 (pinned) to d = 20, the true standard error grew 2.5 times for plain Monte Carlo, \
            fell 1.4 times for importance sampling and fell 3.8 times for optimal proposal.",
        ),
        (
            "m=10",
            "m=1000",
            "fell 10 times for plain Monte Carlo, importance sampling and optimal proposal.",
        ),
        (
            "m=10",
            "sq2=0.5",
            "stayed the same for plain Monte Carlo and optimal proposal and became infinite for importance sampling.",
        ),
        (
            "m=10",
            "d=20&hide=plain,optimal",
            "the true standard error fell 1.4 times for importance sampling.",
        ),
        ("m=10", "d=20&hide=exact", "the estimated standard error"),
        ("view=ising&l=5&m=1000", "l=16", "stayed unreliable for importance sampling"),
        ("view=ising&l=8&m=5000", "betaq=0.43", "became reliable for importance sampling"),
    ] {
        let sentence = compared(pin, changes).sentence();
        assert!(sentence.contains(expected), "{sentence}");
    }
}

#[test]
fn every_panel_draws_with_a_pin_and_hides_from_its_ghost_too() {
    for (settings, slot) in every_panel() {
        let pinned = settings.with(PIN, settings.with(SEED, 2).experiment_link());
        for link in [pinned.link(), pinned.with(HIDE, "plain,exact".into()).link()] {
            for session in [Session::new(&link, 2), Session::finished(&link)] {
                let figure = session.screen(slot).figure();
                let (drawn, _) = Recorder::of(&figure, [330.0, 300.0]);
                drawn
                    .texts
                    .iter()
                    .chain([&session.sentence()])
                    .for_each(|text| assert_reads_well(text, &link));
                assert!(figure.in_words().contains("pin"), "{link}");
                let plain = crate::views::style::ink_of(dimscope_core::estimators::PLAIN);
                assert!(
                    !link.contains("hide") || figure.ghosts.iter().all(|mark| mark.ink != plain)
                );
            }
        }
    }
}

#[test]
fn exports_hold_the_pinned_run_and_the_reports_numbers_do_not_change() {
    let (alone, session) = (Session::finished("d=20&m=10"), compared("m=10", "d=20"));
    let (plain, csv) = (alone.screen(Slot::Main).csv(), session.screen(Slot::Main).csv());
    assert_eq!(
        csv.lines().next().unwrap(),
        plain.lines().next().unwrap().replace(",link", ",pinned,link")
    );
    let link = session.settings().link();
    for (d, flag) in [("20,", 0), ("10,", 1)] {
        let rows = csv
            .lines()
            .filter(|row| row.starts_with(d) && row.ends_with(&format!(",{flag},{link}")));
        assert_eq!(rows.count(), plain.lines().count() - 1);
    }
    assert_eq!(session.report().estimators, alone.report().estimators);
    assert!(session.report().to_json().contains(r#""pin": "view=product&d=10&"#));
    assert!(!alone.report().to_json().contains("pin"));
}

#[test]
fn a_pinned_angle_is_compared_in_the_degrees_of_its_picture() {
    // arcsin(1/√d)
    let sentence = compared("view=space&f=angle&d=2&m=100", "d=100").sentence();
    assert!(sentence.ends_with("the angle went from 90° ± 45° to 90° ± 5.7°."), "{sentence}");
}
