//! The guided tour.

use dimscope_core::experiments;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::SEED;
use dimscope_core::text::Text;

const TEXT: Text = Text(include_str!("../../../www/text/tour.txt"));

pub struct Step {
    pub settings: Settings,
    pub question: String,
    pub answer: String,
}

/// Steps count from 1.
pub fn step(number: u64) -> Option<Step> {
    let part = |name| TEXT.find(&format!("{number}.{name}"));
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
