//! A lesson that is being written: its changes, and their undoing.

use super::edit::{Field, Verb};
use crate::lesson::{Cards, Choice, Manuscript, Step};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{Answer, MOST_STEPS, SHOW, Show};

const MOST_UNDOS: usize = 200;

#[derive(Clone, Default, PartialEq)]
struct Version {
    manuscript: Manuscript,
    /// The index of the step that is open.
    selected: Option<usize>,
}

#[derive(Default)]
pub struct Draft {
    present: Version,
    earlier: Vec<Version>,
    undone: Vec<Version>,
    /// Typing in one box is one change, however long it goes on.
    typing_in: Option<(Field, usize)>,
}

impl Draft {
    pub(super) fn of(manuscript: Manuscript) -> Self {
        Self { present: Version { manuscript, selected: None }, ..Self::default() }
    }

    pub fn manuscript(&self) -> &Manuscript {
        &self.present.manuscript
    }

    pub fn selected(&self) -> Option<usize> {
        self.present.selected
    }

    pub fn step(&self) -> Option<&Step> {
        self.manuscript().steps.get(self.selected()?)
    }

    pub(super) fn select(&mut self, index: Option<usize>) {
        self.present.selected = index.filter(|index| *index < self.manuscript().steps.len());
        self.typing_in = None;
    }

    /// Whether it would change anything.
    pub fn can(&self, verb: Verb) -> bool {
        let count = self.manuscript().steps.len();
        match verb {
            Verb::Undo => !self.earlier.is_empty(),
            Verb::Redo => !self.undone.is_empty(),
            Verb::Add => count < MOST_STEPS,
            Verb::Duplicate => count < MOST_STEPS && self.selected().is_some(),
            Verb::Up => self.selected().is_some_and(|index| index > 0),
            Verb::Down => self.selected().is_some_and(|index| index + 1 < count),
            _ => true,
        }
    }

    fn change(&mut self, typing_in: Option<(Field, usize)>, change: impl FnOnce(&mut Version)) {
        let before = self.present.clone();
        change(&mut self.present);
        if self.present == before {
            return;
        }
        if std::mem::replace(&mut self.typing_in, typing_in)
            .is_none_or(|last| Some(last) != typing_in)
        {
            self.earlier.push(before);
            self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDOS));
        }
        self.undone.clear();
    }

    /// Those verbs that add, move or remove a step, or that undo. A new step has this screen.
    pub(super) fn rearrange(&mut self, verb: Verb, screen: &Settings) {
        if !self.can(verb) {
            return;
        }
        let (from, to) = match verb {
            Verb::Undo => (&mut self.earlier, &mut self.undone),
            Verb::Redo => (&mut self.undone, &mut self.earlier),
            _ => return self.change(None, |version| version.rearrange(verb, screen)),
        };
        to.extend(from.pop().map(|version| std::mem::replace(&mut self.present, version)));
        self.typing_in = None;
    }

    /// While the page shows both plots, the step keeps the plots that were chosen for it.
    pub(super) fn take_screen(&mut self, answer: Answer, screen: &Settings) {
        self.change(None, |version| {
            let Some(step) = version.step() else { return };
            let show = Some(screen.get(SHOW)).filter(|show| *show != Show::Both);
            let show = show.unwrap_or(step.read(answer).0.get(SHOW));
            step.take_screen(answer, &screen.with(SHOW, show));
        });
    }

    /// `index` is that of a choice.
    pub(super) fn set(&mut self, field: Field, index: usize, text: &str) {
        let is_typed = !matches!(
            field,
            Field::Right | Field::Cards | Field::QuestionPlots | Field::AnswerPlots
        );
        self.change(is_typed.then_some((field, index)), |version| match field {
            Field::Title => version.manuscript.title = text.into(),
            Field::Assumes => version.manuscript.assumes = text.into(),
            Field::Introduction => version.manuscript.introduction = text.into(),
            _ => version.step().into_iter().for_each(|step| set_in(step, field, index, text)),
        });
    }

    /// What a box or a list of the editor holds.
    pub fn text_of(&self, field: Field, index: usize) -> String {
        let (lesson, none) = (self.manuscript(), Step::default());
        let step = self.step().unwrap_or(&none);
        let choice = step.choices.get(index);
        match field {
            Field::Title => lesson.title.clone(),
            Field::Assumes => lesson.assumes.clone(),
            Field::Introduction => lesson.introduction.clone(),
            Field::Question => step.question.clone(),
            Field::Answer => step.answer.clone(),
            Field::Topic => step.topic.clone(),
            Field::Recap => step.recap.clone(),
            Field::Choice => choice.map(|choice| choice.text.clone()).unwrap_or_default(),
            Field::Right => choice.is_some_and(|choice| choice.is_right).to_string(),
            Field::Cards => step.cards.unwrap_or(Cards::Always).name().into(),
            Field::QuestionPlots => step.read(Answer::Hidden).0.get(SHOW).name().into(),
            Field::AnswerPlots => step.read(Answer::Shown).0.get(SHOW).name().into(),
        }
    }
}

impl Version {
    fn step(&mut self) -> Option<&mut Step> {
        self.manuscript.steps.get_mut(self.selected?)
    }

    fn rearrange(&mut self, verb: Verb, screen: &Settings) {
        let steps = &mut self.manuscript.steps;
        self.selected = match (verb, self.selected) {
            (Verb::Add, _) => {
                let mut step = Step::default();
                step.take_screen(Answer::Hidden, screen);
                steps.push(step);
                Some(steps.len() - 1)
            }
            (Verb::Duplicate, Some(index)) => {
                steps.insert(index, steps[index].clone());
                Some(index + 1)
            }
            (Verb::Up | Verb::Down, Some(index)) => {
                let other = if verb == Verb::Up { index - 1 } else { index + 1 };
                steps.swap(index, other);
                Some(other)
            }
            (Verb::Delete, Some(index)) => {
                steps.remove(index);
                None
            }
            (_, selected) => selected,
        };
    }
}

fn set_in(step: &mut Step, field: Field, index: usize, text: &str) {
    match field {
        Field::Question => step.question = text.into(),
        Field::Answer => step.answer = text.into(),
        Field::Topic => step.topic = text.into(),
        Field::Recap => step.recap = text.into(),
        Field::Cards => step.cards = Cards::named(text).filter(|cards| *cards != Cards::Always),
        Field::Choice | Field::Right if index < Choice::MOST => {
            step.choices.resize(step.choices.len().max(index + 1), Choice::default());
            match field {
                Field::Choice => step.choices[index].text = text.into(),
                _ => step.choices[index].is_right = text == "true",
            }
            while step.choices.pop_if(|last| *last == Choice::default()).is_some() {}
        }
        Field::QuestionPlots | Field::AnswerPlots => {
            let answer = if field == Field::AnswerPlots { Answer::Shown } else { Answer::Hidden };
            let screen = step.read(answer).0;
            step.take_screen(answer, &screen.with(SHOW, Show::named(text).unwrap_or(Show::Both)));
        }
        _ => {}
    }
}
