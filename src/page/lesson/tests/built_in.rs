//! What the built-in lessons must have.

use crate::lesson::{BUILT_IN, Lesson, Manuscript, Node, inline, paragraphs};
use dimscope_core::settings::shared::{Answer, HIDE, LESSON, SHOW, Show};

#[test]
fn each_reads_as_any_other_lesson_with_no_mistake_and_is_as_the_editor_would_write_it() {
    for built_in in BUILT_IN {
        let text = &built_in.lesson().text;
        assert_eq!(Lesson::read(text).unwrap().mistakes, [], "{}", built_in.name);
        assert_eq!(&Manuscript::read(text).text(), text);
    }
    assert_eq!(LESSON.parameter.default.text(), Some(BUILT_IN[0].name));
}

#[test]
fn each_step_is_staged_and_has_one_right_choice_a_topic_and_a_recap() {
    for built_in in BUILT_IN {
        for (number, step) in built_in.lesson().numbered_steps() {
            let name = format!("{} {number}", built_in.name);
            let [question, answer] = [Answer::Hidden, Answer::Shown].map(|one| step.read(one).0);
            assert!(![question.get(SHOW), answer.get(SHOW)].contains(&Show::Both), "{name}");
            assert!(!question.get(HIDE).is_empty(), "{name}");
            assert_eq!(step.choices.iter().filter(|choice| choice.is_right).count(), 1, "{name}");
            assert!(![&step.topic, &step.recap, &step.answer].contains(&&String::new()), "{name}");
        }
    }
}

#[test]
fn the_first_visits_the_first_five_views() {
    let lesson = BUILT_IN[0].lesson();
    let mut views: Vec<_> =
        lesson.numbered_steps().map(|(_, step)| step.read(Answer::Hidden).0.view()).collect();
    views.dedup();
    assert_eq!(views, ["lln", "grid", "ball", "product", "ising"]);
}

#[test]
fn only_the_exercises_wait_for_the_typesetter_and_none_loses_a_character_to_markdown() {
    for step in BUILT_IN
        .iter()
        .filter(|one| one.name != "exercises")
        .flat_map(|one| one.lesson().manuscript.steps.clone())
    {
        assert_eq!(inline(&step.question), [Node::Text(step.question.clone())]);
        assert_eq!(
            paragraphs(&step.answer).iter().map(Node::plain).collect::<String>(),
            step.answer
        );
    }
}
