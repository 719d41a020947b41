//! The keys of a typed problem, and which of its sliders each text uses.

use super::letters::key_of;
use super::sliders::SLIDERS;
use super::statement::{DEFAULT_P, SLIDERS_KEY, Statement, key_of_a_section};
use crate::formula::{Head, Section, is_well_formed};
use crate::settings::shared::{ACCURACY, D, DMAX, M, Slot, WITH, WITH_SOBOL};
use crate::settings::{Name, Schema, Setting, Settings, choices};

pub const F: Setting<String> =
    Setting::text("f", "all(x > a)").formula(|text| is_whole(Section::F, text));
pub const P: Setting<String> =
    Setting::text("p", DEFAULT_P).formula(|text| is_whole(Section::P, text));
pub const Q: Setting<String> =
    Setting::text("q", "normal(b,1)").formula(|text| is_whole(Section::Q, text)).going_with("f");
pub const WEIGHT: Setting<String> =
    Setting::text("weight", "").formula(|text| is_whole(Section::Weight, text));
pub const EXACT: Setting<String> =
    Setting::text("exact", "").formula(|text| is_whole(Section::Exact, text));
pub const WHERE: Setting<String> =
    Setting::text("where", "").formula(|text| is_whole(Section::Where, text)).optional();
pub const CONTROL: Setting<String> =
    Setting::text("control", "").formula(|text| is_whole(Section::Control, text)).optional();
pub const CONTROL_MEAN: Setting<String> = Setting::text("control_mean", "")
    .formula(|text| is_whole(Section::ControlMean, text))
    .optional();
pub const LET: Setting<String> =
    Setting::text(SLIDERS_KEY, "a:4:0:6,b:3:0:6").bringing(&SLIDERS).going_with("f");
/// The slider that the tuning plot sweeps. Left empty, the plot chooses.
pub const TUNE: Setting<String> = Setting::text("tune", "");
/// The variables that the pictures show. Left empty, each picture chooses.
pub const ACROSS: Setting<String> = Setting::text("across", "");
pub const UP: Setting<String> = Setting::text("up", "");
pub const PATH: Setting<String> = Setting::text("path", "");
pub const VARIABLE: Setting<String> = Setting::text("variable", "");
/// The method whose picture is shown. Left empty, it is the last that can run.
pub const METHOD: Setting<String> = Setting::text("method", "");
/// Which picture of a Markov chain that is.
pub const PICTURE: Setting<ChainPicture> = Setting::choice("picture");
/// Whether the error plot shows the root-mean-square error of repeated runs.
pub const RMSE: Setting<bool> = Setting::switch("rmse", false);
pub const COORDINATE: Setting<u64> = Setting::integer("coordinate", 1.0, 1000.0);

choices! {
    pub enum ChainPicture {
        Walk = "walk", Traces = "traces", Autocorrelation = "autocorrelation", ErrorBars = "intervals"
    }
}

pub static SCHEMA: Schema = Schema {
    view: "own",
    experiment: &[
        F.parameter,
        P.parameter,
        Q.parameter,
        WEIGHT.parameter,
        EXACT.parameter,
        WHERE.parameter,
        CONTROL.parameter,
        CONTROL_MEAN.parameter,
        LET.parameter,
        D.parameter,
        WITH_SOBOL.parameter,
        WITH.parameter,
        M.starting_at(1e5).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["convergence", "error", "ranking"]),
        Slot::Side.offering(&[
            "densities",
            "posterior",
            "draws",
            "paths",
            "method",
            "tuning",
            "cost",
            "repeats",
            "weights",
        ]),
        COORDINATE.parameter,
        ACROSS.parameter,
        UP.parameter,
        PATH.parameter,
        VARIABLE.parameter,
        METHOD.parameter,
        PICTURE.parameter,
        RMSE.parameter,
        TUNE.parameter,
        DMAX.parameter,
        ACCURACY.parameter,
    ],
};

/// A last `;` is the punctuation of the sentence that held the link.
fn is_whole(section: Section, text: &str) -> bool {
    !text.ends_with(';') && is_well_formed(section, text)
}

pub fn section_of(key: Name) -> Option<Section> {
    Section::ALL.into_iter().find(|section| key_of_a_section(*section) == key)
}

/// Whether these sections use the slider that has this key.
pub fn uses_slider(settings: &Settings, sections: &[Section], key: Name) -> bool {
    let statement = Statement::of(settings);
    statement.listing.names_used_by(sections).iter().any(|own| key_of(own.0) == Some(key))
}

/// For a sweep over d or a slider that changes the answer. A typed answer or mean that does not
/// move with it was meant for one value only, and is dropped.
pub fn with_a_moving_answer(settings: &Settings, key: Name) -> Settings {
    let statement = Statement::of(settings);
    let moves = |section| {
        let trees = statement.listing.used_by(&[section]);
        let has_d = trees.iter().any(|own| own.tree.has(&|head| *head == Head::Dimension));
        if key == D.key() { has_d } else { uses_slider(settings, &[section], key) }
    };
    let constants = [(EXACT, Section::Exact), (CONTROL_MEAN, Section::ControlMean)];
    let stale = constants.into_iter().filter(|own| !moves(own.1));
    stale.fold(settings.clone(), |settings, own| settings.with(own.0, String::new()))
}

/// Whether the slider with this key changes anything. In a text that cannot be read, any word may
/// be its name.
pub fn is_in_use(settings: &Settings, key: Name) -> bool {
    let statement = Statement::of(settings);
    if key == D.key() {
        return statement.listing.depends_on_d();
    }
    let faulty =
        statement.listing.mistakes.iter().map(|own| settings.text(&key_of_a_section(own.0)));
    let words = faulty.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let mut names = words
        .map(|word| word.trim_start_matches(char::is_numeric))
        .chain(statement.used.iter().map(String::as_str));
    key.split_once('.').is_none_or(|(_, name)| names.any(|own| own == name))
}
