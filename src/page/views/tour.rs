//! The guided tour.

use crate::words::tour as words;
use dimscope_core::experiments;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::SEED;

pub struct Step {
    pub settings: Settings,
    pub question: String,
    pub answer: String,
}

/// Steps count from 1.
pub fn step(number: u64) -> Option<Step> {
    let part = |name| words::TEXT.find(&format!("{number}.{name}")).map(|phrase| phrase.text);
    Some(Step {
        settings: experiments::read(&format!("{}&tour={number}", part("link")?)).0,
        question: part("question")?.into(),
        answer: part("answer")?.into(),
    })
}

impl Step {
    /// Whether the answer still describes these settings. It holds for any seed.
    pub fn describes(&self, settings: &Settings) -> bool {
        self.settings.with(SEED, settings.get(SEED)).experiment_link() == settings.experiment_link()
    }
}
