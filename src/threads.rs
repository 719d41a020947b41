//! Finishing a study on several threads.

use dimscope_core::run::{Study, Task, TaskRunner};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, mpsc};
use std::thread;

pub fn finish(study: &mut Study, workers: usize) {
    let (give, tasks) = mpsc::channel::<(usize, Task)>();
    let (reply, outcomes) = mpsc::channel();
    let tasks = Mutex::new(tasks);
    let take = || tasks.lock().ok()?.recv().ok();
    thread::scope(|scope| {
        for _ in 0..workers {
            let reply = reply.clone();
            scope.spawn(move || {
                let mut runner = TaskRunner::default();
                while let Some((index, task)) = take() {
                    // A panic is passed on, or the caller would wait for this outcome for ever.
                    let outcome = panic::catch_unwind(AssertUnwindSafe(|| runner.perform(task)));
                    let _ = reply.send((index, outcome));
                }
            });
        }
        let (give, mut waiting) = (give, 0);
        loop {
            while let Some((index, task, _)) =
                (waiting < 2 * workers).then(|| study.next_task(u64::MAX)).flatten()
            {
                give.send((index, task)).expect("the threads outlive this loop");
                waiting += 1;
            }
            if waiting == 0 {
                return;
            }
            let (index, outcome) = outcomes.recv().expect("the threads outlive this loop");
            study.accept(index, outcome.unwrap_or_else(|panic| panic::resume_unwind(panic)));
            waiting -= 1;
        }
    });
}
