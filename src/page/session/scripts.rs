//! Runs that `dimscope.run` asks for. They share the workers, and leave the screen alone.

use super::job::Script;
use super::state::Session;
use dimscope_core::run::{Invocation, Options, Report};

impl Session {
    pub fn start_script(&mut self, ticket: u64, link: &str, options: &Options) {
        let (invocation, study) = Invocation::read(link, options);
        let job = self.job(study);
        self.scripts.push(Script { job, invocation, ticket });
    }

    /// Each with its ticket.
    pub fn finished_scripts(&mut self) -> Vec<(u64, Report)> {
        let finished = self.scripts.extract_if(.., |script| script.job.study.is_done());
        finished
            .map(|script| (script.ticket, script.invocation.report(&script.job.study)))
            .collect()
    }

    /// Gives up the scripts that are still running, and returns their tickets.
    pub fn abandon_scripts(&mut self) -> Vec<u64> {
        self.scripts.drain(..).map(|script| script.ticket).collect()
    }
}
