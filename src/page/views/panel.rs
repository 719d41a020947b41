//! One tab of a plot.

use super::plan::Plan;
use super::scene::Scene;
use super::table::Table;
use crate::plot::Figure;
use dimscope_core::estimators::Estimator;
use dimscope_core::run::{Series, Study};
use dimscope_core::settings::shared::{SHOW, Show, Slot, TOUR, UI, Ui};
use dimscope_core::settings::{Name, Settings};
use dimscope_core::text::Phrase;

/// A button under a plot.
#[derive(PartialEq)]
pub struct Offer {
    pub label: String,
    pub goal: Goal,
    /// For one of several choices.
    pub is_chosen: Option<bool>,
}

/// An entry of the list of methods, which adds a method or takes it away.
#[derive(PartialEq)]
pub struct MethodEntry {
    pub estimator: Estimator,
    pub label: String,
    /// What it is good for.
    pub hint: String,
    pub is_suited: bool,
    pub is_chosen: bool,
    /// The key that a click sets, and its text.
    pub toggle: (Name, String),
}

#[derive(Debug, PartialEq)]
pub enum Goal {
    /// This text for one key.
    Value(Name, String),
    /// Another view, with these keys of a link.
    View(&'static str, String),
    /// The same as the button Step.
    Step,
}

/// The names that an option may have at these settings, and the one that is in force.
pub type NameList = (Vec<String>, String);

pub type Further = fn(&Settings, &Study) -> Option<Plan>;

pub type Stepped = for<'a> fn(&Scene<'a>) -> Option<&'a Series>;

pub struct Panel {
    pub name: &'static str,
    /// The keys of the switches under the plot.
    pub options: &'static [Name],
    /// For those of them that take a name.
    pub names: fn(&Settings, Name) -> NameList,
    /// Whether it has anything to show, and so deserves its tab.
    pub suits: fn(&Settings) -> bool,
    /// The buttons that depend on what it has found.
    pub offers: fn(&Scene) -> Vec<Offer>,
    /// The entries of the list of methods under it, if it has one.
    pub methods: fn(&Scene) -> Vec<MethodEntry>,
    /// A caption that takes the place of its usual one.
    pub caption: fn(&Scene) -> Option<Phrase>,
    /// What it samples besides the main run.
    pub plan: Option<fn(&Settings) -> Plan>,
    /// What to sample next, each time that its study is done.
    pub further: Further,
    /// The run whose moves it shows, if Step is to make one of them.
    pub stepped: Stepped,
    /// Whether a pinned run can be drawn behind it.
    pub has_ghosts: bool,
    /// Whether it is in the list beside the tabs, and has no tab of its own.
    pub is_rare: bool,
    pub figure: fn(&Scene) -> Figure,
    /// The numbers behind the figure.
    pub table: fn(&Scene) -> Table,
}

impl Panel {
    pub const fn new(
        name: &'static str,
        figure: fn(&Scene) -> Figure,
        table: fn(&Scene) -> Table,
    ) -> Self {
        Self {
            name,
            options: &[],
            names: |_, _| NameList::default(),
            suits: |_| true,
            offers: |_| Vec::new(),
            methods: |_| Vec::new(),
            caption: |_| None,
            plan: None,
            further: |_, _| None,
            stepped: |_| None,
            has_ghosts: true,
            is_rare: false,
            figure,
            table,
        }
    }

    pub const fn sampling(self, plan: fn(&Settings) -> Plan) -> Self {
        Self { plan: Some(plan), ..self }
    }

    pub const fn going_on(self, further: Further) -> Self {
        Self { further, ..self }
    }

    pub const fn with(self, options: &'static [Name]) -> Self {
        Self { options, ..self }
    }

    pub const fn naming(self, names: fn(&Settings, Name) -> NameList) -> Self {
        Self { names, ..self }
    }

    pub const fn suiting(self, suits: fn(&Settings) -> bool) -> Self {
        Self { suits, ..self }
    }

    pub const fn offering(self, offers: fn(&Scene) -> Vec<Offer>) -> Self {
        Self { offers, ..self }
    }

    pub const fn listing(self, methods: fn(&Scene) -> Vec<MethodEntry>) -> Self {
        Self { methods, ..self }
    }

    pub const fn captioned(self, caption: fn(&Scene) -> Option<Phrase>) -> Self {
        Self { caption, ..self }
    }

    pub const fn stepping(self, stepped: Stepped) -> Self {
        Self { stepped, ..self }
    }

    /// For a picture that two runs cannot share.
    pub const fn without_ghosts(self) -> Self {
        Self { has_ghosts: false, ..self }
    }

    pub const fn rare(self) -> Self {
        Self { is_rare: true, ..self }
    }

    pub fn is_on_screen(&self, settings: &Settings) -> bool {
        Slot::BOTH
            .into_iter()
            .any(|slot| settings.panel(slot) == self.name && shows(settings, slot))
    }
}

/// Whether the panel in this slot is on screen.
pub fn shows(settings: &Settings, slot: Slot) -> bool {
    match (settings.get(SHOW), settings.get(UI)) {
        (Show::Both, Ui::Min) if settings.get(TOUR) == 0 => slot == Slot::Main,
        (show, _) => show == Show::Both || show == slot.alone(),
    }
}
