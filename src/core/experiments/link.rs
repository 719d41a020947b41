//! Reading a link whole, with the keys that only make sense once its experiment is known.

use super::catalogue::{build, schemas};
use super::own;
use crate::methods::with_a_tidy_list;
use crate::settings::shared::{HIDE, PIN};
use crate::settings::{Hidden, Settings, given_in, quoted};

/// More would push the picture off the page.
const MOST_NOTICES: usize = 12;

/// The settings that a link asks for, and notices of what was wrong with it.
pub fn read(link: &str) -> (Settings, Vec<String>) {
    let (settings, mut notices) = Settings::read(link, &schemas());
    let settings = own::with_every_name_known(&settings, &mut notices);
    let settings = with_a_tidy_list(&settings, &mut notices);
    let hide = known_hidden(&settings, &mut notices);
    let pin = read_pin(&settings, &mut notices).map(|pin| pin.experiment_link());
    if notices.len() > MOST_NOTICES {
        let more = crate::format::count(notices.drain(MOST_NOTICES - 1..).len() as f64);
        notices.push(format!("The link has {more} more mistakes, which are not listed."));
    }
    (settings.with(HIDE, hide).with(PIN, pin.unwrap_or_default()), notices)
}

/// The settings as they should stand once a value has been typed.
pub fn edited(settings: &Settings) -> Settings {
    own::tidied(settings, &mut Vec::new())
}

/// The pinned run, presented as these settings are.
pub fn pinned(settings: &Settings) -> Option<Settings> {
    Some(settings.with_experiment_of(&read_pin(settings, &mut Vec::new())?))
}

fn known_hidden(settings: &Settings, notices: &mut Vec<String>) -> String {
    if Hidden::of(settings).is_empty() {
        return String::new();
    }
    let estimators = build(settings).estimators().into_iter().map(|estimator| estimator.name);
    let names: Vec<_> = estimators.chain([Hidden::EXACT, Hidden::VERDICT]).collect();
    let mut kept = Vec::new();
    for given in Hidden::of(settings).names() {
        // The page's own button says "Verdicts".
        let word = given.to_lowercase().replace("verdicts", Hidden::VERDICT);
        match names.iter().find(|name| **name == word) {
            Some(name) if kept.contains(name) => {}
            Some(name) => kept.push(*name),
            None => notices.push(format!(
                "hide: {} is not a known name, and was ignored; the {} view can hide {}.",
                quoted(given),
                settings.view(),
                names.join(", ")
            )),
        }
    }
    kept.join(",")
}

/// A pin that names no view or no `v` is of the link's own.
fn read_pin(settings: &Settings, notices: &mut Vec<String>) -> Option<Settings> {
    let text = Some(settings.get(PIN)).filter(|text| !text.is_empty())?;
    let view = settings.view();
    let mut keys = settings.deciding().flat_map(|(parameter, _)| parameter.names());
    let refusal = match given_in(&text, "view") {
        Some(other) if !other.eq_ignore_ascii_case(view) => Some("is a link of another view"),
        None if keys.all(|key| given_in(&text, key).is_none()) => Some("is not a link to a run"),
        _ => None,
    };
    if let Some(cause) = refusal {
        notices.push(format!(
            "pin: {} {cause}, so nothing is pinned; it must be a link of the {view} view, \
             percent-encoded.",
            quoted(&text)
        ));
        return None;
    }
    let schemas: Vec<_> = schemas().into_iter().filter(|schema| schema.view == view).collect();
    let (pin, mut problems) = Settings::read(&text, &schemas);
    let version = if given_in(&text, "v").is_some() { pin.version() } else { settings.version() };
    let pin = pin.with_version(version);
    let pin = with_a_tidy_list(&own::with_every_name_known(&pin, &mut problems), &mut problems);
    if let Some(remark) = build(&pin).remarks().iter().find(|remark| remark.is_fatal) {
        notices.push(format!("pin: {} So nothing is pinned.", remark.notice(&pin)));
        return None;
    }
    notices.extend(problems.iter().map(|problem| format!("pin: {problem}")));
    if !pin.get(PIN).is_empty() {
        notices.push("pin: pins do not nest, so the pinned link's own pin was left out.".into());
    }
    Some(pin)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::experiments::ball::{AXIS, VolumeAxis};
    use crate::settings::shared::D;

    #[test]
    fn hidden_names_are_read_as_people_list_them() {
        for list in
            ["optimal,exact,verdict", "Optimal, EXACT;verdicts,", "optimal+exact%2Cverdict,exact"]
        {
            let (settings, notices) = read(&format!("hide={list}&d=3"));
            assert_eq!((settings.get(HIDE).as_str(), notices), ("optimal,exact,verdict", vec![]));
            assert_eq!(read(&settings.link()).0, settings);
        }
        let (settings, notices) = read("view=ball&hide=optimal,plain");
        assert_eq!(settings.get(HIDE), "plain");
        assert!(notices[0].contains("“optimal”") && notices[0].contains("importance, exact"));
    }

    #[test]
    fn the_volume_opens_on_a_log_axis_but_a_released_link_keeps_its_linear_one() {
        for (keys, axis) in [
            ("side=volume", VolumeAxis::Log),
            ("v=1", VolumeAxis::Log),
            ("v=1&side=volume", VolumeAxis::Linear),
            ("v=1&side=volume&axis=log", VolumeAxis::Log),
            ("side=radii&axis=linear", VolumeAxis::Linear),
        ] {
            let settings = read(&format!("view=ball&{keys}")).0;
            assert_eq!(settings.get(AXIS), axis, "{keys}");
            assert_eq!(read(&settings.link()).0, settings, "{keys}");
        }
    }

    #[test]
    fn a_link_with_thousands_of_mistakes_gets_a_dozen_notices_and_keeps_the_rest() {
        let names: Vec<_> = (0..30_000).map(|number| format!("n{number}")).collect();
        let keys: String = (0..1000).map(|number| format!("&k{number}=1")).collect();
        for (link, more) in [(format!(",{}", names.join(",")), "29,989"), (keys, "989")] {
            let (settings, notices) = read(&format!("d=3&hide=exact{link}"));
            assert_eq!((settings.get(HIDE).as_str(), settings.get(D)), ("exact", 3));
            assert!(notices.len() == 12 && notices[11].contains(more), "{:?}", notices.last());
        }
    }

    #[test]
    fn a_link_and_its_pin_each_keep_their_stream() {
        for (link, own, of_the_pin) in [
            ("pin=d%3D5", 2, 2),
            ("v=1&pin=d%3D5", 1, 1),
            ("v=1&pin=d%3D5%26v%3D2", 1, 2),
            ("v=2&pin=d%3D5%26v%3D1", 2, 1),
        ] {
            let settings = read(&format!("view=own&{link}")).0;
            assert!(settings.experiment_link().ends_with(&format!("&v={own}")), "{link}");
            let pin = pinned(&settings).unwrap().experiment_link();
            assert!(pin.ends_with(&format!("&v={of_the_pin}")), "{link}");
        }
    }

    #[test]
    fn a_pin_keeps_only_what_decides_its_numbers_and_survives_the_link() {
        for pin in [
            "view%3Dball%26d%3D5%26theme%3Ddark",
            "d%3D5",
            "https%3A%2F%2Fexample.org%2F%23view%3DBall%26d%3D5%26v%3D2",
        ] {
            let (settings, notices) = read(&format!("view=ball&d=20&side=radii&pin={pin}"));
            assert_eq!((settings.get(D), notices), (20, vec![]));
            assert_eq!(settings.get(PIN), read("view=ball&d=5").0.link());
            assert_eq!(pinned(&settings), Some(settings.with(D, 5)));
            assert_eq!(read(&settings.link()).0, settings);
        }
    }

    #[test]
    fn a_bad_pin_gets_one_notice_with_its_cause() {
        for (pin, cause, d) in [
            ("%ZZ", "is not a link to a run", None),
            ("theme%3Ddark", "is not a link to a run", None),
            ("view%3Dball%26d%3D5", "another view", None),
            ("view%3Dcube", "another view", None),
            ("d%3D5000", "d: “5000” is out of range", Some(1000)),
            ("d%3D5%26pin%3Dd%253D6", "do not nest", Some(5)),
        ] {
            let (settings, notices) = read(&format!("d=3&pin={pin}"));
            assert_eq!(pinned(&settings).map(|pin| pin.get(D)), d, "{pin}");
            assert!(notices.len() == 1 && notices[0].starts_with("pin: "), "{notices:?}");
            assert!(notices[0].contains(cause) && settings.get(D) == 3, "{notices:?}");
            assert!(!settings.get(PIN).contains("pin"));
        }
    }
}
