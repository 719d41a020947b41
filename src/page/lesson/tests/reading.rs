//! The format, and its mistakes.

use super::EXAMPLE;
use crate::lesson::{Cards, Lesson, Manuscript};

fn mistakes(text: &str) -> Vec<String> {
    Lesson::read(text).unwrap().mistakes.iter().map(ToString::to_string).collect()
}

/// Each with a star if it is right.
fn choices(line: &str) -> Vec<String> {
    let step = Manuscript::read(&format!("## Q\nlink: d=2\nchoices: {line}")).steps.remove(0);
    step.choices
        .iter()
        .map(|one| format!("{}{}", ["", "✓"][one.is_right as usize], one.text))
        .collect()
}

#[test]
fn the_example_has_a_question_and_a_plain_slide() {
    let lesson = Lesson::read(EXAMPLE).unwrap();
    let [first, second] = [1, 2].map(|number| lesson.step(number).unwrap());
    assert_eq!((lesson.title(), lesson.steps()), ("Rare events".into(), 2));
    assert_eq!(lesson.manuscript.introduction, "An optional introduction.");
    assert_eq!(first.question, "Of 100,000 standard normal draws, how many exceed 4?");
    assert_eq!(first.answer, r"About 3, since $P(Z > 4) = 3.2 \times 10^{-5}$.");
    assert_eq!((first.is_plain(), second.is_plain()), (false, true));
    assert_eq!(lesson.mistakes, []);
}

#[test]
fn case_spacing_and_an_editors_wrapping_change_nothing() {
    let usual = Manuscript::read(EXAMPLE);
    let address = "https://example.org/dimscope/#view=ball&d=3";
    for text in [
        EXAMPLE.replace('\n', "\n\n\n"),
        EXAMPLE.replace('\n', " \t\n"),
        EXAMPLE.replace("link:", "LINK :").replace("choices: ", "Choices："),
        EXAMPLE.replace("## ", "##").replace("4?\n", "4? ##\n"),
        EXAMPLE.replace(address, &format!("<{address}>")),
        EXAMPLE.replace(address, &format!("[the ball]({address})")),
        EXAMPLE.replace(address, &format!("`{address}`")),
    ] {
        assert_eq!(Manuscript::read(&text), usual, "{text}");
    }
}

#[test]
fn a_bar_in_tex_and_a_star_of_emphasis_are_part_of_their_choice() {
    assert_eq!(choices(r"$|x|$ | *$P(A|B)$ | a \| b"), ["$|x|$", "✓$P(A|B)$", r"a \| b"]);
    assert_eq!(choices("$5 | * $10 |"), ["$5", "✓$10"]);
    assert_eq!(
        choices("**no** | ***yes** | * 2*3 | *$a*b$"),
        ["**no**", "✓**yes**", "✓2*3", "✓$a*b$"]
    );
    assert_eq!(choices("*one* | two"), ["*one*", "two"]);
    assert!(mistakes("## Q\nlink: d=2\nchoices: *one* | two")[0].contains("could be the right"));
}

#[test]
fn code_and_ordinary_words_in_an_answer_are_not_keys_or_questions() {
    let answer = "Recap: in R,\n\n```r\nmean(x)\n## [1] 0.5\nlink: x\n```";
    let code = answer.replace("link: x\n", "");
    let lesson = Lesson::read(&format!("## Q\nlink: d=2\nCards: Never\n\n{code}")).unwrap();
    let step = lesson.step(1).unwrap();
    assert_eq!((&step.answer, step.cards, &*step.recap), (&code, Some(Cards::Never), ""));
    assert_eq!(lesson.mistakes, []);
    assert_eq!(Lesson::read("## A\nlink: d=2\n```\n## B\nlink: d=3").unwrap().steps(), 2);
}

#[test]
fn a_mistake_has_its_line_and_the_other_steps_play() {
    for (step, line, words, steps) in [
        ("## Q\nAn answer.", 4, "no “link:”", 2),
        ("## Q\nlink: the one from Tuesday", 5, "no “link:”", 2),
        ("## Q\nlink: #tour=3", 5, "only names a step", 2),
        ("## Q\nlink: view=bal", 5, "“bal” is not a known name", 3),
        ("## Q\nlink: view=own&f=sin(x", 5, "f: ", 3),
        ("## Q\nlink: d=2\n\nreveal: d=0", 7, "d: “0”", 3),
        ("## Q\nlink: d=2\nrevael: d=3", 6, "Did you mean “reveal:”", 3),
        ("## Q\nlink: d=2\nreveal d=3", 6, "Did you mean “reveal:”", 3),
        ("## Q\nlink: d=2\nchoices: a | b*", 6, "goes before it", 3),
        ("## Q\nlink: d=2\n\nSo:\n$\\frac{a}{b$", 8, "looks like TeX", 3),
        ("## Is $ x^2 $ large?\nlink: d=2", 4, "looks like TeX", 3),
        ("## Q\nlink: d=2\ncards: late", 6, "“late” is not known", 3),
        ("## Q\nlink: d=2\nchoices: a, b", 6, "only one choice", 3),
        ("## Q\nlink: d=2\nYes.\nchoices: a | b", 7, "after the start of the answer", 3),
        ("## Q\nand more?\nlink: d=2", 5, "between the question", 3),
        ("### Q\nlink: d=2", 5, "already has “link:”", 2),
    ] {
        let text = format!("# T\n## First\nlink: d=1\n{step}\n## Last\nlink: d=9");
        let (lesson, found) = (Lesson::read(&text).unwrap(), mistakes(&text));
        assert_eq!((found.len(), lesson.steps()), (1, steps), "{step}: {found:?}");
        assert!(
            found[0].starts_with(&format!("Line {line} ")) && found[0].contains(words),
            "{found:?}"
        );
        assert_eq!(lesson.step(steps).unwrap().question, "Last");
    }
}

#[test]
fn the_limits_are_200_steps_and_200_kilobytes() {
    let step = "## Q\nlink: d=2\n";
    assert_eq!(Lesson::read(&step.repeat(200)).unwrap().steps(), 200);
    assert!(Lesson::read(&step.repeat(201)).unwrap_err().contains("201 steps"));
    let of_length =
        |bytes: usize| Lesson::read(&(step.to_string() + &"a".repeat(bytes - step.len())));
    assert!(of_length(200_000).is_ok());
    assert!(of_length(200_001).unwrap_err().contains("200 kB"));
    assert!(Lesson::read("Only words.").unwrap_err().contains("no step"));
}
