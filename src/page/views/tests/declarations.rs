//! What a view declares must be whole: its panels, words, styles, presets and sliders.

use super::support::{FIRST_VIEWS, assert_reads_well, choices};
use crate::views::catalogue::{STORY, VIEWS, view_of};
use crate::views::preset::Preset;
use crate::views::style::{colour_properties, colour_property, style_of};
use crate::views::wording::Heading;
use dimscope_core::experiments;
use dimscope_core::experiments::grid::{DELTA, EPS};
use dimscope_core::methods;
use dimscope_core::settings::shared::{M, Slot, WITH, WITH_SOBOL};
use dimscope_core::settings::{Settings, Slider, Value};

#[test]
fn presets_are_clean_links() {
    for view in VIEWS {
        assert!(view.words.presets().count() >= 3);
        for (name, keys) in view.words.presets() {
            assert_eq!(
                experiments::read(&format!("view={}&{keys}", view.name())).1,
                [""; 0],
                "{name}"
            );
        }
    }
}

#[test]
fn each_preset_is_recognised_on_any_seed_and_taken_for_no_other() {
    for view in VIEWS {
        let presets = Preset::all(view);
        for preset in &presets {
            let link = format!("view={}&{}&seed=7&theme=dark", view.name(), preset.keys);
            let settings = experiments::read(&link).0;
            let shown = presets.iter().filter(|other| other.is_shown_by(&settings));
            assert_eq!(shown.map(|other| other.name).collect::<Vec<_>>(), [preset.name]);
            assert!(!preset.is_shown_by(&settings.with(M, 77)), "{link}");
        }
    }
}

#[test]
fn every_slider_rises_through_its_default() {
    for parameter in experiments::schemas().iter().flat_map(|schema| schema.experiment) {
        if let (Some(slider), Some(default)) = (Slider::of(parameter), parameter.default.number()) {
            assert_eq!(slider.value_at(slider.position_of(default)), default, "{}", parameter.key);
            let values: Vec<_> =
                (0..=slider.last_position()).map(|position| slider.value_at(position)).collect();
            assert!(values.is_sorted_by(|a, b| a < b) && values.len() < 150, "{values:?}");
        }
    }
}

#[test]
fn the_two_lists_of_views_agree_and_each_tab_has_its_panel() {
    let schemas: Vec<_> = VIEWS.iter().map(|view| view.schema).collect();
    assert_eq!(schemas, experiments::schemas());
    for view in VIEWS {
        let settings = Settings::defaults(view.schema);
        let tabs =
            Slot::BOTH.iter().flat_map(|slot| choices(&settings.parameter(slot.key()).unwrap()));
        let panels: Vec<_> = view.panels.iter().map(|panel| Value::Text(panel.name)).collect();
        assert_eq!(tabs.collect::<Vec<_>>(), panels);
        let mut options = view.panels.iter().flat_map(|panel| panel.options);
        assert_eq!(
            options.find(|key| settings.parameter(**key).is_none()),
            None,
            "{}",
            view.name()
        );
    }
}

#[test]
fn the_planners_sliders_stand_under_the_planner_and_not_in_the_sidebar() {
    let settings = experiments::read("view=grid&side=planner").0;
    let view = view_of(&settings);
    let sidebar: Vec<_> = view.sidebar(&settings).iter().map(|own| own.key.to_string()).collect();
    assert_eq!(sidebar, ["d", "f", "m"]);
    assert_eq!(view.panel(&settings, Slot::Side).options, [EPS.key(), DELTA.key()]);
}

#[test]
fn everything_declared_has_its_words() {
    for view in VIEWS {
        let (words, settings) = (view.words, Settings::defaults(view.schema));
        let mut texts = vec![words.tab(), words.title(), view.describe(&settings)];
        texts.extend([
            words.intro(),
            words.formula().map_or("{formula}", |markup| markup.text).into(),
        ]);
        let options = view.panels.iter().flat_map(|panel| panel.options);
        for parameter in
            options.filter_map(|key| settings.parameter(*key)).chain(settings.controls())
        {
            texts.push(words.label(&parameter));
            texts.extend(parameter.reciprocal.map(|_| words.reciprocal(&parameter)));
        }
        texts
            .extend(settings.deciding().map(|(parameter, value)| words.equation(parameter, value)));
        for heading in [Heading::Tab, Heading::Title, Heading::Caption] {
            texts.extend(view.panels.iter().map(|panel| words.panel(panel.name, heading)));
        }
        let estimators = experiments::build(&settings).estimators();
        texts.extend(estimators.into_iter().map(|estimator| words.estimator(estimator, &settings)));
        texts.iter().for_each(|text| assert_reads_well(text, view.name()));
    }
}

#[test]
fn the_estimators_of_a_view_differ_in_stream_and_style_and_have_a_colour() {
    let theme = include_str!("../../../../www/style/theme.css");
    for view in VIEWS {
        let settings = Settings::defaults(view.schema).with(WITH_SOBOL, true);
        let settings = settings.with(WITH, methods::list_of(|_| true));
        let estimators = experiments::build(&settings).estimators();
        for (position, one) in estimators.iter().enumerate() {
            let property = colour_property(*one);
            assert_eq!(colour_properties()[style_of(*one).colour], property, "it has no style");
            assert!(
                theme.matches(&format!("{property}: #")).count() >= 2,
                "{property}, light and dark"
            );
            for other in &estimators[..position] {
                assert_ne!(one.stream, other.stream);
                assert_ne!(style_of(*one).marker, style_of(*other).marker);
            }
        }
    }
}

#[test]
fn the_story_has_every_view_once_and_the_shortcuts_keep_their_views() {
    let mut told: Vec<_> =
        STORY.iter().flat_map(|(_, views)| *views).map(|view| view.name()).collect();
    let mut all: Vec<_> = VIEWS.iter().map(|view| view.name()).collect();
    assert_eq!(all[..5], FIRST_VIEWS);
    told.sort_unstable();
    all.sort_unstable();
    assert_eq!(told, all);
}
