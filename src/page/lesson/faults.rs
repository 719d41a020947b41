//! What can be wrong with a step that has been read: its screens, and its TeX.

use super::manuscript::Step;
use super::node::Node;
use super::prose::{inline, paragraphs, unread_tex};
use super::reader::Lines;
use crate::words::lessons as words;
use dimscope_core::experiments;
use dimscope_core::settings::shared::Answer;
use dimscope_core::settings::{given_in, quoted};

/// A line, and what is wrong with it.
pub type Fault = (usize, String);

pub fn faults_of(step: &Step, lines: Lines) -> Vec<Fault> {
    [faults_of_screens(step, lines), faults_of_tex(step, lines)].concat()
}

/// Why it cannot be played at all.
pub fn missing_screen(step: &Step) -> Option<String> {
    let has = |key| given_in(&step.link, key).is_some();
    let is_an_address = step.link.contains('=') || step.link.contains("://");
    match () {
        () if !is_an_address => Some(words::MISTAKE_NO_LINK.fill(&[])),
        () if has("tour") && !has("view") => Some(words::MISTAKE_OTHER_LESSON.fill(&[])),
        () => None,
    }
}

fn faults_of_tex(step: &Step, lines: Lines) -> Vec<Fault> {
    let choices = step.choices.iter().map(|choice| (lines.choices, inline(&choice.text)));
    let others =
        [(lines.question, inline(&step.question)), (lines.answer, paragraphs(&step.answer))];
    let fault = |(line, nodes): (usize, Vec<Node>)| {
        Some((line, words::MISTAKE_TEX.fill(&[("given", quoted(unread_tex(&nodes)?))])))
    };
    others.into_iter().chain(choices).filter_map(fault).collect()
}

fn faults_of_screens(step: &Step, lines: Lines) -> Vec<Fault> {
    let of_the_link = faults_of_screen(step, Answer::Hidden);
    let mut of_the_reveal = faults_of_screen(step, Answer::Shown);
    of_the_reveal.retain(|text| !step.reveal.is_empty() && !of_the_link.contains(text));
    let at = |line, texts: Vec<String>| texts.into_iter().map(move |text| (line, text));
    at(lines.link, of_the_link).chain(at(lines.reveal, of_the_reveal)).collect()
}

fn faults_of_screen(step: &Step, answer: Answer) -> Vec<String> {
    let (settings, notices) = step.read(answer);
    let fatal = experiments::build(&settings).remarks().into_iter().filter(|one| one.is_fatal);
    notices
        .into_iter()
        .chain(fatal.map(|remark| format!("{}: {}", remark.key, remark.text)))
        .collect()
}
