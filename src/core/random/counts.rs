//! The quantiles of the Poisson and binomial distributions.

use super::guide::Guide;
use super::quantile::{Tails, beta_tails, gamma_tails};
use crate::numerics::composite::log1p_of_each;
use crate::numerics::elementary::exp_of_each;
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, Extended, least_sufficient, normal_quantile};
use bytemuck::cast_slice_mut;
use libm::{lgamma, log, log1p};
use wide::f64x2;

/// A search from 0 starts at a probability, which a double must hold.
const LEAST_LN_FIRST: f64 = -700.0;
const LONGEST_TABLE: f64 = 20_000.0;
/// A sum of probabilities from 0 cannot resolve a smaller upper tail.
const LEAST_SUMMED_TAIL: f64 = 1e-10;
/// Bisection is faster than a longer walk from count to count.
const MOST_STEPS: usize = 200;

#[derive(Clone, Copy)]
pub enum Count {
    Poisson { mean: f64 },
    Binomial { trials: f64, chance: f64 },
}

impl Count {
    /// Its mean, variance and largest value. `None` if its parameters are not valid.
    fn outline(self) -> Option<[f64; 3]> {
        match self {
            Self::Poisson { mean } => {
                (0.0..=1e12).contains(&mean).then_some([mean, mean, f64::INFINITY])
            }
            Self::Binomial { trials, chance } => {
                let is_count = (0.0..=1e12).contains(&trials) && trials.fract() == 0.0;
                let mean = trials * chance;
                (is_count && (0.0..=1.0).contains(&chance)).then_some([
                    mean,
                    mean * (1.0 - chance),
                    trials,
                ])
            }
        }
    }

    fn ln_probability(self, k: f64) -> f64 {
        match self {
            Self::Poisson { mean } => k * log(mean) - mean - lgamma(k + 1.0),
            Self::Binomial { trials, chance } => {
                let ways = lgamma(trials + 1.0) - lgamma(k + 1.0) - lgamma(trials - k + 1.0);
                ways + k * log(chance) + (trials - k) * log1p(-chance)
            }
        }
    }

    /// P(k + 1) ÷ P(k).
    fn ratio(self, k: f64) -> f64 {
        match self {
            Self::Poisson { mean } => mean / (k + 1.0),
            Self::Binomial { trials, chance } => (trials - k) / (k + 1.0) * chance / (1.0 - chance),
        }
    }

    /// P(at most k), and P(more than k).
    fn tails(self, k: f64) -> Tails {
        match self {
            Self::Poisson { mean } => gamma_tails(k + 1.0, mean).swapped(),
            Self::Binomial { trials, chance } => beta_tails(k + 1.0, trials - k, chance).swapped(),
        }
    }

    /// The least count whose distribution function reaches the lower tail.
    pub fn quantile(self, goal: Tails) -> f64 {
        let Some([mean, variance, most]) = self.outline() else { return f64::NAN };
        let is_lower = goal.below <= goal.above;
        let tail = if is_lower { goal.below } else { goal.above };
        if variance == 0.0 || tail.is_zero() {
            return if variance == 0.0 {
                mean
            } else if is_lower {
                0.0
            } else {
                most
            };
        }
        let z = normal_quantile(tail) * if is_lower { 1.0 } else { -1.0 };
        let skew = (2.0 * variance - mean) / mean * (z * z - 1.0) / 6.0;
        let guess = (mean + variance.sqrt() * z + skew).round().clamp(0.0, most);
        let is_reached = |tails: Tails| match is_lower {
            true => tails.below >= goal.below,
            false => tails.above <= goal.above,
        };
        // Tails only grow as the search goes outward from its start, so nothing cancels.
        let mut k = guess;
        let mut stride = 1.0;
        let tails_at = |k: f64| if k >= most { Tails::of(1.0) } else { self.tails(k) };
        let mut tails = tails_at(k);
        while is_reached(tails) == is_lower && (k > 0.0 || !is_lower) {
            k = (k + if is_lower { -stride } else { stride }).clamp(0.0, most);
            (tails, stride) = (tails_at(k), 2.0 * stride);
        }
        let mut probability = Extended::exp(self.ln_probability(k));
        for _ in 0..MOST_STEPS {
            if is_lower && !is_reached(tails) && k < most {
                probability = probability * self.ratio(k);
                (k, tails.below) = (k + 1.0, tails.below + probability);
            } else if !is_lower && k > 0.0 && tails.above + probability <= goal.above {
                (k, tails.above) = (k - 1.0, tails.above + probability);
                probability = probability / self.ratio(k);
            } else {
                return k;
            }
        }
        // Far in a tail the normal approximation is a poor guess. The median is next to the mean.
        let ends = if is_lower { [k - 1.0, mean.ceil()] } else { [mean.floor() - 1.0, k] };
        least_sufficient(ends, &|k| !is_reached(tails_at(k)))
    }
}

/// The distribution function of counts with fixed parameters, apart from its far tails.
pub struct CountTable {
    first: f64,
    guide: Guide,
}

impl Count {
    pub fn table(self) -> Option<CountTable> {
        let [first, last] =
            [0.5, -0.5].map(|side| self.quantile(Tails::signed((side * LEAST_SUMMED_TAIL).into())));
        if !(1.0..LONGEST_TABLE).contains(&(last - first)) {
            return None;
        }
        // From the probabilities' ratios alone, since ln Γ of a large count has lost digits.
        let (mut totals, mut probability) = (vec![0.0], 1.0);
        for k in (first as u64..last as u64).map(|k| k as f64) {
            totals.push(totals[totals.len() - 1] + probability);
            probability *= self.ratio(k + 1.0);
        }
        let start = self.tails(first).below.to_f64();
        let beyond = if last < self.outline()?[2] { self.tails(last).above.to_f64() } else { 0.0 };
        let scale = (1.0 - beyond - start) / totals[totals.len() - 1];
        let totals = totals.iter().map(|total| start + scale * total).collect();
        Some(CountTable { first, guide: Guide::new(totals) })
    }
}

impl CountTable {
    /// As [`poisson_quantiles`].
    #[inline(never)]
    pub fn quantiles(&self, signed_tails: &[f64x2], counts: &mut [f64x2]) {
        write_lower_tails(signed_tails, counts);
        for share in cast_slice_mut::<_, f64>(counts).iter_mut().filter(|own| !own.is_nan()) {
            *share = self.first + f64::from(self.guide.find(*share) as i32);
        }
    }
}

/// NaN where a sum of probabilities cannot resolve the tail.
fn write_lower_tails(signed_tails: &[f64x2], shares: &mut [f64x2]) {
    let [zero, one, least, most] =
        constants![f64x2: 0.0, 1.0, LEAST_SUMMED_TAIL, 1.0 - LEAST_SUMMED_TAIL];
    for (share, tail) in shares.iter_mut().zip(signed_tails) {
        let is_resolved = tail.abs().simd_ge(least) & tail.abs().simd_le(most);
        *share = (*tail + (tail.simd_lt(zero) & one)) | !is_resolved;
    }
}

/// Sums each lane's probabilities from 0 up, until they reach its lower tail. `ratio` gives a and b
/// for a pair of lanes, where P(k + 1) ÷ P(k) is (a − b·k)/(k + 1).
#[inline(never)]
fn count_up(
    signed_tails: &[f64x2],
    ln_firsts: &[f64x2],
    ratio: &dyn Fn(usize) -> [f64x2; 2],
    counts: &mut [f64x2],
) {
    let [zero, one, least] = constants![f64x2: 0.0, 1.0, LEAST_LN_FIRST];
    let mut firsts = Doubles::ZERO;
    exp_of_each(ln_firsts, &mut firsts.0[..counts.len()]);
    write_lower_tails(signed_tails, counts);
    // Two pairs go together, since the end of each loop is a branch that is guessed wrong.
    for (block, counts) in counts.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let pairs = [2 * block, 2 * block + 1];
        let is_held =
            pairs.map(|pair| ln_firsts[pair].simd_ge(least) & ln_firsts[pair].simd_le(zero));
        let (mut probabilities, ratios) = (pairs.map(|pair| firsts.0[pair]), pairs.map(ratio));
        let mut rests = [0, 1].map(|at| (counts[at] - probabilities[at]) | !is_held[at]);
        let (mut found, mut k) = (rests.map(|rest| rest.is_nan()), zero);
        while (rests[0].simd_gt(zero) | rests[1].simd_gt(zero)).any() {
            let per_count = one / (k + one);
            for at in 0..2 {
                found[at] += rests[at].simd_gt(zero) & one;
                probabilities[at] *=
                    ((ratios[at][0] - ratios[at][1] * k) * per_count).fast_max(zero);
                rests[at] -= probabilities[at];
            }
            k += one;
        }
        *counts = found;
    }
}

/// The tails are as [`Tails::signed`] takes them. A lane that needs [`Count::quantile`] gets NaN.
pub fn poisson_quantiles(signed_tails: &[f64x2], means: &[f64x2], counts: &mut [f64x2]) {
    let ln_firsts: Vec<_> = means.iter().map(|mean| -*mean).collect();
    count_up(signed_tails, &ln_firsts, &|pair| [means[pair], f64x2::ZERO], counts);
}

/// As [`poisson_quantiles`].
pub fn binomial_quantiles([signed_tails, trials, chances]: [&[f64x2]; 3], counts: &mut [f64x2]) {
    let [zero, one, most] = constants![f64x2: 0.0, 1.0, 1e12];
    let negated: Vec<_> = chances.iter().map(|chance| -*chance).collect();
    let mut ln_firsts = negated.clone();
    log1p_of_each(&negated, &mut ln_firsts);
    for ((ln_first, trials), chance) in ln_firsts.iter_mut().zip(trials).zip(chances) {
        let is_count = trials.simd_eq(trials.floor()) & trials.simd_ge(zero) & trials.simd_le(most);
        *ln_first =
            (*ln_first * *trials) | !(is_count & chance.simd_ge(zero) & chance.simd_lt(one));
    }
    let ratio = |pair: usize| {
        let odds = chances[pair] / (one - chances[pair]);
        [trials[pair] * odds, odds]
    };
    count_up(signed_tails, &ln_firsts, &ratio, counts);
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;
    use statrs::distribution::{Binomial, DiscreteCDF, Poisson};

    fn assert_is_quantile(k: f64, signed_tail: f64, distribution: &dyn Fn(u64) -> [f64; 2]) {
        let before = (k as u64).checked_sub(1).map_or([0.0, 1.0], distribution);
        let [below, above] = distribution(k as u64);
        let (tail, slack) = (signed_tail.abs(), 1.0 + 1e-7);
        let holds = match signed_tail > 0.0 {
            true => before[0] < tail * slack && tail < below * slack,
            false => above < tail * slack && tail < before[1] * slack,
        };
        assert!(holds, "{k} for {signed_tail}: {before:?}, {below}, {above}");
    }

    #[test]
    fn the_tails_hold_at_every_count_near_a_whole_mean() {
        for mean in (201..3000).map(f64::from) {
            for k in [mean - 2.0, mean - 1.0] {
                let found = Count::Poisson { mean }.tails(k).below.to_f64();
                assert!(
                    (found - Poisson::new(mean).unwrap().cdf(k as u64)).abs() < 1e-9,
                    "{k}, {mean}"
                );
            }
        }
    }

    #[test]
    fn a_quantile_far_in_a_tail_is_the_count_whose_probability_is_that_tail() {
        let poisson = |mean| Count::Poisson { mean };
        let binomial = |chance| Count::Binomial { trials: 1e8, chance };
        for (count, k, is_lower) in [
            (poisson(40.0), 1e3, false),
            (poisson(40.0), 1e6, false),
            (poisson(0.01), 1e9, false),
            (poisson(1e7), 2e6, true),
            (binomial(1e-6), 5e6, false),
            (binomial(0.999), 1e7, true),
        ] {
            // The next count outward is at most a fifth as likely.
            let probability = Extended::exp(count.ln_probability(k));
            let goal = Tails::signed(probability * if is_lower { 0.8 } else { -0.8 });
            assert_eq!(count.quantile(goal), k);
        }
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn each_quantile_agrees_with_statrs(
            decades in -4.0..0.0f64, is_lower: bool, size in -2.0..5.0f64, chance in 0.001..0.999f64,
        ) {
            let tail = 0.5 * libm::exp10(-decades * decades) * if is_lower { 1.0 } else { -1.0 };
            let (mean, goal) = (libm::exp10(size), Tails::signed(tail.into()));
            let ([tails, means, trials, chances], mut counts) =
                ([tail, mean, mean.ceil(), chance].map(|it| [f64x2::splat(it); 2]), [f64x2::ZERO; 2]);
            let is_right = |counts: [f64x2; 2], k: f64, can_be_done: bool| {
                counts[1] == f64x2::splat(k) || (counts[1].is_nan().all() && !can_be_done)
            };
            let is_resolved = tail.abs() >= LEAST_SUMMED_TAIL;

            let (peer, k) = (Poisson::new(mean).unwrap(), Count::Poisson { mean }.quantile(goal));
            assert_is_quantile(k, tail, &|k| [peer.cdf(k), peer.sf(k)]);
            poisson_quantiles(&tails, &means, &mut counts);
            prop_assert!(is_right(counts, k, is_resolved && mean < 700.0));
            Count::Poisson { mean }.table().unwrap().quantiles(&tails, &mut counts);
            prop_assert!(is_right(counts, k, is_resolved));

            let peer = Binomial::new(chance, mean.ceil() as u64).unwrap();
            let k = Count::Binomial { trials: mean.ceil(), chance }.quantile(goal);
            assert_is_quantile(k, tail, &|k| [peer.cdf(k), peer.sf(k)]);
            binomial_quantiles([&tails, &trials, &chances], &mut counts);
            prop_assert!(is_right(counts, k, is_resolved && mean < 100.0));
            Count::Binomial { trials: mean.ceil(), chance }.table().unwrap().quantiles(&tails, &mut counts);
            prop_assert!(is_right(counts, k, is_resolved));
        }
    }
}
