//! A long calculation in short tasks. Each task starts it again, with the costly results so far.

use crate::numerics::Extended;
use crate::work::Work;
use serde::{Deserialize, Serialize};

/// A task ends once it has done this much, and the calculation gives up at the second amount.
pub const WORK_OF_A_TASK: Work = Work(2e7);
const MOST_WORK: Work = Work(5e9);
/// Between a result and the value that a user typed for it, which may be rounded to six digits.
pub const AGREEMENT: f64 = 1e-5;

/// f·w·p and w·p at a point, or their integrals over some of the coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Partial {
    pub values: [Extended; 2],
    pub errors: [Extended; 2],
    /// The logarithm of the largest density of p at which they could not be worked out.
    pub lost: f64,
    /// What a search for breakpoints follows.
    pub switches: Vec<f64>,
}

impl Partial {
    pub fn of(values: [Extended; 2]) -> Self {
        Self { values, errors: [Extended::ZERO; 2], lost: f64::NEG_INFINITY, switches: Vec::new() }
    }

    pub fn add(&mut self, other: &Self) {
        self.values = [0, 1].map(|which| self.values[which] + other.values[which]);
        self.errors = [0, 1].map(|which| self.errors[which] + other.errors[which]);
        self.lost = self.lost.max(other.lost);
    }
}

pub enum Stop {
    Paused,
    Unsure,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Results {
    all: Vec<Vec<Partial>>,
    work: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Calculation {
    Unfinished(Results),
    Found(Extended),
    /// A way suited the problem, but its result is not accurate enough.
    Inaccurate,
    Unsuited,
}

pub struct Ledger {
    pub results: Results,
    next: usize,
    pause_at: f64,
}

impl Ledger {
    pub fn resuming(results: Results) -> Self {
        Self { pause_at: results.work + WORK_OF_A_TASK.0, results, next: 0 }
    }

    /// The next costly result, which an earlier task may have worked out.
    pub fn next(
        &mut self,
        compute: &mut dyn FnMut() -> (Vec<Partial>, Work),
    ) -> Result<Vec<Partial>, Stop> {
        let Results { all, work } = &mut self.results;
        if self.next == all.len() {
            if *work > MOST_WORK.0.min(self.pause_at) {
                return Err(if *work > MOST_WORK.0 { Stop::Unsure } else { Stop::Paused });
            }
            let (result, spent) = compute();
            all.push(result);
            *work += spent.0;
        }
        self.next += 1;
        Ok(all[self.next - 1].clone())
    }
}
