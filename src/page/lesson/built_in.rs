//! The lessons that come with the page. Each is a file in `www/lessons/`.

use super::playable::Lesson;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::LESSON;
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct BuiltIn {
    pub name: &'static str,
    /// The view from which `T` starts it.
    view: Option<&'static str>,
    text: &'static str,
}

macro_rules! built_in {
    ($name:literal, $view:expr) => {
        BuiltIn {
            name: $name,
            view: $view,
            text: include_str!(concat!("../../../www/lessons/", $name, ".md")),
        }
    };
}

/// In the order in which to take them. The first is the usual one.
pub const BUILT_IN: [BuiltIn; 9] = [
    built_in!("curse", None),
    built_in!("trust", None),
    built_in!("geometry", Some("space")),
    built_in!("cures", Some("evidence")),
    built_in!("chains", Some("chains")),
    built_in!("traps", Some("own")),
    built_in!("variance", None),
    built_in!("rare", None),
    built_in!("exercises", None),
];

thread_local! {
    static READ: [OnceCell<Rc<Lesson>>; BUILT_IN.len()] = Default::default();
}

impl BuiltIn {
    pub fn named(name: &str) -> Option<Self> {
        BUILT_IN.into_iter().find(|lesson| lesson.name.eq_ignore_ascii_case(name))
    }

    pub fn of(settings: &Settings) -> Self {
        Self::named(&settings.get(LESSON)).unwrap_or(BUILT_IN[0])
    }

    pub fn for_view(view: &str) -> Self {
        BUILT_IN.into_iter().find(|lesson| lesson.view == Some(view)).unwrap_or(BUILT_IN[0])
    }

    fn index(self) -> usize {
        BUILT_IN.iter().take_while(|other| other.name != self.name).count()
    }

    pub fn next(self) -> Option<Self> {
        BUILT_IN.get(self.index() + 1).copied()
    }

    /// It is read when first wanted.
    pub fn lesson(self) -> Rc<Lesson> {
        let read = || Rc::new(Lesson::built_in(self.name, self.text));
        READ.with(|lessons| lessons[self.index()].get_or_init(read).clone())
    }
}
