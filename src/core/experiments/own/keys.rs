//! The keys of a typed problem, and keeping its sliders in step with its formulas.

use super::sliders::{self, Letter, SLIDERS};
use crate::formula::{
    Head, Tree, Vocabulary, is_same_slider, letter, read_distributions, read_formula,
};
use crate::settings::shared::{ACCURACY, D, DMAX, M, Slot, WITH, WITH_SOBOL};
use crate::settings::{Name, Schema, Setting, Settings, Value};
use crate::text::formulas as words;

pub const F: Setting<String> = Setting::text("f", "all(x > a)").formula(is_formula);
pub const P: Setting<String> = Setting::text("p", "normal(0,1)").formula(is_distribution);
pub const Q: Setting<String> =
    Setting::text("q", "normal(b,1)").formula(is_distribution).going_with("f");
pub const WEIGHT: Setting<String> = Setting::text("weight", "").formula(is_formula);
pub const EXACT: Setting<String> = Setting::text("exact", "").formula(is_formula);
pub const LET: Setting<String> =
    Setting::text("let", "a:4:0:6,b:3:0:6").bringing(&SLIDERS).going_with("f");
/// The slider that the tuning plot sweeps. Left empty, the plot chooses.
pub const TUNE: Setting<String> = Setting::text("tune", "");
pub const COORDINATE: Setting<u64> = Setting::integer("coordinate", 1.0, 1000.0);

pub static SCHEMA: Schema = Schema {
    view: "own",
    experiment: &[
        F.parameter,
        P.parameter,
        Q.parameter,
        WEIGHT.parameter,
        EXACT.parameter,
        LET.parameter,
        D.parameter,
        WITH_SOBOL.parameter,
        WITH.parameter,
        M.starting_at(1e5).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["convergence", "error"]),
        Slot::Side.offering(&["densities", "tuning", "cost", "repeats", "weights"]),
        COORDINATE.parameter,
        TUNE.parameter,
        DMAX.parameter,
        ACCURACY.parameter,
    ],
};

/// Whatever d is, and whatever the sliders are called.
fn lenient(sliders: &[String]) -> Vocabulary<'_> {
    Vocabulary { d: 1000, sliders, has_x: true, is_lenient: true }
}

fn is_formula(text: &str) -> bool {
    read_formula(text, lenient(&[])).is_ok()
}

fn is_distribution(text: &str) -> bool {
    read_distributions(text, lenient(&[])).is_ok()
}

fn slider_names(settings: &Settings) -> Vec<String> {
    let all = sliders::read(&settings.get(LET), &mut Vec::new());
    all.into_iter().map(|letter| letter.name).collect()
}

/// The sliders that one of the formulas names, or `None` if it cannot be read.
pub fn sliders_in(settings: &Settings, setting: Setting<String>) -> Option<Vec<String>> {
    let known = slider_names(settings);
    let (is_distribution, text) =
        ([P.key(), Q.key()].contains(&setting.key()), settings.get(setting));
    let trees: Vec<Tree> = match text.as_str() {
        "" => Vec::new(),
        text if is_distribution => read_distributions(text, lenient(&known))
            .ok()?
            .items
            .into_iter()
            .map(|item| item.0)
            .collect(),
        text => vec![read_formula(text, lenient(&known)).ok()?],
    };
    let mut names = Vec::new();
    trees.iter().for_each(|tree| tree.list_sliders(&mut names));
    names.iter().all(|name| letter(name).is_some() || known.contains(name)).then_some(names)
}

/// Whether this formula uses the slider that has this key.
pub fn names_slider(settings: &Settings, setting: Setting<String>, key: Name) -> bool {
    sliders_in(settings, setting).iter().flatten().any(|name| sliders::key_of(name) == Some(key))
}

/// For a sweep over d or a slider that changes the answer. A typed answer that does not move with
/// it was meant for one value only, and is dropped.
pub fn with_a_moving_answer(settings: &Settings, key: Name) -> Settings {
    let has_d = |tree: Tree| tree.has(|head| *head == Head::Dimension);
    let moves = match key == D.key() {
        true => {
            read_formula(&settings.get(EXACT), lenient(&slider_names(settings))).is_ok_and(has_d)
        }
        false => names_slider(settings, EXACT, key),
    };
    if moves { settings.clone() } else { settings.with(EXACT, String::new()) }
}

fn sliders_of_each(settings: &Settings) -> [Option<Vec<String>>; 5] {
    [F, P, Q, WEIGHT, EXACT].map(|setting| sliders_in(settings, setting))
}

/// The sliders that any formula names. In one that cannot be read, any word may be one.
pub fn sliders_in_use(settings: &Settings) -> Vec<String> {
    let of = |setting| {
        let text = settings.value(Setting::key(&setting)).and_then(Value::text).unwrap_or_default();
        sliders_in(settings, setting).unwrap_or_else(|| {
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            words.map(|word| word.trim_start_matches(char::is_numeric).into()).collect()
        })
    };
    [F, P, Q, WEIGHT, EXACT].map(of).concat()
}

/// With a slider for each letter that has none. Other views' settings stay as they are.
pub fn with_every_slider(settings: &Settings, notices: &mut Vec<String>) -> Settings {
    let Some(text) = settings.find(LET) else { return settings.clone() };
    let mut all = sliders::read(&text, notices);
    for name in sliders_of_each(settings).into_iter().flatten().flatten() {
        if !all.iter().any(|letter| is_same_slider(&letter.name, &name)) {
            all.push(Letter::new(&name));
            notices.push(words::SLIDER_NEW.fill(&[("name", name)]));
        }
    }
    settings.with(LET, sliders::written(&all))
}

/// Typing `sin` passes through `s`. A slider that nobody has moved goes when its letter does.
pub fn without_idle_sliders(settings: &Settings) -> Settings {
    let Some(text) = settings.find(LET) else { return settings.clone() };
    let used: Vec<_> = sliders_of_each(settings).into_iter().flatten().flatten().collect();
    let mut all = sliders::read(&text, &mut Vec::new());
    let is_untouched = |own: &Letter| letter(&own.name).is_some() && *own == Letter::new(&own.name);
    all.retain(|own| used.contains(&own.name) || !is_untouched(own));
    settings.with(LET, sliders::written(&all))
}
