//! The lessons. Each is a file in `www/lessons/`.

use crate::words::{LESSONS, common as words};
use dimscope_core::experiments;
use dimscope_core::settings::shared::{ANSWER, Answer, LESSON, PIN, SEED, TOUR};
use dimscope_core::settings::{Hidden, Settings, quoted};
use dimscope_core::text::Text;

/// An estimate of the time to read a question, guess, watch the run and read the answer.
const SECONDS_A_STEP: u64 = 80;

#[derive(Clone, Copy)]
pub struct Lesson {
    pub name: &'static str,
    text: &'static Text,
}

pub struct Step {
    lesson: Lesson,
    number: u64,
    link: &'static str,
    /// The keys that the answer changes. It also shows all that the question hid.
    reveal: &'static str,
    /// Its name in the list of steps, which does not give the answer away.
    pub topic: &'static str,
    pub question: &'static str,
    pub answer: &'static str,
    /// What to remember of it.
    pub recap: &'static str,
    /// When the cards are shown, if not always.
    cards: Option<&'static str>,
}

impl Lesson {
    /// In the order in which to take them.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut all: Vec<_> = LESSONS.iter().map(|(name, text)| Self { name, text }).collect();
        all.sort_by_key(|lesson| lesson.part("place"));
        all.into_iter()
    }

    pub fn next(self) -> Option<Self> {
        Self::all().skip_while(|lesson| lesson.name != self.name).nth(1)
    }

    fn part(self, key: &str) -> Option<&'static str> {
        self.text.find(key).map(|phrase| phrase.text)
    }

    fn named(name: &str) -> Option<Self> {
        Self::all().find(|lesson| lesson.name.eq_ignore_ascii_case(name))
    }

    pub fn of(settings: &Settings) -> Self {
        let usual = || Self::named(LESSON.parameter.default.text()?);
        Self::named(&settings.get(LESSON)).or_else(usual).expect("the usual lesson has a file")
    }

    /// The one that a new tour takes: the view's own, unless the link has chosen another.
    pub fn to_begin(settings: &Settings) -> Self {
        let chosen = Self::of(settings);
        let is_usual = Some(chosen.name) == LESSON.parameter.default.text();
        let is_own = |lesson: &Self| lesson.part("view") == Some(settings.view());
        Self::all().find(is_own).filter(|_| is_usual).unwrap_or(chosen)
    }

    /// The settings with a lesson and a step that exist.
    pub fn checked(settings: &Settings, notices: &mut Vec<String>) -> Settings {
        let (given, lesson) = (settings.get(LESSON), Self::of(settings));
        let names: Vec<_> = Self::all().map(|lesson| lesson.name).collect();
        let slots = [
            ("given", quoted(&given)),
            ("names", names.join(", ")),
            ("name", lesson.name.into()),
            ("step", settings.get(TOUR).to_string()),
            ("steps", lesson.steps().to_string()),
        ];
        notices.extend(Self::named(&given).is_none().then(|| words::LESSON_UNKNOWN.fill(&slots)));
        let step = settings.get(TOUR).min(lesson.steps());
        notices.extend((step != settings.get(TOUR)).then(|| words::LESSON_SHORTER.fill(&slots)));
        settings.with(LESSON, lesson.name.into()).with(TOUR, step)
    }

    pub fn title(self) -> &'static str {
        self.part("title").unwrap_or(self.name)
    }

    pub fn summary(self) -> &'static str {
        self.part("summary").unwrap_or_default()
    }

    /// Its length, and what a reader should know already.
    pub fn demands(self) -> String {
        words::LESSON_DEMANDS.fill(&[
            ("steps", self.steps().to_string()),
            ("minutes", (self.steps() * SECONDS_A_STEP).div_ceil(60).to_string()),
            ("assumes", self.part("assumes").unwrap_or_default().into()),
        ])
    }

    pub fn steps(self) -> u64 {
        self.text.0.iter().filter(|phrase| phrase.key.ends_with(".link")).count() as u64
    }

    /// Steps count from 1.
    pub fn step(self, number: u64) -> Option<Step> {
        let part = |name| self.part(&format!("{number}.{name}"));
        Some(Step {
            lesson: self,
            number,
            link: part("link")?,
            reveal: part("reveal").unwrap_or_default(),
            topic: part("topic")?,
            question: part("question")?,
            answer: part("answer")?,
            recap: part("recap")?,
            cards: part("cards"),
        })
    }
}

impl Step {
    /// Its screen before or after the answer, and what was wrong with its keys.
    pub fn read(&self, answer: Answer) -> (Settings, Vec<String>) {
        // After a `#`, a key takes the place of an earlier one.
        let link = match answer {
            Answer::Hidden => self.link.into(),
            Answer::Shown => format!("{}#hide=#{}", self.link, self.reveal),
        };
        let (settings, notices) = experiments::read(&link);
        let settings = settings.with(LESSON, self.lesson.name.into()).with(TOUR, self.number);
        (settings.with(ANSWER, answer), notices)
    }

    /// Its screen on this seed, which a run that it pins takes too.
    pub fn settings(&self, answer: Answer, seed: u64) -> Settings {
        let settings = self.read(answer).0.with(SEED, seed);
        let pin = experiments::pinned(&settings).map(|pin| pin.with(SEED, seed).experiment_link());
        settings.with(PIN, pin.unwrap_or_default())
    }

    /// Their numbers may give the answer away, or be beside the point.
    pub fn withholds_cards(&self, answer: Answer) -> bool {
        self.cards == Some("never")
            || (self.cards == Some("with the answer") && answer == Answer::Hidden)
    }

    /// Whether the answer is about these settings, and about nothing that they hide.
    pub fn describes(&self, settings: &Settings) -> bool {
        let own = self.settings(Answer::Shown, settings.get(SEED));
        own.experiment_link() == settings.experiment_link()
            && Hidden::of(settings).names().all(|name| Hidden::of(&own).has(name))
    }
}
