//! A step's choices, as buttons. Once the answer is out they show which is right.

use super::{dom, prose};
use crate::lesson::Choice;
use crate::words::lessons as words;
use web_sys::Element;

pub fn show(list: &Element, choices: &[Choice], chosen: Option<usize>, is_answered: bool) {
    // The buttons are kept, and with them the keyboard's focus.
    let entries = dom::all(list, "li");
    entries.iter().skip(choices.len()).for_each(|entry| entry.remove());
    let has_a_right_one = choices.iter().any(|choice| choice.is_right);
    for (index, choice) in choices.iter().enumerate() {
        let entry = entries.get(index).cloned();
        let entry = entry.unwrap_or_else(|| dom::add_from_template(list, "answer-choice"));
        let (button, is_chosen) = (dom::find(&entry, "button"), chosen == Some(index));
        let (mark, word) = match choice.is_right {
            true if is_answered => ("right", words::CHOICE_RIGHT.text),
            false if is_answered && is_chosen && has_a_right_one => {
                ("wrong", words::CHOICE_WRONG.text)
            }
            _ => ("", ""),
        };
        dom::set_attribute(&button, "data-value", &index.to_string());
        dom::set_attribute(&button, "data-mark", mark);
        dom::set_attribute(&button, "aria-pressed", &is_chosen.to_string());
        dom::set_attribute(&button, "aria-disabled", &is_answered.to_string());
        dom::set_text(&dom::find(&entry, "b"), &Choice::letter(index).to_string());
        prose::set_line(&dom::find(&entry, ".text"), &choice.text);
        dom::set_text(&dom::find(&entry, ".unseen"), word);
    }
}
