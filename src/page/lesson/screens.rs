//! The screens of a step: from its keys to settings, and from staged settings to its keys.

use super::manuscript::{Cards, Step};
use crate::views::VIEWS;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{
    ANSWER, Answer, HIDE, KEYS, LESSON, PIN, READ, SEED, SHOW, Show, THEME, TOUR, UI,
};
use dimscope_core::settings::{Hidden, Name, Settings, encoded, given_in, is_bare};

/// They belong to whoever plays the lesson, and not to its author.
const OF_THE_PLAYER: [Name; 7] =
    [THEME.key(), UI.key(), KEYS.key(), LESSON.key(), TOUR.key(), ANSWER.key(), READ.key()];

fn without_the_player(settings: &Settings) -> Settings {
    let parameters = OF_THE_PLAYER.into_iter().filter_map(|key| settings.parameter(key));
    parameters.fold(settings.clone(), |all, one| all.with_value(one.key, one.default))
}

impl Step {
    fn keys(&self, answer: Answer) -> String {
        let link = if is_bare(&self.link) { VIEWS[0].words.opening() } else { &self.link };
        match answer {
            Answer::Shown if self.reveals_a_whole_screen() => self.reveal.clone(),
            // After a `#`, a key takes the place of an earlier one.
            Answer::Shown if !self.is_plain() => format!("{link}#hide=#{}", self.reveal),
            _ => link.into(),
        }
    }

    /// The page leaves defaults out of its addresses, so one of those must stand alone.
    fn reveals_a_whole_screen(&self) -> bool {
        let view = |link: &str| experiments::read(link).0.view();
        let has = |key| given_in(&self.reveal, key).is_some();
        self.reveal.contains("://")
            || (has("view") && (has("v") || view(&self.reveal) != view(&self.link)))
    }

    /// Its screen before or after the answer, and what was wrong with its keys.
    pub fn read(&self, answer: Answer) -> (Settings, Vec<String>) {
        let (settings, notices) = experiments::read(&self.keys(answer));
        let answer = if self.is_plain() { Answer::Hidden } else { answer };
        (without_the_player(&settings).with(ANSWER, answer), notices)
    }

    /// Whether that screen sets this key itself.
    pub fn sets(&self, key: Name, answer: Answer) -> bool {
        given_in(&self.keys(answer), &key).is_some()
    }

    /// Its screen on its own seed, or else on this one, which a run that it pins takes too.
    pub fn settings(&self, answer: Answer, seed: u64) -> Settings {
        let settings = self.read(answer).0;
        if self.sets(SEED.key(), answer) {
            return settings;
        }
        let settings = settings.with(SEED, seed);
        let pin = experiments::pinned(&settings).map(|pin| pin.with(SEED, seed).experiment_link());
        settings.with(PIN, pin.unwrap_or_default())
    }

    pub fn withholds_cards(&self, answer: Answer) -> bool {
        match self.cards {
            Some(Cards::Never) => true,
            Some(Cards::WithTheAnswer) => answer == Answer::Hidden && !self.is_plain(),
            Some(Cards::Always) | None => false,
        }
    }

    /// Whether the answer is about these settings, and about nothing that they hide.
    pub fn describes(&self, settings: &Settings) -> bool {
        let own = self.settings(Answer::Shown, settings.get(SEED));
        own.experiment_link() == settings.experiment_link()
            && Hidden::of(settings).names().all(|name| Hidden::of(&own).has(name))
    }

    /// Whether these settings are one of its screens, whichever plots it shows of them.
    pub fn has_screen(&self, answer: Answer, settings: &Settings) -> bool {
        let both = |settings: &Settings| without_the_player(settings).with(SHOW, Show::Both);
        both(&self.settings(answer, settings.get(SEED))) == both(settings)
    }

    /// Whether its answer has a screen of its own.
    pub fn changes_with_the_answer(&self) -> bool {
        !matches!(self.reveal.as_str(), "" | "hide=")
    }

    /// Takes these settings, with their seed and `v`, as one of its screens. An answer's screen
    /// that was taken before stays as it was.
    pub fn take_screen(&mut self, answer: Answer, settings: &Settings) {
        let screen = without_the_player(settings);
        if answer == Answer::Shown {
            return self.reveal_screen(&screen);
        }
        let revealed =
            self.changes_with_the_answer().then(|| self.settings(Answer::Shown, screen.get(SEED)));
        self.link = screen.link();
        revealed.inspect(|revealed| self.reveal_screen(&without_the_player(revealed)));
    }

    /// As the few keys that differ from the question's, where those say it all.
    fn reveal_screen(&mut self, screen: &Settings) {
        let question = self.read(Answer::Hidden).0.with(HIDE, String::new());
        let changed =
            screen.entries().filter(|(own, value)| question.value(own.key) != Some(*value));
        let keys: Vec<_> = changed
            .map(|(parameter, value)| format!("{}={}", parameter.key, encoded(&value.to_string())))
            .collect();
        self.reveal = if keys.is_empty() { "hide=".into() } else { keys.join("&") };
        let (read, notices) = self.read(Answer::Shown);
        if without_the_player(&read) != *screen || !notices.is_empty() {
            self.reveal = screen.link();
        }
    }
}
