//! From a manuscript to the text that reads back as it.

use super::encoding::normalised;
use super::manuscript::{Choice, Manuscript, Step};
use super::syntax::{BARS, COLONS, Fence, LessonKey, heading, indices_of, keyed, misspelt};

impl Manuscript {
    pub fn text(&self) -> String {
        let mut text =
            heading_line("#", &self.title) + &key_line(LessonKey::Assumes, &self.assumes);
        text += &prose(&self.introduction);
        self.steps.iter().fold(text, |text, step| text + "\n" + &step_text(step))
    }
}

fn step_text(step: &Step) -> String {
    [
        heading_line("##", &step.question),
        format!("{}: {}\n", LessonKey::Link.name(), one_line(&step.link)),
        key_line(LessonKey::Reveal, &step.reveal),
        key_line(LessonKey::Cards, step.cards.map_or("", |cards| cards.name())),
        key_line(LessonKey::Choices, &choices(&step.choices)),
        key_line(LessonKey::Topic, &step.topic),
        key_line(LessonKey::Recap, &step.recap),
        prose(&step.answer),
    ]
    .concat()
}

fn one_line(text: &str) -> String {
    normalised(text).trim().replace('\n', " ")
}

fn heading_line(marks: &str, text: &str) -> String {
    let text = one_line(text);
    // The reader takes closing marks away, so these need some of their own.
    let is_closed = format!(" {text}").ends_with(&format!(" {marks}"));
    format!("{marks} {text} {}", if is_closed { marks } else { "" }).trim_end().to_string() + "\n"
}

fn key_line(key: LessonKey, value: &str) -> String {
    let value = one_line(value);
    if value.is_empty() { value } else { format!("{}: {value}\n", key.name()) }
}

fn choices(choices: &[Choice]) -> String {
    let texts = choices.iter().filter(|choice| !one_line(&choice.text).is_empty()).map(choice);
    texts.collect::<Vec<_>>().join(" | ")
}

fn choice(Choice { text, is_right }: &Choice) -> String {
    let mut text = one_line(text);
    // A lone `$` could pair with one in a later choice.
    for index in indices_of(&[BARS[0], BARS[1], '$'], &text).into_iter().rev() {
        text.insert(index, '\\');
    }
    // Markdown has a second way to write emphasis, which cannot be taken for the mark.
    let stars = text.len() - text.trim_start_matches('*').len();
    if stars > 0 {
        let (marks, other) = ("*".repeat(stars), "_".repeat(stars));
        text = match text[stars..].split_once(&marks) {
            Some((stressed, rest)) => format!("{other}{stressed}{other}{rest}"),
            None => format!("\\{text}"),
        };
    }
    match is_right {
        true if text.contains('*') => format!("* {text}"),
        true => format!("*{text}"),
        false => text,
    }
}

/// After a blank line, with a backslash wherever a line would be taken for more than text.
fn prose(text: &str) -> String {
    let (mut written, mut fence) = (String::new(), Fence::default());
    for line in normalised(text).trim().lines() {
        let is_code = fence.covers(line);
        let is_a_key = keyed(line).is_some_and(|(key, _)| !is_code || key == LessonKey::Link);
        let index = match () {
            () if is_a_key || (!is_code && misspelt(line).is_some()) => line.find(COLONS),
            () if !is_code && heading(line, "##").is_some() => line.find('#'),
            () => None,
        };
        written += &match index {
            Some(index) => format!("\n{}\\{}", &line[..index], &line[index..]),
            None => format!("\n{line}"),
        };
    }
    if written.is_empty() { written } else { written + "\n" }
}
