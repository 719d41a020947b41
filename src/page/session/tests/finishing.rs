//! Sampling on the test's own thread, for every test that needs a finished session.

use crate::session::job::Bundle;
use crate::session::state::Session;
use dimscope_core::run::TaskRunner;

impl Session {
    pub fn new(link: &str, workers: usize) -> Self {
        let mut session = Self::empty(workers);
        session.open(link);
        session
    }

    /// Does all the work that is allowed at the moment, on this thread.
    pub fn work(&mut self) {
        while let Some(bundle) = self.next_bundle(0) {
            self.finish(&bundle);
        }
    }

    pub fn finish(&mut self, bundle: &Bundle) -> bool {
        self.accept(bundle, TaskRunner::default().perform_all(bundle.tasks.iter().cloned()), 0.004)
    }

    pub fn finished(link: &str) -> Self {
        let mut session = Self::new(link, 2);
        session.playback.hurry();
        session.work();
        session
    }
}
