//! Everything that a panel may draw from.

use super::style::ink_of;
use super::wording::Wording;
use crate::plot::{Ink, Key, Stroke};
use crate::words::common as words;
use dimscope_core::estimators::{Estimator, Theory};
use dimscope_core::run::Study;
use dimscope_core::settings::shared::M;
use dimscope_core::settings::{Parameter, Settings};
use dimscope_core::text::Phrase;

pub struct Scene<'a> {
    pub words: Wording,
    pub settings: &'a Settings,
    pub main: &'a Study,
    /// The panel's own study, which is empty if it has no plan.
    pub side: &'a Study,
    pub workers: usize,
}

impl Scene<'_> {
    pub fn m(&self) -> f64 {
        self.settings.get(M) as f64
    }

    pub fn say(&self, phrase: Phrase) -> String {
        self.words.say(phrase)
    }

    /// The present value of a parameter, as [`Wording::equation`] writes it.
    pub fn equation(&self, parameter: &Parameter) -> String {
        let value = self.settings.value(parameter.key).unwrap_or(parameter.default);
        self.words.equation(parameter, value)
    }

    /// What the main run worked out at its start, which is too costly to repeat in each frame.
    pub fn theory(&self, estimator: Estimator) -> Theory {
        self.main.of(estimator).next().expect("the view has this estimator").subject.theory
    }

    pub fn sample_key(&self, estimator: Estimator) -> Key {
        Key::Sample(ink_of(estimator), self.words.estimator(estimator))
    }

    pub fn theory_key(&self, phrase: Phrase) -> Key {
        Key::Line(Ink::Muted, Stroke::Dashed, self.say(phrase))
    }

    /// The name under which an estimator's exact line is read out.
    pub fn theory_name(&self, estimator: Estimator) -> String {
        self.words.fill(words::EXACT_OF, &[("name", self.words.estimator(estimator))])
    }
}
