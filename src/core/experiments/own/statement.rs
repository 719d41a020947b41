//! The texts of a problem, read. Moving a slider of `let` does not change this.

use super::letters;
use super::recent::Recent;
use crate::formula::{self, Listing, Mistake, Section, Span};
use crate::settings::{Name, Settings, Texts};
use crate::text::formulas as words;
use std::rc::Rc;

pub const DEFAULT_P: &str = "normal(0,1)";
pub const SLIDERS_KEY: &str = "let";

thread_local! {
    static RECENT: Recent<Statement> = const { Recent::new() };
}

pub fn key_of_a_section(section: Section) -> Name {
    let key =
        ["f", "p", "q", "weight", "exact", "where", "control", "control_mean"][section as usize];
    Name::new(key).expect("these keys are short")
}

/// With other text in the place of a span.
pub fn spliced(text: &str, span: &Span, other: &str) -> String {
    text.chars().take(span.start).chain(other.chars()).chain(text.chars().skip(span.end)).collect()
}

pub struct Statement {
    texts: [String; Section::COUNT],
    pub listing: Listing,
    /// The names that the problem uses, directly or through definitions.
    pub used: Vec<String>,
    /// Those of them that must be whole numbers.
    pub counts: Vec<String>,
}

impl Statement {
    pub fn of(settings: &Settings) -> Rc<Self> {
        Self::of_texts(&|key| settings.text(key))
    }

    pub fn of_texts(text: Texts) -> Rc<Self> {
        let texts = Section::ALL.map(|section| text(&key_of_a_section(section)));
        let letters = letters::read(text(SLIDERS_KEY), &[], &mut Vec::new());
        let sliders: Vec<_> = letters.into_iter().map(|letter| letter.name).collect();
        let is_it = |own: &Self| own.listing.sliders == sliders && own.texts == texts;
        RECENT.with(|recent| recent.find_or_make(is_it, || Self::read(texts, &sliders)))
    }

    fn read(texts: [&str; Section::COUNT], sliders: &[String]) -> Self {
        let with_p = |p| {
            formula::read(
                Section::ALL.map(|own| if own == Section::P { p } else { texts[own as usize] }),
                sliders,
            )
        };
        // The default p gives way to random variables that another text declares.
        let given = Some(texts[Section::P as usize]).filter(|p| !["", DEFAULT_P].contains(p));
        let mut listing = with_p(given.unwrap_or_default());
        if listing.p.is_empty() && given.is_none() {
            listing = with_p(DEFAULT_P);
            if texts[Section::P as usize].is_empty() && !texts[Section::F as usize].is_empty() {
                let caution = Mistake::new(0..0, words::EMPTY_P, &[]).replaced_by("normal(0, 1)");
                listing.cautions.push((Section::P, caution.replaced_by("box(0, 1)")));
            }
        } else if listing.p.is_empty() && listing.mistakes.is_empty() {
            listing.mistakes.push((Section::P, Mistake::new(0..0, words::NO_VARIABLES, &[])));
        }
        let used =
            listing.names_used_by(&Section::ALL).into_iter().map(|own| own.0.into()).collect();
        let counts = listing.counts().into_iter().map(String::from).collect();
        Self { texts: texts.map(String::from), listing, used, counts }
    }

    /// The names that are used and have no meaning. After a mistake, some may have one.
    pub fn unknown_names(&self) -> Vec<(&str, Section, Span)> {
        if self.listing.mistakes.is_empty() { self.listing.unknown_names() } else { Vec::new() }
    }

    /// Whether p is the default, and other texts declare the random variables in its place.
    pub fn has_no_use_for_p(&self) -> bool {
        self.listing.texts[Section::P as usize].is_empty()
    }
}
