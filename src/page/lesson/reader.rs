//! From a lesson's text to its manuscript, with each mistake and its line.

use super::encoding::normalised;
use super::keys;
use super::manuscript::{Manuscript, Step};
use super::syntax::{Fence, LessonKey, heading, keyed, misspelt};
use crate::words::lessons as words;
use dimscope_core::settings::quoted;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub struct LessonMistake {
    /// From 1.
    pub line: usize,
    /// The index of its step in the manuscript.
    pub step: Option<usize>,
    pub text: String,
}

impl fmt::Display for LessonMistake {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let slots = [("line", self.line.to_string()), ("mistake", self.text.clone())];
        formatter.write_str(&words::MISTAKE_AT.fill(&slots))
    }
}

/// Why none of a lesson can be played.
pub type LessonRefusal = String;

/// Where a step stands in its text.
#[derive(Clone, Copy, Default)]
pub struct Lines {
    pub question: usize,
    pub link: usize,
    pub reveal: usize,
    pub choices: usize,
    /// The first with a `$`, since only its TeX can be wrong.
    pub answer: usize,
}

#[derive(Default)]
pub struct ReadLesson {
    pub manuscript: Manuscript,
    /// For each step.
    pub lines: Vec<Lines>,
    pub mistakes: Vec<LessonMistake>,
}

struct Line<'a> {
    number: usize,
    text: &'a str,
    is_code: bool,
}

impl Line<'_> {
    fn keyed(&self) -> Option<(LessonKey, &str)> {
        keyed(self.text).filter(|_| !self.is_code)
    }

    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// The lines before the first question, and then those of each step.
fn sections(text: &str) -> Vec<Vec<Line<'_>>> {
    let lines: Vec<_> = text.lines().collect();
    let (mut sections, mut fence) = (vec![Vec::new()], Fence::default());
    for (index, text) in lines.iter().enumerate() {
        // A fence that was left open must not swallow the later steps.
        let has_a_link = || {
            let next = lines[index + 1..].iter().find(|line| !line.trim().is_empty());
            matches!(next.and_then(|line| keyed(line)), Some((LessonKey::Link, _)))
        };
        let mut is_code = fence.covers(text);
        if heading(text, "##").is_some() && (!is_code || has_a_link()) {
            sections.push(Vec::new());
            (fence, is_code) = (Fence::default(), false);
        }
        let last = sections.len() - 1;
        sections[last].push(Line { number: index + 1, text, is_code });
    }
    sections
}

/// Blank lines only part paragraphs, so one is as good as many.
fn joined(lines: &[&Line]) -> String {
    let mut text = String::new();
    for line in lines {
        if line.is_code || !line.is_blank() {
            text += line.text;
            text.push('\n');
        } else if !text.ends_with("\n\n") {
            text.push('\n');
        }
    }
    text.trim().into()
}

impl ReadLesson {
    pub fn of(text: &str) -> Self {
        let (text, mut reading) = (normalised(text), Self::default());
        let sections = sections(&text);
        reading.read_opening(&sections[0]);
        sections[1..].iter().for_each(|lines| reading.read_step(lines));
        reading
    }

    /// It belongs to the step that is being read, if any.
    fn note(&mut self, line: &Line, text: String) {
        let step = self.lines.len().checked_sub(1);
        self.mistakes.push(LessonMistake { line: line.number, step, text });
    }

    fn read_opening(&mut self, lines: &[Line]) {
        let (mut title, mut assumes, mut prose) = (None, None, Vec::new());
        for line in lines {
            match (heading(line.text, "#").filter(|_| !line.is_code), line.keyed()) {
                (Some(text), _) if title.is_none() => title = Some(text),
                (_, Some((LessonKey::Assumes, value))) if assumes.is_none() => {
                    assumes = Some(value)
                }
                (_, Some((LessonKey::Link, _))) => {
                    self.note(line, words::MISTAKE_NO_QUESTION.fill(&[]));
                    prose.push(line);
                }
                _ => prose.push(line),
            }
        }
        self.manuscript.title = title.unwrap_or_default();
        self.manuscript.assumes = assumes.unwrap_or_default().into();
        self.manuscript.introduction = joined(&prose);
    }

    fn read_step(&mut self, lines: &[Line]) {
        let question = heading(lines[0].text, "##").unwrap_or_default();
        let (mut step, mut given) = (Step { question, ..Step::default() }, Vec::new());
        let (mut prose, mut first_prose) = (Vec::new(), None::<&Line>);
        self.lines.push(Lines { question: lines[0].number, ..Lines::default() });
        for (before, line) in lines.iter().zip(&lines[1..]) {
            let has_link = given.contains(&LessonKey::Link);
            // "Recap: …" after a blank line is how an answer may begin.
            let may_be_prose = first_prose.is_some() || (has_link && before.is_blank());
            let found = line.keyed().filter(|(key, _)| *key != LessonKey::Assumes);
            match found.filter(|(key, _)| !(key.is_also_prose() && may_be_prose)) {
                Some((key, _)) if given.contains(&key) => {
                    self.note(line, words::MISTAKE_TWICE.fill(&[("key", key.name().into())]));
                    prose.push(line);
                }
                Some((key, _)) if has_link && first_prose.is_some() => {
                    self.note(line, words::MISTAKE_LATE.fill(&[("key", key.name().into())]));
                    prose.push(line);
                }
                Some((key, value)) => {
                    if let Some(early) = first_prose.take_if(|_| key == LessonKey::Link) {
                        self.note(early, words::MISTAKE_EARLY.fill(&[]));
                    }
                    given.push(key);
                    self.take(&mut step, line, key, value);
                }
                None => {
                    let meant = misspelt(line.text).filter(|key| !given.contains(key));
                    match meant.filter(|_| first_prose.is_none()) {
                        Some(key) => {
                            let slots = [("given", quoted(line.text)), ("key", key.name().into())];
                            self.note(line, words::MISTAKE_MISSPELT.fill(&slots));
                        }
                        None if line.is_blank() => {}
                        None => first_prose = first_prose.or(Some(line)),
                    }
                    prose.push(line);
                }
            }
        }
        let with_tex =
            prose.iter().find(|line| line.text.contains('$')).unwrap_or(&&lines[0]).number;
        self.lines.last_mut().into_iter().for_each(|lines| lines.answer = with_tex);
        step.answer = joined(&prose);
        self.manuscript.steps.push(step);
    }

    fn take(&mut self, step: &mut Step, line: &Line, key: LessonKey, value: &str) {
        let (mut mistakes, last) = (Vec::new(), self.lines.len() - 1);
        match key {
            LessonKey::Link => {
                (step.link, self.lines[last].link) = (keys::address(value), line.number)
            }
            LessonKey::Reveal => {
                (step.reveal, self.lines[last].reveal) = (keys::address(value), line.number);
            }
            LessonKey::Cards => {
                step.cards = keys::cards(value).map_err(|text| mistakes.push(text)).ok()
            }
            LessonKey::Choices => {
                (step.choices, self.lines[last].choices) =
                    (keys::choices(value, &mut mistakes), line.number)
            }
            LessonKey::Topic => step.topic = value.into(),
            LessonKey::Recap => step.recap = value.into(),
            LessonKey::Assumes => {}
        }
        mistakes.into_iter().for_each(|text| self.note(line, text));
    }
}

impl Manuscript {
    /// With no limit and no complaint, for a draft that is to be worked on.
    pub fn read(text: &str) -> Self {
        ReadLesson::of(text).manuscript
    }
}
