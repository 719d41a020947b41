//! Properties of the reader and the writer, on generated texts.
//!
//! `cargo test -p dimscope-page a_million_texts -- --ignored` is the long run.

use super::EXAMPLE;
use crate::lesson::{BUILT_IN, Choice, Lesson, Manuscript, Node, Step, inline, mathml, paragraphs};
use dimscope_core::settings::shared::Answer;
use dimscope_core::settings::without_lesson;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const PIECES: &str = "\n¦\n\n¦\r¦ ¦\t¦#¦## ¦\n## Q\n¦\nlink: ¦\nreveal: ¦\nchoices: ¦\ncards: ¦\ntopic: ¦\
    assumes:¦lnk:¦|¦｜¦*¦**¦_¦$¦$$¦\\¦`¦\n```\n¦\n~~~¦[¦](¦)¦![¦<¦>¦<script>¦&#106;¦javascript:¦https://a¦\
    \n- ¦\n> ¦\n|-|-|\n¦d=2¦&¦view=own&f=¦%¦%FF¦:¦：¦é¦שלום¦\u{202E}¦\u{FEFF}¦\0¦😀¦word";

struct Generator(Xoshiro256PlusPlus);

impl Generator {
    fn text(&mut self, most_pieces: usize) -> String {
        let pieces: Vec<_> = PIECES.split('¦').collect();
        let count = self.0.random_range(0..=most_pieces);
        (0..count).map(|_| pieces[self.0.random_range(0..pieces.len())]).collect()
    }

    /// With pieces put in, stretches cut out, and now and then a byte changed.
    fn damaged(&mut self, text: &str) -> Vec<u8> {
        let mut bytes = text.as_bytes()[..text.len().min(900)].to_vec();
        for _ in 0..self.0.random_range(1..8) {
            let start = self.0.random_range(0..=bytes.len());
            let end = bytes.len().min(start + self.0.random_range(0..12));
            let mut piece = self.text(6).into_bytes();
            piece.extend(self.0.random_bool(0.05).then(|| self.0.random::<u8>()));
            bytes.splice(start..end, piece);
        }
        bytes
    }

    fn manuscript(&mut self) -> Manuscript {
        let mut step = || Step {
            question: self.text(5),
            link: "d=2".into(),
            choices: [true, false, false]
                .map(|is_right| Choice { text: self.text(3) + "x", is_right })
                .into(),
            topic: self.text(2),
            answer: self.text(12),
            ..Step::default()
        };
        let steps = vec![step(), step(), step()];
        Manuscript { title: self.text(4), assumes: self.text(2), introduction: self.text(9), steps }
    }
}

fn assert_harmless(nodes: &[Node]) {
    for node in nodes {
        if let Node::Element { attributes, children, .. } = node {
            let mut addresses = attributes.iter().filter(|(name, _)| *name == "href");
            assert!(addresses.all(|(_, to)| to.to_lowercase().starts_with("https://")), "{node:?}");
            assert_harmless(children);
        }
    }
}

/// Returns whether it could be played.
fn check_file(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    assert_harmless(
        &[paragraphs(&text), inline(&text), mathml(&text).unwrap_or_default()].concat(),
    );
    let Ok(lesson) = Lesson::from_file(bytes) else { return false };
    let lines = 1..=lesson.text.lines().count() + 1;
    assert!(lesson.mistakes.iter().all(|mistake| lines.contains(&mistake.line)), "{text:?}");
    for (_, step) in lesson.numbered_steps() {
        assert!(step.describes(&step.settings(Answer::Shown, 1)), "{text:?}");
    }
    let link = lesson.in_a_link();
    let linked = Lesson::from_link(&without_lesson(&link).1.unwrap()).unwrap();
    assert_eq!(linked.manuscript, lesson.manuscript, "{text:?}");
    true
}

/// Whatever is typed into the editor stays in its own step and its own field.
fn check_manuscript(typed: &Manuscript) {
    let (text, letters) =
        (typed.text(), |text: &str| text.replace(|c: char| !c.is_alphabetic(), ""));
    let fields = |manuscript: &Manuscript| {
        let Manuscript { title, assumes, introduction, steps } = manuscript;
        let of_a_step = |step: &Step| {
            let marked = |one: &Choice| format!("{}{}", one.text, one.is_right);
            let choices = step.choices.iter().map(marked).collect::<Vec<_>>().join("or");
            [&step.question, &step.link, &choices, &step.topic, &step.answer]
                .map(|one| letters(one))
        };
        (
            [title, assumes, introduction].map(|one| letters(one)),
            steps.iter().map(of_a_step).collect::<Vec<_>>(),
        )
    };
    assert_eq!(fields(&Manuscript::read(&text)), fields(typed), "{text:?}");
}

fn check(texts: u64) {
    let mut originals: Vec<_> = BUILT_IN.iter().map(|one| one.lesson().text.clone()).collect();
    originals.push(EXAMPLE.into());
    let mut playable = 0;
    for seed in 0..texts {
        let mut generator = Generator(Xoshiro256PlusPlus::seed_from_u64(seed));
        playable +=
            u64::from(check_file(&generator.damaged(&originals[seed as usize % originals.len()])));
        check_file(generator.text(40).as_bytes());
        check_manuscript(&generator.manuscript());
    }
    println!("{playable} of {texts} damaged lessons could be played");
    assert!(2 * playable > texts);
}

#[test]
fn no_text_breaks_the_reader_or_escapes_its_field() {
    check(3000);
}

#[test]
#[ignore = "it takes about 13 minutes"]
fn a_million_texts_of_each_kind() {
    check(1_000_000);
}
