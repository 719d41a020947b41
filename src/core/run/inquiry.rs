//! The questions that workers answer about one experiment, for theory too costly for the page's
//! own thread. All the series of that experiment share them.

use super::series::Series;
use super::subject::Subject;
use super::task::Task;
use crate::experiments::{self, Answer, Experiment, Question};
use crate::work::Work;
use std::rc::Rc;

#[derive(Clone)]
pub struct Inquiry {
    /// Of its series in their study.
    pub indices: Vec<usize>,
    link: String,
    questions: Rc<[Question]>,
    asked: usize,
    answers: Vec<(Question, Answer)>,
}

impl Inquiry {
    pub fn of_each(all: &[Series]) -> Vec<Self> {
        let mut inquiries: Vec<Self> = Vec::new();
        for (index, series) in all.iter().enumerate().filter(|(_, series)| series.awaits_theory()) {
            let link = &series.subject.link;
            match inquiries.iter_mut().rfind(|inquiry| inquiry.link == *link) {
                Some(inquiry) => inquiry.indices.push(index),
                None => inquiries.push(Self {
                    indices: vec![index],
                    link: link.clone(),
                    questions: series.questions.clone(),
                    asked: 0,
                    answers: Vec::new(),
                }),
            }
        }
        inquiries
    }

    pub fn next_task(&mut self) -> Option<(usize, Task, Work)> {
        let question = *self.questions.get(self.asked)?;
        self.asked += 1;
        Some((self.indices[0], Task::Ask { link: self.link.clone(), question }, question.work))
    }

    /// With the last answer, every series learns its theory.
    pub fn accept(&mut self, question: Question, answer: Answer, all: &mut [Series]) {
        // In the order of the questions, however they come back.
        let order = |question: &Question| (question.topic, question.about, question.part);
        let index = self.answers.partition_point(|(earlier, _)| order(earlier) < order(&question));
        self.answers.insert(index, (question, answer));
        if self.answers.len() < self.questions.len() {
            return;
        }
        let settings = all[self.indices[0]].subject.settings.clone();
        let mut experiment = experiments::build(&settings);
        experiment.learn(&std::mem::take(&mut self.answers));
        let experiment: Rc<dyn Experiment> = experiment.into();
        for index in &self.indices {
            let series = &mut all[*index];
            series.inform(Subject::of(&settings, experiment.clone(), series.subject.estimator));
        }
    }
}
