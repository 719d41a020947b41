//! The parameters that several views share.

use super::name::Name;
use super::parameter::Parameter;
use super::setting::{Setting, choices};

pub const D: Setting<u64> =
    Setting::integer("d", 1.0, 1000.0).sliding(&[1.0, 4.0, 10.0, 25.0, 100.0, 1000.0]);
pub const M: Setting<u64> =
    Setting::integer("m", 1.0, 1e10).sliding(&[1.0, 1e2, 1e4, 1e6, 1e8, 1e10]);
pub const SEED: Setting<u64> = Setting::integer("seed", 0.0, u32::MAX as f64).starting_at(1.0);
pub const WITH_SOBOL: Setting<bool> = Setting::switch("sobol", false).optional();
/// A list of further methods, by name.
pub const WITH: Setting<String> = Setting::text("with", "").optional();

pub const DMAX: Setting<SweepEnd> = Setting::choice("dmax");
pub const ACCURACY: Setting<Accuracy> = Setting::choice("accuracy");
pub const SCALE: Setting<ErrorScale> = Setting::choice("scale");

pub const EACH: Setting<Option<u64>> = Setting::integer("each", 1.0, 1e10).or_auto();
pub const PACE: Setting<Pace> = Setting::choice("pace");
pub const THEME: Setting<Look> = Setting::choice("theme");
pub const UI: Setting<Ui> = Setting::choice("ui");
pub const SHOW: Setting<Show> = Setting::choice("show");
/// The page has the lessons, and so checks this name and the number of the step.
pub const LESSON: Setting<String> = Setting::text("lesson", "curse");
pub const TOUR: Setting<u64> = Setting::integer("tour", 0.0, MOST_STEPS as f64);
pub const MOST_STEPS: usize = 200;
/// Whether the lesson is an article, in the place of the screen.
pub const READ: Setting<bool> = Setting::switch("read", false);
pub const ANSWER: Setting<Answer> = Setting::choice("answer");
pub const HIDE: Setting<String> = Setting::text("hide", "");
/// The link of a run to compare with, which has only the keys that decide its numbers.
pub const PIN: Setting<String> = Setting::text("pin", "");
pub const KEYS: Setting<bool> = Setting::switch("keys", true);

/// Every view has these.
pub(super) const PRESENTATION: &[Parameter] = &[
    EACH.parameter,
    PACE.parameter,
    THEME.parameter,
    UI.parameter,
    SHOW.parameter,
    HIDE.parameter,
    PIN.parameter,
    LESSON.parameter,
    TOUR.parameter,
    ANSWER.parameter,
    READ.parameter,
    KEYS.parameter,
];

choices! {
    pub enum SweepEnd { Hundred = "100", Twenty = "20", Thousand = "1000" }
}

choices! {
    pub enum Accuracy { Hundredth = "0.01", Tenth = "0.1", Thousandth = "0.001" }
}

choices! {
    pub enum ErrorScale { Absolute = "absolute", Relative = "relative" }
}

choices! {
    pub enum Pace { Normal = "normal", Slow = "slow", Max = "max" }
}

choices! {
    pub enum Look { Auto = "auto", Light = "light", Dark = "dark", Projector = "projector" }
}

choices! {
    pub enum Ui { Full = "full", Min = "min" }
}

choices! {
    pub enum Show { Both = "both", Main = "main", Side = "side" }
}

choices! {
    pub enum Answer { Hidden = "hidden", Shown = "shown" }
}

choices! {
    /// A place for a plot. Its name is the key that chooses the panel there.
    pub enum Slot { Main = "main", Side = "side" }
}

impl Slot {
    pub const BOTH: [Self; 2] = [Self::Main, Self::Side];

    pub const fn key(self) -> Name {
        Name::declared(self.name())
    }

    /// The parameter that chooses among the panels with these names.
    pub const fn offering(self, panels: &'static [&'static str]) -> Parameter {
        Parameter::choice(self.name(), panels)
    }

    /// The value of `show` with which this slot fills the window.
    pub fn alone(self) -> Show {
        match self {
            Self::Main => Show::Main,
            Self::Side => Show::Side,
        }
    }
}
