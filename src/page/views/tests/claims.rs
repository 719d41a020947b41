//! What the tour tells the room must hold for most seeds, since the lecturer may press "New seed".

use crate::session::Session;
use crate::views::tour;
use dimscope_core::estimators::{Estimator, IMPORTANCE, PLAIN, Verdict};
use dimscope_core::numerics::Wide;
use dimscope_core::run::Series;
use dimscope_core::settings::shared::{SEED, Slot};

const SEEDS: u32 = 20;

struct Run<'a> {
    session: &'a Session,
    all: Vec<&'a Series>,
}

impl Run<'_> {
    fn error(&self, estimator: usize) -> f64 {
        self.all[estimator].reading().deviation().unwrap().abs().to_f64()
    }

    fn relative(&self, estimator: usize) -> f64 {
        self.all[estimator].reading().rel_error().unwrap().to_f64()
    }

    fn std_error(&self, estimator: usize) -> Wide {
        self.all[estimator].reading().std_error().unwrap()
    }

    fn verdict(&self, estimator: usize) -> Verdict {
        let series = self.all[estimator];
        series.judgement().verdict.unwrap()
    }

    /// The side panel's finished runs of an estimator.
    fn side(&self, estimator: Estimator) -> Vec<dimscope_core::run::Reading<'_>> {
        self.session.scene(Slot::Side).side.of(estimator).map(Series::reading).collect()
    }
}

fn claim(step: u64, run: &Run) -> bool {
    let first = run.all[0];
    match step {
        1 => {
            let at_100 = first.trace().into_iter().find(|reading| reading.n() == 100).unwrap();
            (8.5..11.5).contains(&(at_100.std_error().unwrap() / run.std_error(0)).to_f64())
        }
        2 => {
            let wild = run
                .side(PLAIN)
                .iter()
                .filter(|repeat| repeat.estimate().unwrap().abs() > Wide::ONE)
                .count();
            run.verdict(0) == Verdict::NoMean && (400..600).contains(&wild)
        }
        3 => run.error(0) > 100.0 * run.error(1),
        4 => run.error(1) > 100.0 * run.error(0) && run.all[1].n() == 3u64.pow(10),
        5 => {
            let mean_radius = first
                .record
                .histogram()
                .bins()
                .iter()
                .map(|bin| bin.count as f64 * bin.from.midpoint(bin.to))
                .sum::<f64>()
                / 1000.0;
            run.verdict(0) == Verdict::NoHits && (mean_radius - 2.2).abs() < 0.05
        }
        6 => run.verdict(0) == Verdict::NoHits && run.relative(1) < 0.2,
        7 => {
            let growth = |estimator| {
                run.side(estimator)[5].variance().unwrap()
                    / run.side(estimator)[0].variance().unwrap()
            };
            growth(PLAIN) > Wide::ONE && growth(IMPORTANCE) < Wide::ONE
        }
        8 => {
            (1..3).all(|other| run.std_error(0) * 10.0 < run.std_error(other))
                && run.verdict(0) == Verdict::Unreliable
        }
        9 => {
            (0.9..1.0).contains(&run.relative(0)) && first.leading_shares().nth(9).unwrap().1 > 0.5
        }
        10 => {
            let repeats = run.side(IMPORTANCE);
            let short =
                repeats.iter().filter(|repeat| repeat.deviation().unwrap() < Wide::ZERO).count();
            let covering = repeats.iter().filter(|repeat| repeat.covers() == Some(true)).count();
            run.verdict(1) == Verdict::InfiniteVariance && short > 50 && covering < 80
        }
        11 => run.all[1].reading().moments.ess() < 10.0 && run.verdict(0) == Verdict::Ok,
        _ => panic!("step {step} has no claim"),
    }
}

#[test]
fn every_answer_holds_for_at_least_four_seeds_in_five() {
    for (number, step) in (1..).map_while(|number| Some((number, tour::step(number)?))) {
        let holds = |seed: &u32| {
            let session = Session::finished(&step.settings.with(SEED, u64::from(*seed)).link());
            claim(number, &Run { all: session.main().leading(), session: &session })
        };
        let held = (1..=SEEDS).filter(holds).count() as u32;
        println!("step {number}: {held} of {SEEDS}");
        assert!(5 * held >= 4 * SEEDS, "step {number} holds for only {held} of {SEEDS} seeds");
    }
}
