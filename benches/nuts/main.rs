//! Effective samples of x₁ and of x₁² a second, on one core, from `hmc` and from nuts-rs.
//!
//! `cargo run --release --manifest-path benches/nuts/Cargo.toml`
//!
//! Each tunes itself, and runs 8 chains from scattered starts. The times include the warm-up.

use dimscope::Options;
use dimscope_core::numerics::abreast::{CHAINS, Each};
use dimscope_core::numerics::mixing::SplitChains;
use nuts_rs::rand::rngs::ChaCha8Rng;
use nuts_rs::rand::{Rng, RngExt, SeedableRng};
use nuts_rs::{
    Chain, CpuLogpFunc, CpuMath, CpuMathError, DiagNutsSettings, HasDims, LogpError, Settings,
};
use std::collections::HashMap;
use std::time::Instant;

const SEEDS: u64 = 5;
/// For each chain of nuts-rs, whose own warm-up is then about a tenth of the run.
const DRAWS: usize = 4000;

/// Independent normals with these precisions.
struct Normal(Vec<f64>);

#[derive(Debug)]
enum Never {}

impl std::fmt::Display for Never {
    fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {}
    }
}

impl std::error::Error for Never {}

impl LogpError for Never {
    fn is_recoverable(&self) -> bool {
        false
    }
}

impl HasDims for Normal {
    fn dim_sizes(&self) -> HashMap<String, u64> {
        [("unconstrained_parameter".into(), self.0.len() as u64)].into()
    }
}

impl CpuLogpFunc for Normal {
    type LogpError = Never;
    type ExpandedVector = Vec<f64>;
    type FlowParameters = ();

    fn dim(&self) -> usize {
        self.0.len()
    }

    /// In four partial sums, so that the compiler can use SIMD here too.
    fn logp(&mut self, position: &[f64], gradient: &mut [f64]) -> Result<f64, Never> {
        for ((slope, x), precision) in gradient.iter_mut().zip(position).zip(&self.0) {
            *slope = -x * precision;
        }
        let ((slopes, last_slopes), (xs, last_xs)) =
            (gradient.as_chunks::<4>(), position.as_chunks::<4>());
        let mut sums =
            [last_slopes.iter().zip(last_xs).map(|(slope, x)| slope * x).sum(), 0.0, 0.0, 0.0];
        for (slopes, xs) in slopes.iter().zip(xs) {
            (0..4).for_each(|lane| sums[lane] += slopes[lane] * xs[lane]);
        }
        Ok(sums.iter().sum::<f64>() / 2.0)
    }

    fn expand_vector<R: Rng + ?Sized>(
        &mut self,
        _: &mut R,
        position: &[f64],
    ) -> Result<Vec<f64>, CpuMathError> {
        Ok(position.to_vec())
    }
}

/// Its two rates, and the gradients that it took.
fn by_nuts(precisions: &[f64], seed: u64) -> ([f64; 2], u64) {
    let (settings, mut random) = (DiagNutsSettings::default(), ChaCha8Rng::seed_from_u64(seed));
    let (mut rows, mut gradients, start) = (vec![[0.0; CHAINS]; DRAWS], 0, Instant::now());
    for chain in 0..CHAINS {
        let math = CpuMath::new(Normal(precisions.into()));
        let mut sampler = settings.new_chain(chain as u64, math, &mut random).unwrap();
        let first: Vec<f64> = precisions.iter().map(|_| random.random_range(-2.0..2.0)).collect();
        sampler.set_position(&first).unwrap();
        for index in 0..settings.num_tune as usize + DRAWS {
            let (point, progress) = sampler.draw().unwrap();
            gradients += progress.num_steps;
            rows[index.saturating_sub(settings.num_tune as usize)][chain] = point[0];
        }
    }
    let seconds = start.elapsed().as_secs_f64();
    let rate = |power: i32| {
        let rows: Vec<_> = rows.iter().map(|row| Each::from(row.map(|x| x.powi(power)))).collect();
        let split = SplitChains::of(&rows);
        split.count() / split.autocorrelation_time() / seconds
    };
    ([rate(1), rate(2)], gradients)
}

fn by_hmc(keys: &str) -> [f64; 2] {
    ["mean", "square"].map(|f| {
        let (link, start) = (format!("view=chains&{keys}&f={f}"), Instant::now());
        let report = dimscope::run_with(&link, &Options::default().workers(1).only(&["hmc"]));
        report.estimators["hmc"].ess.unwrap() / start.elapsed().as_secs_f64()
    })
}

fn main() {
    println!("| thousands a second | `hmc`, x₁ | nuts-rs, x₁ | `hmc`, x₁² | nuts-rs, x₁² |");
    println!("|{}", " --- |".repeat(5));
    for (shape, d) in
        ["normal", "stretched"].into_iter().flat_map(|own| [10, 100, 1000].map(|d| (own, d)))
    {
        let sd =
            |index: u32| if shape == "normal" { 1.0 } else { f64::from(d - index) / f64::from(d) };
        let precisions: Vec<_> = (0..d).map(|index| sd(index).powi(-2)).collect();
        let mut columns: [Vec<f64>; 4] = Default::default();
        for seed in 0..SEEDS {
            // Both get the same number of gradients.
            let (theirs, m) = by_nuts(&precisions, seed);
            let ours = by_hmc(&format!("shape={shape}&d={d}&m={m}&seed={seed}"));
            columns
                .iter_mut()
                .zip([ours[0], theirs[0], ours[1], theirs[1]])
                .for_each(|(all, rate)| all.push(rate));
        }
        let medians = columns.map(|mut all| {
            all.sort_by(f64::total_cmp);
            format!("{:.1}", all[all.len() / 2] / 1e3)
        });
        println!("| `{shape}`, d = {d} | {} |", medians.join(" | "));
    }
}
