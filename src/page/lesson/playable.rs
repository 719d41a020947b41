//! A lesson that can be played: its steps that have a screen, and what was wrong with its text.

use super::encoding::{MOST_BYTES, MOST_FILE_BYTES, decode, normalised};
use super::faults::{Fault, faults_of, missing_screen};
use super::manuscript::{Manuscript, Step};
use super::prose::plain_text;
use super::reader::{LessonMistake, LessonRefusal, Lines, ReadLesson};
use crate::words::lessons as words;
use dimscope_core::settings::shared::MOST_STEPS;
use std::cell::OnceCell;

/// An estimate of the time to read a question, guess, watch the run and read the answer.
const SECONDS_A_STEP: u64 = 80;

#[derive(Debug)]
pub struct Lesson {
    /// Only a built-in lesson has one.
    pub name: Option<&'static str>,
    pub manuscript: Manuscript,
    /// In the order of their lines.
    pub mistakes: Vec<LessonMistake>,
    pub text: String,
    /// The indices of the steps that can be played.
    playable: Vec<usize>,
    pub(super) compressed: OnceCell<String>,
}

pub(super) fn too_long() -> LessonRefusal {
    words::REFUSED_LONG.fill(&[("most", (MOST_BYTES / 1000).to_string())])
}

impl Lesson {
    pub fn from_file(bytes: &[u8]) -> Result<Self, LessonRefusal> {
        if bytes.len() > MOST_FILE_BYTES {
            return Err(too_long());
        }
        let decoded = decode(bytes);
        let mut lesson = Self::read(&decoded.text)?;
        if decoded.is_guessed {
            let line = lesson.text.lines().take_while(|line| line.is_ascii()).count() + 1;
            let text = words::MISTAKE_ENCODING.fill(&[]);
            lesson.mistakes.insert(0, LessonMistake { line, step: None, text });
        }
        Ok(lesson)
    }

    pub fn read(text: &str) -> Result<Self, LessonRefusal> {
        Self::checked_by(text, faults_of)
    }

    /// Checking every screen would delay the page's start, so a test does that for ours.
    pub(super) fn built_in(name: &'static str, text: &str) -> Self {
        let lesson = Self::checked_by(text, |_, _| Vec::new()).expect("a test reads it");
        Self { name: Some(name), ..lesson }
    }

    fn checked_by(
        text: &str,
        check: fn(&Step, Lines) -> Vec<Fault>,
    ) -> Result<Self, LessonRefusal> {
        let text = normalised(text);
        if text.len() > MOST_BYTES {
            return Err(too_long());
        }
        let ReadLesson { manuscript, lines, mut mistakes } = ReadLesson::of(&text);
        if manuscript.steps.len() > MOST_STEPS {
            let slots =
                [("steps", manuscript.steps.len().to_string()), ("most", MOST_STEPS.to_string())];
            return Err(words::REFUSED_STEPS.fill(&slots));
        }
        let mut playable = Vec::new();
        for (index, (step, lines)) in manuscript.steps.iter().zip(lines).enumerate() {
            let faults = match missing_screen(step) {
                Some(text) => vec![(lines.question.max(lines.link), text)],
                None => {
                    playable.push(index);
                    check(step, lines)
                }
            };
            let step = Some(index);
            mistakes.extend(faults.into_iter().map(|(line, text)| LessonMistake {
                line,
                step,
                text,
            }));
        }
        mistakes.sort_by_key(|mistake| mistake.line);
        if playable.is_empty() {
            let first = mistakes.first().map(|mistake| format!(" {mistake}")).unwrap_or_default();
            return Err(words::REFUSED_EMPTY.fill(&[]) + &first);
        }
        Ok(Self { name: None, manuscript, mistakes, text, playable, compressed: OnceCell::new() })
    }

    /// As plain text.
    pub fn title(&self) -> String {
        self.manuscript.plain_title()
    }

    /// Its length, and what a reader should know already.
    pub fn demands(&self) -> String {
        let (steps, assumes) = (self.steps(), plain_text(&self.manuscript.assumes));
        let phrase = if assumes.is_empty() { words::LENGTH } else { words::LENGTH_AND_ASSUMED };
        phrase.fill(&[
            ("steps", steps.to_string()),
            ("minutes", (steps * SECONDS_A_STEP).div_ceil(60).to_string()),
            ("assumes", assumes.trim_end_matches('.').into()),
        ])
    }

    pub fn steps(&self) -> u64 {
        self.playable.len() as u64
    }

    fn index_of(&self, number: u64) -> Option<usize> {
        self.playable.get(usize::try_from(number).ok()?.checked_sub(1)?).copied()
    }

    /// Steps count from 1.
    pub fn step(&self, number: u64) -> Option<&Step> {
        self.manuscript.steps.get(self.index_of(number)?)
    }

    pub fn numbered_steps(&self) -> impl Iterator<Item = (u64, &Step)> {
        (1..).map_while(|number| Some((number, self.step(number)?)))
    }

    /// The number of the manuscript's step with this index, or of the nearest before it.
    pub fn number_of(&self, index: usize) -> u64 {
        self.playable.iter().filter(|playable| **playable <= index).count().max(1) as u64
    }

    pub fn mistakes_in(&self, number: u64) -> impl Iterator<Item = &LessonMistake> {
        let index = self.index_of(number);
        self.mistakes.iter().filter(move |mistake| index.is_some() && mistake.step == index)
    }
}

impl Manuscript {
    pub fn plain_title(&self) -> String {
        Some(plain_text(&self.title))
            .filter(|title| !title.is_empty())
            .unwrap_or_else(|| words::UNTITLED.fill(&[]))
    }
}
