//! Everything that a panel may draw from.

use super::style::ink_of;
use super::wording::Wording;
use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Stroke};
use crate::words::common as words;
use dimscope_core::estimators::{Estimator, IMPORTANCE, PLAIN, Theory};
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Series, Study};
use dimscope_core::settings::shared::M;
use dimscope_core::settings::{Hidden, Name, Parameter, Settings, Value};
use dimscope_core::text::Phrase;

/// A number by the name of its slot, if it is known.
pub type Number = (&'static str, Option<Extended>);

const MOST_IN_DETAIL: usize = 4;

/// Whether it is of a method that is run only when a link or a user asks for it.
pub fn is_further(series: &Series) -> bool {
    let is_usual = [PLAIN, IMPORTANCE].contains(&series.subject.estimator);
    series.subject.design.replication().is_some()
        || (series.subject.experiment.own().is_some() && !is_usual)
}

#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub words: Wording,
    pub settings: &'a Settings,
    pub main: &'a Study,
    /// The panel's own study, which is empty if it has no plan.
    pub side: &'a Study,
    pub workers: usize,
    /// Whether it is compared with a run whose answer is of another size.
    pub relative: bool,
    /// The run that it is compared with.
    pub beside: Option<&'a Study>,
    /// The pinned run's figure, whose axes it takes.
    pub behind: Option<&'a Figure>,
}

/// Whatever is drawn or said must come through what these show, so that nothing hidden shows.
impl<'a> Scene<'a> {
    pub fn shows(&self, estimator: Estimator) -> bool {
        self.includes(estimator) && !Hidden::of(self.settings).has(estimator.name)
    }

    /// A switch with an estimator's name takes it off the screen, without the mark that hiding leaves.
    fn includes(&self, estimator: Estimator) -> bool {
        Name::new(estimator.name).and_then(|key| self.settings.value(key))
            != Some(Value::Text("off"))
    }

    /// The main run of each estimator that has a place on the screen, hidden or not.
    pub fn included(&self) -> Vec<&'a Series> {
        let mut leading = self.main.leading();
        leading.retain(|series| self.includes(series.subject.estimator));
        leading
    }

    pub fn shows_theory(&self) -> bool {
        !Hidden::of(self.settings).has(Hidden::EXACT)
    }

    pub fn shows_verdicts(&self) -> bool {
        !Hidden::of(self.settings).has(Hidden::VERDICT)
    }

    /// The main run of each estimator that is not hidden.
    pub fn shown(&self) -> Vec<&'a Series> {
        let mut leading = self.main.leading();
        leading.retain(|series| self.shows(series.subject.estimator));
        leading
    }

    /// The exact answer, if it is known and not hidden.
    pub fn truth(&self) -> Option<Extended> {
        self.main.series.first()?.subject.truth.value().filter(|_| self.shows_theory())
    }

    pub fn shown_random(&self) -> Vec<&'a Series> {
        self.shown().into_iter().filter(|series| series.subject.design.is_random()).collect()
    }

    /// Without the methods that must be asked for, whose variance depends on the budget.
    pub fn shown_for_sweeps(&self) -> Vec<&'a Series> {
        self.shown().into_iter().filter(|series| !is_further(series)).collect()
    }

    /// Whether there are too many estimators for each to have its band and its details.
    pub fn is_crowded(&self) -> bool {
        self.included().len() > MOST_IN_DETAIL
    }

    /// An empty figure on these axes, or on those of the pinned run.
    pub fn figure(&self, x: Axis, y: Axis) -> Figure {
        match self.behind {
            Some(pinned) => Figure::new(x.held_by(&pinned.x), y.held_by(&pinned.y)),
            None => Figure::new(x, y),
        }
    }

    /// Says that there is no exact answer, unless that would itself give something away.
    pub fn no_exact_key(&self) -> Option<Key> {
        self.shows_theory().then(|| Key::Note(self.say(words::NO_EXACT)))
    }

    /// In the place of a plot that has nothing left to show.
    pub fn withheld(&self) -> Figure {
        self.blank(words::HIDDEN_PLOT)
    }

    /// A plot with only these words in it.
    pub fn blank(&self, why: Phrase) -> Figure {
        let axis = || Axis::new(String::new(), Scale::Named(Vec::new()), [0.0, 1.0]);
        let mut figure = Figure { probe: Probe::Notes(Vec::new()), ..Figure::new(axis(), axis()) };
        figure.label(Ink::Muted, [0.0, 0.5], self.say(why));
        figure
    }

    pub fn m(&self) -> f64 {
        self.settings.get(M) as f64
    }

    pub fn say(&self, phrase: Phrase) -> String {
        self.words.say(phrase)
    }

    /// As a label, with a capital.
    pub fn name_of(&self, estimator: Estimator) -> String {
        let name = self.name_in_a_sentence(estimator);
        let mut letters = name.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
    }

    pub fn name_in_a_sentence(&self, estimator: Estimator) -> String {
        self.words.estimator(estimator, self.settings)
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
        Key::Sample(ink_of(estimator), self.name_of(estimator))
    }

    pub fn theory_key(&self, phrase: Phrase) -> Key {
        Key::Line(Ink::Muted, Stroke::Dashed, self.say(phrase))
    }

    /// The name under which an estimator's exact line is read out.
    pub fn theory_name(&self, estimator: Estimator) -> String {
        self.words.fill(words::EXACT_OF, &[("name", self.name_of(estimator))])
    }
}
