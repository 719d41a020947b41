//! Every panel of every view, at the ends of every range.

use super::support::{assert_reads_well, choices};
use crate::plot::tests::Recorder;
use crate::session::Session;
use crate::views::wording::Heading;
use dimscope_core::experiments;
use dimscope_core::experiments::ising::L;
use dimscope_core::experiments::lln::{DISTRIBUTION, Population};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{DMAX, EACH, M, Slot, SweepEnd};

pub fn assert_everything_shows(session: &Session) {
    let (view, link) = (session.view(), session.settings().link());
    assert_reads_well(&session.sentence(), &link);
    assert_reads_well(&view.describe(session.settings()), &link);
    for (_, text) in session.readouts().cards.iter().flat_map(|card| &card.fields) {
        assert_reads_well(text, &link);
    }
    for slot in Slot::BOTH {
        let panel = view.panel(session.settings(), slot);
        let figure = session.screen(slot).figure();
        let (drawn, frame) = Recorder::of(&figure, [330.0, 300.0]);
        let hovered = figure.read_at(frame, [200.0, 150.0]).0;
        let texts = [Heading::Tab, Heading::Title, Heading::Caption]
            .map(|heading| view.words.panel(panel.name, heading));
        for text in drawn.texts.iter().chain(&hovered).chain(&texts).chain([&figure.in_words()]) {
            assert_reads_well(text, &link);
        }
    }
}

#[test]
fn every_panel_draws_at_both_ends_of_every_range_before_and_after_sampling() {
    for schema in experiments::schemas() {
        let base = Settings::defaults(schema)
            .with(M, 20)
            .with(EACH, Some(2))
            .with(DMAX, SweepEnd::Twenty)
            .with(DISTRIBUTION, Population::Pareto)
            .with(L, 4);
        let varied = schema
            .experiment
            .iter()
            .chain(schema.presentation)
            .filter(|parameter| !["m", "side"].contains(&&*parameter.key));
        let variants = varied.flat_map(|parameter| {
            choices(parameter).into_iter().map(|value| base.with_value(parameter.key, value))
        });
        for settings in variants.chain([base.with(M, 1).with(EACH, Some(1))]) {
            let mut session = Session::new(&settings.link(), 2);
            for side in choices(&settings.parameter(Slot::Side.key()).unwrap()) {
                // The largest lattice takes too long to repeat a hundred times.
                let slow = settings.get(M) != 1 && settings.link().contains("l=64");
                session.enter("side", &side.to_string());
                assert_everything_shows(&session);
                if !slow {
                    session.playback.hurry();
                    session.work();
                    assert_everything_shows(&session);
                }
            }
        }
    }
}
