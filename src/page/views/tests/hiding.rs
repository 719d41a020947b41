//! Nothing hidden may show. If it is changed behind the scenes, the screen must stay as it was.

use super::support::{assert_reads_well, every_panel, named};
use crate::plot::tests::Recorder;
use crate::plot::{Figure, Ink, Key, Shape, Stroke};
use crate::session::Session;
use crate::views::maths::board;
use crate::views::readout::Readouts;
use crate::views::scene::Scene;
use crate::views::screen::Screen;
use crate::views::style::{ink_of, style_of};
use crate::views::switches::{add_hidden_keys, switched_by};
use dimscope_core::estimators::{Estimator, Truth};
use dimscope_core::experiments;
use dimscope_core::run::{Series, Study, Subject};
use dimscope_core::settings::shared::{HIDE, SEED, Slot};
use std::rc::Rc;

/// The figure, and all that is written around it.
fn seen(session: &Session, slot: Slot, scene: Scene) -> (Figure, String) {
    let (screen, readouts) =
        (Screen::new(session.view(), slot, scene, None), Readouts::of(session.view(), &scene));
    let cards = readouts.cards.iter().map(|card| (&card.fields, card.interval));
    let words = (screen.sentence(), screen.caption(), &readouts.heading, cards.collect::<Vec<_>>());
    (screen.figure(), format!("{words:?}"))
}

/// With the samples of one estimator taken from another run. A series may only carry a picture.
fn swapped(study: &Study, other: &Study, estimator: Estimator) -> Study {
    let has_a_picture = |series: &Series| {
        series.subject.experiment.own().is_some_and(|own| own.known.picture.is_some())
    };
    let mut study = study.clone();
    let pairs = study.series.iter_mut().zip(&other.series);
    pairs
        .filter(|(own, _)| own.subject.estimator == estimator && !has_a_picture(own))
        .for_each(|(own, other)| *own = other.clone());
    study
}

/// The same samples, of a problem whose answer and variance are said to be quite different.
fn misinformed(study: &Study) -> Study {
    let mut study = study.clone();
    for series in &mut study.series {
        let mut subject = Subject::clone(&series.subject);
        subject.truth =
            subject.truth.value().map_or(subject.truth, |truth| Truth::Known(truth * 7.0 + 3.0));
        subject.error_scale = subject.error_scale.map(|scale| scale * 7.0);
        subject.theory.variance = subject.theory.variance.map(|variance| variance * 1e6);
        series.subject = Rc::new(subject);
    }
    study
}

fn is_of(ink: Ink, estimator: Estimator) -> bool {
    matches!(ink, Ink::Of(style) | Ink::Tint(Some(style), _) if style == style_of(estimator))
}

#[test]
fn a_hidden_estimator_leaves_no_trace_in_any_panel() {
    for (settings, slot) in every_panel() {
        let other = Session::finished(&settings.with(SEED, 2).link());
        for estimator in experiments::build(&settings).estimators() {
            let link = settings.with(HIDE, estimator.name.into()).link();
            let session = Session::finished(&link);
            let scene = session.scene(slot);
            let main = swapped(scene.main, other.main(), estimator);
            let side = swapped(scene.side, other.scene(slot).side, estimator);
            let (figure, words) = seen(&session, slot, scene);
            let changed = seen(&session, slot, Scene { main: &main, side: &side, ..scene });
            // As text, in which NaN equals itself.
            assert_eq!(
                format!("{figure:?}{words}"),
                format!("{:?}{}", changed.0, changed.1),
                "{link}"
            );
            let data = figure.marks.iter().filter(|mark| !matches!(mark.shape, Shape::Handle(_)));
            assert!(!data.into_iter().any(|mark| is_of(mark.ink, estimator)), "{link}");
            let name = scene.name_of(estimator);
            let said = [figure.in_words(), session.sentence(), session.readouts().spoken()];
            // This is the name of another estimator.
            let said = said.map(|text| text.replace("daptive Sobol’ points", "daptive"));
            assert!(
                !said.concat().contains(&format!("{name}:")) && !said[1].contains(&name),
                "{link}"
            );
            assert!(!board(session.view(), &scene).as_str().contains(&format!("<h3>{name}")));
        }
    }
}

#[test]
fn hidden_theory_leaves_no_trace_in_any_panel() {
    for (settings, slot) in every_panel() {
        let link = settings.with(HIDE, "exact,verdict".into()).link();
        let session = Session::finished(&link);
        let scene = session.scene(slot);
        let (main, side) = (misinformed(scene.main), misinformed(scene.side));
        let (figure, words) = seen(&session, slot, scene);
        let changed = seen(&session, slot, Scene { main: &main, side: &side, ..scene });
        assert_eq!(format!("{figure:?}{words}"), format!("{:?}{}", changed.0, changed.1), "{link}");
        // The densities are the problem itself.
        let dashed =
            figure.marks.iter().any(|mark| matches!(mark.shape, Shape::Line(_, Stroke::Dashed)));
        assert_eq!(dashed, settings.panel(slot) == "densities", "{link}");
        let said = figure.in_words() + &session.readouts().spoken();
        for word in ["exact:", "exact answer", "true", "Trustworthy", "nreliable", "cover"] {
            assert!(!said.contains(word), "{link}: {said}");
        }
    }
}

#[test]
fn without_theory_the_axes_follow_the_samples_and_not_the_answer() {
    // Each of these runs falls short of its answer by orders of magnitude.
    for keys in
        ["d=200&f=abs&hide=importance,optimal,exact", "view=grid&f=sine&d=500&hide=midpoint,exact"]
    {
        let session = Session::finished(&format!("{keys}&m=1000&main=convergence"));
        let (y, subject) =
            (session.screen(Slot::Main).figure().y, &session.main().series[0].subject);
        assert!(y.unit() * y.range[1] * 100.0 < subject.truth.value().unwrap(), "{keys}");
    }
    // An early hit is worth 1,024 ÷ N, which should not flatten the rest.
    let figure = Session::finished("view=ball&hide=exact").screen(Slot::Main).figure();
    let highest =
        named(&figure, "Plain Monte Carlo").iter().map(|point| point[1]).fold(0.0, f64::max);
    let [low, high] = figure.y.range;
    assert!(low >= -0.04 * high && 2.0 * high < highest, "{low} to {high}, not to {highest}");
    // With no hit there is nothing to tell one ball from another.
    let axis = |d| {
        let link = format!("view=ball&d={d}&m=100&hide=importance,exact");
        Session::finished(&link).screen(Slot::Main).figure().y
    };
    assert_eq!(axis(30), axis(300));
}

#[test]
fn a_verdict_that_is_shown_without_theory_quotes_none() {
    let reason =
        |hide| Session::finished(&format!("d=100&m=1e4&hide={hide}")).readouts().cards[0].spoken();
    assert!(reason("").contains("true variance") && reason("exact").contains("Unreliable"));
    assert!(!reason("exact").contains("true") && !reason("verdict").contains("Unreliable"));
    let miss =
        |hide| Session::finished(&format!("hide={hide}")).readouts().spoken().contains("misses");
    assert!(miss("") && !miss("exact") && !miss("verdict"));
}

#[test]
fn every_panel_draws_with_everything_hidden_before_and_after_sampling() {
    for (settings, slot) in every_panel() {
        let names = experiments::build(&settings).estimators().into_iter().map(|which| which.name);
        let all = names.collect::<Vec<_>>().join(",");
        for hide in [format!("{all},exact,verdict"), all, "exact".into()] {
            let link = settings.with(HIDE, hide).link();
            for session in [Session::new(&link, 2), Session::finished(&link)] {
                let (drawn, _) = Recorder::of(&session.screen(slot).figure(), [330.0, 300.0]);
                drawn
                    .texts
                    .iter()
                    .chain([&session.sentence()])
                    .for_each(|text| assert_reads_well(text, &link));
            }
        }
    }
}

#[test]
fn a_legends_entry_keeps_its_place_while_it_is_hidden() {
    for hide in ["", "importance", "plain,exact"] {
        let session = Session::finished(&format!("m=10&hide={hide}"));
        let (scene, mut figure) = (session.scene(Slot::Main), session.screen(Slot::Main).figure());
        let words = figure.in_words();
        add_hidden_keys(&mut figure, &scene);
        let names: Vec<_> =
            figure.legend[..4].iter().filter_map(|key| switched_by(key, &scene)).collect();
        assert_eq!(names, ["plain", "importance", "optimal", "exact"]);
        let importance = ink_of(session.main().series[1].subject.estimator);
        assert_eq!(
            matches!(figure.legend[1], Key::Off(ink, _) if ink == importance),
            hide == "importance"
        );
        assert_eq!(figure.in_words(), words);
    }
}
