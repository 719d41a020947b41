//! A lesson as it is written. Its texts are Markdown.

use dimscope_core::settings::choices;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Manuscript {
    pub title: String,
    /// What a reader should know already.
    pub assumes: String,
    pub introduction: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub question: String,
    /// The screen of the question. A step without one cannot be played.
    pub link: String,
    /// The keys that the answer changes. It also shows all that the question hid.
    pub reveal: String,
    /// `None` is as `always`.
    pub cards: Option<Cards>,
    pub choices: Vec<Choice>,
    /// Its name in the list of steps, which does not give the answer away.
    pub topic: String,
    /// What to remember of it.
    pub recap: String,
    pub answer: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choice {
    pub text: String,
    pub is_right: bool,
}

choices! {
    /// When the table of estimates is shown. It may give the answer away, or be beside the point.
    pub enum Cards { Always = "always", WithTheAnswer = "with the answer", Never = "never" }
}

impl Step {
    /// Whether it is a plain slide, with nothing to reveal.
    pub fn is_plain(&self) -> bool {
        self.answer.trim().is_empty()
            && self.reveal.is_empty()
            && !self.choices.iter().any(|choice| choice.is_right)
    }

    /// Its recap, or else the first paragraph of its answer.
    pub fn summary(&self) -> &str {
        let first = self.answer.split("\n\n").next().unwrap_or_default();
        if self.recap.is_empty() { first } else { &self.recap }
    }
}

impl Choice {
    /// As many as there are letters to name them.
    pub const MOST: usize = 26;

    /// A, B and so on, from 0.
    pub fn letter(index: usize) -> char {
        ('A'..='Z').nth(index).unwrap_or('?')
    }
}
