//! The dialog that hands a lesson on: as a link, a frame, a file or an offline page.

use super::{browser, dom, files, loader, share};
use crate::lesson::{Lesson, Manuscript};
use crate::session::Shareable;
use crate::words::lessons as words;
use dimscope_core::format;
use dimscope_core::settings::shared::{READ, TOUR, UI, Ui};
use std::rc::Rc;

/// Many mail programs and course sites cut a longer address short.
const SAFE_LINK_LENGTH: usize = 2000;
const MOST_NAME_CHARACTERS: usize = 60;

pub fn prepare(lesson: &Lesson) {
    let address = |keys: String| browser::with_link(&format!("{}&{keys}", lesson.in_a_link()));
    let link = address(format!("{}=1", TOUR.key()));
    let framed = address(format!("{}=1&{}={}", TOUR.key(), UI.key(), Ui::Min.name()));
    dom::set_text(&dom::get("#hand-on-title"), &words::HAND_ON.fill(&[("title", lesson.title())]));
    share::field(Shareable::Lesson).set_value(&link);
    share::field(Shareable::Article).set_value(&address(format!("{}=on", READ.key())));
    share::field(Shareable::LessonFrame).set_value(&share::frame(&framed, &lesson.title()));
    let length = [("length", format::count(link.len() as f64))];
    let long = (link.len() > SAFE_LINK_LENGTH).then(|| words::LINK_IS_LONG.fill(&length));
    let cautions: Vec<_> = share::caution().into_iter().chain(long).collect();
    dom::set_text(&dom::get("#link-cautions"), &cautions.join(" "));
    tell(String::new());
}

fn tell(status: String) {
    dom::set_text(&dom::get("#hand-on [role=status]"), &status);
}

fn file_name(manuscript: &Manuscript, extension: &str) -> String {
    let title: String = manuscript.plain_title().chars().take(MOST_NAME_CHARACTERS).collect();
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.collect::<Vec<_>>().join("-").to_lowercase();
    format!("{}.{extension}", if stem.is_empty() { "lesson" } else { &stem })
}

pub fn save_text(manuscript: &Manuscript, text: &str) {
    let name = file_name(manuscript, "md");
    tell(files::outcome(files::download(&name, "text/markdown", text.as_bytes())));
}

pub fn save_offline_page(lesson: Rc<Lesson>) {
    tell(words::OFFLINE_FETCHING.fill(&[]));
    loader::single_file(move |page| {
        let Some(page) = page.and_then(|page| lesson.in_a_page(&page)) else {
            return tell(words::OFFLINE_FAILED.fill(&[]));
        };
        let name = file_name(&lesson.manuscript, "html");
        tell(files::outcome(files::download(&name, "text/html", page.as_bytes())));
    });
}
