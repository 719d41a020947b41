//! The requests that workers serve for one experiment. All its series share the replies.

use super::series::Series;
use super::subject::Subject;
use super::task::Task;
use crate::experiments::{self, AnyReply, AnyRequest};
use crate::work::Work;
use std::rc::Rc;

#[derive(Clone)]
pub struct Precomputation {
    /// The indices of its series in their study.
    series: Vec<usize>,
    /// That of the first of them.
    subject: Rc<Subject>,
    requests: Rc<[AnyRequest]>,
    issued: usize,
    /// Beside each request.
    replies: Vec<Option<AnyReply>>,
}

impl Precomputation {
    pub fn of_each(all: &[Series]) -> Vec<Self> {
        let mut found: Vec<Self> = Vec::new();
        for (index, series) in all.iter().enumerate().filter(|(_, series)| series.awaits_theory()) {
            match found.iter_mut().rfind(|own| own.subject.link == series.subject.link) {
                Some(own) => own.series.push(index),
                None => found.push(Self {
                    series: vec![index],
                    subject: series.subject.clone(),
                    requests: series.requests.clone(),
                    issued: 0,
                    replies: vec![None; series.requests.len()],
                }),
            }
        }
        found
    }

    /// The series under whose index its tasks go out.
    pub fn first_series(&self) -> usize {
        self.series[0]
    }

    pub fn next_task(&mut self) -> Option<(usize, Task, Work)> {
        let (number, request) = (self.issued, *self.requests.get(self.issued)?);
        self.issued += 1;
        let task = Task::Precompute { link: self.subject.link.clone(), number, request };
        Some((self.first_series(), task, self.subject.experiment.work(request)))
    }

    /// With the last reply, every series learns its theory.
    pub fn accept(&mut self, number: usize, reply: AnyReply, all: &mut [Series]) {
        self.replies[number] = Some(reply);
        if self.replies.iter().any(Option::is_none) {
            return;
        }
        let mut experiment = experiments::build(&self.subject.settings);
        experiment.receive(self.replies.drain(..).flatten());
        let experiment = Rc::new(experiment);
        for index in &self.series {
            let series = &mut all[*index];
            series.inform(series.subject.knowing(experiment.clone()));
        }
    }
}
