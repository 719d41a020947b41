//! The page speaks in the textbook's terms, and defines them.

use crate::lesson::{BUILT_IN, Step};
use crate::session::Session;
use crate::views::catalogue::VIEWS;
use crate::views::glossary::{Term, with_terms};
use crate::words::{MATHS, common, glossary, lessons};
use dimscope_core::text::{formulas, verdicts};

fn steps() -> &'static [Step] {
    BUILT_IN.iter().flat_map(|one| one.lesson().manuscript.steps.clone()).collect::<Vec<_>>().leak()
}

/// All that a reader can be told, apart from the lessons' questions, which may be vivid.
fn statements() -> Vec<&'static str> {
    let files = VIEWS.iter().map(|view| view.words.0).chain(MATHS.iter().map(|(_, text)| text));
    let files = files.chain([&common::TEXT, &lessons::TEXT, &formulas::TEXT, &verdicts::TEXT]);
    // What follows a preset's name is a link.
    let phrases =
        files.flat_map(|text| text.0).map(|phrase| match phrase.key.starts_with("preset.") {
            true => phrase.text.split(" | ").next().unwrap(),
            false => phrase.text,
        });
    phrases
        .chain(steps().iter().flat_map(|step| [&*step.topic, &step.answer, &step.recap]))
        .collect()
}

fn has_word(text: &str, word: &str) -> bool {
    let spaced: String =
        text.to_lowercase().chars().map(|c| if c.is_alphabetic() { c } else { ' ' }).collect();
    ["", "s"].iter().any(|plural| format!(" {spaced} ").contains(&format!(" {word}{plural} ")))
}

fn marked(text: &str) -> Vec<(&str, &str)> {
    with_terms(text).into_iter().filter_map(|(piece, term)| Some((piece, term?.key))).collect()
}

#[test]
fn no_statement_uses_an_image_in_the_place_of_a_term() {
    let images = [
        "funnel",
        "hill",
        "ghost",
        "met",
        "mend",
        "dart",
        "blessing",
        "rim",
        "skin",
        "calm",
        "error bar",
        "card",
        "scout",
    ];
    for text in statements().into_iter().chain(Term::all().map(|term| term.definition)) {
        // That target has no other name.
        let text = text.replace("Neal’s funnel", "");
        assert_eq!(images.iter().find(|image| has_word(&text, image)), None, "{text}");
    }
}

#[test]
fn no_step_points_to_a_side_of_the_screen() {
    for text in steps().iter().flat_map(|step| [&*step.question, &step.answer]) {
        let sides = ["(left)", "(right)", "the left", "the right"];
        assert!(!sides.iter().any(|side| text.contains(side)), "{text}");
    }
}

#[test]
fn a_student_meets_each_term_of_the_syllabus_in_a_lesson_and_can_tap_it() {
    let texts: Vec<_> = steps().iter().flat_map(|step| [&*step.question, &step.answer]).collect();
    for name in [
        "standard error",
        "confidence interval",
        "coverage",
        "relative error",
        "proposal",
        "importance weight",
        "effective sample size",
        "self-normalised",
        "quasi-Monte Carlo",
        "marginal likelihood",
        "prior",
        "likelihood",
        "posterior",
    ] {
        let term = Term::all().find(|term| term.name() == name).expect(name);
        let is_marked = |text: &&str| {
            marked(text).iter().any(|(piece, key)| *key == term.key && piece.contains(name))
        };
        assert!(texts.iter().any(is_marked), "{name}");
    }
    assert_eq!(Term::all().count(), glossary::TEXT.0.len(), "every entry can be read");
}

#[test]
fn the_first_and_longest_use_of_a_term_is_marked_and_only_as_whole_words() {
    assert_eq!(
        marked(
            "Proposals, a proposal, the true standard error, standard errors, κ = 2 and a priority on white modems."
        ),
        [
            ("Proposals", "proposal"),
            ("true standard error", "true_se"),
            ("standard errors", "se"),
            ("κ", "kappa")
        ]
    );
    assert_eq!(
        marked("The marginal likelihood, and the marginal likelihood."),
        [("marginal likelihood", "evidence")]
    );
}

#[test]
fn marking_loses_no_character() {
    let sentence = Session::new("", 2).sentence();
    for text in statements().into_iter().chain([&sentence[..], "", "κκ ’κ’ prior’s 𝜑hit"])
    {
        assert_eq!(with_terms(text).into_iter().map(|(piece, _)| piece).collect::<String>(), text);
    }
}
